package gpc_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/poly"
)

// A dead time of 1,000 samples calls for a long horizon, and so for a rounded design.
func ExampleNew_digits() {
	model := gpc.Model{A: poly.MustParse("1 - 0.998z^-1"), B: poly.MustParse("0.002"), Delay: 1001}
	one := big.NewRat(1, 1)
	d, err := gpc.New(model, gpc.Tuning{N2: 2000, Nu: 5, Lambda: one, Digits: 17})
	if err != nil {
		log.Fatal(err)
	}
	c := d.Controller
	fmt.Println("degree of R:", c.R.Degree())
	fmt.Println("R(1):", c.R.Eval(one).RatString())
	fmt.Println("T(1)/S(1):", new(big.Rat).Quo(c.T.Eval(one), c.S.Eval(one)).RatString())
	// Output:
	// degree of R: 1001
	// R(1): 0
	// T(1)/S(1): 1
}
