package zmat

import (
	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// CharPoly returns det(x I - m), for a square m.
func CharPoly(m Matrix) zpoly.Poly {
	const eliminations = 4 // about as much work: each step acts on rows and on columns
	n := m.Rows
	return modular.Lift(modular.Job{
		Count: n + 1, Bits: int(m.charPolyBits()), Products: eliminations * m.products(),
		Image: func(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
			h := make([][]vec, n)
			for i := range h {
				h[i] = f.SetAll(scratch.Take(n), m.Row(i))
			}
			return CharPolyImage(f, scratch, h, out)
		},
	})
}

// CharPolyImage writes det(x I - h) to out, constant term first, and returns the lanes in which that is right.
// It destroys the rows h.
func CharPolyImage(f *modular.Field, scratch *modular.Arena, h [][]modular.Vec, out []modular.Vec) modular.Mask {
	lucky := hessenberg(f, scratch, h)
	expand(f, scratch, h, out)
	return lucky
}

// charPolyBits bounds the coefficients of CharPoly. Each is a sum of at most 2ⁿ
// minors, all within Hadamard's bound.
func (m Matrix) charPolyBits() work.Bits {
	var halfBits work.Bits
	for i := range m.Rows {
		halfBits += work.Bits(zpoly.HalfBits(m.Row(i)))
	}
	return halfBits/2 + work.Bits(m.Rows+1)
}

// hessenberg replaces h by a similar matrix that is zero below the subdiagonal.
// It does not store those zeros.
func hessenberg(f *modular.Field, scratch *modular.Arena, h [][]vec) modular.Mask {
	n, lucky := len(h), f.All()
	multipliers, t := scratch.Take(n), scratch.Take(2)
	inverse, minus := &t[0], &t[1]
	for k := 1; k < n-1; k++ {
		pivot := k
		for pivot < n && h[pivot][k-1].Nonzero()&lucky == 0 {
			pivot++
		}
		if pivot == n {
			continue
		}
		h[k], h[pivot] = h[pivot], h[k]
		for _, row := range h {
			row[k], row[pivot] = row[pivot], row[k]
		}
		lucky &= h[k][k-1].Nonzero()
		f.Inv(inverse, &h[k][k-1])
		for i := k + 1; i < n; i++ {
			f.Mul(&multipliers[i], &h[i][k-1], inverse)
			f.Neg(minus, &multipliers[i])
			f.Combine2(h[i][k:], f.One(), h[i][k:], minus, h[k][k:])
		}
		for _, row := range h {
			f.AddDot(&row[k], multipliers[k+1:], row[k+1:])
		}
	}
	return lucky
}

// expand writes the characteristic polynomial of the Hessenberg matrix h. That
// of its leading block of k+1 rows is
//
//	pₖ₊₁ = x pₖ - Σ h[i][k] h[i+1][i] ⋯ h[k][k-1] pᵢ,  i ≤ k.
func expand(f *modular.Field, scratch *modular.Arena, h [][]vec, out []vec) {
	n := len(h)
	// byPower[d][i] is the coefficient of x^d in pᵢ.
	byPower := make([][]vec, n+1)
	for d := range byPower {
		byPower[d] = scratch.Zeros(n + 1)
	}
	byPower[0][0] = *f.One()
	weights, run := scratch.Take(n), &scratch.Take(1)[0]
	for k := range n {
		*run = *f.MinusOne()
		for i := k; i >= 0; i-- {
			f.Mul(&weights[i], run, &h[i][k])
			if i > 0 {
				f.Mul(run, run, &h[i][i-1])
			}
		}
		for d := k; d >= 0; d-- {
			byPower[d+1][k+1] = byPower[d][k]
		}
		for d := range k + 1 {
			f.AddDot(&byPower[d][k+1], weights[d:k+1], byPower[d][d:])
		}
	}
	for d := range out {
		out[d] = byPower[d][n]
	}
}
