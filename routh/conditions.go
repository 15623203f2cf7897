package routh

import (
	"context"
	"fmt"
	"slices"

	"github.com/bezout/bezout/internal/mpoly"
	"github.com/bezout/bezout/internal/qring"
	"github.com/bezout/bezout/internal/zpoly"
	"github.com/bezout/bezout/ring"
)

// Conditions returns polynomial inequalities that hold exactly where the
// parameters stabilize f.
//
// For aₙsⁿ + … + a₀ they are the Hurwitz determinants Δ₁ to Δₙ₋₁ and a₀, and then
// those of Require. The odd determinants and a₀ are multiplied by aₙ, so either
// sign of aₙ is allowed for, and 0 is not. A polynomial in z is first carried to
// the left half-plane by z = (1 + w)/(1 - w).
//
// Each is in its simplest form: integer coefficients without a common factor, odd
// powers of a factor reduced to 1, and even ones to 2, since a square can vanish.
// Positive constants and repeats are left out. If one is a constant that is not
// positive, the answer is the single condition -1 > 0.
func (f Family) Conditions(ctx context.Context) (System, error) {
	c, err := f.checked()
	if err != nil {
		return System{}, err
	}
	var s System
	err = compute(ctx, c.ring, func(z *mpoly.Ring) { s.Positive = public(c.ring, c.conditions(z, false)) })
	return s, err
}

// compute runs arithmetic that stops when ctx ends, or when a degree overflows.
func compute(ctx context.Context, r *qring.Ring, arithmetic func(z *mpoly.Ring)) error {
	z := r.Z().With(ctx)
	if err := mpoly.Guard(func() { z.Poll(); arithmetic(z) }); err != nil {
		return fmt.Errorf("routh: %w", err)
	}
	return nil
}

func public(r *qring.Ring, ps []mpoly.Poly) []ring.Poly {
	var all []ring.Poly
	for _, p := range ps {
		all = append(all, ring.Poly(r.Integral(p)))
	}
	return all
}

// conditions lists what must be positive. The coefficients add nothing to the
// determinants, but are often simpler.
func (f family) conditions(z *mpoly.Ring, coefficients bool) []mpoly.Poly {
	a := f.inHalfPlane(z)
	n := len(a) - 1
	var all []mpoly.Poly
	rows := hurwitzRows(z, a)
	for k := 1; k < min(n, len(rows)); k++ {
		if k%2 == 1 {
			all = append(all, z.Mul(a[n], rows[k][0]))
		} else {
			all = append(all, rows[k][0])
		}
	}
	all = append(all, z.Mul(a[n], a[0]))
	for k := 1; coefficients && k < n; k++ {
		all = append(all, z.Mul(a[n], a[k]))
	}
	return simplified(z, append(all, f.require...))
}

// inHalfPlane returns the coefficients of a polynomial that keeps its degree and
// has its roots in the left half-plane just where Char does so in the region.
func (f family) inHalfPlane(z *mpoly.Ring) []mpoly.Poly {
	if f.plane.Discrete() {
		return mobius(z, f.coeffs, zpoly.Of(1, 1), zpoly.Of(1, -1))
	}
	return f.coeffs
}

// mobius returns the coefficients of vⁿ p(u/v), for u and v of degree 1 at most.
func mobius(z *mpoly.Ring, p []mpoly.Poly, u, v zpoly.Poly) []mpoly.Poly {
	n := len(p) - 1
	sums := make([]*mpoly.Sum, n+1)
	for k := range sums {
		sums[k] = z.NewSum()
	}
	weights := v.Pow(n) // uⁱ vⁿ⁻ⁱ
	for i, c := range p {
		for k := range weights {
			sums[k].AddMul(&weights[k], z.Pack(), c)
		}
		if z.Poll(); i < n {
			weights, _ = zpoly.Quo(zpoly.Mul(weights, u), v)
		}
	}
	q := make([]mpoly.Poly, n+1)
	for k, sum := range sums {
		q[k] = sum.Poly()
	}
	return q
}

// hurwitzRows returns Routh's table without fractions: row k ≥ 1 is Δₖ₋₁ times
// the usual one, so its entries are minors of the Hurwitz matrix, and it begins
// with Δₖ. By Sylvester's identity each step divides exactly by Δₖ₋₂. The table
// ends early at a row that begins with 0.
func hurwitzRows(z *mpoly.Ring, a []mpoly.Poly) [][]mpoly.Poly {
	n := len(a) - 1
	rows := make([][]mpoly.Poly, min(2, n+1))
	for i := range n + 1 {
		rows[i%2] = append(rows[i%2], a[n-i])
	}
	for k := 1; k < n && !rows[k][0].IsZero(); k++ {
		upper, lower := rows[k-1], rows[k]
		row := make([]mpoly.Poly, len(upper)-1)
		for j := range row {
			if j+1 == len(lower) {
				row[j] = z.Mul(lower[0], a[0]) // every other row of the usual table ends with a₀
			} else if row[j] = z.Cross(lower[0], upper[j+1], upper[0], lower[j+1]); k > 2 {
				row[j] = z.Exact(row[j], rows[k-2][0])
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// simplified returns the simplest list that is positive exactly where ps are.
func simplified(z *mpoly.Ring, ps []mpoly.Poly) []mpoly.Poly {
	if slices.ContainsFunc(ps, func(p mpoly.Poly) bool { return p.IsZero() || p.IsConstant() && p.Lead().Sign() < 0 }) {
		return []mpoly.Poly{z.One().Neg()}
	}
	var list []mpoly.Poly
	for _, p := range ps {
		if p.IsConstant() {
			continue
		}
		simple := z.One()
		if p.Lead().Sign() < 0 {
			simple = simple.Neg()
		}
		for i, factor := range z.SquareFree(p) {
			simple = z.Mul(simple, z.Pow(factor, 1+i%2))
		}
		if !slices.ContainsFunc(list, simple.Equal) {
			list = append(list, simple)
		}
	}
	return list
}
