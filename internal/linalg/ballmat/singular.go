package ballmat

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/run/work"
)

// The decomposition here works in fixed point on a centre, and proves nothing.

const (
	// maxSweeps bounds Jacobi's method, which converges quadratically, and takes about ten.
	maxSweeps = 60
	// noiseBits are the last bits of an entry, in which the errors of many rotations gather.
	noiseBits = 16
)

// GuessSingular returns about the singular values of m, from the greatest down, and its left singular vectors as
// the columns of u. Each value is off by about 2^-Bits of the greatest, and the vector of one so small means nothing.
//
// The method is Hestenes's, after Jacobi: pairs of columns are rotated until all are orthogonal. That leaves
// M V = U Σ.
func (ar Arithmetic) GuessSingular(m Matrix) (values []*big.Rat, u Matrix) {
	exp := max(m.Mid().Magnitude(), Nothing+ar.Bits) - ar.Bits
	columns := make([]column, m.cols)
	for j := range columns {
		entries := make([]big.Int, m.rows)
		for i := range entries {
			shift(&entries[i], m.at(i, j), m.exp-exp)
		}
		columns[j] = column{entries, zmat.Dot(entries, entries)}
	}
	for range maxSweeps {
		if !ar.sweep(columns) {
			break
		}
	}
	u = m.blank(ar.Bits+1, -ar.Bits)
	for j, c := range columns {
		length := new(big.Int).Sqrt(c.square)
		values = append(values, dyadic(length, exp))
		length.Add(length, one)
		for i := range c.entries {
			u.at(i, j).Quo(c.entries[i].Lsh(&c.entries[i], uint(ar.Bits)), length)
		}
	}
	return values, u
}

// A column is a vector of integers, with the square of its length.
type column struct {
	entries []big.Int
	square  *big.Int
}

// sweep makes each pair of columns orthogonal in turn, and reports whether any was not. If none, they are left in
// falling order of length.
func (ar Arithmetic) sweep(columns []column) (rotated bool) {
	for i := range columns {
		// To take the longest first saves sweeps (de Rijk, 1989).
		slices.SortStableFunc(columns[i:], func(x, y column) int { return y.square.Cmp(x.square) })
		for j := i + 1; j < len(columns); j++ {
			rotated = ar.rotate(&columns[i], &columns[j]) || rotated
		}
	}
	return rotated
}

// rotate turns x and y in their plane until they are orthogonal, and reports false if they already are, within noise.
//
// With d = |x|² - |y|² and p = 2 x'y, the tangent of the lesser angle is p/(d ± √(d² + p²)), with the sign of d.
func (ar Arithmetic) rotate(x, y *column) bool {
	term := work.Cost(len(x.entries)) * (work.Product(ar.Bits, ar.Bits) + work.Sum(ar.Bits))
	ar.Meter.Spend(term)
	p := zmat.Dot(x.entries, y.entries)
	if p.BitLen() <= max(x.square.BitLen(), y.square.BitLen())/2+noiseBits {
		return false
	}
	const products = 6 // for each entry: four to turn it, and two for the lengths
	ar.Meter.Spend(products * term)

	point := uint(ar.Bits)
	p.Lsh(p, 1)
	d := new(big.Int).Sub(x.square, y.square)
	run := hypotenuse(d, p)
	if d.Sign() < 0 {
		run.Neg(run)
	}
	run.Add(run, d)
	// Only their ratio counts. They get the length at which cos² + sin² is 1 to all its bits.
	more := ar.Bits + noiseBits - run.BitLen()
	shift(run, new(big.Int).Set(run), more)
	shift(p, new(big.Int).Set(p), more)
	slope := hypotenuse(run, p)
	cos := run.Quo(run.Lsh(run, point), slope)
	sin := p.Quo(p.Lsh(p, point), slope)

	var cx, sx, cy, sy big.Int
	for k := range x.entries {
		xk, yk := &x.entries[k], &y.entries[k]
		cx.Mul(cos, xk)
		sx.Mul(sin, xk)
		cy.Mul(cos, yk)
		sy.Mul(sin, yk)
		xk.Rsh(cx.Add(&cx, &sy), point)
		yk.Rsh(cy.Sub(&cy, &sx), point)
	}
	x.square, y.square = zmat.Dot(x.entries, x.entries), zmat.Dot(y.entries, y.entries)
	return true
}

// hypotenuse returns √(x² + y²), rounded down.
func hypotenuse(x, y *big.Int) *big.Int {
	sum := new(big.Int).Mul(x, x)
	sum.Add(sum, new(big.Int).Mul(y, y))
	return sum.Sqrt(sum)
}
