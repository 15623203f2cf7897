package statespace

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// ObserverLoop joins a gain k of state feedback, as from [Place], and a gain l of an observer, as from
// [PlaceObserver]. The controller is
//
//	Var x̂ = A x̂ + B u + l (y - C x̂ - D u),   u = -k x̂ + N r,
//
// with the least N that brings the static gain from r to y nearest to I. The loop's poles are exactly
// those of A - B k and A - l C, and need not be stable. It is an error if A - B k has one at s = 0 or
// z = 1, since there is then no static gain.
func ObserverLoop(plant Model, k, l matrix.Rat) (Loop, error) {
	plant, err := plant.checked("the plant")
	if err != nil {
		return Loop{}, err
	}
	n, inputs, outputs := plant.Dims()
	if n == 0 && blocks.IsUnset(k) && blocks.IsUnset(l) {
		k, l = matrix.Zero(inputs, 0), matrix.Zero(0, outputs)
	}
	if rows, cols := k.Dims(); rows != inputs || cols != n {
		return Loop{}, fmt.Errorf("statespace: the feedback gain K is %d×%d, but must be %d×%d: a row for each input, and a column for each state", rows, cols, inputs, n)
	}
	if rows, cols := l.Dims(); rows != n || cols != outputs {
		return Loop{}, fmt.Errorf("statespace: the observer gain L is %d×%d, but must be %d×%d: a row for each state, and a column for each output", rows, cols, n, outputs)
	}
	// Each entry of A - l C - B k is a sum of fractions, whose reduction costs the most.
	task := metered.Task("joining the gains", k.Poly()).With(metered.Task("", l.Poly()))
	task.Order, task.Advice = n, "round the gains, as by matrix.NewRat(k.Floats()...)"
	if err := task.Check(work.Cost(n*n) * work.GCD(2*task.Bits)); err != nil {
		return Loop{}, refused(err)
	}
	return observerLoop(plant, k, l)
}

// observerLoop is ObserverLoop for a checked plant, and gains that fit it.
func observerLoop(plant Model, k, l matrix.Rat) (Loop, error) {
	forward, err := feedforward(plant, k)
	if err != nil {
		return Loop{}, err
	}
	_, inputs, outputs := plant.Dims()
	drive := plant.B.Sub(l.Mul(plant.D)) // from u to Var x̂
	controller := plant.with(
		plant.A.Sub(l.Mul(plant.C)).Sub(drive.Mul(k)), drive.Mul(forward).Beside(l),
		blocks.Neg(k), forward.Beside(matrix.Zero(inputs, outputs)))
	return Loop{plant.result(), controller.result()}, nil
}

// feedforward returns the least N that brings the static gain of a checked plant under u = -k x + N r
// nearest to I.
//
// At rest under u = -k x + v, the state and the input solve [Var I - A, -B; k, I] [x; u] = [0; v], with
// Var at 0 or 1. That keeps the long numbers of k in rows of their own.
func feedforward(plant Model, k matrix.Rat) (matrix.Rat, error) {
	n, inputs, _ := plant.Dims()
	pole := integratorPole(plant.Var)
	rest := matrix.Identity(n).Scale(pole).Sub(plant.A)
	system := rest.Beside(blocks.Neg(plant.B)).Above(k.Beside(matrix.Identity(inputs)))
	steady, err := system.Solve(matrix.Zero(n, inputs).Above(matrix.Identity(inputs)))
	if errors.Is(err, matrix.ErrInconsistent) || err == nil && system.Rank() < n+inputs {
		return matrix.Rat{}, fmt.Errorf("statespace: A - B K has a pole at %s = %s, so the loop has no static gain to set; place that pole elsewhere",
			plant.Var, pole.RatString())
	}
	if err != nil {
		return matrix.Rat{}, refused(err)
	}
	forward, err := blocks.PseudoInverse(plant.C.Beside(plant.D).Mul(steady))
	return forward, refused(err)
}
