package quasi

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/trig"
)

// tooManyTurns estimates whether a walk up to top must follow more than maxTurns turns one by
// one. It lets such a walk be refused before it starts, and decides nothing else.
//
// It samples each octave, and counts the turns between two samples at which no term outweighs the rest.
func (f *Function) tooManyTurns(top *big.Float) bool {
	const (
		samples   = 32 // in each octave
		firstBits = 10 // below 2^10 radians there are too few turns to matter
	)
	turns, before := 0.0, false
	for exp := firstBits - f.longest.MantExp(nil); ; exp++ {
		step := f.Turn(Scaled(1.0/samples, exp)) / (2 * math.Pi)
		for i := range samples {
			omega := Scaled(1+float64(i)/samples, exp)
			if omega.Cmp(top) > 0 {
				return false
			}
			now := f.isContested(omega)
			if now && before {
				turns += step
			}
			if turns > maxTurns {
				return true
			}
			before = now
		}
	}
}

// isContested reports whether no term is much the greatest at a frequency.
func (f *Function) isContested(omega *big.Float) bool {
	const narrow = -30 // a disc and not a point, at which a polynomial might be 0
	disc := Disc{Im: omega, Radius: new(big.Float).SetMantExp(omega, narrow)}
	sum, greatest := new(big.Float), new(big.Float)
	for _, p := range f.polynomials() {
		s := p.Expand(disc, Part{}, windingBits)
		size := Scaled(s.Centre(), s.Exp)
		sum.Add(sum, size)
		if size.Cmp(greatest) > 0 {
			greatest = size
		}
	}
	return sum.Cmp(greatest.Mul(greatest, big.NewFloat(1+maxSpread))) > 0
}

// nearest guesses the root nearest to the centre, whatever its multiplicity, by a step of Newton's
// method on f/f'. It reports false if that is not in the disc.
func (s Series) nearest() (t complex128, ok bool) {
	var c [3]complex128
	copy(c[:], s.Coeffs)
	if c[0] == 0 {
		return 0, true
	}
	t = -c[0] * c[1] / (c[1]*c[1] - 2*c[0]*c[2])
	return t, trig.Abs(t) <= 1
}

// middle guesses where m roots are that lie close together, by Newton's method on the derivative
// of order m - 1. It reports false if that is not in the disc.
func (s Series) middle(m int) (t complex128, ok bool) {
	const steps = 8 // each doubles the digits
	coeffs, binomial := slices.Clone(s.Coeffs[m-1:]), 1.0
	for i := range coeffs {
		coeffs[i] *= complex(binomial, 0)
		binomial *= float64(m+i) / float64(i+1)
	}
	for range steps {
		var value, slope complex128
		for _, c := range slices.Backward(coeffs) {
			value, slope = value*t+c, slope*t+value
		}
		t -= value / slope
	}
	return t, trig.Abs(t) <= 1
}

// Guess returns about log₂|f(jω)|, or NaN where float64 cannot tell.
func (f *Function) Guess(omega float64) float64 {
	p := place{centre: complex(0, omega)}
	f.meter.Spend(f.quick.cost(p))
	s, ok := f.quick.expand(p, Part{})
	if !ok {
		return math.NaN()
	}
	return math.Log2(s.Centre()) + float64(s.Exp)
}
