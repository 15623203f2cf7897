package shaping

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/bezout/bezout/internal/linalg/descent"
	"github.com/bezout/bezout/internal/run/work"
)

// routhColumn overwrites p with the first column of its Routh table, and reports whether p is stable.
// The table is that of the reverse of p, whose roots are the reciprocals.
func routhColumn(p form) bool {
	n := p.degree()
	for k := range n {
		q := p[k] / p[k+1]
		if !(q > 0) || math.IsInf(q, 0) {
			return false
		}
		for j := k + 2; j < n; j += 2 {
			p[j] -= q * p[j+1]
		}
	}
	return p[0] != 0
}

// barrier returns, up to a constant, -Σ log(1 - ζᵢ ζⱼ) over all pairs of the roots of p, mapped to the
// unit disc by ζ = (1 + v)/(1 - v), and its gradient. It is +Inf unless p is stable, and least for
// (1 + v)ⁿ. Unlike the greatest root it is smooth in p, which it overwrites.
//
// Since 1 - ζᵢ ζⱼ = -2(vᵢ + vⱼ)/((1 - vᵢ)(1 - vⱼ)), Orlando's formula gives it from Routh's column c as
//
//	2n log |p(1)| - log |c₀ cₙ| - 2 log |c₁ ⋯ cₙ₋₁|.
//
// The gradient comes from undoing the table, step by step.
func barrier(p form) (value float64, gradient form) {
	n, atOne := p.degree(), floats.Sum(p)
	if !routhColumn(p) {
		return math.Inf(1), nil
	}
	gradient = make(form, len(p))
	if n == 0 {
		return 0, gradient
	}
	for k, c := range p {
		power := either(k == 0 || k == n, 1.0, 2.0)
		value += power * math.Log(atOne/c)
		gradient[k] = -power / c
	}
	for k := n - 1; k >= 0; k-- {
		q, byQ := p[k]/p[k+1], 0.0
		for j := k + 2; j < n; j += 2 {
			p[j] += q * p[j+1]
			byQ -= gradient[j] * p[j+1]
			gradient[j+1] -= q * gradient[j]
		}
		gradient[k] += byQ / p[k+1]
		gradient[k+1] -= byQ * q / p[k+1]
	}
	floats.AddConst(2*float64(n)/atOne, gradient)
	return value, gradient
}

// barrierCost estimates the cost of the barriers of all the loops.
func barrierCost(pencils []pencil, c controller) work.Cost {
	n := len(pencils[0].a) + len(c.r)
	return work.Cost(len(pencils) * (200 + 30*n + 3*n*n))
}

// centre lowers the sum of the loops' barriers, from a controller for which it is finite.
func centre(meter work.Meter, pencils []pencil, c controller) controller {
	// The variables are the coefficients, each in a unit that changes no P by more than itself.
	x := slices.Concat(c.r, c.s)
	units := make([]float64, len(x))
	each := func(p pencil, visit func(variable, power int, factor float64)) {
		for j := range x {
			f, k := either(j < len(c.r), p.a, p.b), either(j < len(c.r), j, j-len(c.r))
			for i, factor := range f {
				visit(j, k+i, factor)
			}
		}
	}
	for _, p := range pencils {
		char := p.of(c)
		each(p, func(j, power int, factor float64) { units[j] = max(units[j], math.Abs(factor/char[power])) })
	}
	for j, effect := range units {
		units[j] = either(effect > 0, 1/effect, 1)
	}
	controllerAt := func(y []float64) controller {
		coeffs := floats.MulTo(make([]float64, len(y)), y, units)
		return controller{coeffs[:len(c.r)], coeffs[len(c.r):]}
	}
	cost := func(y, gradient []float64) (sum float64) {
		meter.Spend(barrierCost(pencils, c))
		at := controllerAt(y)
		clear(gradient)
		for _, p := range pencils {
			value, byP := barrier(p.of(at))
			if byP == nil {
				return value
			}
			sum += value
			each(p, func(j, power int, factor float64) { gradient[j] += byP[power] * factor * units[j] })
		}
		return sum
	}
	floats.Div(x, units)
	const descents = 3 // of about a dozen steps for each variable, together
	method := descent.New(len(x))
	for range descents {
		method.Minimize(context.Background(), x, cost) // the meter watches the caller's context
	}
	return controllerAt(x)
}
