package statespace

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/control/gain"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// A Robust is an H∞ design. Both bounds are proved: this loop's norm is at most Upper, and no controller's is below Lower.
// The loop is proved stable, and the bounds are short decimals.
type Robust struct {
	Loop         Loop
	Lower, Upper *big.Rat
	Tight        bool // Upper ≤ (1 + Slack) Lower
}

// system returns a checked model as package gain takes it.
func (m Model) system() gain.System {
	return gain.System{Time: lyapunov.Time(m.Var == poly.Z), A: m.A, B: m.B, C: m.C, D: m.D}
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
		if gain.QuicklyBelow(m.system(), level, meter) {
			return true
		}
	case gain.Below(m.system(), level, meter):
		return true
	case gain.SeemsAbove(m.system(), level, meter):
		return false
	}
	below, err := onAxis(m, "bounding the peak", func(g axis.Matrix, limit work.Meter) bool {
		both := func(now, later work.Cost) {
			meter.Spend(now)
			limit(now, later)
		}
		return g.Singular(both).Below(level, both)
	})
	return err == nil && below
}
