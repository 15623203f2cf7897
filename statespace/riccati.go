package statespace

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// solve returns the stabilizing solution. If a guess in float64 leads to a proof, that shows that it exists.
// Otherwise its existence is decided exactly, before a search that would not end without it.
func (p quadratic) solve() (Riccati, error) {
	states, channels := p.B.Dims()
	if states == 0 && !p.singular {
		return Riccati{Gain: matrix.Zero(channels, 0), Error: new(big.Rat)}, nil
	}
	if p.square {
		free, closed, err := p.uncrossed()
		if err != nil {
			return Riccati{}, err
		}
		costless, err := stable(closed, p.v)
		if err != nil {
			return Riccati{}, err
		}
		if costless {
			return Riccati{Gain: free, X: matrix.Zero(states, states), Error: new(big.Rat)}, nil
		}
	}
	return work.Do("statespace", p.task(), func(meter work.Meter) (Riccati, error) {
		if states > 0 {
			if s, ok := riccati.Quick(p.Problem, meter); ok {
				return Riccati(s), nil
			}
		}
		if err := p.checkSolvable(); err != nil {
			return Riccati{}, err
		}
		return Riccati(riccati.Solve(p.Problem, meter)), nil
	})
}

// uncrossed returns K = R⁻¹N' and A - B K, for a nonsingular R. In the input u + K x the cost has no
// cross weight, and Q - N K in place of Q.
func (p quadratic) uncrossed() (k, closed matrix.Rat, err error) {
	k, err = p.R.Solve(p.N.Transpose())
	if err != nil {
		return k, closed, refused(err)
	}
	return k, p.A.Sub(p.B.Mul(k)), nil
}

// checkSolvable returns an error unless there is a stabilizing solution. For semidefinite weights there is one
// if and only if A and B are stabilizable, and [A - λI, B; Q, N; N', R] has independent columns for every λ on
// the boundary (Zhou, Doyle and Glover, Robust and Optimal Control, 1996, chapters 13 and 21).
func (p quadratic) checkSolvable() error {
	unreached, err := unreachedModes(p.A, p.B, p.v)
	if err != nil {
		return err
	}
	if err := checkModes(unreached, true, p.words.unreached); err != nil {
		return err
	}
	costless, err := p.costlessModes()
	switch {
	case err != nil:
		return err
	case costless.IsZero():
		return noSolution(p.words.blind)
	case p.singular || !blocks.IsZero(p.N):
		return checkModes(costless, false, p.words.unseenMixed)
	}
	return checkModes(costless, false, p.words.unseen)
}

// costlessModes returns the polynomial of the λ at which the columns of that matrix are dependent. It is 0 if they always are.
func (p quadratic) costlessModes() (poly.Poly, error) {
	if p.singular {
		return p.costlessZeros()
	}
	k, closed, err := p.uncrossed()
	if err != nil {
		return poly.Poly{}, err
	}
	return unreachedModes(closed.Transpose(), p.Q.Sub(p.N.Mul(k)), p.v)
}

// costlessZeros is costlessModes for a singular R.
func (p quadratic) costlessZeros() (poly.Poly, error) {
	if states, _ := p.B.Dims(); states == 0 {
		return poly.Poly{}, nil
	}
	cost := Model{A: p.A, B: p.B, C: p.Q.Above(p.N.Transpose()), D: p.N.Above(p.R), Var: p.v}
	zeros, err := cost.Zeros()
	if err != nil {
		return poly.Poly{}, err
	}
	if !cost.hasIndependentColumns(zeros) {
		return poly.Poly{}, nil
	}
	return zeros, nil
}

// systemAt returns [A - λI, B; C, D] for a checked model.
func (m Model) systemAt(lambda *big.Rat) matrix.Rat {
	n, _, _ := m.Dims()
	return m.A.Sub(matrix.Identity(n).Scale(lambda)).Beside(m.B).Above(m.C.Beside(m.D))
}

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
