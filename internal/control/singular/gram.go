package singular

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// gramPolynomial returns the coefficients in λ of
//
//	Φ = d(w) d(-w) det(λ I - G(w) G(-w)ᵀ),
//
// as polynomials in x = -w². They have integer coefficients by Gauss's lemma, since d is primitive. Modulo each
// prime, Φ is evaluated at integers w, where it is a characteristic polynomial of numbers, and interpolated.
func (g Matrix) gramPolynomial(meter work.Meter) []zpoly.Poly {
	rows, terms := g.rows, g.degree+1
	length, count := g.gramBits(), (rows+1)*terms
	entries := float64(rows*g.cols + 1)
	perNode := 2*entries*float64(terms) + entries*float64(rows) + 4*float64(rows*rows*rows) + 2*float64(count)
	reduction := entries * float64(length/bits.UintSize) * work.ProductsPerWord / 2 // the entries are half as long
	products := float64(terms) * (perNode + reduction)
	meter.Spend(work.Lift(float64(count), work.Bits(length), products))

	nodes := g.nodes()
	all := modular.Lift(modular.Job{
		Count: count, Bits: length, Products: int64(products),
		Image: func(f *modular.Field, scratch *modular.Arena, out []modular.Vec) modular.Mask {
			return g.gramImage(f, scratch, f.SetAll(scratch.Take(terms), nodes), out)
		},
	})
	coeffs := make([]zpoly.Poly, rows+1)
	for k := range coeffs {
		coeffs[k] = zpoly.Trim(all[k*terms : (k+1)*terms : (k+1)*terms])
	}
	return coeffs
}

// nodes returns degree + 1 positive integers w with d(w) d(-w) ≠ 0. No more than degree others are passed over.
func (g Matrix) nodes() (nodes []big.Int) {
	one, mirror := big.NewInt(1), g.den.Mirror()
	for k := int64(1); len(nodes) <= g.degree; k++ {
		w := big.NewInt(k)
		if g.den.Eval(w, one).Sign() != 0 && mirror.Eval(w, one).Sign() != 0 {
			nodes = append(nodes, *w)
		}
	}
	return nodes
}

// gramBits bounds the length of Φ's coefficients, by Mahler's measure M. That is multiplicative, at most the greatest
// magnitude on the unit circle, and for degree n at least 2⁻ⁿ of each coefficient.
//
// Let F bound Σ |Nᵢⱼ|² on the circle. The sum of the principal k×k minors of N(w) N(-w)ᵀ is then at most Fᵏ there. Over
// (d(w) d(-w))ᵏ⁻¹ it is a coefficient of Φ, whose measure is so at most Fᵏ/M(d)²ᵏ⁻². The logarithm of that is linear
// in k, and greatest at an end. For k = 0 the coefficient is d(w) d(-w) itself.
func (g Matrix) gramBits() int {
	longest := 0
	for _, p := range g.nums {
		longest = max(longest, p.Bits())
	}
	n, k, termBits := g.degree, g.rows, bits.Len(uint(g.degree+1))
	logF := 2*(longest+termBits) + bits.Len(uint(len(g.nums)))
	logM := max(0, g.den.Bits()-1-n)
	return max(2*g.den.Bits()+termBits, 2*n+logF, 2*n+k*logF-2*(k-1)*logM)
}

// gramImage writes the coefficients of Φ to out, and returns the lanes in which they are right.
func (g Matrix) gramImage(f *modular.Field, scratch *modular.Arena, nodes, out []modular.Vec) modular.Mask {
	rows, cols, terms := g.rows, g.cols, len(nodes)
	var entries [][]modular.Vec // of N row by row, and then d
	for _, p := range append(slices.Clip(g.nums), g.den) {
		entries = append(entries, f.SetAll(scratch.Take(len(p)), p))
	}
	lucky, xs, values := f.All(), scratch.Take(terms), make([][]modular.Vec, terms)
	powers, here, mirrored := scratch.Take(terms), scratch.Take(len(entries)), scratch.Take(len(entries))
	gram, t := slices.Collect(slices.Chunk(scratch.Take(rows*rows), rows)), scratch.Take(3)
	minus, square, inverse := &t[0], &t[1], &t[2]
	for k := range nodes {
		f.Neg(minus, &nodes[k])
		f.Mul(&xs[k], minus, &nodes[k])
		evaluateAll(f, entries, &nodes[k], powers, here)
		evaluateAll(f, entries, minus, powers, mirrored)
		f.Mul(square, &here[rows*cols], &mirrored[rows*cols])
		f.Inv(inverse, square)
		for i, row := range gram {
			clear(row)
			for j := range row {
				f.AddDot(&row[j], here[i*cols:(i+1)*cols], mirrored[j*cols:])
			}
			f.Scale(row, inverse, row)
		}
		values[k] = scratch.Take(rows + 1)
		lucky &= square.Nonzero() & zmat.CharPolyImage(f, scratch, gram, values[k])
		f.Scale(values[k], square, values[k])
	}
	return lucky & interpolateAll(f, scratch, xs, values, out)
}

// evaluateAll writes the value of each polynomial at w. powers is scratch, as long as the longest.
func evaluateAll(f *modular.Field, polys [][]modular.Vec, w *modular.Vec, powers, values []modular.Vec) {
	powers[0] = *f.One()
	for i := 1; i < len(powers); i++ {
		f.Mul(&powers[i], &powers[i-1], w)
	}
	clear(values)
	for i, p := range polys {
		f.AddDot(&values[i], p, powers)
	}
}

// interpolateAll writes polynomials of len(xs) terms to out, one after another, so that the k-th is values[i][k]
// at xs[i]. It returns the lanes in which the xs differ. This is Newton's form, a node at a time.
func interpolateAll(f *modular.Field, scratch *modular.Arena, xs []modular.Vec, values [][]modular.Vec, out []modular.Vec) modular.Mask {
	terms, lucky := len(xs), f.All()
	clear(out)
	// The last is the product of x - xs[j] over the nodes so far, which is 0 at each of them.
	polys := append(slices.Collect(slices.Chunk(out, terms)), scratch.Zeros(terms))
	last := len(polys) - 1
	product, shifted, powers, reached := polys[last], scratch.Zeros(terms), scratch.Take(terms), scratch.Take(len(polys))
	t := scratch.Take(3)
	inverse, minus, weight := &t[0], &t[1], &t[2]
	product[0] = *f.One()
	for i := range xs {
		evaluateAll(f, polys, &xs[i], powers, reached)
		lucky &= reached[last].Nonzero()
		f.Inv(inverse, &reached[last])
		f.Neg(minus, inverse)
		for k, p := range polys[:last] {
			f.MulAdd(weight, inverse, &values[i][k], minus, &reached[k])
			f.Combine2(p[:i+1], f.One(), p, weight, product)
		}
		copy(shifted[1:], product)
		f.Neg(minus, &xs[i])
		f.Combine2(product, f.One(), shifted, minus, product)
	}
	return lucky
}
