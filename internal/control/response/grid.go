package response

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/poly"
)

const (
	evenPoints    = 500    // over the whole span
	pointsPerLife = 100    // while a mode lasts
	pointsPerTurn = 32     // of an oscillation, which then plots smoothly
	maxAutoPoints = 20_000 // past which oscillations get fewer

	// A mode lasts lifeLags time constants, in which it falls to 1/3000, and one more for each
	// pole, since repeated poles last longer.
	lifeLags = 8
	// A span shows lastingTurns of an undamped mode, and growthLags time constants of an
	// unstable one, in which it grows 150 times.
	lastingTurns, growthLags = 5, 5
	// A transient ends tailWidths standard deviations, and as many of the slowest lag, after
	// its mean.
	tailWidths = 3
	// onCircle is the decay below which a pole's 30 digits do not tell it from undamped.
	onCircle = 1e-25
)

const (
	// MaxPoints bounds the points of a grid.
	MaxPoints = 5_000_000
	// PlainSpan is the duration for a system with no time scale of its own.
	PlainSpan = 10

	maxChosenSamples = 1_000_000
)

// CheckGrid refuses the fields of an lti.Grid, if they are out of range.
func CheckGrid(duration float64, points int) error {
	switch {
	case !(duration >= 0 && duration <= math.MaxFloat64):
		return fmt.Errorf("the grid's Duration is %v, but must be positive and finite, or 0 to have it chosen", duration)
	case points < 0 || points > MaxPoints:
		return fmt.Errorf("the grid has %d Points, but must have 1 to %d, or 0 to have them chosen", points, MaxPoints)
	}
	return nil
}

// Scales are the time scales of a system, which choose a grid.
type Scales struct {
	rates []complex128
	order int
}

// NewScales returns the scales of the roots of den, which is in s or z.
func NewScales(den poly.Poly, discrete bool) (Scales, error) {
	roots, err := den.Roots(0)
	if err != nil {
		return Scales{}, err
	}
	var s Scales
	for _, r := range roots {
		if discrete && atOrigin(r) {
			continue
		}
		rate, err := rateOf(r, discrete)
		if err != nil {
			return Scales{}, err
		}
		if discrete && math.Abs(real(rate)) < onCircle {
			rate = complex(0, imag(rate))
		}
		for range r.Multiplicity {
			s.rates = append(s.rates, rate)
		}
	}
	s.order = len(s.rates)
	return s, nil
}

// Span returns a duration that shows the response, or 0 if nothing sets a scale.
// That is until the transient is over, or a few turns of a lasting oscillation,
// but no longer than an unstable mode takes to grow some hundred times.
func (s Scales) Span() float64 {
	var lags, squares, slowest, lasting, growth float64
	for _, rate := range s.rates {
		switch decay := -real(rate); {
		case decay > 0:
			lag := min(1/decay, 1/leastRate)
			lags += lag
			squares = math.Hypot(squares, lag)
			slowest = max(slowest, lag)
		case decay < 0:
			growth = max(growth, -decay)
		case rate != 0:
			lasting = max(lasting, lastingTurns*2*math.Pi/cmplx.Abs(rate))
		}
	}
	if growth > 0 {
		return growthLags / growth
	}
	// Lags in series add their means and their variances.
	return max(lags+tailWidths*squares+tailWidths*slowest, lasting)
}

// Samples returns how many samples show the response of a discrete system, whose order counts its delays.
func (s Scales) Samples(order int) int {
	return order + int(min(max(s.Span(), PlainSpan), maxChosenSamples)) + 1
}

// Times returns ascending times from 0 to span, closer together while fast modes last.
func (s Scales) Times(span float64) []float64 {
	// Once the turns no longer set the step, the span takes evenPoints and each mode about
	// pointsPerLife, which is within the limit.
	for thinning := 1.0; ; thinning *= 2 {
		if times := s.times(span, thinning); times != nil {
			return times
		}
	}
}

// times returns nil if it would need too many points.
func (s Scales) times(span, thinning float64) []float64 {
	times := []float64{0}
	for t := 0.0; t < span; {
		step := span / evenPoints
		for _, rate := range s.rates {
			life := math.Inf(1)
			if real(rate) < 0 {
				life = float64(lifeLags+s.order) / -real(rate)
			}
			if t < life {
				step = min(step, life/pointsPerLife, thinning*2*math.Pi/pointsPerTurn/math.Abs(imag(rate)))
			}
		}
		t += step
		if t > span-step/2 || step == 0 {
			t = span
		}
		times = append(times, t)
		if len(times) > maxAutoPoints+pointsPerLife*s.order {
			return nil
		}
	}
	return slices.Clip(times)
}
