package statespace

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func noSolution(cause string) error { return fmt.Errorf("statespace: %w: %s", ErrNoSolution, cause) }

// checkModes returns an error if modes has roots on the boundary of stability, or beyond it if those count too,
// as they do for hidden modes. The cause has a %s for their names.
func checkModes(modes poly.Poly, beyond bool, cause string) error {
	counts, err := routh.Count(modes)
	if err != nil {
		return refused(err)
	}
	bad := counts.Boundary
	if beyond {
		bad += counts.Outside
	}
	if bad == 0 {
		return nil
	}
	cause = fmt.Sprintf(cause, namedModes(modes, bad, beyond))
	if beyond {
		return hiddenMode(cause)
	}
	return noSolution(cause)
}

// namedModes names so many roots of modes: those furthest beyond the boundary, or else those nearest to it.
func namedModes(modes poly.Poly, bad int, beyond bool) string {
	const digits = 30 // they only sort the roots, to pick those that were counted
	roots, err := modes.Roots(digits)
	if err != nil {
		return fmt.Sprintf("%d of the modes", bad)
	}
	// Those to be named come first: the furthest out, or the nearest to the boundary.
	order := func(r poly.Root) *big.Rat {
		excess := new(big.Rat).Set(r.Re)
		if modes.Var() == poly.Z {
			excess.Mul(r.Re, r.Re).Add(excess, new(big.Rat).Mul(r.Im, r.Im)).Sub(excess, big.NewRat(1, 1))
		}
		if beyond {
			return excess.Neg(excess)
		}
		return excess.Abs(excess)
	}
	slices.SortStableFunc(roots, func(x, y poly.Root) int { return order(x).Cmp(order(y)) })
	return firstModes(roots, bad, modes.Var())
}

// firstModes names the first so many roots, counted with their multiplicities.
func firstModes(roots []poly.Root, count int, v poly.Var) string {
	const most = 4
	var names []string
	for _, r := range roots[:min(most, len(roots))] {
		if count > 0 {
			count -= r.Multiplicity
			r.Multiplicity = 1
			names = append(names, fmt.Sprintf("%.12g", r))
		}
	}
	switch {
	case count > 0:
		return fmt.Sprintf("the modes at %s = %s and %d more", v, strings.Join(names, ", "), count)
	case len(names) > 1:
		return fmt.Sprintf("the modes at %s = %s", v, strings.Join(names, ", "))
	}
	return fmt.Sprintf("the mode at %s = %s", v, names[0])
}

// removeHidden is the advice on a hidden mode that a model has of its own.
const removeHidden = "; add an actuator or a sensor, or use Minimal if the mode is not a real one"

// checkNoneHidden returns an error, with the advice at its end, if a checked model has a hidden mode that is not stable.
func (m Model) checkNoneHidden(role, advice string, meter work.Meter) error {
	check := func(a, b matrix.Rat, cause string) error {
		modes, err := charPoly(krylov.Decompose(a, b, meter).A22, m.Var)
		if err != nil {
			return err
		}
		return checkModes(modes, true, role+cause+advice)
	}
	if states, _, _ := m.Dims(); states == 0 {
		return nil
	}
	if err := check(m.A, m.B, " is not stabilizable: no input reaches %s"); err != nil {
		return err
	}
	return check(m.A.Transpose(), m.C.Transpose(), " is not detectable: no output shows %s")
}
