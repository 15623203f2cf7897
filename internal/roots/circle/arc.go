package circle

import (
	"math"
	"sync"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// An arc is the points exp(iπx) for from ≤ x ≤ from + width. It comes from the upper half of
// the circle, arc{0, 1}, by halving, so both numbers are exact. A model on it has t = -1 at its
// start and t = 1 at its end.
type arc struct{ from, width float64 }

// half returns the first half of a if side is -1, and the second if it is 1.
func (a arc) half(side float64) arc {
	if side > 0 {
		return arc{a.middle(), a.width / 2}
	}
	return arc{a.from, a.width / 2}
}

// divisible reports whether the middles of a's halves are exact, and far from underflow.
func (a arc) divisible() bool { return a.width >= max(0x1p-48*a.from, 0x1p-900) }

// parent returns the arc of which a is a half, and which half it is.
func (a arc) parent() (whole arc, side float64) {
	width := 2 * a.width
	whole = arc{math.Floor(a.from/width) * width, width}
	if whole.from == a.from {
		return whole, -1
	}
	return whole, 1
}

func (a arc) middle() float64 { return a.from + a.width/2 }

// radius is the angle from the middle to an end, within 2u.
func (a arc) radius() float64 { return math.Pi * a.width / 2 }

// chordModel returns the model of z - end on an arc within an eighth of a turn of end, which is 1
// or -1. Its error is small beside its values, however near the arc is.
//
// With w the chord to the middle and ρ the radius, z/end - 1 is w + (1 + w)(exp(iρt) - 1). The
// term in tʲ errs by (7 + 4j)u, and ρ ≤ π/8, so the whole errs by under 16u of its size.
func chordModel(a arc, end zpoly.End) model {
	x, sign := a.middle(), 1.0
	if end == zpoly.AtMinusOne {
		x, sign = x-1, -1
	}
	w := trig.Chord(x)
	m := model{length: terms}
	m.coeffs[0] = scale(w, sign)
	term := scale(1+w, sign)
	for j := 1; j < terms; j++ {
		term = timesI(term, a.radius()/float64(j))
		m.coeffs[j] = term
	}
	m.err = up(32 * u * m.size())
	return m
}

// unitRoots[k] returns the 2ᵏ roots of unity in their order, each within 7u, for k ≥ 3.
var unitRoots = func() (tables [degreeBits + 4]func() []complex128) {
	for k := range tables {
		tables[k] = sync.OnceValue(func() []complex128 { return rootsOfUnity(1 << k) })
	}
	return tables
}()

// rootsOfUnity computes an eighth of them, and has the rest by symmetry.
func rootsOfUnity(n int) []complex128 {
	roots, quarter := make([]complex128, n), n/4
	for k := range quarter/2 + 1 {
		z := 1 + trig.Chord(2*float64(k)/float64(n))
		roots[k], roots[quarter-k] = z, complex(imag(z), real(z))
	}
	for k := quarter; k < n; k++ {
		roots[k] = timesI(roots[k-quarter], 1)
	}
	return roots
}
