package lti_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
)

// A model that was fitted to samples half a second apart has a lag and a dead time.
func ExampleTF_Continuous() {
	fitted := lti.MustParse("0.2z^-3/(1 - 0.9z^-1)")
	plant, err := fitted.Continuous(lti.Sampling{Period: big.NewRat(1, 2)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g over %.4g, after %s s\n", plant.Num, plant.Den, plant.Delay.RatString())
	// Output: 0.4214 over s + 0.2107, after 1 s
}

// A pulse of two seconds goes through a lag with a dead time of half a second.
func ExampleTF_InputResponse() {
	plant := lti.MustParse("exp(-0.5s)/(s + 1)")
	r, err := plant.InputResponse([]float64{1, 1, 0, 0, 0}, big.NewRat(1, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\n", r.Value)
	// Output: [0.0000 0.3935 0.7769 0.5244 0.1929]
}
