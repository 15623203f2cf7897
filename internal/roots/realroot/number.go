package realroot

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Poll is told the cost of each long step, and is called often within it. It may
// end the computation by a panic, as mpoly.Ring.Meter does, and may be nil.
type Poll = work.Meter

// A Number is a real algebraic number. It is immutable, and its zero value is 0.
//
// A rational is always held as one. Any other number is the only root in an
// interval of a polynomial that is primitive and square-free, leads with a
// positive coefficient, and has no rational root. So the polynomial changes
// sign across the interval, and is never 0 at a point that is tried.
type Number struct {
	rat *big.Rat // nil for 0

	p     zpoly.Poly // nil for a rational
	in    span       // 0 is neither in it nor at an end
	index int        // how many real roots of p are less
}

// A span is the open interval from lo/2^exp to hi/2^exp, where exp ≥ 0. Its
// integers are never modified.
type span struct {
	lo, hi *big.Int
	exp    int
}

var one, zero = big.NewInt(1), new(big.Rat)

// shift sets z to x 2ⁿ, rounded down, and returns it.
func shift(z, x *big.Int, n int) *big.Int {
	if n < 0 {
		return z.Rsh(x, uint(-n))
	}
	return z.Lsh(x, uint(n))
}

// shifted is shift into new storage.
func shifted(x *big.Int, n int) *big.Int { return shift(new(big.Int), x, n) }

// dyadic returns m/2^exp.
func dyadic(m *big.Int, exp int) *big.Rat {
	if m.Sign() == 0 {
		return new(big.Rat)
	}
	twos := min(exp, int(m.TrailingZeroBits()))
	x := new(big.Rat).SetInt(shifted(m, -twos))
	x.Denom().Lsh(one, uint(exp-twos))
	return x
}

func (s span) width() *big.Int { return new(big.Int).Sub(s.hi, s.lo) }

// widthBits returns an n for which the width is below 2ⁿ.
func (s span) widthBits() int { return s.width().BitLen() - s.exp }

// part cuts s into 2^k equal cells, and returns count of them from the given one on.
func (s span) part(k int, first *big.Int, count int64) span {
	w, lo := s.width(), shifted(s.lo, k)
	lo.Add(lo, new(big.Int).Mul(w, first))
	return span{lo, w.Add(lo, w.Mul(w, big.NewInt(count))), s.exp + k}
}

func (s span) halves() (left, right span) {
	mid := new(big.Int).Add(s.lo, s.hi)
	return span{shifted(s.lo, 1), mid, s.exp + 1}, span{mid, shifted(s.hi, 1), s.exp + 1}
}

// FromRat returns x as a Number. It keeps x, which must not be modified afterwards.
func FromRat(x *big.Rat) Number { return Number{rat: x} }

// Rat returns x, which must not be modified, or nil if x is irrational.
func (x Number) Rat() *big.Rat {
	if x.p == nil && x.rat == nil {
		return zero
	}
	return x.rat
}

// Bounds returns, in new storage, lo < x < hi between which x is the only root
// of Poly, or x twice if it is rational.
func (x Number) Bounds() (lo, hi *big.Rat) {
	if x.p == nil {
		return new(big.Rat).Set(x.Rat()), new(big.Rat).Set(x.Rat())
	}
	return dyadic(x.in.lo, x.in.exp), dyadic(x.in.hi, x.in.exp)
}

// Poly returns a primitive, square-free polynomial of which x is a root. It has
// degree 1 exactly if x is rational, and must not be modified.
func (x Number) Poly() zpoly.Poly {
	if x.p == nil {
		return linear(x.Rat())
	}
	return x.p
}

// linear returns the primitive polynomial whose only root is r, in r's storage.
func linear(r *big.Rat) zpoly.Poly {
	p := make(zpoly.Poly, 2)
	nat.Share(&p[0], r.Num(), true)
	nat.Share(&p[1], r.Denom(), false)
	return p
}

// Index returns how many real roots of Poly are less than x.
func (x Number) Index() int { return x.index }

// Sign returns -1, 0 or 1.
func (x Number) Sign() int {
	if x.p == nil {
		return x.Rat().Sign()
	}
	return x.in.lo.Sign()
}

// Rounded returns round(x), for a function that is constant on intervals and
// steps only at rationals.
func Rounded[T comparable](x Number, round func(*big.Rat) T) T {
	if x.p == nil {
		return round(x.Rat())
	}
	// x is irrational, so it is not at a step.
	const firstBits = 64 // a little more than a float64 has
	for bits := firstBits; ; bits *= 2 {
		x = x.Refine(bits, nil)
		lo, hi := x.Bounds()
		if value := round(lo); value == round(hi) {
			return value
		}
	}
}

// Float64 returns the nearest float64, which may be infinite.
func (x Number) Float64() float64 {
	return Rounded(x, func(r *big.Rat) float64 {
		f, _ := r.Float64()
		return f
	})
}
