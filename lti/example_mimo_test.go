package lti_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func ExampleFromStateSpace() {
	a, b, c := matrix.MustParseRat("[0 1; -2 -3]"), matrix.MustParseRat("[0; 1]"), matrix.MustParseRat("[1 1]")
	g, err := lti.FromStateSpace(poly.S, a, b, c, matrix.Rat{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Num, "over", g.Den)
	// Output: s + 1 over s^2 + 3s + 2
}

func ExampleTransferMatrix() {
	a, b := matrix.MustParseRat("[1 0; 0 -2]"), matrix.Identity(2)
	g, err := lti.TransferMatrix(poly.S, a, b, matrix.MustParseRat("[1 1]"), matrix.Rat{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g)

	// This output does not show the unstable state.
	_, err = lti.TransferMatrix(poly.S, a, b, matrix.MustParseRat("[0 1]"), matrix.Rat{})
	fmt.Println(err)
	// Output:
	// [1/(s - 1), 1/(s + 2)]
	// lti: the model has an unstable hidden mode: the factor s - 1 of its characteristic polynomial is uncontrollable or unobservable; add an input or an output that reaches it, or remove those states
}

func ExampleMIMOLoop() {
	loop := lti.MIMOLoop{
		Plant:      matrix.MustParseFrac("[1/(s-1), 1/s; 0, 1/s]"),
		Controller: matrix.MustParseFrac("[3, -1; 0, 1]"),
	}
	char, err := loop.Characteristic()
	if err != nil {
		log.Fatal(err)
	}
	stable, _ := loop.Stable()
	closed, _ := loop.Sensitivities()
	fmt.Println(char, stable)
	fmt.Println(closed.Reference.At(0, 0))
	// Output:
	// s^2 + 3s + 2 true
	// 3/(s + 2)
}
