package quasi

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
)

// The series in float64.
//
// The polynomial and the exponential of each term are expanded in t, and multiplied. No
// interval is carried along. The rounding errors are bounded at the end instead, by the usual
// argument: each coefficient is a sum of products, and each product has gone through a known
// number of roundings. So the errors of all coefficients add up to at most that number, times
// the unit, times what the same computation gives for t = 1 with every number made positive:
//
//	Σ |pᵢ| (|c| + r)ⁱ · |exp(-τ c)| · exp(τ r).
//
// The roundings are counted generously below. A complex product counts as 3. Fusing a
// product with a sum only leaves one out.

const (
	// floatRange keeps every product of a coefficient and a power clear of overflow, and
	// makes what underflows negligible beside the rounding errors.
	floatRange = 0x1p400

	// One step of Horner's rule has a product and two sums, and the roundings of the
	// coefficient, the centre and the radius.
	hornerRoundings = 10
	// One term of the exponential's series has a product, a quotient, the roundings of the
	// delay and the radius, and a sum.
	seriesRoundings = 6
	// trig.Exp(w) has an error below expRoundings + expRoundingsPerSize·|w| units, with the
	// roundings of w and those of the product that follows.
	expRoundings        = 24
	expRoundingsPerSize = 128

	// maxQuickExponent bounds |τ c|. The bound on the errors is of the first order, and holds
	// with room to spare while they are below a thousandth.
	maxQuickExponent = 0x1p32
	// maxQuickGrowth bounds the real part of τ c, to keep exp(-τ c) within floatRange.
	maxQuickGrowth = 256
)

// A quickSum is a Sum over 2^exp, in float64. It is empty if a number is out of range.
type quickSum struct {
	terms []quickTerm
	exp   int
	size  int // coefficients in all
}

type quickTerm struct {
	coeffs []float64
	delay  float64
}

func newQuickSum(q Sum) quickSum {
	quick := quickSum{exp: q.Task("").Bits, size: q.Size()}
	var c big.Float
	for _, t := range q {
		term := quickTerm{make([]float64, len(t.P)), roundedRat(t.Delay)}
		for i := range t.P {
			term.coeffs[i] = rounded(c.SetMantExp(c.SetPrec(53).SetInt(&t.P[i]), -quick.exp))
		}
		if math.IsNaN(term.delay) || slices.ContainsFunc(term.coeffs, math.IsNaN) {
			return quickSum{}
		}
		quick.terms = append(quick.terms, term)
	}
	return quick
}

// cost is that of expand, and of reading its result.
func (q quickSum) cost(p place) work.Cost {
	const perCall, perProduct, seriesTerms = 600, 3, 25
	products := q.size
	if p.radius != 0 && len(q.terms) > 0 {
		products *= q.size/len(q.terms) + seriesTerms
	}
	return work.Cost(perCall*(1+len(q.terms)) + perProduct*products)
}

// expand reports false if a number is out of range.
func (q quickSum) expand(p place, part Part) (Series, bool) {
	reach := trig.Abs(p.centre) + p.radius
	if len(q.terms) == 0 || !(reach < floatRange) {
		return Series{}, false
	}
	var sum []complex128
	var err, total float64
	for _, t := range q.terms {
		w, turn := -complex(t.delay, 0)*p.centre, t.delay*p.radius
		size := t.majorant(reach)
		if !(trig.Abs(w) < maxQuickExponent && math.Abs(real(w)) < maxQuickGrowth && size < floatRange) {
			return Series{}, false
		}
		factor := trig.Exp(w)
		exponential, growth := expSeries(factor, turn)
		sum = addProduct(sum, t.shifted(p), exponential)
		size *= trig.Abs(factor) * growth
		roundings := float64(hornerRoundings*len(t.coeffs)+seriesRoundings*len(exponential)+len(q.terms)) + expRoundings + expRoundingsPerSize*trig.Abs(w)
		err += roundings * unit * size
		total += size
	}
	if total < 1/floatRange {
		return Series{}, false
	}
	sum, err = part.of(sum, err)
	return newSeries(sum, err, q.exp), slices.ContainsFunc(sum, func(c complex128) bool { return c != 0 })
}

// majorant returns Σ |pᵢ| xⁱ.
func (t quickTerm) majorant(x float64) (size float64) {
	for _, c := range slices.Backward(t.coeffs) {
		size = size*x + math.Abs(c)
	}
	return size
}

// shifted returns the polynomial at c + j r t, by Horner's rule on polynomials in t.
func (t quickTerm) shifted(p place) []complex128 {
	n := len(t.coeffs)
	if p.radius == 0 {
		n = 1
	}
	out := make([]complex128, n)
	for done := range t.coeffs {
		for i := min(done, n-1); i > 0; i-- {
			out[i] = out[i]*p.centre + complex(-imag(out[i-1])*p.radius, real(out[i-1])*p.radius)
		}
		out[0] = out[0]*p.centre + complex(t.coeffs[len(t.coeffs)-1-done], 0)
	}
	return out
}

// expSeries returns factor · exp(-j turn t) as a polynomial in t, and the sum of the sizes
// of its terms over that of factor. It stops at a term below a quarter of the unit. From
// there each is at most half the one before, so the rest is less than one rounding.
func expSeries(factor complex128, turn float64) (series []complex128, growth float64) {
	term, size := factor, 1.0
	for k := 1.0; size > unit/4; k++ {
		series = append(series, term)
		growth += size
		ratio := turn / k
		term, size = complex(imag(term)*ratio, -real(term)*ratio), size*ratio
	}
	return series, growth
}

// addProduct adds p q to sum, which it lengthens as needed.
func addProduct(sum, p, q []complex128) []complex128 {
	if missing := len(p) + len(q) - 1 - len(sum); missing > 0 {
		sum = append(sum, make([]complex128, missing)...)
	}
	for i, x := range p {
		row := sum[i : i+len(q)]
		for k, y := range q {
			row[k] += x * y
		}
	}
	return sum
}
