package response

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// With up to manyPoles away from 0, and numbers of up to longBits, the modes are found quickly.
// Their bound is tighter, which counts for a response of millions of samples.
const manyPoles, longBits = 32, 2048

// unwieldy reports whether the modes of num/den, in z, are dearer than its samples.
func unwieldy(num, den poly.Poly) bool {
	d := rawpoly.Num(den)
	return d.Degree()-d.Valuation() > manyPoles || max(d.Bits(), rawpoly.Num(num).Bits()) > longBits
}

// ManyPoles reports whether [Lasts] is far cheaper for den, in z, than its [Scales].
func ManyPoles(den poly.Poly) bool {
	const cheapRoots = 200
	d := rawpoly.Num(den)
	return d.Degree()-d.Valuation() > cheapRoots
}

// An inverse bounds |1/D|₁ and |1/D|∞.
type inverse struct{ total, peak float64 }

// inverse returns the bounds, if the samples of r, whose input is 1, prove them with this state.
func (r *recurrence) inverse(state float64) (inverse, bool) {
	const spare = 2 // for the rounding of the bounds
	miss := float64(len(r.samples))*r.residual(r.peak) + state
	return inverse{2 * spare * r.total, 2 * spare * r.peak}, spare*miss <= 0.5
}

// tail bounds all the true samples after those of r, which leave this state.
func (r *recurrence) tail(h inverse, state float64) float64 {
	return r.residual(r.peak)*h.total + state*h.peak
}

// proceed adds samples, and reports whether the state that they leave is small enough. Fading is
// dearer, and is tried once the samples themselves are well below the level.
func (r *recurrence) proceed(level float64, enough func(state float64) bool, meter work.Meter) bool {
	const wellBelow = 64
	recent := r.advance(meter)
	return enough(r.state()) || wellBelow*recent < level && enough(r.fade(meter))
}

// boundInverse bounds 1/D, unless that takes more samples than the limit or more than maxFraction
// bits. It never does if D is unstable.
func boundInverse(d terms, limit int, meter work.Meter) (h inverse, r *recurrence, ok bool) {
	const (
		firstBits = 112     // doubled three times, they are within maxFraction
		mostNoise = 0x1p-32 // of the rounding alone in |r|₁, past which the samples may not die out
	)
	for bits := firstBits; bits <= maxFraction; bits *= 2 {
		one := make([]big.Int, 1)
		one[0].SetBit(&one[0], bits, 1)
		r = newRecurrence(one, d, bits)
		for r.residual(r.peak)*float64(len(r.samples)) <= mostNoise {
			if len(r.samples) >= limit {
				return h, nil, false
			}
			proved := r.proceed(r.peak, func(state float64) bool {
				h, ok = r.inverse(state)
				return ok
			}, meter)
			if proved {
				return h, r, true
			}
		}
	}
	return h, nil, false
}

// follow returns the samples of N/D in units of 2^unit, until all later ones are proved to be
// below the level that these ask for. Each is right to 2^-spareBits of the unit. It returns nil
// if that takes more samples than the limit, too many bits, or half of the limit on work.
func follow(n, d terms, unit, limit int, level func(*recurrence) float64) (samples []float64) {
	work.Meter(nil).Attempt(work.Limit/2, func(meter work.Meter) {
		h, r, ok := boundInverse(d, limit, meter)
		if !ok {
			return
		}
		// The samples are at most |N|₁ |1/D|∞.
		peak := math.Ldexp(float64(len(n.ints)), n.exponent()-unit) * h.peak
		lost := math.Log2(r.residual(peak) / r.unit() * h.total)
		if !(spareBits+lost <= maxFraction) {
			return
		}
		bits := spareBits + int(math.Ceil(lost))
		r = newRecurrence(n.fixed(bits-unit), d, bits)
		for samples == nil && len(r.samples) < limit {
			if r.proceed(level(r), func(state float64) bool { return r.tail(h, state) < level(r) }, meter) {
				samples = r.samples
			}
		}
	})
	return samples
}

// measureDirectly is [MeasureSamples] without the modes. It reports whether it could.
func measureDirectly(num, den poly.Poly, band float64, limit int) (Measures, bool) {
	n, d := inLags(num, den)
	deviation := follow(n, d, 0, limit, func(r *recurrence) float64 { return min(band, -RiseTo, max(r.high, Resolution)) })
	return scan(deviation, band, d.ints.Valuation() == d.ints.Degree()), deviation != nil
}

// measureExcursionDirectly is [MeasureSampledExcursion] without the modes. It reports whether it could.
func measureExcursionDirectly(num, den poly.Poly, band float64, limit int) (Excursion, bool) {
	n, d := inLags(num, den)
	unit := peakFloor(n, d)
	values := follow(n, d, unit, limit, func(r *recurrence) float64 { return band * r.peak })
	e := scanExcursion(values, band)
	e.Peak = math.Ldexp(e.Peak, unit)
	return e, e.Peak != 0 && !math.IsInf(e.Peak, 0)
}

// peakFloor returns an e with |N/D|∞ ≥ 2^e, since |N|∞ ≤ |D|₁ |N/D|∞.
func peakFloor(n, d terms) int {
	return n.exponent() - 3 - d.exponent() - big.NewInt(int64(len(d.ints))).BitLen()
}

// Lasts returns how many samples show the response whose z-transform is z num/den, which is stable,
// proper and not 0: all later ones are below 1/3000 of the peak. It returns 0 if they are too
// many to follow.
func Lasts(num, den poly.Poly) int {
	n, d := inLags(num, den)
	share := math.Exp(-lifeLags)
	values := follow(n, d, peakFloor(n, d), maxChosenSamples, func(r *recurrence) float64 { return share * r.peak })
	if values == nil {
		return 0
	}
	return max(int(scanExcursion(values, share).Settling), den.Degree()+PlainSpan) + 1
}
