package poly_test

import (
	"fmt"

	"github.com/bezout/bezout/poly"
)

func ExampleParse() {
	p, _ := poly.Parse("(s + 0.1)² (s + 1/3)")
	fmt.Printf("%v\n%.3g\n", p, p)

	_, err := poly.Parse("s + 1/2s")
	fmt.Println(err)
	// Output:
	// s^3 + 8/15*s^2 + 23/300*s + 1/300
	// s^3 + 0.533s^2 + 0.0767s + 0.00333
	// poly: column 8 of "s + 1/2s": it is ambiguous whether s multiplies or divides; write 1/2*s or 1/(2*s)
}

func ExampleMustRat() {
	period := poly.MustRat(0.05)
	fmt.Println(period)
	fmt.Printf("%v, or %.1e\n", poly.Constant(period), poly.Constant(period))
	// Output:
	// 1/20
	// 0.05, or 5.0e-02
}

func ExampleFromRoots() {
	p, _ := poly.FromRoots(poly.ZInv, 0.5+0.2i)
	fmt.Println(p)
	// Output: 1 - z^-1 + 0.29z^-2
}

func ExampleExtendedGCD() {
	fmt.Println(poly.ExtendedGCD(poly.MustParse("s^2-1"), poly.MustParse("s^2+3s+2")))
	// Output: s + 1 -1/3 1/3
}
