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
}
