package steps

import (
	"math"
	"slices"

	"github.com/bezout/bezout/internal/control/response"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// A span ends spanMargin times later than the response comes within spanBand of its limit,
	// as a share of its greatest distance from there.
	spanBand, spanMargin = 0.002, 1.2
	spanCost             = work.Second // the most to spend on finding that time
	leastDelays          = 3           // in a span
	lastingDelays        = 20          // in the span of a response that neither settles nor grows
	// The span of an unstable loop ends when the signal fed back has grown to grown times the
	// step, or before leastDelays if it has grown to exploded times.
	grown, exploded = 150, 1e12

	evenPoints  = 500    // over the whole span
	curvePoints = 20_000 // the most that are added where the response bends
	maxCorners  = 5000   // multiples of the dead time among the times
	// sag is how far a chord may be from the response, and a jump that is not shown, as a share
	// of the peak.
	sag = 2e-4
)

// Span returns a duration that shows the step response settle if the path is stable, and
// otherwise shows it grow or last. One that rings for too many turns to plot counts as lasting.
func Span(p Path, stable bool) (float64, error) {
	return limited(p, func(meter work.Meter) (float64, error) {
		if stable {
			s, err := realize(p, variants[0], 0, meter)
			if err != nil {
				return 0, err
			}
			var t tracker
			settles := meter.Attempt(spanCost, func(meter work.Meter) {
				s.meter = meter
				t = s.track(s.gain, spanBand, true)
			})
			if settles {
				return p.multiple(max(spanMargin*(t.settling+p.lateness()), leastDelays)), nil
			}
		}
		span, err := p.unsettledSpan(meter)
		return p.elapsed(span), err
	})
}

// unsettledSpan adds some dead times to the span of the loop without any, and cuts that short
// if the response grows. The result is in dead times.
func (p Path) unsettledSpan(meter work.Meter) (float64, error) {
	span := float64(lastingDelays)
	if _, m, d := p.inDeadTimes(); d.Add(m).Degree() > 0 {
		scales, err := response.NewScales(d.Add(m), false)
		if err != nil {
			return 0, err
		}
		span = min(span+scales.Span(), maxDelays)
	}
	s, err := realize(p, variants[0], p.shift(span), meter)
	if err != nil {
		return 0, err
	}
	for c := range s.step(span).pieces() {
		end, size := c.time(1), c.out[fedBack].size()
		if end >= span || size > exploded || size > grown && end >= leastDelays {
			span = min(span, end)
			break
		}
	}
	return span, nil
}

// Times returns ascending times from 0 to end, between which straight lines follow the step
// response. A jump has the float64 before it among them.
func Times(p Path, end float64) ([]float64, error) {
	delay := decimal.ToFloat(p.Delay)
	span := min(end/delay, 2*maxDelays) - p.lateness()
	if end < p.elapsed(0) {
		return []float64{0, end}, nil
	}
	return limited(p, func(meter work.Meter) ([]float64, error) {
		s, err := realize(p, variants[0], p.shift(span), meter)
		if err != nil {
			return nil, err
		}
		peak, density := s.survey(span)
		times := []float64{0, end}
		before, due, corners := 0.0, 0.0, 0
		for c := range s.step(span).pieces() {
			y := &c.out[shown]
			if c.from.part == 0 && corners < maxCorners {
				corner := p.elapsed(c.from.whole)
				if math.Abs(y.at(0)-before) > sag*peak {
					times = append(times, math.Nextafter(corner, 0), corner)
					corners++
				} else if span <= evenPoints || c.from.whole == 0 {
					times = append(times, corner)
				}
			}
			if c.time(0) >= span {
				break
			}
			before = y.at(1)
			// Points are evenly spaced within a piece, and due carries the share of one to the next.
			points := max(density*y.bend(), evenPoints*c.length/span)
			for ; due < points && c.time(due/points) < span; due++ {
				times = append(times, (c.time(due/points)+p.lateness())*delay)
			}
			due = max(due-points, 0)
		}
		slices.Sort(times)
		times = slices.Compact(times)
		return times[:slices.Index(times, end)+1], nil
	})
}

// survey returns about the peak of the step response up to a time, and the points to give a
// piece for each unit of its bend.
func (s *system) survey(until float64) (peak, density float64) {
	bends := 0.0
	for c := range s.step(until).pieces() {
		peak = max(peak, c.out[shown].size())
		bends += c.out[shown].bend()
		if c.time(1) > until {
			break
		}
	}
	if bends == 0 {
		return peak, 0
	}
	return peak, min(1/math.Sqrt(sag*peak), curvePoints/bends)
}

// bend returns about the number of chords that follow s to within 1. A chord over a length h
// misses by h²/8 of the second derivative, and that of Tₖ(2θ - 1) is about 4k² in the middle.
func (s *series) bend() float64 {
	sum := 0.0
	for k := 2; k < terms; k++ {
		sum += float64(k*k) / 2 * math.Abs(s[k])
	}
	return math.Sqrt(sum)
}
