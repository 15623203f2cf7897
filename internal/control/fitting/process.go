package fitting

import "math"

// A Process is Gain exp(-Delay s) / ((Slow s + 1)(Fast s + 1)), with Slow ≥ Fast ≥ 0. If it Integrates it is
// Gain exp(-Delay s) / (s (Slow s + 1)).
type Process struct {
	Gain, Delay, Slow, Fast float64
	Integrates              bool
}

// Lags returns the two lags with this sum, and with a balance, 4 slow fast / sum², from 0 to 1.
func Lags(sum, balance float64) (slow, fast float64) {
	fast = sum * balance / (2 + 2*math.Sqrt(1-balance))
	return sum - fast, fast
}

// A Change sets the input to Level from Time on.
type Change struct{ Time, Level float64 }

// Respond fills y with the output at the ascending times, for an input that is 0 until the first of its changes.
//
// It goes from each event to the next, be that a sample or a delayed change. The input is constant between, so each
// move is the solution of the differential equation and no approximation.
func (p Process) Respond(changes []Change, times, y []float64) {
	var (
		u, inner, outer float64 // the input, and the outputs of the slow lag and of the whole
		moves           = memo{process: p}
		// The present is since + late. The two are kept apart so that equal intervals are equal floats.
		since, late float64
	)
	advance := func(time, delay float64) {
		dt := (time - since) + (delay - late)
		since, late = time, delay
		if dt <= 0 {
			return
		}
		m := moves.over(dt)
		outer += m.keep*outer + m.pass*inner + m.drive*(u-inner)
		inner += m.slow * (u - inner)
	}
	for i, t := range times {
		for len(changes) > 0 && t-changes[0].Time > p.Delay {
			advance(changes[0].Time, p.Delay)
			u, changes = changes[0].Level, changes[1:]
		}
		advance(t, 0)
		y[i] = p.Gain * outer
		if i%flushEvery == 0 {
			inner, outer = flushed(inner), flushed(outer)
		}
	}
}

// A state that decays would end as a subnormal number and stay one, on which arithmetic is very slow. So every
// flushEvery samples, one below tiny is set to 0.
const flushEvery, tiny = 64, 1e-150

func flushed(x float64) float64 {
	if math.Abs(x) < tiny {
		return 0
	}
	return x
}

// A move holds the coefficients by which Respond advances over the interval dt.
type move struct{ dt, slow, keep, pass, drive float64 }

// moveOver derives a move. With a = dt/Slow and b = dt/Fast, the lags alone close the shares 1 - exp(-a) and
// 1 - exp(-b) of their gaps. Together they answer a step with 1 - exp(-a) - a exp(-a) (1 - exp(a - b))/(b - a), a form
// that stays accurate as the lags become equal.
func (p Process) moveOver(dt float64) move {
	a, b := dt/p.Slow, dt/p.Fast
	slow := -math.Expm1(-a)
	switch {
	case p.Integrates:
		return move{dt: dt, slow: slow, pass: dt, drive: dt - p.Slow*slow}
	case math.IsInf(b, 1):
		return move{dt: dt, slow: slow, keep: -1, pass: 1, drive: slow}
	}
	fast, spread := -math.Expm1(-b), 1.0
	if b != a {
		spread = -math.Expm1(a-b) / (b - a)
	}
	return move{dt: dt, slow: slow, keep: -fast, pass: fast, drive: slow - a*(1-slow)*spread}
}

// A memo keeps the latest moves. An even log needs three: a whole sample, and its parts on either side of a change.
type memo struct {
	process Process
	moves   [3]move
	oldest  int
}

func (m *memo) over(dt float64) *move {
	for i := range m.moves {
		if m.moves[i].dt == dt {
			return &m.moves[i]
		}
	}
	fresh := &m.moves[m.oldest]
	*fresh = m.process.moveOver(dt)
	m.oldest = (m.oldest + 1) % len(m.moves)
	return fresh
}
