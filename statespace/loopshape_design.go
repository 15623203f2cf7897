package statespace

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/coprime"
	"github.com/bezout/bezout/internal/control/gain"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// design returns the proved design for a g that is stabilizable and detectable.
func (p shapedPlant) design(slack *big.Rat, meter work.Meter) (Robust, error) {
	const (
		leastLowerDigits = 10
		levelDigits      = 4 // of a bound, beyond the slack's zeros: its rounding takes at most 1% of the slack
		entryDigits      = 8 // of K at first, beyond twice those zeros
		tries            = 4
	)
	if blocks.IsZero(p.g.B) || blocks.IsZero(p.g.C) {
		return p.static(), nil
	}
	zeros := max(0, -decimal.Magnitude(slack))
	solution := coprime.Solve(p.g.system(), meter)
	lower := decimal.RootDown(solution.Lower, max(leastLowerDigits, zeros+levelDigits))
	most := grown(lower, slack, 100)
	// Each try doubles the digits of K, and moves its level a little, since a few levels have no controller.
	for try := range tries {
		level := grown(lower, slack, int64(95-try))
		k, ok := solution.Controller(level, (entryDigits+2*zeros)<<try)
		if !ok {
			continue
		}
		if loop, upper, ok := p.prove(p.g.with(k.A, k.B, k.C, k.D), most, zeros+levelDigits, meter); ok {
			return Robust{Loop: loop, Lower: lower, Upper: upper, Tight: true}, nil
		}
	}
	return Robust{}, fmt.Errorf("statespace: no controller was found within Slack of the least norm, which is at least %.6g: the problem's "+
		"condition is %w on precision; raise Slack, or look for a pole that is not stable and nearly cancels", decimal.ToFloat(lower), work.ErrLimit)
}

// static returns the design for a g whose transfer matrix is D, and whose modes are all hidden, and so stable. With K = D' the
// matrix [I; K] (I + D K)⁻¹ [I, D] is an orthogonal projection. No other projection has a norm below its 1.
func (p shapedPlant) static() Robust {
	k := p.g.gainOf(p.g.D.Transpose())
	return Robust{Loop: p.loopWith(k), Lower: big.NewRat(1, 1), Upper: big.NewRat(1, 1), Tight: true}
}

// loopWith returns the loop of u = before k after (r - y), as the caller is to have it.
func (p shapedPlant) loopWith(k Model) Loop {
	return Loop{p.plant.result(), series(series(p.after, k), p.before).onError().result()}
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
	if len(levels) == 0 || !lyapunov.ProvedStable(lyapunov.Time(closed.Var == poly.Z), closed.A, meter) {
		return Loop{}, nil, false
	}
	for _, level := range levels {
		if paths.peakBelow(level, meter) {
			return loop, level, true
		}
	}
	return Loop{}, nil, false
}

// upperCandidates returns the levels up to most that the peak of m seems to be below, from the least up.
func upperCandidates(m Model, most *big.Rat, digits int, meter work.Meter) []*big.Rat {
	const (
		clearance = 1e-4 // of a first level over the guess, which leaves the proof room to be quick
		doubt     = 1e-7 // of the guess
	)
	peak, ok := gain.Guess(m.system(), meter)
	if !ok {
		return []*big.Rat{most}
	}
	if peak > decimal.ToFloat(most)*(1+doubt) {
		return nil
	}
	near := new(big.Rat).SetFloat64(peak)
	near.Mul(near, new(big.Rat).SetFloat64(1+clearance))
	near = decimal.RoundUp(near, digits)
	if near.Cmp(most) >= 0 {
		return []*big.Rat{most}
	}
	return []*big.Rat{near, most}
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

// grown returns x times 1 and so many hundredths of the slack.
func grown(x, slack *big.Rat, hundredths int64) *big.Rat {
	z := big.NewRat(hundredths, 100)
	return z.Mul(z, slack).Mul(z, x).Add(z, x)
}
