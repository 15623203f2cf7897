package statespace

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/placement"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Place returns a K for which det(Var I - A + B K) is poles, made monic, exactly. The control law is
// u = -K x. The poles may be irrational, unstable, and repeated any number of times, but must contain the
// uncontrollable modes, or the error wraps [ErrFixedMode] and names those missing.
// For a plant in z they may be in z^-1, and those missing are then at the origin.
//
// With one input K is unique. With more, a descent in floating point chooses the eigenvectors, for a low
// product of their condition and the square root of the norm of K, and K follows from them exactly. So
// another kind of processor may give another K, with the same poles. A repeated pole gets Jordan blocks as
// short as the plant allows, so that a deadbeat loop settles in the fewest steps, unless that takes a
// hundred times the gain of one long block. K is 0 on the states orthogonal to those that the inputs reach.
//
// The entries of K are fractions whose length grows as the square of the number of states: about 100
// digits at 10 states, and thousands at 50. From about 30 states, round K before building a loop, as by
// matrix.NewRat(k.Floats()...), and let [Loop.Stable] prove that one. Place takes about a second for 50 dense
// states and ten for 100, and refuses work past the limit, as at 200.
func Place(plant Model, poles poly.Poly) (matrix.Rat, error) {
	plant, err := plant.checked("the plant")
	if err != nil {
		return matrix.Rat{}, err
	}
	return place(plant.A, plant.B, plant.Var, poles, "uncontrollable")
}

// PlaceObserver returns an L for which det(Var I - A + L C) is poles, made monic, exactly. It is the gain of
// the observer Var x̂ = A x̂ + B u + L (y - C x̂ - D u), and the transpose of what [Place] gives for A' and C'.
// poles must contain the unobservable modes. [ObserverLoop] joins the two gains.
func PlaceObserver(plant Model, poles poly.Poly) (matrix.Rat, error) {
	plant, err := plant.checked("the plant")
	if err != nil {
		return matrix.Rat{}, err
	}
	l, err := place(plant.A.Transpose(), plant.C.Transpose(), plant.Var, poles, "unobservable")
	return l.Transpose(), err
}

// place is Place for the matrices of a checked model. hidden says what a mode is that cannot be moved.
func place(a, b matrix.Rat, v poly.Var, poles poly.Poly, hidden string) (k matrix.Rat, err error) {
	n, inputs := b.Dims()
	poles, err = checkedPoles(poles, v, n)
	if err != nil {
		return k, err
	}
	open, err := charPoly(a, v)
	if err != nil {
		return k, err
	}
	if open.Equal(poles) {
		return matrix.Zero(inputs, n), nil
	}
	task := rawpoly.Task("placing the poles", open, poles)
	task.Advice = "use fewer states or shorter numbers, or design by LQR"
	refusal := task.Guard(func(meter work.Meter) {
		pair := placement.NewPair(a, b, v, meter)
		if _, missing, _ := rawpoly.Cofactors(pair.Fixed, poles); missing.Degree() > 0 {
			err = unmovable(missing.Monic(), hidden)
			return
		}
		movable, _ := poles.QuoRem(pair.Fixed)
		k = pair.Place(movable)
		if !placement.Holds(a, b, k, open, poles, meter) {
			err = errors.New("statespace: the gain does not give the poles asked for, which is a bug; please report it")
		}
	})
	if err := errors.Join(refused(refusal), err); err != nil {
		return matrix.Rat{}, err
	}
	return k, nil
}

// unmovable returns the error for hidden modes that are missing from the poles.
func unmovable(missing poly.Poly, hidden string) error {
	names := "some modes"
	if roots, err := missing.Roots(0); err == nil {
		names = firstModes(roots, missing.Degree(), missing.Var())
	}
	return fmt.Errorf("statespace: %w: no gain moves %s, being %s, and poles lacks the factor %s; include it, or design for the Minimal model",
		ErrFixedMode, names, hidden, rawpoly.Brief(missing))
}

// checkedPoles returns the poles for n states, monic and in v.
func checkedPoles(poles poly.Poly, v poly.Var, n int) (poly.Poly, error) {
	if poles.IsZero() {
		return poles, errors.New("statespace: poles is 0; give the closed loop's characteristic polynomial, as from poly.FromRoots")
	}
	if v == poly.Z && poles.Var() == poly.ZInv && poles.Degree() <= n {
		if poles.Coeff(0).Sign() == 0 {
			return poles, errors.New("statespace: poles has the factor z^-1, which is a pole at infinity")
		}
		poles = rawpoly.Reversed(poles, v, n)
	}
	switch {
	case poles.Degree() != n:
		return poles, fmt.Errorf("statespace: poles has degree %d, but the plant has %d states, and needs a pole for each", poles.Degree(), n)
	case n > 0 && poles.Var() != v:
		return poles, fmt.Errorf("statespace: the plant is in %s and poles in %s, which are %w", v, poles.Var(), poly.ErrMixedVariables)
	}
	return poles.Monic(), nil
}
