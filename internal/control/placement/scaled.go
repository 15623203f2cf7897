package placement

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A scaled is an integer matrix over one denominator, not in lowest terms. The numbers here have
// thousands of digits, and a gcd for each entry at each step would cost far more than the arithmetic.
//
// Its sums take the least common denominator, since Horner's rule here repeats one denominator and is
// reduced only at the end. The fractions of package predictive multiply theirs, and reduce as they go.
type scaled struct {
	zmat.Matrix
	den *big.Int
}

func zeros(rows, cols int, den *big.Int) scaled {
	return scaled{zmat.Matrix{Rows: rows, Cols: cols, Entries: make([]big.Int, rows*cols)}, den}
}

func scaledOf(m matrix.Rat) scaled {
	nums, den := blocks.OverOne(m)
	return scaled{nums, den}
}

func (x scaled) rat(meter work.Meter) matrix.Rat {
	meter.Spend(work.Cost(len(x.Entries)) * work.GCD(max(x.bits(), x.den.BitLen())))
	return blocks.Fill(x.Rows, x.Cols, func(i, j int) *big.Rat { return nat.Rat(x.At(i, j), x.den) })
}

// bits returns the length of the longest numerator.
func (x scaled) bits() (most int) {
	for i := range x.Entries {
		most = max(most, x.Entries[i].BitLen())
	}
	return most
}

func (x scaled) mul(y scaled, meter work.Meter) scaled {
	meter.Spend(work.Cost(x.Rows*x.Cols*y.Cols) * work.Product(x.bits(), y.bits()))
	z := zeros(x.Rows, y.Cols, new(big.Int).Mul(x.den, y.den))
	var term big.Int
	for i := range x.Rows {
		for k := range x.Cols {
			for j := range y.Cols {
				z.At(i, j).Add(z.At(i, j), term.Mul(x.At(i, k), y.At(k, j)))
			}
		}
	}
	return z
}

func (x scaled) add(y scaled) scaled {
	common := new(big.Int).GCD(nil, nil, x.den, y.den)
	forX, forY := new(big.Int).Quo(y.den, common), new(big.Int).Quo(x.den, common)
	z := zeros(x.Rows, x.Cols, new(big.Int).Mul(x.den, forX))
	var term big.Int
	for i := range z.Entries {
		z.Entries[i].Mul(&x.Entries[i], forX).Add(&z.Entries[i], term.Mul(&y.Entries[i], forY))
	}
	return z
}

// wholeRows returns m with each row multiplied by its denominator, and those denominators.
func wholeRows(m matrix.Rat) (zmat.Matrix, []*big.Int) {
	rows, cols := m.Dims()
	whole, dens := zmat.Matrix{Rows: rows, Cols: cols}, make([]*big.Int, rows)
	for i := range rows {
		row := scaledOf(m.Slice(i, i+1, 0, cols))
		whole.Entries, dens[i] = append(whole.Entries, row.Entries...), row.den
	}
	return whole, dens
}

// solveSquare returns the x with a x = b, for the augmented matrix [a b] with a square, or false if a is singular.
func solveSquare(augmented zmat.Matrix, meter work.Meter) (scaled, bool) {
	n := augmented.Rows
	e := zmat.Reduce(augmented, meter)
	if len(e.Pivots) < n || e.Pivots[n-1] >= n {
		return scaled{}, false
	}
	return scaled{e.Weights, e.Den}.transpose(), true
}

func (x scaled) transpose() scaled {
	z := zeros(x.Cols, x.Rows, x.den)
	for i := range x.Rows {
		for j := range x.Cols {
			*z.At(j, i) = *x.At(i, j)
		}
	}
	return z
}
