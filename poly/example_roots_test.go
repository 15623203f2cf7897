package poly_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/poly"
)

func ExamplePoly_Roots() {
	roots, err := poly.MustParse("(s + 2)^3 (s^2 + 9) (s^2 + s + 1) (3s - 1)").Roots(20)
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range roots {
		fmt.Printf("%d × %.4g, or %v\n", r.Multiplicity, r, r)
	}
	// Output:
	// 3 × -2, or -2
	// 1 × -0.5 - 0.866i, or -0.5 - 0.86602540378443864676i
	// 1 × -0.5 + 0.866i, or -0.5 + 0.86602540378443864676i
	// 1 × -3i, or -3i
	// 1 × 3i, or 3i
	// 1 × 0.3333, or 1/3
}

func ExamplePoly_Complex128Roots() {
	fmt.Println(poly.MustParse("(1 - 0.7z^-1)^2 (1 - z^-1 + 0.5z^-2)").Complex128Roots())
	// Output: [(0.5-0.5i) (0.5+0.5i) (0.7+0i) (0.7+0i)] <nil>
}
