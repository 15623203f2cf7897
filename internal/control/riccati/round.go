package riccati

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
)

const (
	// sharpBits is how far the error of an enclosure must lie below its largest entry. With the two digits
	// that rounding to a decimal place may cost, that leaves over 30.
	sharpBits = 114
	// keptBits is the precision to which each entry is rounded, where the enclosure has it: 32 or 33 digits.
	keptBits = 110
	// vanishingBits is how sharp X must be before a gain that cannot be told from 0 is taken as 0: 100 digits.
	// No enclosure of a gain that is exactly 0 ever becomes sharp.
	vanishingBits = 333
)

// An entrywise is the product of left, a ball and right, which is a matrix in the problem's own units.
type entrywise struct {
	left  ballmat.Scale
	ball  ballmat.Matrix
	right ballmat.Scale
}

// magnitudes returns those of an entry's centre and of its error.
func (w entrywise) magnitudes(i, j int) (centre, radius int) {
	scale := w.left.At(i) + w.right.At(j)
	return w.ball.MagnitudeAt(i, j) + scale, w.ball.RadiusMagnitude() + scale
}

// sharpness returns the bits by which the greatest error lies below the largest entry.
func (w entrywise) sharpness() int {
	rows, cols := w.ball.Dims()
	largest, worst := 2*ballmat.Nothing, 2*ballmat.Nothing
	for k := range rows * cols {
		centre, radius := w.magnitudes(k/cols, k%cols)
		largest, worst = max(largest, centre), max(worst, radius)
	}
	return largest - worst
}

// rounded returns w in decimals, and a bound on their errors. An entry keeps about so many bits, and no digit
// that its radius leaves in doubt. So one that is truly a short decimal, such as 0, comes out exact.
func (w entrywise) rounded(bits int) (matrix.Rat, *big.Rat) {
	rows, cols := w.ball.Dims()
	coarsest := ballmat.Nothing
	m := blocks.Fill(rows, cols, func(i, j int) *big.Rat {
		centre, radius := w.magnitudes(i, j)
		if max(centre, radius) < ballmat.Nothing/2 {
			return new(big.Rat)
		}
		// The radius and the rounding are each at most half a unit of this place.
		place := placeAbove(max(radius+1, centre-bits))
		coarsest = max(coarsest, place)
		x, exp := w.ball.Mantissa(i, j)
		return toPlace(x, exp+w.left.At(i)+w.right.At(j), place)
	})
	if coarsest == ballmat.Nothing {
		return m, new(big.Rat)
	}
	return m, decimal.Scaled(big.NewInt(1), coarsest)
}

// placeAbove returns a p with 10^p ≥ 2^k, which is the least or the next.
func placeAbove(k int) int {
	const below, above, scale = 301029995, 301029996, 1e9 // log₁₀ 2 lies between the first two over the third
	if k < 0 {
		return int(int64(k) * below / scale)
	}
	return int(int64(k)*above/scale) + 1
}

// toPlace returns the multiple of 10^place that is nearest to x 2^exp.
func toPlace(x *big.Int, exp, place int) *big.Rat {
	num, den := decimal.Pow10(max(0, -place)), decimal.Pow10(max(0, place))
	num.Mul(num, x).Lsh(num, uint(max(0, exp)))
	den.Lsh(den, uint(max(0, -exp)))
	return decimal.Scaled(decimal.Nearest(num, den), place)
}

// unscaled returns a solution of e as one of its problem.
func (e equation) unscaled(x ballmat.Matrix) entrywise {
	return entrywise{e.states.Inverse(), x, e.states.Inverse()}
}

// solution rounds an enclosure. It reports false if that is not yet narrow enough.
func (e equation) solution(all feedback, c lyapunov.Certificate) (Solution, bool) {
	x, gain := e.unscaled(all.x), entrywise{e.inputs, all.gain, e.states.Inverse()}
	vanishes := gain.sharpness() <= 0 && x.sharpness() >= vanishingBits
	if x.sharpness() < sharpBits || gain.sharpness() < sharpBits && !vanishes {
		return Solution{}, false
	}
	// A loop that is this sensitive needs more digits of its gain. At the end they are all that are known.
	for bits := keptBits; bits < 2*e.ar.Bits; bits *= 2 {
		k, _ := gain.rounded(bits)
		if e.stabilizes(e.closedBy(e.ar.Scaled(e.inputs.Inverse(), k, e.states)), c) {
			s := Solution{Gain: k}
			s.X, s.Error = x.rounded(keptBits)
			return s, true
		}
	}
	return Solution{}, false
}
