package poly_test

import (
	"fmt"

	"github.com/bezout/bezout/poly"
)

func ExamplePoly_Factors() {
	p := poly.MustParse("2*s^6 + 2*s^5 + 0.5*s^4 - 8*s^2 - 8*s - 2")
	for _, f := range p.Factors() {
		fmt.Printf("(%v)^%d\n", f.Poly, f.Multiplicity)
	}
	// Output:
	// (s + 0.5)^2
	// (s^2 - 2)^1
	// (s^2 + 2)^1
}
