package axis

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Whether a path with a dead time keeps below a level, ties included.
//
// It does just where the room, level² |A + B exp(-jωτ)|² - |Num|², is not negative. With x = ω², that is
//
//	E(ω) = a(x) + b(x) cos τω + ω c(x) sin τω,
//
// for polynomials a, b and c. As the exponential turns, E swings about a by √(b² + x c²). So the
// discriminant a² - b² - x c² says where E can change sign at all, and the envelope's spans hold all the
// frequencies at which E may be negative. If the last span has no end, E is negative once in every turn, however
// narrowly the level is missed. Otherwise the spans are halved until a series shows the sign of each piece.
//
// Halving would not end at a point where E touches 0, so each such point is dealt with first, exactly:
//
//   - If the discriminant is 0 everywhere, E is a (1 + cos φ), and touches 0 once in every turn. Then a decides.
//   - E is 0 at the roots of g = gcd(a, b, c). Write E = g F. The sign of g is a matter of algebra.
//   - The root of F at 0 has a multiplicity that Taylor's series gives, and is divided out.
//
// No other is left. F is a polynomial in ω, z = exp(jωτ) and 1/z, and by Lindemann's theorem z is
// transcendental if ω ≠ 0 is algebraic. So F is not 0 at any such ω, be it a root of g or an end of the band. At a double
// root both F and its derivative are 0. That would make ω algebraic, unless the two have a common factor in z.
// No factor but z divides its own derivative, so it would be a repeated factor of F, and the discriminant would be 0.
// So F changes sign at each of its roots, and is either positive throughout the band or negative somewhere in it.

// Within reports whether |q| ≤ level throughout a band, exactly. The level is positive. It may unwind to
// [work.Guard] with quasi.ErrTooManyTurns.
func (q Quotient) Within(b Band, level *big.Rat, meter work.Meter) bool {
	if len(q.Num) == 0 || len(q.B) == 0 {
		return Line{}.Ratio(q.Num, q.A, meter).Within(b, level, meter)
	}
	nowhereNegative := func(p zpoly.Poly) bool { return Line{}.nowhereNegative(p, b, meter) }
	q, _ = q.cancelled(meter)
	e := newEnvelope(q, meter)
	mean, discriminant := e.tests(level)
	if len(discriminant) == 0 {
		return nowhereNegative(mean)
	}

	common, rest := q.room(mean, level, meter)
	positive, negative := nowhereNegative(common), nowhereNegative(common.Neg())
	switch {
	case positive && negative: // the band is one point, and a root of g
		return true
	case !positive && !negative: // g changes sign within the band, and F is not 0 there
		return false
	case negative:
		rest = swing{rest.a.Neg(), rest.b.Neg(), rest.c.Neg()}
	}

	search := signSearch{f: quasi.NewFunction(rest.timesFrequency(q.Delay), meter), band: b}
	spans := e.above(level, search.f.Turn)
	if b.To == nil && len(spans) > 0 && spans[len(spans)-1].hi.IsInf() {
		return false
	}
	return search.positiveOn(spans)
}

// A swing is a(x) + b(x) cos τω + ω c(x) sin τω.
type swing struct{ a, b, c zpoly.Poly }

// room returns g and F. The mean is a, times the square of the level's denominator, as envelope.tests returns it.
//
// The rest of the room is 2 level² Re(B(jω) A(-jω) exp(-jωτ)).
func (q Quotient) room(mean zpoly.Poly, level *big.Rat, meter work.Meter) (common zpoly.Poly, rest swing) {
	weight := new(big.Int).Mul(level.Num(), level.Num())
	weight.Lsh(weight, 1)
	b, c := zpoly.AxisProduct(q.B.Scale(weight), q.A)
	common = mean
	for _, p := range [...]zpoly.Poly{b, c} {
		switch {
		case len(common) == 0:
			common = p
		case len(p) > 0:
			common, _, _ = zpoly.Poll(meter).GCD(common, p)
		}
	}
	without := func(p zpoly.Poly) zpoly.Poly {
		quotient, _ := zpoly.Poll(meter).Quo(p, common)
		return quotient
	}
	return common, swing{without(mean), without(b), without(c)}
}

// timesFrequency returns a sum whose imaginary part at s = jω is ω times the swing. It is
// s (a + (b + s c) exp(-τ s)), with x = -s².
func (f swing) timesFrequency(delay *big.Rat) quasi.Sum {
	return quasi.Pair(fromAxisParts(f.a, nil).Shift(1), fromAxisParts(f.b, f.c).Shift(1), delay)
}

// A signSearch looks for a frequency of a band at which the imaginary part of f is negative. Above 0 that
// part has only simple roots, and none is rational.
type signSearch struct {
	f    *quasi.Function
	band Band
}

// positiveOn reports whether there is none in the spans, which rise. The last is finite if the band is not.
//
// The walk ends. It closes in on no root outside the band, since the ends are not roots. If it closes in on
// the first root within the band, the upper ends of its pieces come to lie in the band and well past that root.
func (s signSearch) positiveOn(spans []span) bool {
	if len(spans) == 0 {
		return true
	}
	top := spans[len(spans)-1].hi.MantExp(nil)
	if s.band.To != nil {
		top = s.band.span().hi.MantExp(nil)
	}
	pieces := 0
	return quasi.UpTo(top).Walk(func(p quasi.Piece) quasi.Step {
		whole := span{p.Lo(), p.Hi()}
		switch {
		case !slices.ContainsFunc(spans, whole.meets) || !s.band.meets(whole):
			return quasi.Next
		case s.f.Turn(p.Radius()) > quasi.MaxTurn:
			return quasi.Split
		}
		pieces++
		if pieces > maxPeakPieces {
			work.Abort(quasi.ErrTooManyTurns)
		}
		return s.examine(p)
	})
}

// examine clears a piece that meets the band, has it split, or stops at a negative value.
func (s signSearch) examine(p quasi.Piece) quasi.Step {
	part := quasi.Part{Imag: true}
	if p.AtZero() {
		part.Zeros = s.f.Sum().ImagValuation()
	}
	series := s.f.Expand(p.Disc(), part, roughSeriesBits)
	centre := real(series.Coeffs[0])
	switch {
	case centre > series.Spread():
		return quasi.Next
	case centre < -series.Spread():
		return quasi.Stop
	case real(series.At(1)) < -series.Err && s.band.meets(span{p.Hi(), p.Hi()}):
		return quasi.Stop
	}
	return quasi.Split
}

// meets reports whether a band of continuous time has a point of a finite span, exactly.
func (b Band) meets(s span) bool {
	exactly := func(x *big.Float) *big.Rat {
		r, _ := x.Rat(nil)
		return r
	}
	return (b.From.Sign() == 0 || b.From.Cmp(exactly(s.hi)) <= 0) && (b.To == nil || exactly(s.lo).Cmp(b.To) <= 0)
}
