// Package testqp solves the programs of internal/control/qp in rational arithmetic, for tests.
// It shares no code with that package, and its answers count only once they pass [Problem.Check].
package testqp

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/matrix"
)

// A Row asks that Lower ≤ Coeffs · x ≤ Upper. A nil bound is none. Level 0 has the first priority.
type Row struct {
	Coeffs       []*big.Rat
	Lower, Upper *big.Rat
	Level        int
}

// A Problem asks for the least sum of squared violations of each level in turn, and then for the
// least (x - Free)' Hessian (x - Free). The Hessian is symmetric and positive definite.
type Problem struct {
	Hessian matrix.Rat
	Free    []*big.Rat
	Rows    []Row
}

// A Solution is a point, and the evidence that it is optimal.
type Solution struct {
	X []*big.Rat
	// Multipliers has an entry for each level, and a last one for the cost. Each has an entry for
	// every row: positive at a lower bound, negative at an upper one.
	Multipliers [][]*big.Rat
}

// Rats returns the exact values of floats, with nil for an infinite one.
func Rats(xs []float64) []*big.Rat {
	rats := make([]*big.Rat, len(xs))
	for i, x := range xs {
		rats[i] = new(big.Rat).SetFloat64(x)
	}
	return rats
}

// Floats returns the nearest floats.
func Floats(xs []*big.Rat) []float64 {
	floats := make([]float64, len(xs))
	for i, x := range xs {
		floats[i], _ = x.Float64()
	}
	return floats
}

// Excess returns by how much x violates the row: positive above Upper, negative below Lower.
func (r Row) Excess(x []*big.Rat) *big.Rat {
	v := dot(r.Coeffs, x)
	switch {
	case r.Lower != nil && v.Cmp(r.Lower) < 0:
		return v.Sub(v, r.Lower)
	case r.Upper != nil && v.Cmp(r.Upper) > 0:
		return v.Sub(v, r.Upper)
	}
	return new(big.Rat)
}

// Check returns nil only if s.X is the optimum.
//
// Suppose that X is optimal for the levels above some stage. Their violations are the same at every
// such point, so those points are the ones within the bounds, once these are moved to take in X.
// The stage's objective is convex and smooth. So X is optimal for it too if its gradient is a
// combination of rows of the levels above, each at a moved bound and with the sign of that bound.
func (p Problem) Check(s Solution) error {
	if len(s.X) != len(p.Free) || len(s.Multipliers) != p.levels()+1 {
		return fmt.Errorf("testqp: the solution needs %d entries, and multipliers for %d stages", len(p.Free), p.levels()+1)
	}
	for stage, multipliers := range s.Multipliers {
		rest := p.gradient(stage, s.X)
		for i, row := range p.Rows {
			sign := multipliers[i].Sign()
			if sign == 0 {
				continue
			}
			v := dot(row.Coeffs, s.X)
			atLower, atUpper := row.Lower != nil && v.Cmp(row.Lower) <= 0, row.Upper != nil && v.Cmp(row.Upper) >= 0
			if row.Level >= stage || sign > 0 && !atLower || sign < 0 && !atUpper {
				return fmt.Errorf("testqp: stage %d has a multiplier for row %d, which does not bind on that side", stage, i)
			}
			addTimes(rest, new(big.Rat).Neg(multipliers[i]), row.Coeffs)
		}
		if dot(rest, rest).Sign() != 0 {
			return fmt.Errorf("testqp: the multipliers of stage %d do not balance its gradient", stage)
		}
	}
	return nil
}

func (p Problem) levels() (count int) {
	for _, row := range p.Rows {
		count = max(count, row.Level+1)
	}
	return count
}

// gradient returns half the gradient of a stage's objective.
func (p Problem) gradient(stage int, x []*big.Rat) []*big.Rat {
	g := zeros(len(x))
	for _, row := range p.Rows {
		if row.Level == stage {
			addTimes(g, row.Excess(x), row.Coeffs)
		}
	}
	if stage == p.levels() {
		for j := range x {
			addTimes(g, new(big.Rat).Sub(x[j], p.Free[j]), p.hessianRow(j))
		}
	}
	return g
}

func (p Problem) hessianRow(i int) []*big.Rat {
	row := make([]*big.Rat, len(p.Free))
	for j := range row {
		row[j] = p.Hessian.At(i, j)
	}
	return row
}

func zeros(n int) []*big.Rat {
	v := make([]*big.Rat, n)
	for i := range v {
		v[i] = new(big.Rat)
	}
	return v
}

func dot(a, b []*big.Rat) *big.Rat {
	sum, product := new(big.Rat), new(big.Rat)
	for i := range a {
		if a[i].Sign() != 0 && b[i].Sign() != 0 {
			sum.Add(sum, product.Mul(a[i], b[i]))
		}
	}
	return sum
}

// addTimes adds c x to the start of y.
func addTimes(y []*big.Rat, c *big.Rat, x []*big.Rat) {
	product := new(big.Rat)
	for i := range x {
		if c.Sign() != 0 && x[i].Sign() != 0 {
			y[i].Add(y[i], product.Mul(c, x[i]))
		}
	}
}
