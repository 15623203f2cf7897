package lti_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
)

func ExampleTF_Discretize() {
	plant := lti.MustParse("1/(s(s+1))")
	plant.Delay = big.NewRat(1, 4)
	sampled, err := plant.Discretize(lti.Sampling{Period: big.NewRat(1, 2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n%.4g\n", sampled.Num, sampled.Den)
	fmt.Println("at z = 1:", sampled.Den.Eval(big.NewRat(1, 1)).RatString())
	// Output:
	// 0.0288z^2 + 0.1473z + 0.02064
	// z^3 - 1.607z^2 + 0.6065z
	// at z = 1: 0
}

func ExampleTF_Pade() {
	plant := lti.MustParse("1/s")
	plant.Delay = big.NewRat(1, 1)
	rational, err := plant.Pade(2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rational)
	// Output: (s^2 - 6s + 12)/(s^3 + 6s^2 + 12s)
}

func ExampleDiscretePoles() {
	poles, err := lti.DampedPoles(big.NewRat(7, 10), big.NewRat(1, 1))
	if err != nil {
		log.Fatal(err)
	}
	mapped, err := lti.DiscretePoles(poles, big.NewRat(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n%.4g\n", poles, mapped)
	// Output:
	// s^2 + 1.4s + 1
	// z^2 - 1.32z + 0.4966
}

func ExampleButterworthPoles() {
	poles, err := lti.ButterworthPoles(3, big.NewRat(2, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(poles)
	// Output: s^3 + 4s^2 + 8s + 8
}

func ExampleBesselPoles() {
	poles, err := lti.BesselPoles(2, big.NewRat(1, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.5g\n", poles)
	// Output: s^2 + 2.2032s + 1.618
}
