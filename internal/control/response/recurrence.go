package response

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// The terms of a polynomial in q = z^-1 are held as integers times a common factor, so that no long
// coefficient is ever brought to lowest terms.
type terms struct {
	ints        zpoly.Poly // descending in q
	top, bottom *big.Int
}

// inLags writes z num/den, where num has the lower degree, as N(q)/D(q) with D(0) = 1.
func inLags(num, den poly.Poly) (n, d terms) {
	ints := rawpoly.Num(den)
	n = terms{make(zpoly.Poly, len(ints)-1), rawpoly.Den(den), new(big.Int).Mul(rawpoly.Den(num), ints.Lead())}
	copy(n.ints, rawpoly.Num(num))
	return n, terms{ints, big.NewInt(1), ints.Lead()}
}

// exponent returns an e with the largest term between 2^(e-3) and 2^e.
func (t terms) exponent() int { return t.ints.Bits() + t.top.BitLen() - t.bottom.BitLen() + 1 }

// fixed returns the terms times 2^bits, ascending in q, each within 2 of the truth.
func (t terms) fixed(bits int) []big.Int {
	// An error of 1 in the factor moves no product by more than 1, and the shift cuts off less than 1.
	shift := max(t.ints.Bits(), -bits)
	factor := new(big.Int).Lsh(t.top, uint(bits+shift))
	factor.Quo(factor, t.bottom)
	out := make([]big.Int, len(t.ints))
	var product big.Int
	for i := range out {
		out[i].Rsh(product.Mul(&t.ints[len(out)-1-i], factor), uint(shift))
	}
	return out
}

// maxFraction is the most bits after the point. Sizes, and their products with numbers above
// 2^-100, then stay clear of underflow.
const maxFraction = 900

// A tap is a term of D other than the first.
type tap struct {
	lag  int
	gain *big.Int
	size float64 // at least that of the true term
}

// A recurrence divides N by D in fixed point, as far as it is asked to:
//
//	y[k] = N[k] - Σ D[lag] y[k - lag].
//
// Its cost is that of the terms of D that are not 0, whatever their lags.
type recurrence struct {
	input   []big.Int
	taps    []tap
	bits    int
	past    []big.Int // y[k] is at k modulo its length
	scratch [3]big.Int

	samples    []float64
	high, peak float64 // the greatest sample, and the greatest size of one; at least 0
	total      float64 // the sum of the sizes
}

// newRecurrence takes N as [terms.fixed] gives it.
func newRecurrence(input []big.Int, d terms, bits int) *recurrence {
	r := &recurrence{input: input, bits: bits}
	gains, order := d.fixed(bits), 0
	for lag := 1; lag < len(gains); lag++ {
		if d.ints[len(gains)-1-lag].Sign() != 0 {
			r.taps = append(r.taps, tap{lag, &gains[lag], math.Abs(r.float(&gains[lag])) + 2*r.unit()})
			order = lag
		}
	}
	r.past = make([]big.Int, order+1)
	return r
}

func (r *recurrence) unit() float64 { return math.Ldexp(1, -r.bits) }

// float returns the float64 nearest to a number in fixed point.
func (r *recurrence) float(x *big.Int) float64 { return nat.Float(x, r.bits) }

// stride is more samples than N and D have terms.
func (r *recurrence) stride() int {
	const least = 64 // beside which a look at the tail costs little
	return max(len(r.input)+1, len(r.past), least)
}

// cost is that of so many samples.
func (r *recurrence) cost(samples int) work.Cost {
	const overhead = 20 // of two calls of math/big
	return work.Cost(samples) * work.Cost(len(r.taps)+1) * (work.Product(r.bits, r.bits) + overhead)
}

// advance adds a stride of samples, and returns the greatest size among them.
func (r *recurrence) advance(meter work.Meter) (recent float64) {
	meter.Spend(r.cost(r.stride()))
	for range r.stride() {
		r.step()
		recent = max(recent, math.Abs(r.samples[len(r.samples)-1]))
	}
	return recent
}

// step adds a sample, and returns it in fixed point.
func (r *recurrence) step() *big.Int {
	k := len(r.samples)
	y := r.past[k%len(r.past)].Neg(r.feedback(r.past, k))
	if k < len(r.input) {
		y.Add(y, &r.input[k])
	}
	value := r.float(y)
	r.samples = append(r.samples, value)
	r.high, r.peak, r.total = max(r.high, value), max(r.peak, math.Abs(value)), r.total+math.Abs(value)
	return y
}

// feedback returns Σ D[lag] y[k - lag], which lasts until the next call.
func (r *recurrence) feedback(past []big.Int, k int) *big.Int {
	// Products of the two signs are added apart, which spares comparing them.
	above, below, product := r.scratch[0].SetInt64(0), r.scratch[1].SetInt64(0), &r.scratch[2]
	now := k % len(past)
	for _, t := range r.taps {
		at := now - t.lag
		if at < 0 {
			at += len(past)
		}
		sum := above
		product.Mul(t.gain, &past[at])
		if product.Sign() < 0 {
			sum = below
		}
		sum.Add(sum, product)
	}
	return product.Rsh(product.Add(above, below), uint(r.bits))
}

// residual bounds each term of N - D y up to the last sample, if no sample is larger than the
// peak. The input is off by 2 units, each gain by 2, and the shift cuts off 1.
func (r *recurrence) residual(peak float64) float64 {
	return r.unit() * (3 + 2*float64(len(r.taps))*peak)
}

// state bounds the sum of the sizes of the later terms of N - D y, where y is 0 after its last
// sample. Each tap is then still to act on as many samples as its lag.
func (r *recurrence) state() (size float64) {
	recent, lag := 0.0, 0
	for _, t := range r.taps {
		for ; lag < t.lag; lag++ {
			recent += math.Abs(r.samples[len(r.samples)-1-lag])
		}
		size += t.size * recent
	}
	return size
}

// fade adds a quarter more samples, and returns a state for them that may be far smaller. It is that
// of the sequence u which fades out smoothly over those samples, and is y before them. No term of u
// is larger than y's, by more than a unit.
func (r *recurrence) fade(meter work.Meter) (state float64) {
	start, length := len(r.samples), max(len(r.samples)/4, r.stride())
	meter.Spend(3 * r.cost(length))
	faded := zpoly.Poly(r.past).Clone()
	window := newFading(length, r.bits)
	for t := range length + len(faded) {
		u := faded[(start+t)%len(faded)].SetInt64(0)
		if t < length {
			u.Rsh(u.Mul(r.step(), window.at(t)), uint(r.bits))
		}
		term := r.feedback(faded, start+t)
		state += math.Abs(r.float(term.Add(term, u)))
	}
	return state + float64(length+len(faded))*r.residual(r.peak)
}
