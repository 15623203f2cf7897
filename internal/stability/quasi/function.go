package quasi

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// MaxTurn is the most that the radius of a disc times a delay may be. The series of the
	// exponential then has at most 25 terms in float64, and loses three bits.
	MaxTurn = 2

	// MaxBits is the most accuracy that a Series is sure to reach, up to the order of 1,000 or so.
	MaxBits = 34

	// maxGrowth bounds the real part of an exponent, within what package ball allows.
	maxGrowth = 1 << 23

	// firstPrecision is where interval arithmetic starts, once float64 has failed.
	firstPrecision = 128
)

// A Disc has the centre Re + j Im. A nil part is 0.
type Disc struct{ Re, Im, Radius *big.Float }

// A place is a disc in both kinds of arithmetic.
type place struct {
	centre complex128 // each part is within one rounding
	radius float64
	exact  func() (re, im, radius *big.Rat)
}

func (d Disc) place() place {
	return place{complex(rounded(d.Re), rounded(d.Im)), rounded(d.Radius), func() (_, _, _ *big.Rat) {
		return ratOf(d.Re), ratOf(d.Im), ratOf(d.Radius)
	}}
}

// placeOn is place for a disc on the imaginary axis that is moved to the line Re s = line.
func (d Disc) placeOn(line *big.Rat) place {
	return place{complex(roundedRat(line), rounded(d.Im)), rounded(d.Radius), func() (_, _, _ *big.Rat) {
		return line, ratOf(d.Im), ratOf(d.Radius)
	}}
}

// rounded returns the nearest float64, or NaN if that would have lost digits to underflow.
func rounded(x *big.Float) float64 {
	if x == nil || x.Sign() == 0 {
		return 0
	}
	f, _ := x.Float64()
	return normal(f)
}

// roundedRat is rounded for a fraction.
func roundedRat(x *big.Rat) float64 {
	if x.Sign() == 0 {
		return 0
	}
	return normal(decimal.ToFloat(x))
}

func normal(f float64) float64 {
	if math.Abs(f) < 1/floatRange {
		return math.NaN()
	}
	return f
}

func ratOf(x *big.Float) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	r, _ := x.Rat(nil)
	return r
}

// A Function is a Sum other than 0, made ready for evaluation. It serves one goroutine.
type Function struct {
	sum     Sum
	meter   work.Meter
	longest *big.Float // delay, rounded up
	quick   quickSum
	parts   []*Function // the polynomial of each term, made when first needed
}

// NewFunction charges all evaluations to the meter, which may be nil.
func NewFunction(q Sum, meter work.Meter) *Function {
	longest := new(big.Float).SetPrec(64).SetMode(big.AwayFromZero).SetRat(q[len(q)-1].Delay)
	return &Function{sum: q, meter: meter, longest: longest, quick: newQuickSum(q)}
}

// Sum returns what f was made from.
func (f *Function) Sum() Sum { return f.sum }

// Turn returns about how many radians the last exponential turns over a distance.
func (f *Function) Turn(distance *big.Float) float64 {
	turn, _ := new(big.Float).Mul(f.longest, distance).Float64()
	return turn
}

// Expand returns the series of a part of f on a disc whose radius turns by at most [MaxTurn].
// Its Err is at most 2^-bits, for bits up to [MaxBits], or else as small as float64 allows.
// The part must not be 0 throughout the disc, and -τ Re s must stay below [maxGrowth].
//
// It tries float64 with a bound on the rounding errors, and then intervals of rising precision.
// That ends, because the part is not 0 throughout the disc.
func (f *Function) Expand(d Disc, part Part, bits int) Series { return f.expand(d.place(), part, bits) }

// At returns f(jω), which must not be 0, as the series of a disc of radius 0.
func (f *Function) At(omega *big.Rat, bits int) Series {
	exact := func() (_, _, _ *big.Rat) { return new(big.Rat), omega, new(big.Rat) }
	return f.expand(place{complex(0, roundedRat(omega)), 0, exact}, Part{}, bits)
}

func (f *Function) expand(p place, part Part, bits int) Series {
	wanted := math.Ldexp(1, -bits)
	f.meter.Spend(f.quick.cost(p))
	if s, ok := f.quick.expand(p, part); ok && s.Err <= wanted {
		return s
	}
	re, im, _ := p.exact()
	for precision := firstPrecision + max(f.lostBits(re), f.lostBits(im)); ; precision *= 2 {
		if s, ok := f.expandInBalls(p, part, precision); ok {
			return s
		}
	}
}

// lostBits returns about how many bits exp(-τ x) has fewer than x. With less precision than that,
// its interval would be squared until the exponent overflows.
func (f *Function) lostBits(x *big.Rat) int {
	if x.Sign() == 0 || f.longest.Sign() == 0 {
		return 0
	}
	return max(0, f.longest.MantExp(nil)+x.Num().BitLen()-x.Denom().BitLen())
}

// polynomials returns the polynomial of each term.
func (f *Function) polynomials() []*Function {
	for _, t := range f.sum[len(f.parts):] {
		f.parts = append(f.parts, NewFunction(Sum{{t.P, new(big.Rat)}}, f.meter))
	}
	return f.parts
}
