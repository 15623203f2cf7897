package lti_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func ExampleNewFamily() {
	ctx := context.Background()
	family, err := lti.NewFamily(lti.MustParse("1/(s+1)^3"), "kp + ki/s")
	if err != nil {
		log.Fatal(err)
	}
	conditions, err := family.Conditions(ctx)
	if err != nil {
		log.Fatal(err)
	}
	paving, err := conditions.Subdivide(ctx, routh.MustParseBox("kp = [-2, 10], ki = [0, 4]"), nil)
	if err != nil {
		log.Fatal(err)
	}
	best, _ := paving.Largest()
	fmt.Println(conditions)
	fmt.Println(best)
	// Output:
	// -kp + 8 > 0
	// -kp^2 + 7*kp - 9*ki + 8 > 0
	// ki > 0
	// ki = [0.5, 1], kp = [1, 4]
}

func ExampleParseFamily() {
	ctx := context.Background()
	family, err := lti.ParseFamily("b/(s^2 + a*s)", "k/(s + 1)")
	if err != nil {
		log.Fatal(err)
	}
	table, err := family.Tabulate(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table)
	// Output:
	// s^3 |                         1    a
	// s^2 |                     a + 1  k*b
	// s^1 |  (-k*b + a^2 + a)/(a + 1)
	// s^0 |                       k*b
}

func ExampleStateSpaceFamily() {
	a, _ := matrix.ParseRat("[0 1 0; 0 0 1; 0 13 0]")
	b, _ := matrix.ParseRat("[0; 0; 1]")
	c, _ := matrix.ParseRat("[0 -5 1; 1 1 0]")
	family, err := lti.StateSpaceFamily(context.Background(), poly.S, a, b, c, matrix.Rat{}, "[k1, k2]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(family.Char)
	fmt.Println(family.Stable(map[string]*big.Rat{"k1": big.NewRat(2, 1), "k2": big.NewRat(50, 1)}))
	// Output:
	// s^3 + s^2*k1 - 5*s*k1 + s*k2 - 13*s + k2
	// true <nil>
}
