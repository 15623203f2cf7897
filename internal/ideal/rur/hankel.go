package rur

import "github.com/bezout/bezout/internal/number/modular"

// splitFrom is the least size at which three products of half the size, and their sums, cost
// less than one whole product. Tests lower it.
var splitFrom = 80

// A hankel is a square matrix with hᵢ₊ⱼ in row i and column j, ready for many products.
//
// Its four blocks are three such matrices, and Karatsuba's trick takes one product with each:
//
//	⎡A B⎤ ⎡x⎤   ⎡B (x + y) + (A - B) x⎤
//	⎣B C⎦ ⎣y⎦ = ⎣B (x + y) + (C - B) y⎦
type hankel struct {
	entries vector   // those past its end are 0
	parts   []hankel // A - B, B and C - B, or none
}

// paddedSize returns the least size from n on that stays even for as long as it is split.
func paddedSize(n int) int {
	if n < splitFrom {
		return n
	}
	return 2 * paddedSize((n+1)/2)
}

// newHankel takes a padded size, and keeps the entries.
func newHankel(f *modular.Field, arena *modular.Arena, entries vector, size int) hankel {
	if size < splitFrom || size%2 != 0 {
		return hankel{entries: entries}
	}
	half := size / 2
	block := func(k int) vector { return entries[min(k*half, len(entries)):min(k*half+size-1, len(entries))] }
	b := block(1)
	lessB := func(a vector) vector {
		z := arena.Zeros(max(len(a), len(b)))
		copy(z, a)
		f.Combine2(z[:len(b)], f.One(), z, f.MinusOne(), b)
		return z
	}
	return hankel{parts: []hankel{
		newHankel(f, arena, lessB(block(0)), half), newHankel(f, arena, b, half), newHankel(f, arena, lessB(block(2)), half),
	}}
}

// addProduct adds h x to z. Both have the size of h, and scratch has twice that.
func (h *hankel) addProduct(f *modular.Field, z, x, scratch vector) {
	if h.parts == nil {
		for i := range min(len(z), len(h.entries)) {
			f.AddDot(&z[i], x[:min(len(x), len(h.entries)-i)], h.entries[i:])
		}
		return
	}
	half := len(x) / 2
	sum, shared, rest := scratch[:half], scratch[half:2*half], scratch[2*half:]
	f.Combine2(sum, f.One(), x, f.One(), x[half:])
	clear(shared)
	h.parts[1].addProduct(f, shared, sum, rest)
	f.Combine2(z[:half], f.One(), z, f.One(), shared)
	f.Combine2(z[half:], f.One(), z[half:], f.One(), shared)
	h.parts[0].addProduct(f, z[:half], x[:half], rest)
	h.parts[2].addProduct(f, z[half:], x[half:], rest)
}
