package singular

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// workingBits is the precision of a value before it is rounded to float64, and knownBits those that must be right:
// the bits of a float64, and three to spare.
const workingBits, knownBits = 96, 56

func floatOf(precision int) *big.Float { return new(big.Float).SetPrec(uint(precision)) }

// Values holds the singular values of a [Matrix] at every frequency. With G = N/d, their squares over scale² are the
// roots λ of
//
//	Φ(λ, x) = |d|² det(λ I - G G*) = Σ ±λᵏ Σ |d · minor of G|²,
//
// by the Cauchy–Binet formula. Each d · minor is a polynomial, so Φ is one in x = ν², of no higher degree than d.
// A factor in x alone, which is what a hidden mode leaves, is divided out. So the leading coefficient is 0 just
// where a minor is unbounded, which is at a pole.
type Values struct {
	line   axis.Line
	den    zpoly.Poly // d
	scale  *big.Rat
	coeffs []zpoly.Poly // of the powers of λ, from the constant term up
	whole  []zpoly.Poly // the same before the division
	order  int          // the degree in x
}

// Singular returns the singular values of g.
func (g Matrix) Singular(meter work.Meter) Values {
	whole := g.wide().gramPolynomial(meter)
	s := Values{line: g.line, den: g.den, scale: g.scale, coeffs: slices.Clone(whole), whole: whole}
	poll, common := zpoly.Poll(meter), s.lead()
	for _, c := range whole[:len(whole)-1] {
		if len(c) > 0 && common.Degree() > 0 {
			common, _, _ = poll.GCD(common, c)
		}
	}
	common = common.Primitive()
	for k, c := range s.coeffs {
		if len(c) > 0 && common.Degree() > 0 {
			s.coeffs[k], _ = poll.Quo(c, common)
		}
		s.order = max(s.order, s.coeffs[k].Degree())
	}
	return s
}

// lead returns the coefficient of the highest power of λ.
func (s Values) lead() zpoly.Poly { return s.coeffs[len(s.coeffs)-1] }

// atPlace returns a multiple of Φ(·, x). A nil x is ∞.
func (s Values) atPlace(x *big.Rat, meter work.Meter) zpoly.Poly {
	p := make([]big.Int, len(s.coeffs))
	for k, c := range s.coeffs {
		switch {
		case x == nil && c.Degree() == s.order:
			p[k].Set(c.Lead())
		case x != nil && len(c) > 0:
			length := max(x.Num().BitLen(), x.Denom().BitLen())
			meter.Spend(2 * work.Cost(len(c)) * work.Product(c.Bits(), s.order*length))
			missing := new(big.Int).Exp(x.Denom(), big.NewInt(int64(s.order-c.Degree())), nil)
			p[k].Mul(c.Eval(x.Num(), x.Denom()), missing)
		}
	}
	return zpoly.Trim(p)
}

// atLevel returns a multiple of Φ(λ, ·).
func (s Values) atLevel(lambda *big.Rat) zpoly.Poly {
	p, power := s.lead(), big.NewInt(1)
	for _, c := range slices.Backward(s.coeffs[:len(s.coeffs)-1]) {
		power.Mul(power, lambda.Denom())
		p = zpoly.Combine(lambda.Num(), p, power, c)
	}
	return p
}

// At returns the singular values at a frequency, from the greatest down, each right to float64 precision. Those
// that a pole makes unbounded are +Inf. The frequency may be infinite only in continuous time.
func (s Values) At(frequency float64) []float64 {
	p := s.atPlace(s.place(frequency), nil)
	values := make([]float64, len(s.coeffs)-1)
	next := len(values) - p.Degree()
	for k := range next {
		values[k] = math.Inf(1)
	}
	for _, root := range slices.Backward(realroot.Positive(p, nil)) {
		value, _ := s.magnitude(axis.PointAt(root.Value, nil).Near(workingBits)).Float64()
		for range root.Multiplicity {
			values[next] = value
			next++
		}
	}
	return values
}

// magnitude returns the singular value that a root λ stands for.
func (s Values) magnitude(lambda *big.Float) *big.Float {
	value := floatOf(workingBits).Sqrt(lambda)
	return value.Mul(value, floatOf(workingBits).SetRat(s.scale))
}

// place returns the x of a frequency, or nil for ∞. In discrete time it is irrational, and is rounded so
// finely that no singular value moves by 2^-knownBits of itself.
//
// The product of the k greatest singular values is the norm of the matrix of k×k minors. Times d that is a
// polynomial P in ν, and Σ |Pᵢⱼ|² is a coefficient of Φ. If that keeps its size over an interval, then by
// Markov's inequality P changes within a share ε of the interval by no more than about ε degree² of itself.
func (s Values) place(frequency float64) *big.Rat {
	const firstBits = 32
	if math.IsInf(frequency, 0) {
		return nil
	}
	w, _ := decimal.FromFloat(frequency)
	if !s.line.Discrete() || w.Sign() == 0 {
		return w.Mul(w, w)
	}
	finer := knownBits + 2*bits.Len(uint(s.den.Degree()+1)) + bits.Len(uint(len(s.coeffs)))
	// This ends, because x is transcendental, and so is no root of a coefficient.
	for precision := firstBits; ; precision += precision / 2 {
		nu := s.line.NuAt(w, precision+finer)
		x := nu.Mul(nu, nu)
		rough := floatOf(precision).Set(x)
		unsteady := func(c zpoly.Poly) bool {
			value, noise := axis.HornerWithNoise(c, rough)
			return len(c) > 0 && (value.Sign() == 0 || value.MantExp(nil) <= noise+2)
		}
		if !slices.ContainsFunc(s.whole, unsteady) {
			exact, _ := x.Rat(nil)
			return exact
		}
	}
}
