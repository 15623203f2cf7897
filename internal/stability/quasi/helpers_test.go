package quasi

import (
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

func parse(text string) Sum { return FromQuasi(poly.MustParseQuasi(text)) }

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

// trials returns n, or a tenth of it under -short.
func trials(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

// randomPoly has the given degree, and coefficients of one digit.
func randomPoly(r *rand.Rand, degree int) zpoly.Poly {
	coeffs := make([]int64, degree+1)
	for i := range coeffs {
		coeffs[i] = r.Int64N(13) - 3
	}
	coeffs[degree] = (1 + r.Int64N(5)) * (1 - 2*r.Int64N(2))
	return zpoly.Of(coeffs...)
}

// randomSum has terms of at most the given degree, which the first has. Its delays are up to 1 apart.
func randomSum(r *rand.Rand, terms, degree int, retarded bool) Sum {
	q := Sum{{randomPoly(r, degree), new(big.Rat)}}
	if !retarded {
		degree++
	}
	for k := 1; k < terms; k++ {
		delay := big.NewRat(1+r.Int64N(10), 10)
		q = append(q, Term{randomPoly(r, r.IntN(degree)), delay.Add(delay, q[k-1].Delay)})
	}
	return q
}

// valueAt evaluates q as it is written, with the precision of s.
func valueAt(q Sum, s bigcomplex.Complex) bigcomplex.Complex {
	number := func(x *big.Rat) bigcomplex.Complex { return bigcomplex.FromRats(x, new(big.Rat), s.Prec()) }
	sum := bigcomplex.New(0, s.Prec())
	for _, t := range q {
		p := bigcomplex.New(0, s.Prec())
		for i := len(t.P) - 1; i >= 0; i-- {
			p = p.Mul(s).Add(number(new(big.Rat).SetInt(&t.P[i])))
		}
		if t.Delay.Sign() != 0 {
			p = p.Mul(s.Mul(number(t.Delay)).Neg().Exp())
		}
		sum = sum.Add(p)
	}
	return sum
}

// A plain is a Sum in float64. It finds roots by a method that shares nothing with the package.
type plain []plainTerm

type plainTerm struct {
	coeffs []float64
	delay  float64
}

func plainOf(q Sum) (f plain) {
	for _, t := range q {
		var term plainTerm
		term.delay, _ = t.Delay.Float64()
		for i := range t.P {
			c, _ := t.P[i].Float64()
			term.coeffs = append(term.coeffs, c)
		}
		f = append(f, term)
	}
	return f
}

func (f plain) at(s complex128) (value, slope complex128) {
	for _, t := range f {
		var p, dp complex128
		for i := len(t.coeffs) - 1; i >= 0; i-- {
			p, dp = p*s+complex(t.coeffs[i], 0), dp*s+p
		}
		z := complex(1, 0)
		if t.delay != 0 {
			z = cmplx.Exp(-complex(t.delay, 0) * s)
		}
		value, slope = value+p*z, slope+(dp-complex(t.delay, 0)*p)*z
	}
	return value, slope
}

// roots runs Newton's method from a grid up to a height. It returns the distinct roots that
// it finds with Re s > left and Im s ≥ 0.
func (f plain) roots(left, height float64) (roots []complex128) {
	for y := 0.01; y < height; y += min(0.1+y/4, 1.5/f[len(f)-1].delay) {
		for _, x := range []float64{0, 0.3, 1, 2.5, 8} {
			s, ok := f.newton(complex(left+x, y))
			if imag(s) < 0 {
				s = cmplx.Conj(s)
			}
			for _, known := range roots {
				ok = ok && cmplx.Abs(s-known) > 1e-6
			}
			if ok && real(s) > left {
				roots = append(roots, s)
			}
		}
	}
	return roots
}

func (f plain) newton(s complex128) (complex128, bool) {
	for range 40 {
		value, slope := f.at(s)
		step := value / slope
		s -= step
		if trig.Abs(step) < 1e-11 {
			return s, true
		}
	}
	return s, false
}

// withConjugate returns how many roots one that plain.roots found stands for.
func withConjugate(s complex128) int {
	if imag(s) < 1e-8 {
		return 1
	}
	return 2
}
