package guess

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"
)

// A Cost returns its value at x, and fills the gradient. Where it has none it returns +Inf or NaN.
type Cost func(x, gradient []float64) float64

const (
	// denseMost is the most unknowns for which BFGS keeps a full matrix, which copes with any scaling.
	// Beyond that it keeps only so many of the latest steps as memory says.
	denseMost, memory = 150, 20
	// A descent ends when patience steps together have gained less than the caller's tolerance.
	patience = 10
)

// Minimize descends from start by the BFGS method, and returns the best point that it saw, with its cost.
// It calls cost about as often as calls at most, and only from this goroutine, so that cost may use a meter.
func Minimize(cost Cost, start []float64, calls int, tolerance float64) (best []float64, least float64) {
	at := &optimize.Location{X: slices.Clone(start), Gradient: make([]float64, len(start))}
	best, least = slices.Clone(start), math.Inf(1)
	evaluate := func() {
		at.F = cost(at.X, at.Gradient)
		if math.IsNaN(at.F) {
			at.F = math.Inf(1)
		}
		if at.F < least {
			least = at.F
			copy(best, at.X)
		}
	}
	evaluate()
	if len(start) == 0 || math.IsInf(least, 0) {
		return best, least
	}
	method := optimize.LinesearchMethod{NextDirectioner: &optimize.BFGS{}, Linesearcher: &optimize.Bisection{}}
	if len(start) > denseMost {
		method.NextDirectioner = &optimize.LBFGS{Store: memory}
	}
	Try(func() bool {
		var history []float64
		// Each step of the method asks for a value, or follows one.
		for step, err := method.Init(at); err == nil && calls > 0; step, err = method.Iterate(at) {
			if step&optimize.FuncEvaluation != 0 {
				evaluate()
				calls--
			}
			if step == optimize.MajorIteration {
				history = append(history, at.F)
				if len(history) > patience && history[len(history)-1-patience]-at.F < tolerance {
					break
				}
			}
		}
		return true
	})
	return best, least
}
