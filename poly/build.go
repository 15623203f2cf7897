package poly

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/text/expr"
	"github.com/bezout/bezout/internal/univar/qpoly"
)

// A Number is a type that coefficients can be given in.
type Number interface {
	int | int64 | float64 | *big.Rat
}

// Rat returns x as a rational number, as the coefficients are read: a float64
// means the shortest decimal that prints as it does. NaN, Inf and nil are errors.
func Rat[T Number](x T) (*big.Rat, error) {
	r, err := rat(x)
	if err != nil {
		return nil, fmt.Errorf("poly: %w", err)
	}
	return r, nil
}

// MustRat is [Rat] for a number written into a program, such as a limit of 1.4 or a period of 0.05.
// It panics on an error. For a fraction use [big.NewRat], since in Go 1/3 is 0.
func MustRat[T Number](x T) *big.Rat {
	r, err := Rat(x)
	if err != nil {
		panic(err)
	}
	return r
}

func rat[T Number](x T) (*big.Rat, error) {
	switch x := any(x).(type) {
	case int:
		return big.NewRat(int64(x), 1), nil
	case int64:
		return big.NewRat(x, 1), nil
	case float64:
		return decimal.FromFloat(x)
	case *big.Rat:
		if x != nil {
			return new(big.Rat).Set(x), nil
		}
	}
	return nil, errors.New("a nil *big.Rat is not a number")
}

// Constant returns the polynomial x, which goes with any variable.
func Constant(x *big.Rat) Poly { return Poly(qpoly.Constant(x)) }

// Ascending returns coeffs[0] + coeffs[1] v + coeffs[2] v² + .... This is the
// usual order for z^-1. NaN, Inf and nil are errors, as is a degree above 10,000.
func Ascending[T Number](v Var, coeffs ...T) (Poly, error) {
	return build(v, coeffs, func([]*big.Rat) {})
}

// Descending is [Ascending] starting with the highest power: Descending(S, 1, 3, 2)
// is s^2 + 3s + 2. This is the order of MATLAB and NumPy for s and z.
func Descending[T Number](v Var, coeffs ...T) (Poly, error) {
	return build(v, coeffs, slices.Reverse)
}

func build[T Number](v Var, coeffs []T, arrange func([]*big.Rat)) (Poly, error) {
	if err := expr.CheckDegree(int64(len(coeffs)) - 1); err != nil {
		return Poly{}, fmt.Errorf("poly: %w", err)
	}
	rats := make([]*big.Rat, len(coeffs))
	for i, c := range coeffs {
		var err error
		rats[i], err = rat(c)
		if err != nil {
			return Poly{}, fmt.Errorf("poly: the coefficient at index %d: %w", i, err)
		}
	}
	arrange(rats)
	p := qpoly.FromRats("", rats)
	name, err := v.name(p.Degree())
	if err != nil {
		return Poly{}, err
	}
	return Poly(p.Named(name)), nil
}

// FromRoots returns the product of v - r over the roots r, or for [ZInv] the
// product of 1 - r z^-1. It adds the conjugates that are missing, so a complex
// pair may be given by one member or by both; the two must then be exact
// conjugates. NaN and Inf are errors, as is a degree above 10,000.
func FromRoots(v Var, roots ...complex128) (Poly, error) {
	name, err := v.name(len(roots))
	if err != nil {
		return Poly{}, err
	}
	var factors []qpoly.Poly
	degree := 0
	unpaired := map[complex128]int{}
	for i, r := range roots {
		if cmplx.IsInf(r) || math.IsNaN(real(r)) || math.IsNaN(imag(r)) {
			return Poly{}, fmt.Errorf("poly: the root at index %d: %v is not a finite number", i, r)
		}
		if imag(r) != 0 && unpaired[cmplx.Conj(r)] > 0 {
			unpaired[cmplx.Conj(r)]--
			continue
		}
		unpaired[r]++
		f := realFactor(r)
		degree += f.Degree()
		if err := expr.CheckDegree(int64(degree)); err != nil {
			return Poly{}, fmt.Errorf("poly: %w", err)
		}
		factors = append(factors, f)
	}
	p := product(factors).Named(name)
	if Var(name) == ZInv {
		p = p.Reversed(name, degree)
	}
	return Poly(p), nil
}

// realFactor returns the least real polynomial that has the finite root r.
func realFactor(r complex128) qpoly.Poly {
	re, _ := decimal.FromFloat(real(r))
	im, _ := decimal.FromFloat(imag(r))
	linear := qpoly.FromRats("", []*big.Rat{re.Neg(re), big.NewRat(1, 1)})
	if im.Sign() == 0 {
		return linear
	}
	return linear.Pow(2).Add(qpoly.Constant(im.Mul(im, im)))
}

func product(factors []qpoly.Poly) qpoly.Poly {
	switch len(factors) {
	case 0:
		return qpoly.One()
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return product(factors[:half]).Mul(product(factors[half:]))
}
