package statespace_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/statespace"
)

func ExampleMixed() {
	plant, err := statespace.FromTF(lti.MustParse("200/((10s+1)(0.05s+1)^2)"))
	if err != nil {
		log.Fatal(err)
	}
	tracking, err := statespace.FromTF(lti.MustParse("(s/1.5+10)/(s+0.001)"))
	if err != nil {
		log.Fatal(err)
	}
	spec := statespace.MixedSpec{Plant: plant, Output: tracking}
	_, err = statespace.Mixed(context.Background(), spec)
	fmt.Println(err)

	spec.Control = statespace.Model{D: matrix.Identity(1)}
	design, err := statespace.Mixed(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("no controller is below", design.Lower.FloatString(3))
	fmt.Println("this one is below", design.Upper.FloatString(3))
	// Output:
	// statespace: the problem is singular: nothing weighs the control at high frequency, so the best gain would be infinite; add a Control weight that is nowhere 0, such as a small constant
	// no controller is below 1.362
	// this one is below 1.374
}
