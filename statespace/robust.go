package statespace

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/gain"
	"github.com/bezout/bezout/internal/control/singular"
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A Robust is an H∞ design. Both bounds are proved: this loop's norm is at most Upper, and no controller's is below Lower.
// The loop is proved stable, and the bounds are short decimals.
type Robust struct {
	Loop         Loop
	Lower, Upper *big.Rat
	Tight        bool // Upper ≤ (1 + Slack) Lower
}

// String gives the two bounds.
func (r Robust) String() string {
	if r.Lower == nil || r.Upper == nil {
		return "no H∞ design"
	}
	text := fmt.Sprintf("this loop's norm is at most %s, and no controller's is below %s", decimal.Exact(r.Upper), decimal.Exact(r.Lower))
	if !r.Tight {
		text += ", which is not within Slack"
	}
	return text
}

// Format implements [fmt.Formatter]: %g, %e and %f too give [Robust.String], since bounds that were rounded
// might not hold.
func (r Robust) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "statespace.Robust", func(decimal.Style) string { return r.String() })
}

// checkContext refuses a context that is nil or has ended.
func checkContext(ctx context.Context) error {
	if ctx == nil {
		return errors.New("statespace: the context is nil; pass context.Background()")
	}
	return refused(ctx.Err())
}

// checkedSlack returns a spec's Slack, or the usual one for nil. It must be at least 10^-digits.
func checkedSlack(slack, usual *big.Rat, digits int) (*big.Rat, error) {
	switch {
	case slack == nil:
		return usual, nil
	case slack.Sign() <= 0:
		return nil, fmt.Errorf("statespace: Slack is %s, but must be positive; leave it nil for %s", decimal.Brief(slack), decimal.Brief(usual))
	case decimal.Magnitude(slack) <= -digits:
		return nil, fmt.Errorf("statespace: Slack is %s, which is %w of 1e-%d", decimal.Brief(slack), work.ErrLimit, digits)
	}
	return new(big.Rat).Set(slack), nil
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
	below, err := onAxis(m, "bounding the peak", func(g singular.Matrix, limit work.Meter) bool {
		both := func(now, later work.Cost) {
			meter.Spend(now)
			limit(now, later)
		}
		return g.Singular(both).Below(level, both)
	})
	return err == nil && below
}
