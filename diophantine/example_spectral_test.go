package diophantine_test

import (
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/poly"
)

// The factor is irrational, but the part that A and B share is in it exactly.
func ExampleSpectral() {
	f, err := diophantine.Spectral(diophantine.SpectralSpec{
		A:   poly.MustParse("(1 - 0.5z^-1)(1 - 0.9z^-1)"),
		B:   poly.MustParse("0.5(1 - 0.9z^-1)"),
		Rho: big.NewRat(1, 1),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("P = %.7g, r = %s\n", f.P, f.Gain.FloatString(6))
	fmt.Println("exact:", f.Exact)
	fmt.Println(f.P.QuoRem(poly.MustParse("1 - 0.9z^-1")))
	// Output:
	// P = 1 - 1.281966z^-1 + 0.3437694z^-2, r = 1.309017
	// exact: false
	// 1 - 0.381966011250105151795413165634z^-1 0
}

func ExampleSpectral_spectrum() {
	f, err := diophantine.Spectral(diophantine.SpectralSpec{Spectrum: poly.MustParse("s^4 + 4")})
	fmt.Println(f.P, f.Exact, err)

	f, err = diophantine.Spectral(diophantine.SpectralSpec{Spectrum: poly.MustParse("(s^2 + 1)^2 (9 - s^2)")})
	var blamed *diophantine.FactorError
	if errors.Is(err, diophantine.ErrBoundary) && errors.As(err, &blamed) {
		fmt.Println(f.P, "has the roots of", blamed.Factor)
	}
	// Output:
	// s^2 + 2s + 2 true <nil>
	// s^3 + 3s^2 + s + 3 has the roots of s^2 + 1
}
