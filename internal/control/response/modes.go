package response

import (
	"errors"
	"math"
	"math/big"
	"sort"
	"sync"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

const (
	startBits = 192     // three words, which leave some 90 bits to cancel
	spareBits = 100     // those that must survive cancellation
	maxBits   = 1 << 14 // as errCancels says
	maxGrowth = 1e5     // exp of more overflows any signal, and exp of its negative is nothing

	// A rate lies between these, so that its square and that of its inverse fit a float64.
	leastRate, mostRate = 1e-150, 1e150
	// quietAfter tries the times from well before the fastest mode's to near the end of
	// float64, each so many times the last. The horizon is then at most a quarter too long.
	earliest, latest, timeRatio = 1e-160, 1e300, 1.25
)

var (
	errCancels = errors.New("the modes cancel to more than 16384 bits: the poles are too close together, or too slow for the duration")
	errRange   = errors.New("a pole's time constant is outside 1e-150 to 1e150: change the unit of time")
)

// A mode is the real part of q(t) exp(pole t). One mode stands for a conjugate pair.
type mode struct {
	pole number
	q    []number
	// The mode is at most Σ exp(size[k]) t^k exp(Re(rate) t). In continuous time
	// rate is the pole, and in discrete time its logarithm.
	size []float64
	rate complex128
	// gross is what size would be if nothing cancelled in computing q. The error
	// of q is in proportion to it.
	gross []float64
	pairs *quickMode // nil unless pairs can hold the mode, and a search has asked for them
}

// A sum is the inverse transform of a strictly proper fraction.
type sum struct {
	modes []mode
	prec  uint
	meter work.Meter
}

// rateOf returns the pole as an exponent of e per unit of time.
func rateOf(r poly.Root, discrete bool) (complex128, error) {
	rate := r.Complex128()
	if discrete {
		// ln |p| from |p|² - 1 keeps the digits of a pole near the circle.
		d := new(big.Rat).Mul(r.Re, r.Re)
		d.Add(d, new(big.Rat).Mul(r.Im, r.Im)).Sub(d, big.NewRat(1, 1))
		decay := bigcomplex.FromRats(r.Re, r.Im, roughBits).LogAbs()
		if x, _ := d.Float64(); math.Abs(x) < 0.5 {
			decay = math.Log1p(x) / 2
		}
		return complex(decay, math.Atan2(imag(rate), real(rate))), nil
	}
	size := math.Hypot(real(rate), imag(rate))
	if !atOrigin(r) && (size < leastRate || size > mostRate) {
		return 0, errRange
	}
	return rate, nil
}

func atOrigin(r poly.Root) bool { return r.Re.Sign() == 0 && r.Im.Sign() == 0 }

// expand returns the modes of num/den, leaving out its polynomial part. In
// discrete time it leaves out the poles at 0 too, and only the bounds have meaning.
func expand(num, den poly.Poly, discrete bool, prec uint, meter work.Meter) (sum, error) {
	roots, err := den.Roots(decimal.DigitsIn(int(prec)))
	if err != nil {
		return sum{}, err
	}
	top := make([]number, max(0, num.Degree()+1))
	grossTop := make([]number, len(top))
	for i := range top {
		c := num.Coeff(i)
		top[i] = bigcomplex.FromRats(c.Quo(c, den.Lead()), new(big.Rat), prec)
		grossTop[i] = roughAbs(top[i])
	}
	meter.Spend(expandCost(len(top), roots, prec))
	s, poles := sum{prec: prec, meter: meter}, newPoles(roots, prec)
	for i, r := range roots {
		if r.Im.Sign() < 0 || discrete && atOrigin(r) {
			continue
		}
		m := mode{pole: bigcomplex.FromRats(r.Re, r.Im, prec)}
		m.rate, err = rateOf(r, discrete)
		if err != nil {
			return sum{}, err
		}
		series := taylor(top, m.pole, r.Multiplicity)
		gross := taylor(grossTop, roughAbs(m.pole), r.Multiplicity)
		for _, gap := range poles.gapsFrom(i) {
			divide(series, gap.size, gap.times)
			divide(gross, roughAbs(gap.size).Neg(), gap.times) // all terms of one sign
		}
		// a/(s-p)^(k+1) is a t^k/k! exp(p t). In z it is a C(t,k) p^(t-k), and C(t,k) ≤ t^k/k!.
		weight := fromBig(whole(1+r.Im.Sign()), prec)
		for k := range series {
			at, shift := len(series)-1-k, 0.0
			if discrete {
				shift = -float64(k) * real(m.rate)
			}
			m.q = append(m.q, series[at].Mul(weight))
			m.size = append(m.size, m.q[k].LogAbs()+shift)
			m.gross = append(m.gross, gross[at].Mul(weight).LogAbs()+shift)
			weight = weight.Over(whole(k + 1))
		}
		s.modes = append(s.modes, m)
	}
	return s, nil
}

// divide divides a power series in x, in place, by (gap + x)^times.
func divide(series []number, gap number, times int) {
	inverse := gap.Inv()
	for range times {
		for k := range series {
			if k > 0 {
				series[k] = series[k].Sub(series[k-1])
			}
			series[k] = series[k].Mul(inverse)
		}
	}
}

// logBound returns the logarithm of a bound on the mode from time a to time b.
// Each term t^k exp(-σt) rises until k/σ, and then falls.
func (m mode) logBound(a, b float64) float64 {
	total := math.Inf(-1)
	for k, term := range m.size {
		t := b
		if real(m.rate) < 0 {
			t = min(max(float64(k)/-real(m.rate), a), b)
		}
		if k > 0 {
			term += float64(k) * math.Log(t)
		}
		term += real(m.rate) * t
		if term > math.Inf(-1) {
			total = max(total, term) + math.Log1p(math.Exp(-math.Abs(total-term)))
		}
	}
	return total
}

// bitsFor returns the precision that gives values of the size exp(logScale) from
// time a to time b, after the modes have cancelled.
func (s sum) bitsFor(a, b, logScale float64) float64 {
	lost := 0.0
	for _, m := range s.modes {
		m.size = m.gross
		turns := math.Log1p(math.Abs(imag(m.rate)) * min(b, 1/math.Abs(real(m.rate))))
		lost = max(lost, m.logBound(a, b)+turns-logScale)
	}
	return spareBits + lost/math.Ln2
}

// horizons are the times that quietAfter tries.
var horizons = sync.OnceValue(func() (times []float64) {
	for t := earliest; t < latest; t *= timeRatio {
		times = append(times, t)
	}
	return append(times, math.Inf(1))
})

// quietAfter returns a time after which the sum stays below the level, or +Inf. The bound
// falls with the time, so it is bisected.
func (s sum) quietAfter(level float64) float64 {
	times := horizons()
	return times[sort.Search(len(times)-1, func(i int) bool {
		total := 0.0
		for _, m := range s.modes {
			total += math.Exp(m.logBound(times[i], math.MaxFloat64))
		}
		return total < level/2 // the half covers the rounding of the bound
	})]
}

// expandStable is expand for a stable fraction, with the bits for values of about
// 1 at all times.
func expandStable(num, den poly.Poly, discrete bool, meter work.Meter) (sum, error) {
	for prec := uint(startBits); prec <= maxBits; prec *= 2 {
		s, err := expand(num, den, discrete, prec, meter)
		if err != nil {
			return sum{}, err
		}
		if math.IsInf(s.quietAfter(negligible), 1) {
			return sum{}, errLasts
		}
		if s.bitsFor(0, math.MaxFloat64, 0) <= float64(prec) {
			return s, nil
		}
	}
	return sum{}, errCancels
}
