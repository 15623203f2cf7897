package routh_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

func ExampleRegion() {
	damped, err := routh.Sector(big.NewRat(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	region := damped.Intersect(routh.HalfPlane(big.NewRat(-1, 4)))
	p := poly.MustParse("(s + 2)(s^2 + s + 1)(s + 0.1)")
	counts, _ := region.Count(p)
	split, _ := region.Split(p)
	fmt.Printf("%v: %+v, well damped: %v\n", region, counts, split.Inside)
	// Output:
	// sector(0.5) and halfplane(-0.25): {Inside:1 Boundary:2 Outside:1}, well damped: s + 2
}

func ExampleFamily_Conditions() {
	r := ring.MustNew(ring.Lex(), "z", "a", "b")
	conditions, err := routh.Family{Char: r.MustParse("z^2 + a*z + b"), Var: poly.Z}.Conditions(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(conditions)
	// Output:
	// a*b - a - b^2 + 1 > 0
	// -a^2 + b^2 + 2*b + 1 > 0
}
