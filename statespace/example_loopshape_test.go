package statespace_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

// From a transfer function to R u = T r - S y. The weight adds integral action.
func ExampleLoopShape() {
	g := lti.MustParse("200/((10s + 1)(0.05s + 1)^2)")
	plant, _ := statespace.FromTF(g)
	weight, _ := statespace.FromTF(lti.MustParse("(s + 2)/s"))
	design, err := statespace.LoopShape(context.Background(), statespace.ShapeSpec{Plant: plant, Before: weight})
	if err != nil {
		log.Fatal(err)
	}
	law, _ := design.Loop.Controller.RST()

	fmt.Println("the norm is between", design.Lower.FloatString(4), "and", design.Upper.FloatString(3))
	fmt.Printf("R = %.3g\nS = T = %.3g\n", law.R, law.S)
	fmt.Println(lti.Loop{Plant: g, Controller: law}.Stable())
	// Output:
	// the norm is between 2.3388 and 2.539
	// R = s^5 + 130s^4 + 6.02e+03*s^3 + 1.38e+05*s^2 + 2.54e+05*s
	// S = T = 150s^4 + 6.79e+03*s^3 + 8.98e+04*s^2 + 2.62e+05*s + 2.18e+05
	// true <nil>
}

// A plant in z^-1 gives a law in z, which ToZInv turns back.
func ExampleLoopShape_sampled() {
	g := lti.MustParse("0.1z^-2/(1 - 0.9z^-1), dt = 0.5")
	plant, _ := statespace.FromTF(g)
	weight, _ := statespace.FromTF(lti.MustParse("(2 - 1.8z^-1)/(1 - z^-1)"))
	design, err := statespace.LoopShape(context.Background(), statespace.ShapeSpec{Plant: plant, Before: weight})
	if err != nil {
		log.Fatal(err)
	}
	law, _ := design.Loop.Controller.RST()
	law = law.ToZInv()

	fmt.Println("the law is in", law.R.Var(), "and R(1) =", law.R.Eval(big.NewRat(1, 1)).RatString())
	fmt.Println(lti.Loop{Plant: g, Controller: law}.Stable())
	// Output:
	// the law is in z^-1 and R(1) = 0
	// true <nil>
}

// This weight on the sensitivity asks for an offset of 1%, a bandwidth of 3 rad/s and a peak of 2.
func ExampleWeight() {
	weight, err := statespace.Weight(statespace.WeightSpec{Low: big.NewRat(100, 1), Crossover: big.NewRat(3, 1), High: big.NewRat(1, 2)})
	if err != nil {
		log.Fatal(err)
	}
	w, _ := weight.TF()
	fmt.Printf("%.4g\n", w)

	plant, _ := statespace.FromTF(lti.MustParse("10/(s + 1)^2"))
	effort, _ := statespace.FromTF(lti.MustParse("0.1"))
	design, err := statespace.Mixed(context.Background(), statespace.MixedSpec{Plant: plant, Output: weight, Control: effort})
	if err != nil {
		log.Fatal(err)
	}
	law, _ := design.Loop.Controller.RST()
	fmt.Println("a law of order", law.R.Degree(), "has a norm of about", design.Upper.FloatString(1))
	// Output:
	// (0.5s + 2.598)/(s + 0.02598)
	// a law of order 3 has a norm of about 0.7
}
