package statespace

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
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
