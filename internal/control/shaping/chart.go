package shaping

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/poly"
)

// A chart is the change of variable unit·w = s, or unit·w = (z - 1)/(z + 1). It is made exactly, since
// the poles of a plant that is sampled fast differ only in the last digits of its coefficients in z.
// An exact polynomial in w is written in the variable s.
type chart struct {
	discrete bool
	period   float64
	unit     *big.Rat
}

var (
	one       = poly.MustParse("1")
	variableS = poly.MustParse("s")
	zLessOne  = poly.MustParse("z - 1")
	zPlusOne  = poly.MustParse("z + 1")
)

// substitute returns den^degree p(num/den).
func substitute(p poly.Poly, degree int, num, den poly.Poly) poly.Poly {
	var sum poly.Poly
	power := one
	for k := degree; k >= 0; k-- {
		sum = sum.Mul(num).Add(power.Scale(p.Coeff(k)))
		power = power.Mul(den)
	}
	return sum
}

// toW returns p, taken to have the given degree, as a polynomial in w.
func (c chart) toW(p poly.Poly, degree int) poly.Poly {
	w := variableS.Scale(c.unit)
	if c.discrete {
		return substitute(p, degree, one.Add(w), one.Sub(w))
	}
	return substitute(p, degree, w, one)
}

// fromW undoes toW, for a form whose coefficients are finite.
func (c chart) fromW(f form) poly.Poly {
	p, _ := poly.Ascending(poly.S, f...)
	inverse := new(big.Rat).Inv(c.unit)
	if c.discrete {
		half := big.NewRat(1, 2)
		return substitute(p, f.degree(), zLessOne.Scale(inverse).Scale(half), zPlusOne.Scale(half))
	}
	return substitute(p, f.degree(), variableS.Scale(inverse), one)
}

// form returns p, taken to have the given degree, as a form.
func (c chart) form(p poly.Poly, degree int) form { return floatsOf(c.toW(p, degree), degree) }

// ratio returns forms of one degree whose ratio is num/den. The largest coefficient of the second is near 1.
func (c chart) ratio(num, den poly.Poly) (form, form) {
	degree := max(num.Degree(), den.Degree())
	num, den = c.toW(num, degree), c.toW(den, degree)
	digits := math.MinInt
	for k := range degree + 1 {
		if x := den.Coeff(k); x.Sign() != 0 {
			digits = max(digits, decimal.Magnitude(x))
		}
	}
	scale := decimal.Scaled(big.NewInt(1), -digits)
	return floatsOf(num.Scale(scale), degree), floatsOf(den.Scale(scale), degree)
}

func floatsOf(p poly.Poly, degree int) form {
	f := make(form, degree+1)
	copy(f, p.AscendingFloats())
	return f
}

// nearNyquist is the angle, in radians a sample, that stands for π, whose image is infinite.
const nearNyquist = math.Pi - 1e-9

// omega returns the ω for which w = jω is the user's frequency.
func (c chart) omega(frequency float64) float64 {
	unit, _ := c.unit.Float64()
	if c.discrete {
		return math.Tan(min(frequency*c.period, nearNyquist)/2) / unit
	}
	return frequency / unit
}

// roots returns the roots in w of p, other than 0 and infinity, or none if they cannot be found.
func (c chart) roots(p poly.Poly) []complex128 {
	if p.Degree() < 1 {
		return nil
	}
	all, _ := c.toW(p, p.Degree()).Complex128Roots()
	var roots []complex128
	for _, root := range all {
		if size := trig.Abs(root); size > 0 && !math.IsInf(size, 0) {
			roots = append(roots, root)
		}
	}
	return roots
}
