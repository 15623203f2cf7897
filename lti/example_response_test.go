package lti_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
)

func ExampleTF_StepResponse() {
	plant := lti.MustParse("exp(-0.5s) * 2/(s+1)")
	r, err := plant.StepResponse(lti.Grid{Duration: 3, Points: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%g %.4f\n", r.Time, r.Value)
	// Output: [0 1 2 3] [0.0000 0.7869 1.5537 1.8358]
}

func ExampleTF_ImpulseResponse() {
	filter := lti.MustParse("1/(1 - 0.5z^-1), dt = 0.1")
	r, err := filter.ImpulseResponse(lti.Grid{Duration: 0.3})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Time, r.Value)
	// Output: [0 0.1 0.2 0.3] [1 0.5 0.25 0.125]
}
