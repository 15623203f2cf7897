package circle

import (
	"math"
	"sync"
)

// An Arc is the points exp(iπx) for x from From to From + Width. It comes from the upper half of
// the circle, Arc{0, 1}, by halving, so both numbers are exact. A model on it has t = -1 at its
// start and t = 1 at its end.
type Arc struct{ From, Width float64 }

// Half returns the first half of a if side is -1, and the second if it is 1.
func (a Arc) Half(side float64) Arc {
	if side > 0 {
		return Arc{a.middle(), a.Width / 2}
	}
	return Arc{a.From, a.Width / 2}
}

// Divisible reports whether the middles of a's halves are exact, and far from underflow.
func (a Arc) Divisible() bool { return a.Width >= max(0x1p-48*a.From, 0x1p-900) }

// parent returns the arc of which a is a half, and which half it is.
func (a Arc) parent() (whole Arc, side float64) {
	width := 2 * a.Width
	whole = Arc{math.Floor(a.From/width) * width, width}
	if whole.From == a.From {
		return whole, -1
	}
	return whole, 1
}

func (a Arc) middle() float64 { return a.From + a.Width/2 }

// radius is the angle from the middle to an end, within 2u.
func (a Arc) radius() float64 { return math.Pi * a.Width / 2 }

// chord returns exp(iφ) - 1 within 7u|φ|, for φ = πx and |x| ≤ 1/4.
//
// It is iφ g₂, where gₖ = 1 + (iφ/k) gₖ₊₁, and |gₖ| ≤ 1. With φ within 2u, the error of gₖ is
// eₖ ≤ (|φ|/k)(eₖ₊₁ + 4u) + u, which keeps it under 4u. The last product adds 3u. Starting from
// g₂₁ = 1 leaves out less than |φ|²¹/21!, which is under u|φ|/1000.
func chord(x float64) complex128 {
	angle, g := math.Pi*x, complex(1, 0)
	for k := 20.0; k >= 2; k-- {
		g = 1 + timesI(g, angle/k)
	}
	return timesI(g, angle)
}

// chordModel returns the model of z - end on an arc within an eighth of a turn of end, which is 1
// or -1. Its error is small beside its values, however near the arc is.
//
// With w the chord to the middle and ρ the radius, z/end - 1 is w + (1 + w)(exp(iρt) - 1). The
// term in tʲ errs by (7 + 4j)u, and ρ ≤ π/8, so the whole errs by under 16u of its size.
func chordModel(a Arc, end float64) Model {
	x := a.middle()
	if end < 0 {
		x--
	}
	w := chord(x)
	m := Model{Len: terms}
	m.Coeffs[0] = scale(w, end)
	term := scale(1+w, end)
	for j := 1; j < terms; j++ {
		term = timesI(term, a.radius()/float64(j))
		m.Coeffs[j] = term
	}
	m.Err = up(32 * u * m.size())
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
		z := 1 + chord(2*float64(k)/float64(n))
		roots[k], roots[quarter-k] = z, complex(imag(z), real(z))
	}
	for k := quarter; k < n; k++ {
		roots[k] = timesI(roots[k-quarter], 1)
	}
	return roots
}
