package statespace_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

// A pole and a zero that nearly cancel are dropped, and the integrator stays.
func ExampleModel_Reduce() {
	g, err := lti.ParseMatrix("(s+1.0000001)/(s(s+1)(s+2))")
	if err != nil {
		log.Fatal(err)
	}
	m, err := statespace.Realize(g)
	if err != nil {
		log.Fatal(err)
	}
	r, err := m.Reduce(statespace.ReduceSpec{Error: big.NewRat(1, 1_000_000)})
	if err != nil {
		log.Fatal(err)
	}
	poles, err := r.Model.Poles()
	if err != nil {
		log.Fatal(err)
	}
	bound, _ := r.Error.Float64()
	fmt.Printf("poles %.6g\n", poles)
	fmt.Printf("error at most %g\n", bound)
	fmt.Printf("%d kept, and the Hankel singular values %.3g\n", r.Kept, r.Hankel)
	// Output:
	// poles s^2 + 2s
	// error at most 1.112e-08
	// 1 kept, and the Hankel singular values [0.125 5.56e-09]
}
