package statespace

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/peakbound"
	"github.com/bezout/bezout/internal/control/singular"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// achieves reports whether it proves that u = k (r - y) makes the loop stable, with a norm below the level.
func (p mixedProblem) achieves(k Model, level *big.Rat, meter work.Meter) bool {
	loop, err := p.weightedLoop(k)
	if err != nil {
		return false
	}
	// The weights only listen, so the leading block has the modes of the plant under k.
	all, _, _ := loop.Dims()
	own, _, _ := p.weights.Dims()
	return provedStable(loop.A.Slice(0, all-own, 0, all-own), loop.Var, meter) && loop.peakBelow(level, meter)
}

// provedStable reports whether it proves that every eigenvalue of a is stable, in steps that the meter can end.
//
// Where float64 finds no certificate, the characteristic polynomial is the quicker way, but nothing interrupts it.
// So if that would take long, the precision rises instead.
func provedStable(a matrix.Rat, v poly.Var, meter work.Meter) bool {
	whole, _ := blocks.OverOne(a)
	if zmat.CharPolyCost(whole) > work.Second {
		return lyapunov.ProvedStable(lyapunov.TimeOf(v), a, meter)
	}
	isStable, err := stable(a, v)
	return err == nil && isStable
}

// prove returns the loop of k, and a bound of so many digits on its norm, which is no more than most. It reports
// false unless it proves the bound, and that the loop is stable.
func (p shapedPlant) prove(k Model, most *big.Rat, digits int, meter work.Meter) (loop Loop, upper *big.Rat, ok bool) {
	loop = p.loopWith(k)
	closed, err := loop.closed()
	if err != nil {
		return Loop{}, nil, false
	}
	paths, err := fourBlocks(p.g, k)
	if err != nil {
		return Loop{}, nil, false
	}
	levels := upperCandidates(paths, decimal.RoundDown(most, digits), digits, meter)
	if len(levels) == 0 || !lyapunov.ProvedStable(lyapunov.TimeOf(closed.Var), closed.A, meter) {
		return Loop{}, nil, false
	}
	for _, level := range levels {
		if paths.peakBelow(level, meter) {
			return loop, level, true
		}
	}
	return Loop{}, nil, false
}

// fourBlocks returns [I; K] (I + G K)⁻¹ [G, I] for checked models, but for signs. It is the path from a load d
// and the reference r to y - r and u.
func fourBlocks(g, k Model) (Model, error) {
	c, err := Loop{g, k.onError()}.closed()
	if err != nil {
		return Model{}, err
	}
	m, p := c.inputs, c.outputs
	path := c.slice(0, p+m, 0, m+p)
	path.D = path.D.Sub(blocks.Column(matrix.Zero(p, m).Beside(matrix.Identity(p)), matrix.Zero(m, m+p)))
	return path, nil
}

// peakBelow reports whether it proves that the [Model.Peak] of a checked model is less than level. The model need
// not be stable. Where ball arithmetic finds no proof, as for a hidden mode on the boundary, the verdict is exact,
// unless the level is clearly too low or the transfer matrix is past the limit on work.
func (m Model) peakBelow(level *big.Rat, meter work.Meter) bool {
	// Up to so many states, and inputs or outputs, the exact verdict is quicker than guesses in high precision.
	const fewStates, fewChannels = 24, 6
	states, inputs, outputs := m.Dims()
	switch {
	case level.Sign() <= 0:
		return false
	case states <= fewStates && min(inputs, outputs) <= fewChannels:
		if peakbound.QuicklyBelow(m.realization(), level, meter) {
			return true
		}
	case peakbound.Below(m.realization(), level, meter):
		return true
	case peakbound.SeemsAbove(m.realization(), level, meter):
		return false
	}
	below, err := onAxis(m, "bounding the peak", func(g singular.Matrix, limit work.Meter) bool {
		both := watched(limit, meter)
		return g.Singular(both).Below(level, both)
	})
	return err == nil && below
}
