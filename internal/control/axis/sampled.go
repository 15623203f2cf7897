package axis

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// guessedOrder is the order from which a guess and its proof take less time than the roots of the slope.
const guessedOrder = 40

// A Sampled is a Function in z that finds its peak faster at a high order, and less sharply.
//
// A dead time of n samples puts n/2 ripples on a path of the loop, and [Function.PeakIn] isolates and measures
// each. The room under a level just above the highest has no root at all, which is far cheaper to show.
type Sampled struct {
	Function
	inZ [2]poly.Poly // the numerator and the denominator
}

// NewSampled is [New] in discrete time.
func NewSampled(num, den poly.Poly, period *big.Rat, meter work.Meter) Sampled {
	return Sampled{New(num, den, period, meter), [2]poly.Poly{num, den}}
}

// PeakIn returns a value of |a| on a band, and its frequency. No other is higher by more than the tolerance.
func (a Sampled) PeakIn(b Band, meter work.Meter) Margin {
	if a.Order() >= guessedOrder {
		if peak, proved := a.peakAt(a.guessSummit(b, meter), b, meter); proved {
			return peak
		}
	}
	return a.Function.PeakIn(b, meter)
}

// peakAt returns |a| at a frequency of the band, and whether that is the peak to within the tolerance.
func (a Sampled) peakAt(frequency float64, b Band, meter work.Meter) (_ Margin, proved bool) {
	if !finite(frequency) {
		return Margin{}, false
	}
	value := cmplx.Abs(newEvaluator(a.Function).careful(frequency))
	level := new(big.Rat).SetFloat64(value * (1 + tolerance)) // nil at a pole
	return Margin{value, frequency}, level != nil && level.Sign() > 0 && a.Within(b, level, meter)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// guessSummit guesses the frequency of the peak, or returns NaN. It climbs each hill of a grid, between the
// neighbours of its highest point.
func (a Sampled) guessSummit(b Band, meter work.Meter) float64 {
	const (
		perOrder = 8     // points of the grid, which makes 16 for each ripple
		worthy   = 0.9   // the share of the best height from which a hill is climbed
		noise    = 1e-12 // by which a later hill must be higher
	)
	period, _ := a.period.Float64()
	lo, _ := b.From.Float64()
	hi := max(lo, math.Pi/period)
	if b.To != nil {
		hi, _ = b.To.Float64()
	}
	num, den := a.inZ[0].DescendingFloats(), a.inZ[1].DescendingFloats()
	height := func(w float64) float64 {
		meter.Spend(2 * work.Cost(len(num)+len(den))) // two nanoseconds to a step of Horner's rule
		z := cmplx.Rect(1, w*period)
		return cmplx.Abs(horner(num, z) / horner(den, z))
	}
	last := perOrder * a.Order()
	grid := func(k int) float64 { return min(max(lo+(hi-lo)*float64(k)/float64(last), lo), hi) }
	heights := make([]float64, last+1)
	for k := range heights {
		heights[k] = height(grid(k))
	}

	best, summit := 0.0, math.NaN()
	for k, h := range heights {
		if h < worthy*best || h < slices.Max(heights[max(k-1, 0):min(k+1, last)+1]) {
			continue
		}
		// An end of the band comes first, so that a peak there is returned as that very frequency.
		for _, w := range [...]float64{grid(k), climb(height, grid(k-1), grid(k+1))} {
			if top := height(w); top > best*(1+noise) {
				best, summit = top, w
			}
		}
	}
	return summit
}

func horner(descending []float64, z complex128) (value complex128) {
	for _, c := range descending {
		value = value*z + complex(c, 0)
	}
	return value
}

// climb guesses where a function with one hill from lo to hi is highest, by ternary search.
func climb(height func(float64) float64, lo, hi float64) float64 {
	const steps = 50 // leave 1e-9 of the width, within which the top of a hill is flat to float64
	for range steps {
		third := (hi - lo) / 3
		if height(lo+third) < height(hi-third) {
			lo += third
		} else {
			hi -= third
		}
	}
	return lo + (hi-lo)/2
}
