package wave

import (
	"math"
	"math/cmplx"

	"github.com/bezout/bezout/internal/run/work"
)

// GuessTops returns a few x in a span, at one of which p/q is likely to be near its greatest, at the angle π x.
// Both are sums of cosines, and not negative. Nothing is proved.
//
// One is the best of a grid. Where float64 cannot tell the ratio, it adds points in geometric progression, since
// that is mostly at low frequencies.
func GuessTops(p, q *Wave, span Span, meter work.Meter) []float64 {
	const (
		perDegree = 4     // points of the grid, which makes 8 for each ripple
		noise     = 1e-13 // of a value, in units of 2^size
		legible   = 100 * noise
		ratio     = 1.25 // of the progression
		below     = 8    // how far it reaches under the grid's first point
	)
	lo, hi := max(span.Lo, 0), min(span.Hi, 1)
	count := perDegree * (max(p.degree, q.degree) + 1)
	step := (hi - lo) / float64(count)
	meter.Spend(4 * work.Cost(count) * work.Cost(len(p.terms)+len(q.terms))) // four nanoseconds to a term
	best, top, unclear := 0.0, lo+step/2, lo
	for i := range count {
		x := lo + step*(float64(i)+0.5)
		above, under := p.roughly(x), q.roughly(x)
		if height := (above - noise) / (math.Abs(under) + noise); height > best {
			best, top = height, x
		}
		if under < legible {
			unclear = x
		}
	}
	tops := []float64{top}
	for x := unclear; x > lo+step/below; x /= ratio {
		tops = append(tops, x)
	}
	return tops
}

// roughly returns about w/2^size at the angle π x, for a sum of cosines.
func (w *Wave) roughly(x float64) (sum float64) {
	z, power, k := cmplx.Rect(1, math.Pi*x), complex(1, 0), 0
	for _, t := range w.terms {
		switch t.k - k {
		case 0:
		case 1:
			power *= z
		default:
			power = cmplx.Rect(1, math.Pi*x*float64(t.k))
		}
		k = t.k
		sum += t.scaled * real(power)
	}
	return sum
}
