package axis

import (
	"fmt"
	"iter"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A delayedLoop is the open loop L = num/den · exp(-delay s), with num ≠ 0 and delay > 0. Its
// magnitude is that of the rational part, and its phase falls without end.
type delayedLoop struct {
	nyquistCurve
	delay     *big.Rat
	reach     *big.Float // the frequency at which the dead time has made maxCrossovers turns
	numSquare zpoly.Poly // |num|², as square is |den|²

	// num(s) den(-s) is turning(s) times the polynomial steady in x, which has its roots on the axis.
	turning, steady zpoly.Poly
}

func newDelayedLoop(a Function, delay *big.Rat, meter work.Meter) delayedLoop {
	l := delayedLoop{nyquistCurve: newNyquistCurve(a, meter), delay: delay}
	l.reach = big.NewFloat(2 * math.Pi * maxCrossovers)
	l.reach.Quo(l.reach, new(big.Float).SetRat(delay))
	l.numSquare = zpoly.Add(l.surplus, l.square)
	re, im := l.re, l.im
	switch {
	case len(im) == 0:
		l.steady, re = re, zpoly.Of(1)
	case len(re) == 0:
		l.steady, im = im, zpoly.Of(1)
	default:
		l.steady, re, im = zpoly.Poll(meter).GCD(re, im)
	}
	l.turning = fromAxisParts(re, im)
	return l
}

// fromAxisParts undoes zpoly.AxisParts.
func fromAxisParts(even, odd zpoly.Poly) zpoly.Poly {
	p := make([]big.Int, 2*max(len(even), len(odd)))
	for parity, part := range [...]zpoly.Poly{even.Mirror(), odd.Mirror()} {
		for i := range part {
			p[2*i+parity].Set(&part[i])
		}
	}
	return zpoly.Trim(p)
}

// A crossover is a frequency at which L is real, and neither 0 nor infinite.
type crossover struct {
	sign int // of L
	// value encloses the gain margin 1/|L|, ever more narrowly as the bits rise.
	value     func(bits int) Enclosure
	frequency func() *big.Float
}

// marginBits is the accuracy of a number that is to be rounded to float64.
const marginBits = 60

// atZero returns the crossover at frequency 0, if there is one.
func (a Function) atZero() (crossover, bool) {
	if a.num[0].Sign() == 0 || a.den[0].Sign() == 0 {
		return crossover{}, false
	}
	inverse := new(big.Rat).SetFrac(&a.den[0], &a.num[0])
	size := exactly(new(big.Rat).Abs(inverse))
	return crossover{inverse.Sign(), func(int) Enclosure { return size }, func() *big.Float { return new(big.Float) }}, true
}

// crossovers yields them from low to high, for as long as more is true of the frequency reached.
//
// Above 0 their frequencies are transcendental. So a value is rational only if |L| is constant, and
// is then given exactly.
func (l delayedLoop) crossovers(more func(from *big.Float) bool) iter.Seq[crossover] {
	return func(yield func(crossover) bool) {
		if c, ok := l.atZero(); ok && !yield(c) {
			return
		}
		constant := l.constantMargin()
		moreWithinReach := func(from *big.Float) bool {
			if !more(from) {
				return false
			}
			l.checkReach(from)
			return true
		}
		for at := range quasi.Crossings(quasi.Term{P: l.turning, Delay: l.delay}, moreWithinReach, l.meter) {
			c := crossover{
				sign:      at.Sign() * l.valuesAt(at, 1, l.steady)[0].Sign(),
				value:     remembered(func(bits int) Enclosure { return l.marginAt(at, bits) }),
				frequency: at.Frequency,
			}
			if constant != nil {
				c.value = func(bits int) Enclosure {
					at.Refine(bits)
					return exactly(constant)
				}
			}
			if !yield(c) {
				return
			}
		}
	}
}

// maxCrossovers bounds the turns of the dead time over which crossovers are listed. Each
// takes about a tenth of a millisecond.
const maxCrossovers = 10_000

var errCrossovers = fmt.Errorf("the gain is high enough to matter over more phase crossovers than the limit of %d; "+
	"lower the gain at high frequency, or leave out the fastest dynamics", maxCrossovers)

// checkReach unwinds to [work.Guard] if a frequency lies beyond the crossovers that may be listed.
func (l delayedLoop) checkReach(frequency *big.Float) {
	if frequency.Cmp(l.reach) > 0 {
		work.Abort(errCrossovers)
	}
}

// topGain returns the limit of |L| at high frequency, or nil if that is infinite.
func (a Function) topGain() *big.Rat {
	switch {
	case len(a.num) > len(a.den):
		return nil
	case len(a.num) < len(a.den):
		return new(big.Rat)
	}
	gain := new(big.Rat).SetFrac(a.num.Lead(), a.den.Lead())
	return gain.Abs(gain)
}

// constantMargin returns 1/|L| if that is the same at every frequency, and otherwise nil.
func (l delayedLoop) constantMargin() *big.Rat {
	top := l.topGain()
	if top == nil || top.Sign() == 0 || len(excessOver(l.numSquare, l.square, top)) > 0 {
		return nil
	}
	return top.Inv(top)
}

// excessOver returns a polynomial with the sign of √(p/q) - level.
func excessOver(p, q zpoly.Poly, level *big.Rat) zpoly.Poly {
	num, den := new(big.Int).Mul(level.Num(), level.Num()), new(big.Int).Mul(level.Denom(), level.Denom())
	return zpoly.Combine(den, p, num.Neg(num), q)
}

// lastRoot returns a frequency above which p ≠ 0 has no root. It may be 0.
func lastRoot(p zpoly.Poly, meter work.Meter) *big.Float {
	const nearBits = 6
	roots := PositiveRoots(p, meter)
	if len(roots) == 0 {
		return new(big.Float)
	}
	return quasi.Above(roots[len(roots)-1].x, nearBits, meter)
}

// valuesAt returns polynomials in x at a crossing, to so many bits. None is 0 there.
func (l delayedLoop) valuesAt(at *quasi.Crossing, bits int, ps ...zpoly.Poly) []*ball.Ball {
	return enclose(ps, bits, l.meter, func(bits int) Enclosure {
		at.Refine(bits)
		lo, hi := at.Bounds()
		return Enclosure{lo.Mul(lo, lo), hi.Mul(hi, hi)}
	})
}

// marginAt encloses 1/|L|, and narrows the crossing as far.
func (l delayedLoop) marginAt(at *quasi.Crossing, bits int) Enclosure {
	values := l.valuesAt(at, bits, l.square, l.numSquare)
	lo, hi := ball.NewCalc(2*bits, l.meter).Quo(values[0], values[1]).Bounds()
	low, _ := quasi.SqrtTimes(lo, -1, bits).Rat(nil)
	high, _ := quasi.SqrtTimes(hi, 1, bits).Rat(nil)
	return Enclosure{low, high}
}
