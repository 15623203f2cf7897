package refinement

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Comparison sets a result computed to so many Working digits beside the same computed
// to twice as many, and records what it has taken for zero.
type Comparison struct {
	Working    int
	Simplified bool // something has been taken for zero
	Zeros      bool // something is zero, which it may have been at both precisions
}

// shrinkage is the digits by which a value must shrink to stand for zero. Pure rounding
// shrinks by all the working digits, and three quarters leaves room for chance.
func (f *Comparison) shrinkage() int { return f.Working * 3 / 4 }

// A Twin is a polynomial at the two precisions.
type Twin struct{ Coarse, Fine poly.Poly }

// Differences returns r times the difference 1 - z^-1. Neighbours that are equal often round alike at
// the coarse precision and apart at the fine one, so that their difference is not seen
// to shrink. One that is within the fine rounding is therefore cleared here.
func (f *Comparison) Differences(r Twin, difference poly.Poly) Twin {
	coarse, fine := r.Coarse.Mul(difference), r.Fine.Mul(difference)
	xs, ys := make([]*big.Rat, fine.Degree()+1), make([]*big.Rat, fine.Degree()+1)
	for i := range ys {
		xs[i], ys[i] = coarse.Coeff(i), fine.Coeff(i)
		if negligible(ys[i], r.Fine.Coeff(i), f.Working+f.shrinkage()) {
			xs[i], ys[i] = new(big.Rat), new(big.Rat)
		}
	}
	return Twin{withCoeffs(coarse, xs), withCoeffs(fine, ys)}
}

// RoundedWithRootAtOne rounds p, whose coefficients add up to 0, so that they still do.
// The largest one after the first takes up the errors of the others, which therefore
// get a further digit for each decade of their number.
func RoundedWithRootAtOne(p poly.Poly, digits int) poly.Poly {
	n := p.Degree()
	p = Rounded(p, digits+len(strconv.Itoa(n))-1)
	coeffs := make([]*big.Rat, n+1)
	for i := range coeffs {
		coeffs[i] = p.Coeff(i)
	}
	largest := slices.MaxFunc(coeffs[1:], func(x, y *big.Rat) int { return new(big.Rat).Abs(x).Cmp(new(big.Rat).Abs(y)) })
	largest.Sub(largest, p.Eval(big.NewRat(1, 1)))
	return withCoeffs(p, coeffs)
}

// Settled clears the coefficients that stand for zero, and reports whether the
// others agree to so many digits.
func (f *Comparison) Settled(t Twin, digits int) (Twin, bool) {
	size := max(t.Coarse.Degree(), t.Fine.Degree()) + 1
	coarse, fine := make([]*big.Rat, size), make([]*big.Rat, size)
	for i := range size {
		x, y := t.Coarse.Coeff(i), t.Fine.Coeff(i)
		switch {
		case negligible(y, x, f.shrinkage()):
			f.Zeros = true
			f.Simplified = f.Simplified || x.Sign() != 0
			x, y = new(big.Rat), new(big.Rat)
		case !negligible(new(big.Rat).Sub(x, y), y, digits):
			return t, false
		}
		coarse[i], fine[i] = x, y
	}
	return Twin{withCoeffs(t.Coarse, coarse), withCoeffs(t.Fine, fine)}, true
}

// GCD is Euclid's algorithm at both precisions in step. It reports false if they do not yet
// settle a remainder. For a coprime pair the result is a constant, or the zero Twin.
func (f *Comparison) GCD(a, b Twin) (Twin, bool) {
	const (
		agreed      = 5  // digits enough to show that a value is not zero
		spareDigits = 10 // by which the finer resultant is more exact, to show the error of the other
	)
	if a.Fine.Degree() > 0 && b.Fine.Degree() > 0 {
		// Most pairs are coprime, which their resultant shows faster.
		x := poly.Resultant(a.Coarse, b.Coarse)
		y := poly.Resultant(Rounded(a.Fine, f.Working+spareDigits), Rounded(b.Fine, f.Working+spareDigits))
		if y.Sign() != 0 && negligible(x.Sub(x, y), y, agreed) {
			return Twin{}, true
		}
	}
	for !b.Fine.IsZero() {
		_, coarse := a.Coarse.QuoRem(b.Coarse)
		_, fine := a.Fine.QuoRem(b.Fine)
		rem, ok := f.Settled(Twin{Rounded(coarse, f.Working), Rounded(fine, 2*f.Working)}, agreed)
		if !ok {
			return a, false
		}
		a, b = b, rem
	}
	return a, true
}

// Agree reports whether every coefficient of p is that of q, to so many digits.
func Agree(p, q poly.Poly, digits int) bool {
	if p.Degree() != q.Degree() {
		return false
	}
	// Only the leading bits count, and the numbers may be long.
	var x, y, ratio big.Float
	prec, bits := AmpleBits(digits), int(math.Ceil(float64(digits)*math.Log2(10)))
	ratio.SetPrec(prec).Quo(x.SetPrec(prec).SetInt(rawpoly.Den(q)), y.SetPrec(prec).SetInt(rawpoly.Den(p)))
	ps, qs := rawpoly.Num(p), rawpoly.Num(q)
	for i := range ps {
		x.SetInt(&ps[i]).Mul(&x, &ratio).Sub(&x, y.SetInt(&qs[i]))
		if x.Sign() != 0 && (y.Sign() == 0 || x.MantExp(nil) > y.MantExp(nil)-bits) {
			return false
		}
	}
	return true
}

// Moved returns p with each coefficient but the first changed by one to ten units of the last
// of so many digits. The changes follow no pattern that a smooth function of p would miss.
func Moved(p poly.Poly, digits int) poly.Poly {
	const least, choices, stride = 1000, 8999, 5563 // thousandths of a unit; choices is a prime
	unit := new(big.Int).Mul(decimal.Pow10(digits-1), big.NewInt(least))
	num := rawpoly.Num(p).Scale(unit)
	for i := 1; i < len(num); i++ {
		change := big.NewInt(least + int64(i)*int64(i)*stride%choices)
		num[i].Add(&num[i], change.Mul(change, &rawpoly.Num(p)[i]))
	}
	return rawpoly.New(p.Var(), num, unit.Mul(unit, rawpoly.Den(p)))
}

// negligible reports whether x is zero, or smaller than y by more than so many digits.
func negligible(x, y *big.Rat, digits int) bool {
	return x.Sign() == 0 || y.Sign() != 0 && decimal.Magnitude(x) < decimal.Magnitude(y)-digits
}

// AmpleBits is a precision whose own rounding hardly ever changes one to so many digits.
func AmpleBits(digits int) uint {
	const bitsPerDigit, spareBits = 4, 64
	return uint(bitsPerDigit*digits + spareBits)
}

// Rounded rounds each coefficient of p to so many significant digits.
func Rounded(p poly.Poly, digits int) poly.Poly {
	num, den := rawpoly.Num(p), rawpoly.Den(p)
	rounded, places, most := make(zpoly.Poly, len(num)), make([]int, len(num)), 0
	for i := range num {
		if num[i].Sign() != 0 {
			places[i] = roundTo(&rounded[i], &num[i], den, digits)
			most = max(most, places[i])
		}
	}
	for i := range rounded {
		if rounded[i].Sign() != 0 {
			rounded[i].Mul(&rounded[i], decimal.Pow10(most-places[i]))
		}
	}
	return rawpoly.New(p.Var(), rounded, decimal.Pow10(most))
}

// roundTo sets mantissa/10^places to num/den ≠ 0, rounded to so many digits. The fraction may
// be long, and is never reduced.
func roundTo(mantissa, num, den *big.Int, digits int) (places int) {
	// The fraction exceeds 2^below, so these places give enough digits, and at most three more.
	below := num.BitLen() - den.BitLen() - 1
	places = digits - int(math.Floor(float64(below)*math.Log10(2)))
	num, den = new(big.Int).Mul(num, decimal.Pow10(max(places, 0))), new(big.Int).Mul(den, decimal.Pow10(max(-places, 0)))
	bound, ten := new(big.Int).Mul(den, decimal.Pow10(digits)), big.NewInt(10)
	for ; num.CmpAbs(bound) >= 0; places-- {
		bound.Mul(bound, ten)
		den.Mul(den, ten)
	}
	mantissa.Set(decimal.Nearest(num, den))
	return places
}

// withCoeffs returns the polynomial in p's variable with these ascending coefficients.
func withCoeffs(p poly.Poly, coeffs []*big.Rat) poly.Poly {
	return rawpoly.FromRats(p.Var(), coeffs)
}
