package wave

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
)

// A wave on a cell.
//
// Let θ = centre + h t, with t from -1 to 1. The term a cos kθ has the Taylor coefficients
//
//	± a (kh)ʲ/j! times the cosine or the sine of k·centre, as j is even or odd.
//
// Cells are so narrow that kh < π/4. So if a, or its product with the cosine and the sine, is off by ε, the errors
// δⱼ of the coefficients have Σ max(1, j) |δⱼ| ≤ ε (1 + kh exp kh) < 3ε. That sum bounds the error of the wave
// and that of its derivative by t, throughout the cell.

// spread is the 3 above.
const spread = 3

// A series is 2^exp Σ coeffs[j] tʲ. Its err bounds Σ max(1, j) |δⱼ| over all j, those left out too, and leaves room
// for the rounding of the sums that are formed from it.
type series struct {
	coeffs []float64
	err    float64
	noise  float64 // the part of err that more places would lower
	exp    int
}

const (
	unit = 0x1p-53
	// quickOrders leave out less than 200 units: 2 (π/4)¹⁶/15!.
	quickOrders = 16
	// quickBits bound the length of a cell's denominator times the degree, for trig.HalfTurns.
	quickBits = 50
)

// quickSeries expands in float64, in units of 2^size.
//
// A term's amplitude has 2 roundings, its phasor 16, and its factor (kh)ʲ/j! at most 5j < 80. Summing adds one for
// each term. Fused operations only round less, and an underflow loses next to nothing beside these.
func (w *Wave) quickSeries(c cell, meter work.Meter) series {
	const nanosEach, roundings, leftOut = 50, 100, 200
	meter.Spend(nanosEach * work.Cost(len(w.terms)+quickOrders))
	num, den := c.num.Int64(), c.den.Int64()
	h := math.Pi / float64(2*den)
	var moments [quickOrders]float64
	for _, t := range w.terms {
		cos, sin := trig.HalfTurns(int64(t.k)*num, den)
		value, slope := cos, -sin
		if w.sine {
			value, slope = sin, cos
		}
		kh := float64(t.k) * h
		value, slope = value*t.scaled, slope*t.scaled*kh
		step := -kh * kh
		for j := 0; j < quickOrders; j += 2 {
			moments[j] += value
			moments[j+1] += slope
			value, slope = value*step, slope*step
		}
	}
	factorial := 1.0 // which is exact
	for j := 1; j < quickOrders; j++ {
		factorial *= float64(j)
		moments[j] /= factorial
	}
	noise := float64(len(w.terms)+roundings)*unit + nat.Float(w.err, w.size)
	return newSeries(moments[:], spread*noise+leftOut*unit, w.size)
}

// carefulSeries expands in integers. The moments Σ kʲ·part are exact, and each is then rounded to float64.
func (w *Wave) carefulSeries(c cell, t *table, places int, meter work.Meter) series {
	factors := w.taylorFactors(c, places)
	meter.Spend(w.cost(places, len(factors)))
	t.turnTo(halfTurns(c.num, c.den, places), places)
	moments := make([]big.Int, len(factors))
	var step, spare big.Int
	w.parts(t, func(k int, value, slope *big.Int) {
		slope.Mul(slope, step.SetInt64(int64(k)))
		step.SetInt64(-int64(k) * int64(k))
		next := &spare
		for first, part := range [...]*big.Int{value, slope} {
			for j := first; j < len(moments); j += 2 {
				moments[j].Add(&moments[j], part)
				part, next = next.Mul(part, &step), part
			}
		}
	})

	noise := w.noiseAt(places) + 2 // for the spread, and as much again for the orders left out
	exp := noise
	for j, factor := range factors {
		factor.Mul(factor, shortFloat().SetInt(&moments[j]))
		if factor.Sign() != 0 {
			exp = max(exp, factor.MantExp(nil)+w.unitAt(places))
		}
	}
	coeffs := make([]float64, len(factors))
	for j, factor := range factors {
		coeffs[j], _ = factor.SetMantExp(factor, w.unitAt(places)-exp).Float64()
	}
	return newSeries(coeffs, math.Ldexp(1, noise-exp), exp)
}

func shortFloat() *big.Float { return new(big.Float).SetPrec(64) }

// taylorFactors returns hʲ/j!, each off by at most 3j roundings of float64, for so many orders that the rest is below
// 2^(size - places). With x = degree·h < 1, the orders from j ≥ 2 on add up to at most 2 xʲ/(j-1)!.
func (w *Wave) taylorFactors(c cell, places int) []*big.Float {
	h := c.halfWidth()
	x := shortFloat().Mul(h, big.NewFloat(float64(max(w.degree, 1))))
	factors := []*big.Float{shortFloat().SetInt64(1)}
	rest := shortFloat().Set(x)
	for j := 1; j < 2 || rest.MantExp(nil) > -places-2; j++ {
		count := shortFloat().SetInt64(int64(j))
		factor := shortFloat().Mul(factors[j-1], h)
		factors = append(factors, factor.Quo(factor, count))
		rest.Quo(rest.Mul(rest, x), count)
	}
	return factors
}

// newSeries adds to err the room for the coefficients' own rounding and for sums of them: 8 roundings for each
// order. The numbers are scaled so that err or some coefficient is far above an underflow.
func newSeries(coeffs []float64, err float64, exp int) series {
	s := series{coeffs: coeffs, noise: err, exp: exp}
	s.err = err + 8*float64(len(coeffs))*unit*(err+math.Abs(coeffs[0])+s.slopeFrom(1))
	return s
}

// sizeFrom returns Σ |coeffs[j]|, from an order on.
func (s series) sizeFrom(order int) (size float64) {
	for j := order; j < len(s.coeffs); j++ {
		size += math.Abs(s.coeffs[j])
	}
	return size
}

// slopeFrom returns Σ j |coeffs[j]|, from an order on.
func (s series) slopeFrom(order int) (size float64) {
	for j := order; j < len(s.coeffs); j++ {
		size += float64(j) * math.Abs(s.coeffs[j])
	}
	return size
}

// clear reports whether the wave has no zero on the cell, but for one of a known order at its centre.
func (s series) clear(order int) bool {
	return order < len(s.coeffs) && math.Abs(s.coeffs[order]) > s.sizeFrom(order+1)+s.err
}

// bend is the share by which the slope may vary on a zero's cell. Below 1/3, each step of Newton's
// method comes nearer to the zero, from anywhere on the cell.
const bend = 0.3

// straight reports whether the derivative stays within the share bend of coeffs[1].
func (s series) straight() bool { return bend*math.Abs(s.coeffs[1]) > s.slopeFrom(2)+s.err }

// at returns the sum and its derivative.
func (s series) at(t float64) (value, slope float64) {
	for j := len(s.coeffs) - 1; j >= 0; j-- {
		slope = slope*t + value
		value = value*t + s.coeffs[j]
	}
	return value, slope
}

// signAt returns the sign of the wave, or 0 if it is not known.
func (s series) signAt(t float64) int {
	value, _ := s.at(t)
	switch {
	case value > s.err:
		return 1
	case value < -s.err:
		return -1
	}
	return 0
}
