package quasi

import (
	"iter"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
)

// Where W(jω) exp(-jωτ) is real.
//
// W is a polynomial with no root on the axis but perhaps 0, and τ > 0. The imaginary part F(ω) then has
// only simple roots above 0. At a double one the phase would be stationary, which is a polynomial equation
// in ω that does not hold everywhere. So ω would be algebraic, and exp(-2jωτ) with it, against Lindemann's
// theorem. For the same reason no root is rational, and F has a sign at the end of every piece.
//
// A piece is therefore halved until F has no root on it, or F' has none. In the second case the signs at
// its ends tell whether it holds one root or none.

// A Crossing is a frequency above 0 at which a term is real.
type Crossing struct {
	f *Function
	// The crossing is the only one within the radius of mid.
	mid, radius *big.Float
	rising      bool // the imaginary part
}

// Crossings yields the crossings of a term from low to high, for as long as there is more to
// do: each piece starts at a frequency for which more is true. It may unwind to [work.Guard]
// with [ErrTooManyTurns].
func Crossings(t Term, more func(from *big.Float) bool, meter work.Meter) iter.Seq[*Crossing] {
	return func(yield func(*Crossing) bool) {
		q := Sum{t}
		f, slope := NewFunction(q, meter), NewFunction(q.Derivative(), meter)
		zeros, pieces := q.ImagValuation(), 0
		walkOn(-f.longest.MantExp(nil), func(p Piece) Step {
			pieces++
			switch {
			case !more(p.Lo()):
				return Stop
			case pieces > maxPieces:
				work.Abort(ErrTooManyTurns)
			case f.Turn(p.Radius()) > MaxTurn:
				return Split
			}
			c, step := isolate(f, slope, p, zeros)
			if c != nil && !yield(c) {
				return Stop
			}
			return step
		})
	}
}

// isolate returns the one crossing of a piece, or nil, unless the piece must be split.
func isolate(f, slope *Function, p Piece, zeros int) (*Crossing, Step) {
	part := Part{Imag: true}
	if p.AtZero() {
		part.Zeros = zeros
	}
	disc := p.Disc()
	s := f.Expand(disc, part, windingBits)
	switch {
	case s.Spread() < s.Centre():
		return nil, Next
	case p.AtZero():
		return nil, Split
	}
	// The slope of F is the real part of q', so its coefficients are the real parts of those of q'.
	d := slope.Expand(disc, Part{}, windingBits)
	spread := d.Err
	for _, c := range d.Coeffs[1:] {
		spread += math.Abs(real(c))
	}
	if math.Abs(real(d.Coeffs[0])) <= spread {
		return nil, Split
	}
	c := &Crossing{f: f, mid: disc.Im, radius: disc.Radius, rising: real(d.Coeffs[0]) > 0}
	if c.above(s, -1) || !c.above(s, 1) {
		return nil, Next
	}
	c.shrink(s)
	return c, Next
}

// at returns the frequency mid + radius t, exactly.
func (c *Crossing) at(t float64) *big.Float {
	const floatBits = 53
	return exactSum(c.mid, new(big.Float).SetPrec(c.radius.Prec()+floatBits).Mul(c.radius, big.NewFloat(t)))
}

// above reports whether F has, at t, the sign that it has above the crossing. s is its series.
func (c *Crossing) above(s Series, t float64) bool {
	value := real(s.At(t))
	if math.Abs(value) <= s.Err {
		value = real(c.f.Expand(Disc{Im: c.at(t)}, Part{Imag: true}, windingBits).Coeffs[0])
	}
	return value > 0 == c.rising
}

// shrink narrows the interval by at least half, and mostly to the accuracy of its series s.
// Bisection in float64 guesses the root, and the signs on either side confirm it.
func (c *Crossing) shrink(s Series) {
	const steps = 46 // until the interval is below the error
	lo, hi := -1.0, 1.0
	for range steps {
		if mid := (lo + hi) / 2; real(s.At(mid)) > 0 == c.rising {
			hi = mid
		} else {
			lo = mid
		}
	}
	for radius := hi - lo; radius < 0.5; radius *= 2 {
		t := min(max(lo, radius-1), 1-radius)
		if c.brackets(s, t-radius, t+radius) {
			c.mid, c.radius = c.at(t), new(big.Float).Mul(c.radius, big.NewFloat(radius))
			return
		}
	}
	t := 0.5
	if c.above(s, 0) {
		t = -0.5
	}
	c.mid, c.radius = c.at(t), new(big.Float).Mul(c.radius, big.NewFloat(0.5))
}

// brackets reports whether the series proves that the crossing lies between two values of t.
func (c *Crossing) brackets(s Series, from, to float64) bool {
	below, above := real(s.At(from)), real(s.At(to))
	if !c.rising {
		below, above = -below, -above
	}
	return below < -s.Err && above > s.Err
}

// Refine narrows the interval, if need be, until its radius is at most 2^-bits of the frequency.
func (c *Crossing) Refine(bits int) {
	for c.radius.MantExp(nil)+bits >= c.mid.MantExp(nil) {
		c.shrink(c.f.Expand(Disc{Im: c.mid, Radius: c.radius}, Part{Imag: true}, windingBits))
	}
}

// Frequency returns the middle of the interval.
func (c *Crossing) Frequency() *big.Float { return c.mid }

// Bounds returns the ends of the interval.
func (c *Crossing) Bounds() (lo, hi *big.Rat) { return ratOf(c.at(-1)), ratOf(c.at(1)) }

// Sign returns that of the term at the crossing, where it is real and not 0.
func (c *Crossing) Sign() int {
	// This ends, because the spread shrinks with the interval.
	for bits := windingBits; ; bits *= 2 {
		s := c.f.Expand(Disc{Im: c.mid, Radius: c.radius}, Part{}, windingBits)
		if value := real(s.Coeffs[0]); math.Abs(value) > s.Spread() {
			return int(math.Copysign(1, value))
		}
		c.Refine(bits)
	}
}
