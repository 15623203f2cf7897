package axis

import (
	"math"

	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// summit guesses where the envelope is highest in a finite span, to within the given width. It looks at
// some points, and then again between the neighbours of the best.
func (e envelope) summit(s span, width float64) float64 {
	const (
		points  = 32
		rounds  = 16      // each narrows the search 16 times, which by then is all that float64 can
		fromTop = 0x1p-60 // where to start, for a span that starts at 0
	)
	var parts []*quasi.Function
	for _, p := range [...]zpoly.Poly{e.Num, e.A, e.B} {
		parts = append(parts, quasi.NewFunction(quasi.Pair(p, nil, nil), e.meter))
	}
	height := func(w float64) float64 {
		n, a, b := parts[0].Guess(w), parts[1].Guess(w), parts[2].Guess(w)
		return n - max(a, b) - math.Log2(1-math.Exp2(-math.Abs(a-b)))
	}
	hi := nearestFloat(s.hi)
	lo := max(nearestFloat(s.lo), fromTop*hi)
	for round := 0; round < rounds && hi-lo > width; round++ {
		ratio := math.Pow(hi/lo, 1.0/points)
		best, at := math.Inf(-1), lo
		for k, w := 0, lo; k <= points; k, w = k+1, w*ratio {
			if h := height(w); h > best {
				best, at = h, w
			}
		}
		lo, hi = max(lo, at/ratio), min(hi, at*ratio)
	}
	return lo/2 + hi/2
}
