package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/response"
	"github.com/bezout/bezout/internal/control/steps"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// maxDelayedResponseOrder is the highest order of a loop with dead time whose response is computed.
const maxDelayedResponseOrder = 64

// StepResponse returns the response of a path of the loop to a unit step at time 0.
//
// The path must be proper, though the controller need not be. The loop need not be stable,
// and modes that are hidden from the path do not show. Without a dead time this is
// [TF.StepResponse] of the path.
//
// With a dead time no approximant is used. The response has a kink or a jump at each multiple
// of the dead time, and a grid whose Points are left to be chosen shows the jumps as such. A time
// is the decimal that prints it, so 0.3 is three dead times of 0.1, and has the value just after
// the jump. The error aimed at is 1e-10 of the response's peak: the response is computed in two
// ways, and if they differ by more, that is an error. If the loop's signals outgrow float64, the
// error is [ErrOverflow], and comes with the values before that. The order of the loop is at
// most 64, and its gain must stay finite at high frequency.
func (l Loop) StepResponse(p Path, grid Grid) (Response, error) {
	if err := grid.check(); err != nil {
		return Response{}, err
	}
	g, delayed, err := l.stepPath(p)
	if err != nil {
		return Response{}, err
	}
	if delayed == nil {
		return g.StepResponse(grid)
	}
	times, err := delayedTimes(*delayed, grid)
	if err != nil {
		return Response{}, refused(err)
	}
	values, err := steps.Values(*delayed, times)
	if err != nil {
		return Response{}, refused(err)
	}
	r := Response{Time: times[:len(values)], Value: values}
	if len(values) < len(times) {
		return r, fmt.Errorf("lti: the response %w at time %g: shorten the Duration", ErrOverflow, times[len(values)])
	}
	return r, nil
}

// StepInfo measures the step response of a path of the loop, with a settling band of 2%. The
// path must be proper. Unless the loop is [Loop.Stable], the error wraps [ErrUnstable].
//
// Where the response tends to 0, as after a load step under integral action, Peak is its
// greatest excursion, with its sign, and the settling band is 2% of that. Overshoot, Undershoot
// and RiseTime, which are relative to Final, are then 0.
//
// No grid is used, so a late or narrow excursion counts. With a dead time the response is that
// of [Loop.StepResponse], searched for its turning points until the loop's whole state has
// died out. An overshoot or undershoot below 1e-10 then counts as 0. A Peak that is approached
// just before a jump has the time of the jump.
func (l Loop) StepInfo(p Path) (StepInfo, error) {
	isStable, err := l.Stable()
	if err != nil {
		return StepInfo{}, err
	}
	if !isStable {
		return StepInfo{}, because(ErrUnstable, "lti: the step response has no measures, because the closed loop is not stable; StepResponse shows what it does")
	}
	g, delayed, err := l.stepPath(p)
	if err != nil {
		return StepInfo{}, err
	}
	if delayed == nil {
		return g.pathStepInfo()
	}
	final := delayed.Final()
	if final.Sign() == 0 {
		return excursionInfo(steps.MeasureExcursion(*delayed, defaultBand))
	}
	m, err := steps.Measure(*delayed, defaultBand)
	if err != nil {
		return StepInfo{}, measuring(err)
	}
	return stepInfo(final, m)
}

// pathStepInfo measures a rational path of a stable loop.
func (g TF) pathStepInfo() (StepInfo, error) {
	if err := g.checkResponds(); err != nil {
		return StepInfo{}, err
	}
	if err := g.checkModes(); err != nil {
		return StepInfo{}, err
	}
	g = g.ToZ()
	info, err := g.stableStepInfo(defaultBand)
	if errors.Is(err, ErrZeroGain) {
		return excursionInfo(g.measureExcursion(defaultBand))
	}
	return info, err
}

func excursionInfo(e response.Excursion, err error) (StepInfo, error) {
	if err != nil {
		return StepInfo{}, measuring(err)
	}
	return StepInfo{Final: new(big.Rat), Peak: e.Peak, PeakTime: e.PeakTime, SettlingTime: e.Settling}, nil
}

// stepPath returns a path that has a step response. It is a TF, and delayed is nil, unless a
// dead time goes round the loop.
func (l Loop) stepPath(p Path) (g TF, delayed *steps.Path, err error) {
	g, parts, err := l.path(p)
	if err != nil {
		return TF{}, nil, err
	}
	if parts != nil {
		g = TF{Num: parts.num, Den: parts.open.Den}
		if parts.late {
			g.Delay = parts.open.Delay
		}
	}
	switch {
	case parts != nil && !parts.num.IsZero() && !parts.open.Proper():
		return TF{}, nil, because(ErrImproper, "lti: the loop gain is improper and has a dead time, so each pass round the loop differentiates the step again: filter the controller's derivative")
	case !g.Proper() && !g.inSamples():
		return TF{}, nil, because(ErrImproper, "lti: the %v path is improper, so its step response has impulses: filter the controller's derivative", p)
	case parts == nil || parts.num.IsZero() || parts.open.Num.IsZero():
		return g, nil, nil
	}
	open := parts.open
	if order := open.Den.Degree(); order > maxDelayedResponseOrder {
		return TF{}, nil, fmt.Errorf("lti: the loop has a dead time and the order %d, which is %w of %d for a time response; use a simpler model", order, work.ErrLimit, maxDelayedResponseOrder)
	}
	if delay := decimal.ToFloat(open.Delay); delay < 1/maxTime || delay > maxTime {
		return TF{}, nil, errors.New("lti: the dead time is outside 1e-150 to 1e150: change the unit of time")
	}
	hidden := poly.GCD(poly.GCD(open.Den, open.Num), parts.num)
	delayed = &steps.Path{Delay: open.Delay, Late: parts.late}
	delayed.N, _ = parts.num.QuoRem(hidden)
	delayed.M, _ = open.Num.QuoRem(hidden)
	delayed.D, _ = open.Den.QuoRem(hidden)
	return TF{}, delayed, nil
}

// delayedTimes returns the times of the response of a path with dead time.
func delayedTimes(p steps.Path, grid Grid) (times []float64, err error) {
	end := grid.Duration
	if end == 0 {
		// A verdict past the limit leaves the span of a loop that does not settle, which will do.
		one := poly.Constant(big.NewRat(1, 1))
		isStable, _ := Loop{TF{Num: p.M, Den: p.D, Delay: p.Delay}, RST{R: one, S: one, T: one}}.Stable()
		end, err = steps.Span(p, isStable)
		if err != nil {
			return nil, err
		}
	}
	if grid.Points == 0 {
		return steps.Times(p, end)
	}
	return decimalTimes(end, grid.Points), nil
}

// decimalTimes returns evenly spaced times from 0 to the decimal that prints end, each rounded
// once. One that should fall on a jump then does.
func decimalTimes(end float64, points int) []float64 {
	times := make([]float64, points)
	step, _ := decimal.FromFloat(end) // which is finite
	spacing := TF{Period: step.Quo(step, big.NewRat(int64(max(points-1, 1)), 1))}
	for i := range times {
		times[i] = spacing.timeOf(i)
	}
	return times
}
