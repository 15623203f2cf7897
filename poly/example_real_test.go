package poly_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/poly"
)

func ExamplePoly_RealRoots() {
	roots, err := poly.MustParse("(s^2 - 2)(3s - 1)^2 (s^2 + 1)").RealRoots()
	if err != nil {
		log.Fatal(err)
	}
	for _, root := range roots {
		fmt.Printf("%.25g, multiplicity %d\n", root.Value, root.Multiplicity)
	}
	// Output:
	// -1.414213562373095048801689, multiplicity 1
	// 0.3333333333333333333333333, multiplicity 2
	// 1.414213562373095048801689, multiplicity 1
}

func ExampleParseReal() {
	x, err := poly.ParseReal("root(x^2 - 2, 2)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x, x.Float64())
	fmt.Println(poly.MustParse("s^4 - 4").SignAt(x), poly.MustParse("s - 1.41421356237309505").SignAt(x))
	// Output:
	// root(x^2 - 2, 2) 1.4142135623730951
	// 0 -1
}
