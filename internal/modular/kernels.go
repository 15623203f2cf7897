package modular

import (
	"math/big"
	"math/bits"
	"unsafe"
)

// The pure Go kernels. They take pointers and a count n ≥ 1, as their twins in
// assembly do. The radix is R = 2⁶⁴ and p < R/4, so a sum of three products is
// below p R and needs one reduction.

// reduce returns (hi R + lo)/R mod p, for hi < p.
func reduce(hi, lo, p, pInverse uint64) uint64 {
	mp, _ := bits.Mul64(lo*pInverse, p)
	r := hi - mp
	return r + p&uint64(int64(r)>>63)
}

// mulAdd returns (hi, lo) + x y.
func mulAdd(hi, lo, x, y uint64) (sumHi, sumLo uint64) {
	h, l := bits.Mul64(x, y)
	lo, carry := bits.Add64(lo, l, 0)
	hi, _ = bits.Add64(hi, h, carry)
	return hi, lo
}

func scaleGo(f *Field, z, x *Vec, n int, a *Vec) {
	zs, xs := unsafe.Slice(z, n), unsafe.Slice(x, n)
	for i := range zs {
		z, x := &zs[i], &xs[i]
		for l := range Lanes {
			hi, lo := bits.Mul64(a[l], x[l])
			z[l] = reduce(hi, lo, f.p[l], f.pInverse[l])
		}
	}
}

func combine2Go(f *Field, z, x, y *Vec, n int, a, b *Vec) {
	zs, xs, ys := unsafe.Slice(z, n), unsafe.Slice(x, n), unsafe.Slice(y, n)
	for l := range Lanes {
		a, b, p, pInverse := a[l], b[l], f.p[l], f.pInverse[l]
		for i := range zs {
			hi, lo := bits.Mul64(a, xs[i][l])
			hi, lo = mulAdd(hi, lo, b, ys[i][l])
			zs[i][l] = reduce(hi, lo, p, pInverse)
		}
	}
}

func combine3Go(f *Field, z, x, y *Vec, n int, a, b, c *Vec) {
	zs, xs, ys := unsafe.Slice(z, n), unsafe.Slice(x, n), unsafe.Slice(y, n)
	for l := range Lanes {
		a, b, c, p, pInverse := a[l], b[l], c[l], f.p[l], f.pInverse[l]
		for i := range zs {
			hi, lo := bits.Mul64(a, zs[i][l])
			hi, lo = mulAdd(hi, lo, b, xs[i][l])
			hi, lo = mulAdd(hi, lo, c, ys[i][l])
			zs[i][l] = reduce(hi, lo, p, pInverse)
		}
	}
}

// reduceLong returns (top R² + hi R + lo)/R + extra mod p in lane l, for a
// small top. The number R mod p is below p/2, so the sum to reduce is below p R.
func (f *Field) reduceLong(l int, top, hi, lo, extra uint64) uint64 {
	hi, carry := bits.Add64(hi, extra, 0)
	h, lo := mulAdd(0, lo, hi, f.one[l])
	h, lo = mulAdd(h, lo, top+carry, f.r[l])
	return reduce(h, lo, f.p[l], f.pInverse[l])
}

func dotGo(f *Field, z, x, y *Vec, n int) {
	xs, ys := unsafe.Slice(x, n), unsafe.Slice(y, n)
	for l := range Lanes {
		var top, hi, lo uint64
		for i := range xs {
			h, w := bits.Mul64(xs[i][l], ys[i][l])
			var carry uint64
			lo, carry = bits.Add64(lo, w, 0)
			hi, carry = bits.Add64(hi, h, carry)
			top, _ = bits.Add64(top, 0, carry)
		}
		z[l] = f.reduceLong(l, top, hi, lo, z[l])
	}
}

// foldGo sets z to extra plus the image of the n words at x.
func foldGo(f *Field, z, extra *Vec, x *big.Word, pieces *Vec, n int) {
	words, weights := unsafe.Slice(x, n), unsafe.Slice(pieces, n)
	for l := range Lanes {
		var top, hi, lo uint64
		for i, word := range words {
			h, w := bits.Mul64(uint64(word), weights[i][l])
			var carry uint64
			lo, carry = bits.Add64(lo, w, 0)
			hi, carry = bits.Add64(hi, h, carry)
			top, _ = bits.Add64(top, 0, carry)
		}
		z[l] = f.reduceLong(l, top, hi, lo, extra[l])
	}
}

// spreadGo multiplies the residues of a batch of integers into one strip of a
// table. The residues of integer j are y[j], y[j+stride], ..., one Vec for each
// of n Fields, and the strip has one Vec of limbs for each of their primes.
// The sums of products go to sums[j], limb by limb.
func spreadGo(sums *[batch]wide, y *Vec, stride int, strip *Vec, n int) {
	ys, rows := unsafe.Slice(y, (n-1)*stride+batch), unsafe.Slice(strip, n*Lanes)
	for j := range sums {
		for limb := range Lanes {
			var hi, lo uint64
			for g := range n {
				r, t := &ys[g*stride+j], (*[Lanes]Vec)(rows[g*Lanes:])
				hi, lo = mulAdd(hi, lo, r[0], t[0][limb])
				hi, lo = mulAdd(hi, lo, r[1], t[1][limb])
				hi, lo = mulAdd(hi, lo, r[2], t[2][limb])
				hi, lo = mulAdd(hi, lo, r[3], t[3][limb])
				hi, lo = mulAdd(hi, lo, r[4], t[4][limb])
				hi, lo = mulAdd(hi, lo, r[5], t[5][limb])
				hi, lo = mulAdd(hi, lo, r[6], t[6][limb])
				hi, lo = mulAdd(hi, lo, r[7], t[7][limb])
			}
			sums[j].lo[limb], sums[j].hi[limb] = lo, hi
		}
	}
}
