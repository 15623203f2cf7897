package hinf

import (
	"iter"
	"math/big"

	"github.com/bezout/bezout/internal/control/leastnorm"
	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// A Search asks for the least norm of a problem whose D₂₁ is I. The plant is stabilizable and detectable, and its
// path from u to z has independent columns on the whole boundary of stability.
type Search struct {
	Problem leastnorm.Problem
	// Undriven says that the plant has poles on the boundary, and Unseen that z does not show one of them.
	Undriven, Unseen bool
	// Resolution is the share of the least norm to which it is wanted.
	Resolution *big.Rat
	// From is an estimate of a lower precision at which to begin, or the zero value.
	From Estimate
}

// An Estimate is a level that seems to be within reach.
type Estimate struct {
	Level *big.Rat
	// Settled says that no level seems within reach that is lower by more than about the resolution.
	Settled bool
	// Controller returns one for a level that is a little higher, with all the digits of the arithmetic.
	Controller func(level *big.Rat) (Controller, bool)

	epsilon int // as in plant
}

// maxExponent bounds the levels that are tried: they lie between 2 to the power of plus and minus this.
const maxExponent = 160

// Estimates searches with so many bits, which for [approx.FloatBits] is in float64. A problem without poles on the boundary
// has at most one estimate. Otherwise there is one for each ε of a falling sequence.
func (s Search) Estimates(bits int, meter work.Meter) iter.Seq[Estimate] {
	return func(yield func(Estimate) bool) {
		if bits == approx.FloatBits {
			estimates(s, approx.NewNarrow(nil, meter), yield)
			return
		}
		estimates(s, approx.NewWide(ballmat.Matrix{}, ballmat.Arithmetic{Bits: bits, Meter: meter}), yield)
	}
}

// epsilonStep is the bits of the first ε, and the least by which each is below the one before.
const epsilonStep = 4

func estimates[M approx.Matrix[M]](s Search, like M, yield func(Estimate) bool) {
	problem := withState(s.Problem)
	p := plantOf(like, problem, stateUnits(problem))
	if !s.Undriven {
		level, settled := p.least(s.From.Level, s.Resolution)
		if level != nil {
			yield(p.estimate(level, settled))
		}
		return
	}
	// An estimate is settled if the next ε does not lower it. One beyond the precision is surely lost in rounding.
	var level *big.Rat // of previous, or nil
	var previous plant[M]
	near := s.From.Level
	for k := max(epsilonStep, s.From.epsilon); k <= like.Bits(); k += max(epsilonStep, k/4) {
		next := p.perturbed(k, s.Unseen)
		settled := false
		if level != nil {
			lower := new(big.Rat).Mul(level, s.Resolution)
			settled = !next.reaches(lower.Sub(level, lower))
			if !yield(previous.estimate(level, settled)) {
				return
			}
			near = level
		}
		if settled && !next.reaches(level) {
			return // a smaller ε cannot raise the norm, so rounding has taken over
		}
		if !settled {
			level, _ = next.least(near, s.Resolution)
		}
		previous = next
	}
}

func (p plant[M]) estimate(level *big.Rat, settled bool) Estimate {
	return Estimate{level, settled, func(level *big.Rat) (k Controller, ok bool) {
		ok = guess.Try(func() (found bool) {
			k, found = p.controller(level)
			return found
		})
		return k, ok
	}, p.epsilon}
}

// perturbed returns p with a disturbance at its input that moves y by about ε = 2^-k, and if asked with ε C₂ x in z.
func (p plant[M]) perturbed(k int, seen bool) plant[M] {
	states, inputs := p.b2.Dims()
	costs, outputs := p.d11.Dims()
	gain := p.c2.Magnitude() + p.b2.Magnitude()
	if size := p.a.Magnitude(); size != ballmat.Nothing {
		gain -= size
	}
	p.epsilon = k
	p.b1 = p.b1.Beside(p.b2.Shift(-k - max(gain, 0)))
	p.d11 = p.d11.Beside(p.a.Zero(costs, inputs))
	if seen {
		p.c1 = approx.Above(p.c1, p.c2.Slice(0, outputs, 0, states).Shift(-k))
		p.d11 = approx.Above(p.d11, p.a.Zero(outputs, outputs+inputs))
		p.d12 = approx.Above(p.d12, p.a.Zero(outputs, inputs))
	}
	return p
}

// reaches reports whether some controller seems to have a norm below the level.
func (p plant[M]) reaches(level *big.Rat) bool {
	return guess.Try(func() bool {
		_, ok := p.observe(level)
		return ok
	})
}

// least returns a level that seems within reach, or nil, and whether one that is lower by the resolution does not.
// It starts from a level that is thought to be near, or nil.
func (p plant[M]) least(near, resolution *big.Rat) (level *big.Rat, settled bool) {
	low, high := p.bracket(near, resolution)
	if low == nil || high == nil {
		return high, false
	}
	// Each step halves the gap, until it is below a share of low, which is positive and only rises.
	for {
		gap := new(big.Rat).Sub(high, low)
		if gap.Cmp(new(big.Rat).Mul(low, resolution)) <= 0 {
			return high, true
		}
		middle := gap.Add(low, gap.Mul(gap, powerOfTwo(-1)))
		if p.reaches(middle) {
			high = middle
		} else {
			low = middle
		}
	}
}

// maxStride is the greatest factor by which bracket moves at once. Rounding can lose a level that is far too high.
const maxStride = 16

// bracket returns a level that seems out of reach, and a higher one that does not. Either is nil if there is none in
// the range of levels. From a level that is thought to be near, its strides start at the resolution and grow.
func (p plant[M]) bracket(near, resolution *big.Rat) (low, high *big.Rat) {
	one := big.NewRat(1, 1)
	level, gap := near, new(big.Rat).Set(resolution)
	if near == nil {
		level, gap = one, big.NewRat(1, 1)
	}
	digits := levelDigits - decimal.Magnitude(resolution)
	least, greatest := powerOfTwo(-maxExponent), powerOfTwo(min(maxExponent, p.a.Bits()))
	for (low == nil || high == nil) && level.Cmp(least) >= 0 && level.Cmp(greatest) <= 0 {
		stride := new(big.Rat).Add(one, gap)
		if stride.Cmp(big.NewRat(maxStride, 1)) > 0 {
			stride.SetInt64(maxStride)
		}
		if p.reaches(level) {
			high = level
			stride.Inv(stride)
		} else {
			low = level
		}
		level = decimal.Round(stride.Mul(stride, level), digits)
		gap.Mul(gap, big.NewRat(strideGrowth, 1))
	}
	return low, high
}

const (
	// strideGrowth is the factor by which each stride's distance from 1 exceeds the last one's.
	strideGrowth = 8
	// levelDigits is the digits that a level keeps beyond the resolution, so that rounding never undoes a stride.
	levelDigits = 4
)

func powerOfTwo(k int) *big.Rat {
	z := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(k, -k))))
	if k < 0 {
		z.Inv(z)
	}
	return z
}
