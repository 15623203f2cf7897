package axis

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// floatNoise is the most relative error that each of the numerator, the
	// denominator and the dead time may have in float64.
	floatNoise = 0x1p-42
	// floatRange keeps float64 clear of overflow and underflow.
	floatRange = 0x1p400
	// unit is the relative error of one rounding to float64.
	unit = 0x1p-53
	// knownBits is what careful asks of a value: those of float64, and three to spare.
	knownBits = 56
)

// CheckFrequencies returns an error for the first frequency at which there is no response.
func CheckFrequencies(frequencies []float64, mayBeInfinite bool) error {
	for i, w := range frequencies {
		if math.IsNaN(w) || math.IsInf(w, 0) && !mayBeInfinite {
			return fmt.Errorf("the frequency at index %d is %v, but must be a finite number", i, w)
		}
	}
	return nil
}

// Response returns a times exp(-jω delay) at each frequency ω, to a relative error below
// 1e-12, and cmplx.Inf at a pole. delay may be nil. A frequency may be infinite only in
// continuous time, without a delay.
func (a Function) Response(delay *big.Rat, frequencies []float64) []complex128 {
	e := newEvaluator(a)
	values := make([]complex128, len(frequencies))
	for i, w := range frequencies {
		value, ok := e.quick(w)
		if !ok {
			value = e.careful(w)
		}
		if delay != nil && delay.Sign() != 0 && !cmplx.IsInf(value) {
			value = complexProduct(value, delayResponse(delay, w))
		}
		values[i] = value
	}
	return values
}

// delayResponse returns exp(-jω delay).
func delayResponse(delay *big.Rat, w float64) complex128 {
	time, _ := delay.Float64()
	// The delay, the frequency and their product are each rounded once.
	if turn := float64(w * time); math.Abs(turn)*4*unit < floatNoise {
		sin, cos := trig.SinCos(turn)
		return complex(cos, -sin)
	}
	angle, _ := decimal.FromFloat(w)
	sin, cos := trig.Long(angle.Mul(angle, delay), 64)
	return complex(nearestFloat(cos), -nearestFloat(sin))
}

// An evaluator holds a transfer function in the forms in which it is evaluated.
type evaluator struct {
	Function
	halfPeriod float64
	// Index 0 is the numerator, and 1 the denominator.
	rounded   [2][]float64 // nil if a coefficient is out of range
	even, odd [2]zpoly.Poly
}

func newEvaluator(a Function) *evaluator {
	e := &evaluator{Function: a}
	if a.Discrete() {
		period, _ := a.Period.Float64()
		e.halfPeriod = period / 2
	}
	for k, p := range []zpoly.Poly{a.num, a.den} {
		e.even[k], e.odd[k] = zpoly.AxisParts(p)
		e.rounded[k] = make([]float64, len(p))
		for i := range p {
			c := floatOf(53).SetInt(&p[i])
			e.rounded[k][i] = nearestFloat(c.SetMantExp(c, -a.den.Bits()))
			if p[i].Sign() != 0 && math.Abs(e.rounded[k][i]) < 1/floatRange/floatRange {
				e.rounded[k] = nil
				break
			}
		}
	}
	return e
}

func inFloatRange(x float64) bool { return 1/floatRange < math.Abs(x) && math.Abs(x) < floatRange }

// quick evaluates in float64, and reports whether the error bound is met.
func (e *evaluator) quick(w float64) (complex128, bool) {
	nu, units := w, 3.0 // the error that each step of Horner's rule adds, that of ν included
	if e.Discrete() {
		half := float64(w * e.halfPeriod)
		if math.Abs(half) > trig.MaxAngle {
			return 0, false
		}
		sin, cos := trig.SinCos(half)
		nu = sin / cos
		// The tangent takes six more roundings, and magnifies the four of its argument.
		units = 9 + float64(4*math.Abs(half*(nu+1/nu)))
	}
	if !inFloatRange(w) || !inFloatRange(nu) || e.Discrete() && !inFloatRange(e.halfPeriod) {
		return 0, false
	}
	var values [2]complex128
	for k, p := range e.rounded {
		var re, im, size, noise float64
		for i := len(p) - 1; i >= 0; i-- {
			re, im = p[i]-float64(im*nu), float64(re*nu)
			size = float64(size*math.Abs(nu)) + math.Abs(p[i])
			noise = float64(noise*math.Abs(nu)) + size
		}
		values[k] = complex(re, im)
		if !inFloatRange(size) || !(units*noise*unit < floatNoise*math.Sqrt(squaredSize(values[k]))) {
			return 0, false
		}
	}
	return complexQuotient(values[0], values[1]), true
}

// careful evaluates at whatever precision it takes.
func (e *evaluator) careful(w float64) complex128 {
	if len(e.num) == 0 {
		return 0
	}
	if w == 0 || math.IsInf(w, 0) {
		value := (&Point{infinite: w != 0}).ratio(e.num, e.den)
		if value.IsInf() {
			return cmplx.Inf()
		}
		return complex(nearestFloat(value), 0)
	}
	exact, _ := decimal.FromFloat(w)
	// A part that is 0 is found by vanishes, and any other is known at some precision.
	const firstBits = 128 // which leave room for a cancellation that float64 could not bear
	for bits := firstBits; ; bits *= 2 {
		nu := e.NuAt(exact, bits)
		a, b, numKnown := e.part(0, nu)
		c, d, denKnown := e.part(1, nu)
		switch {
		case numKnown && denKnown:
			return nearestQuotient(a, b, c, d, bits)
		case !numKnown && e.vanishes(0, exact):
			return 0
		case !denKnown && e.vanishes(1, exact):
			return cmplx.Inf()
		}
	}
}

// nearestQuotient returns (a + jb)/(c + jd), worked out to so many bits.
func nearestQuotient(a, b, c, d *big.Float, bits int) complex128 {
	dot := func(p, q, r, s *big.Float) *big.Float {
		return floatOf(bits).Add(floatOf(bits).Mul(p, q), floatOf(bits).Mul(r, s))
	}
	square, re, im := dot(c, c, d, d), dot(a, c, b, d), dot(b, c, floatOf(bits).Neg(a), d)
	return complex(nearestFloat(re.Quo(re, square)), nearestFloat(im.Quo(im, square)))
}

// part returns the numerator or the denominator at jν, and whether knownBits are right.
func (e *evaluator) part(k int, nu *big.Float) (re, im *big.Float, known bool) {
	x := new(big.Float).Mul(nu, nu)
	re, reNoise := HornerWithNoise(e.even[k], x)
	im, imNoise := HornerWithNoise(e.odd[k], x)
	im.Mul(im, nu)
	needed := max(reNoise, imNoise+nu.MantExp(nil)) + knownBits
	return re, im, re.Sign() != 0 && re.MantExp(nil) > needed || im.Sign() != 0 && im.MantExp(nil) > needed
}

// vanishes reports whether the numerator or the denominator is 0 at the frequency
// w ≠ 0. In discrete time it never is, since ν is transcendental.
func (e *evaluator) vanishes(k int, w *big.Rat) bool {
	x := new(big.Rat).Mul(w, w)
	return !e.Discrete() && e.even[k].Eval(x.Num(), x.Denom()).Sign() == 0 && e.odd[k].Eval(x.Num(), x.Denom()).Sign() == 0
}

// Responses returns a matrix for each frequency, from the values of each entry at all of them.
func Responses(rows, cols, frequencies int, entry func(i, j int) []complex128) [][][]complex128 {
	all := make([][][]complex128, frequencies)
	for k := range all {
		all[k] = slices.Collect(slices.Chunk(make([]complex128, rows*cols), cols))
	}
	for i := range rows {
		for j := range cols {
			for k, value := range entry(i, j) {
				all[k][i][j] = value
			}
		}
	}
	return all
}
