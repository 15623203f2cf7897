package statespace_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// A pole may be repeated more often than there are inputs.
func ExamplePlace() {
	plant := statespace.Model{
		A:   matrix.MustParseRat("[1, 1, 0; 0, 1, 1; 1, 0, 2]"),
		B:   matrix.MustParseRat("[0, 0; 1, 0; 0, 1]"),
		C:   matrix.Identity(3),
		Var: poly.S,
	}
	k, err := statespace.Place(plant, poly.MustParse("(s+2)^3"))
	if err != nil {
		log.Fatal(err)
	}
	poles, _ := plant.A.Sub(plant.B.Mul(k)).CharPoly(poly.S)
	fmt.Println(poles)
	// Output: s^3 + 6s^2 + 12s + 8
}

func ExamplePlaceObserver() {
	cart := statespace.Model{
		A:   matrix.MustParseRat("[1, 0.1; 0, 1]"),
		B:   matrix.MustParseRat("[0.005; 0.1]"),
		C:   matrix.MustParseRat("[1, 0]"),
		Var: poly.Z,
	}
	deadbeat, err := statespace.PlaceObserver(cart, poly.MustParse("z^2"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(deadbeat.Transpose())
	// Output: [2, 10]
}

func ExampleObserverLoop() {
	cart := statespace.Model{
		A:   matrix.MustParseRat("[0, 1; 0, 0]"),
		B:   matrix.MustParseRat("[0; 1]"),
		C:   matrix.MustParseRat("[1, 0]"),
		Var: poly.S,
	}
	k, _ := statespace.Place(cart, poly.MustParse("s^2+2s+2"))
	l, _ := statespace.PlaceObserver(cart, poly.MustParse("(s+5)^2"))
	loop, err := statespace.ObserverLoop(cart, k, l)
	if err != nil {
		log.Fatal(err)
	}
	tracking, _ := loop.Path(lti.ReferencePath)
	g, _ := lti.TransferMatrix(poly.S, tracking.A, tracking.B, tracking.C, tracking.D)
	fmt.Println(g)
	// Output: [2/(s^2 + 2s + 2)]
}
