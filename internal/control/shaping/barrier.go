package shaping

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
	floats.Div(x, units)
	return controllerAt(minimize(x, func(y []float64) (float64, []float64) {
		meter.Spend(barrierCost(pencils, c))
		at, sum, gradient := controllerAt(y), 0.0, make([]float64, len(y))
		for _, p := range pencils {
			value, byP := barrier(p.of(at))
			if byP == nil {
				return value, nil
			}
			sum += value
			each(p, func(j, power int, factor float64) { gradient[j] += byP[power] * factor * units[j] })
		}
		return sum, gradient
	}))
}

// minimize lowers f by the BFGS method, with steps that are halved until they fall enough. f may be +Inf
// anywhere but at x, which the line searches of a library do not expect.
func minimize(x []float64, f func([]float64) (float64, []float64)) []float64 {
	const (
		stepsPerVariable = 12
		halvings         = 50
		armijo           = 1e-4 // the share of the predicted fall that a step must achieve
		settled          = 1e-7 // a predicted fall that is not worth a step
	)
	n := len(x)
	inverse := make([][]float64, n) // the estimate of the inverse Hessian
	for i := range inverse {
		inverse[i] = make([]float64, n)
		inverse[i][i] = 1
	}
	apply := func(v []float64) []float64 {
		out := make([]float64, n)
		for i, row := range inverse {
			out[i] = floats.Dot(row, v)
		}
		return out
	}
	value, gradient := f(x)
	for i := 0; i < stepsPerVariable*n && gradient != nil; i++ {
		step := apply(gradient)
		floats.Scale(-1, step)
		if !(-floats.Dot(step, gradient) > settled) {
			break
		}
		next := floats.AddTo(make([]float64, n), x, step)
		nextValue, nextGradient := f(next)
		for k := 0; !(nextValue <= value+armijo*floats.Dot(step, gradient)); k++ {
			if k == halvings {
				return x
			}
			floats.Scale(0.5, step)
			nextValue, nextGradient = f(floats.AddTo(next, x, step))
		}
		change := floats.SubTo(make([]float64, n), nextGradient, gradient)
		if curvature := floats.Dot(change, step); curvature > 0 {
			image := apply(change)
			k := 1 + floats.Dot(change, image)/curvature
			for i, row := range inverse {
				floats.AddScaled(row, (k*step[i]-image[i])/curvature, step)
				floats.AddScaled(row, -step[i]/curvature, image)
			}
		}
		x, value, gradient = next, nextValue, nextGradient
	}
	return x
}
