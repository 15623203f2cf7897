package groebner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/ring"
)

// A lex basis is triangular: here the last member gives y, and the first then x.
func ExampleBasis() {
	r := ring.MustNew(ring.Lex(), "x", "y")
	gens := []ring.Poly{r.MustParse("x^2 + y^2 - 5"), r.MustParse("x*y - 2")}
	basis, err := groebner.Basis(context.Background(), gens, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range basis {
		fmt.Println(g)
	}
	// Output:
	// x + 0.5*y^3 - 2.5*y
	// y^4 - 5*y^2 + 4
}

func ExampleNormalForm() {
	r := ring.MustNew(ring.Lex(), "sin", "cos")
	circle := []ring.Poly{r.MustParse("sin^2 + cos^2 - 1")}
	fmt.Println(groebner.NormalForm(context.Background(), r.MustParse("cos^4 - sin^4"), circle))
	// Output: 2*cos^2 - 1 <nil>
}

func ExampleContains() {
	r := ring.MustNew(ring.GRevLex(), "x", "y")
	gens := []ring.Poly{r.MustParse("x + y - 3"), r.MustParse("x*y - 2")}
	fmt.Println(groebner.Contains(context.Background(), gens, r.MustParse("x^3 + y^3 - 9"), nil))
	// Output: true <nil>
}

// The gains for which s³ + 3s² + (2 + kp)s + ki has a root s = jw, with w ≠ 0.
func ExampleEliminate() {
	r := ring.MustNew(ring.GRevLex(), "ki", "kp", "w")
	gens := []ring.Poly{r.MustParse("ki - 3*w^2"), r.MustParse("2 + kp - w^2")}
	fmt.Println(groebner.Eliminate(context.Background(), gens, []string{"w"}, nil))
	// Output: [ki - 3*kp - 6] <nil>
}

func ExampleDimension() {
	r := ring.MustNew(ring.GRevLex(), "x", "y", "z")
	gens := []ring.Poly{r.MustParse("y - x^2"), r.MustParse("z - x^3"), r.MustParse("z - x*y")}
	fmt.Println(groebner.Dimension(context.Background(), gens, nil))
	// Output: 1 <nil>
}

func ExampleIsBasis() {
	r := ring.MustNew(ring.Lex(), "x", "y")
	fmt.Println(groebner.IsBasis(context.Background(), []ring.Poly{r.MustParse("x^2 - y"), r.MustParse("x*y - 1")}))
	// Output: false <nil>
}

// The PI gains that give the plant b/(s + a) a double pole at -w.
func ExampleGenericBasis() {
	r := ring.MustNew(ring.Lex(), "kp", "ki", "a", "b", "w")
	gens := []ring.Poly{r.MustParse("a + b*kp - 2*w"), r.MustParse("b*ki - w^2")}
	g, err := groebner.GenericBasis(context.Background(), gens, []string{"a", "b", "w"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Basis[0], "and", g.Basis[1], "provided that", g.Nonzero[0], "is not 0")
	// Output: kp*b + a - 2*w and ki*b - w^2 provided that b is not 0
}
