package routh_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

func ExampleEliminate() {
	ctx := context.Background()
	family, err := lti.NewFamily(lti.MustParse("(s^2+s-1)/(s^3+2s^2+s-1)"), "(k1*s + k2)/(s + k3)")
	if err != nil {
		log.Fatal(err)
	}
	e, err := routh.Eliminate(ctx, family, &routh.EliminateOptions{Coefficients: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Region)

	gains, err := e.Solve(ctx, map[string]*big.Rat{"s0": big.NewRat(4, 1), "s3": big.NewRat(1, 10), "s4": big.NewRat(1, 1)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(gains)
	// Output:
	// -s4^2 + s4*s0^2 - s4*s0*s3 - s4*s0 - s0^2*s3 > 0
	// -s4 + s0^2 - s0*s3 - s0 > 0
	// s0 - s3 - 1 > 0
	// s0 > 0
	// s3 > 0
	// s4 > 0
	// [map[k1:-2.1 k2:-4.2 k3:4.1]]
}
