package statespace_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func ExampleLQR() {
	mass := statespace.Model{
		A:   matrix.MustParseRat("[0, 1; 0, 0]"),
		B:   matrix.MustParseRat("[0; 1]"),
		C:   matrix.MustParseRat("[1, 0]"),
		Var: poly.S,
	}
	design, err := statespace.LQR(statespace.LQRSpec{Plant: mass})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.30g\n", design.Gain)

	// With a cost on the speed alone, nothing holds the position.
	_, err = statespace.LQR(statespace.LQRSpec{Plant: mass, Q: matrix.MustParseRat("[0, 0; 0, 1]")})
	fmt.Println(err)
	// Output:
	// [1, 1.41421356237309504880168872421]
	// statespace: there is no stabilizing solution: the cost does not see the mode at s = 0, on the boundary of stability; add weight to Q
}

func ExampleKalman() {
	one := matrix.Identity(1)
	walk := statespace.Model{A: one, B: one, C: one, Var: poly.Z}
	filter, err := statespace.Kalman(statespace.KalmanSpec{Plant: walk, V: matrix.MustParseRat("[20]")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("gain", filter.Gain, "variance", filter.X)
	// Output: gain [0.2] variance [5]
}

func ExampleLQG() {
	one := matrix.Identity(1)
	lag := statespace.Model{A: matrix.MustParseRat("[-1]"), B: one, C: one, Var: poly.S}
	loop, err := statespace.LQG(statespace.LQGSpec{Plant: lag, Integral: one})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("u = %.4g [x̂; ξ]\n", loop.Controller.C)
	fmt.Println(loop.Stable())
	// Output:
	// u = [-1, 1] [x̂; ξ]
	// true <nil>
}
