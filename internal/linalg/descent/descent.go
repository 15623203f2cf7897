// Package descent guesses the minimum of a function, which need not be smooth there. It may be +Inf
// anywhere but at the start.
//
// It uses only operations that IEEE 754 fixes, and converts each product so that it is not fused with a sum. So it
// takes the same path on every machine. Where that does not matter and the function is smooth, guess.Minimize has
// gonum's method, which also copes with many unknowns.
package descent

import (
	"context"
	"math"
	"slices"
)

// A Descent is the BFGS method. It keeps its estimate of the inverse Hessian from
// one function to the next.
type Descent [][]float64

// New returns a descent in n unknowns.
func New(n int) Descent {
	h := make(Descent, n)
	for i := range h {
		h[i] = make([]float64, n)
		h[i][i] = 1
	}
	return h
}

const (
	// A descent takes leastSteps, and two for each unknown, to learn the curvature. Its caller
	// goes on with a like function, so it need not converge.
	leastSteps = 30
	// flatSlope is the gain, in a logarithmic value, below which a step is not worth taking.
	flatSlope = 1e-6
	// A step is divided by backtrack until it gains armijoShare of what the slope promises,
	// which is the usual share, or until it is shorter than leastLength and so lost in rounding.
	backtrack, armijoShare, leastLength = 3, 1e-4, 1e-20
)

// Minimize moves x downhill. f returns its value, and sets the gradient unless that is +Inf.
func (h Descent) Minimize(ctx context.Context, x []float64, f func(x, gradient []float64) float64) {
	vector := func() []float64 { return slices.Clone(x) }
	g, nextG, next, step, hy := vector(), vector(), vector(), vector(), vector()
	value := f(x, g)
	for i := 0; i < leastSteps+2*len(x) && value < math.Inf(1) && ctx.Err() == nil; i++ {
		for j, row := range h {
			step[j] = -Dot(row, g)
		}
		var reached float64
		slope, length := Dot(step, g), 1.0
		if !(slope < -flatSlope) {
			return
		}
		for ; ; length /= backtrack {
			if length < leastLength || ctx.Err() != nil {
				return
			}
			copy(next, x)
			AddScaled(next, length, step)
			reached = f(next, nextG)
			if reached <= value+float64(armijoShare*(length*slope)) {
				break
			}
		}
		for j := range x {
			step[j], g[j] = next[j]-x[j], nextG[j]-g[j]
		}
		if curve := Dot(step, g); curve > 0 {
			for j, row := range h {
				hy[j] = Dot(row, g) / curve
			}
			c := (1 + Dot(g, hy)) / curve
			for j, row := range h {
				AddScaled(row, float64(c*step[j])-hy[j], step)
				AddScaled(row, -step[j], hy)
			}
		}
		value = reached
		copy(x, next)
		copy(g, nextG)
	}
}

// Dot returns the sum of a[i] b[i].
func Dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

// AddScaled adds c b to the start of a.
func AddScaled(a []float64, c float64, b []float64) {
	for i, x := range b {
		a[i] += float64(c * x)
	}
}
