package wave

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Wave is Σ aₖ cos kθ or Σ aₖ sin kθ, for k up to its degree. The distances of the true aₖ from these
// add up to at most err. It is immutable.
type Wave struct {
	sine   bool
	terms  []term // those with aₖ ≠ 0, ascending
	degree int
	err    *big.Int
	size   int    // Σ |aₖ| + err < 2^size
	flat   [2]int // at each end, 0 and π, the true wave has a zero of at least this order
}

type term struct {
	k      int
	a      *big.Int
	scaled float64 // a/2^size, to within a rounding or an underflow
}

func newWave(sine bool, amplitudes []big.Int, err *big.Int) *Wave {
	total := Sum{coeffs: amplitudes}.norm()
	w := &Wave{sine: sine, degree: len(amplitudes) - 1, err: err, size: total.Add(total, err).BitLen()}
	for _, k := range support(amplitudes) {
		w.terms = append(w.terms, term{k, &amplitudes[k], nat.Float(&amplitudes[k], w.size)})
	}
	if w.exact() && len(w.terms) > 0 {
		w.degree = w.terms[len(w.terms)-1].k
	}
	return w
}

func (w *Wave) exact() bool { return w.err.Sign() == 0 }

// IsZero reports whether w is known to be 0 at every angle.
func (w *Wave) IsZero() bool { return w.exact() && len(w.terms) == 0 }

// Flat returns w with the knowledge that its zeros at 0 and π have at least these orders, which rounding hides.
func (w *Wave) Flat(orders [2]int) *Wave {
	known := *w
	known.flat = orders
	return &known
}

// Beside returns the sign of w ≠ 0 just inside an end.
func (w *Wave) Beside(end zpoly.End, meter work.Meter) int {
	_, sign := w.orderAt(end, meter)
	return sign
}

// orderAt returns the order of the zero at an end, which may be 0, and the sign just inside.
//
// Cosines have only even derivatives there, and sines only odd ones. That of order m at 0 is
// (-1)^⌊m/2⌋ Σ aₖ kᵐ. At π - θ each cosine has the factor (-1)ᵏ, and each sine -(-1)ᵏ.
func (w *Wave) orderAt(end zpoly.End, meter work.Meter) (order, sign int) {
	order = w.flat[end]
	if w.sine != (order%2 == 1) {
		order++
	}
	// This ends, because a wave other than 0 has no zero of an order above twice its degree.
	for ; ; order += 2 {
		meter.Spend(work.Cost(len(w.terms)) * work.Product(w.size, order*bits.Len(uint(w.degree))+1))
		var moment, power big.Int
		exponent := big.NewInt(int64(order))
		for _, t := range w.terms {
			power.Mul(power.Exp(big.NewInt(int64(t.k)), exponent, nil), t.a)
			if end == zpoly.AtMinusOne && w.sine == (t.k%2 == 0) {
				power.Neg(&power)
			}
			moment.Add(&moment, &power)
		}
		noise := power.Mul(power.Exp(big.NewInt(int64(w.degree)), exponent, nil), w.err)
		if moment.CmpAbs(noise) > 0 {
			return order, moment.Sign() * (1 - 2*(order/2%2))
		}
		if !w.exact() {
			work.Abort(errBlurred)
		}
	}
}

// checkPlaces gives up on a rounded wave if more places could show no more of it.
func (w *Wave) checkPlaces(places int) {
	const spare = 2 // so that the last try has had all that there is to know
	if !w.exact() && places > spare*max(w.size-w.err.BitLen(), firstPlaces) {
		work.Abort(errBlurred)
	}
}

// parts calls visit for each term, with its value and its derivative over k, which visit may change.
// They are at the table's angle, and in units of 2^unitAt(places).
func (w *Wave) parts(t *table, visit func(k int, value, slope *big.Int)) {
	var a, value, slope big.Int
	drop := uint(w.unitAt(t.places) + t.places)
	for _, term := range w.terms {
		z := t.power(term.k)
		a.Rsh(term.a, drop)
		if w.sine {
			value.Mul(&a, &z.sin)
			slope.Mul(&a, &z.cos)
		} else {
			value.Mul(&a, &z.cos)
			slope.Neg(slope.Mul(&a, &z.sin))
		}
		visit(term.k, &value, &slope)
	}
}

func (w *Wave) unitAt(places int) int { return max(0, w.size-places) - places }

// noiseAt returns an e such that the errors of the terms in parts add up to less than 2^e, if the angle is
// within 3 units in the last place of the one that is meant.
//
// In units of 2^(size - places), cutting an aₖ loses at most 1, and a power of z is off by at most 4k for
// its rounding and 3k for the angle.
func (w *Wave) noiseAt(places int) int {
	noise := w.size - places + bits.Len(uint(2*len(w.terms)+7*w.degree))
	if w.exact() {
		return noise
	}
	return max(noise, w.err.BitLen()) + 1
}

// cost is that of parts, with so many further steps of a product by a word and a sum for each term.
func (w *Wave) cost(places, steps int) work.Cost {
	const productsEach, productsFirst = 8, 60 // with the power of z; for the sine, and a leap to the first power
	products := work.Cost(productsEach*len(w.terms) + productsFirst)
	return products*(work.Product(places, places)+work.Sum(places)) + 2*work.Cost(steps*len(w.terms))*work.Sum(2*places)
}

// valueAt is at without the derivative, which takes most of its time.
func (w *Wave) valueAt(t *table, meter work.Meter) *big.Int {
	meter.Spend(w.cost(t.places, 0))
	var sum, a, product big.Int
	drop := uint(w.unitAt(t.places) + t.places)
	for _, term := range w.terms {
		z := t.power(term.k)
		factor := &z.cos
		if w.sine {
			factor = &z.sin
		}
		sum.Add(&sum, product.Mul(a.Rsh(term.a, drop), factor))
	}
	return &sum
}

// at returns the value and the derivative at the table's angle, in the units of parts.
func (w *Wave) at(t *table, meter work.Meter) (value, slope *big.Int) {
	meter.Spend(w.cost(t.places, 1))
	value, slope = new(big.Int), new(big.Int)
	var factor, product big.Int
	w.parts(t, func(k int, v, s *big.Int) {
		value.Add(value, v)
		slope.Add(slope, product.Mul(s, factor.SetInt64(int64(k))))
	})
	return value, slope
}
