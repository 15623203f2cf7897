package diophantine_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
)

func ExampleCompensators_Optimize() {
	family, err := diophantine.PlaceMIMO(diophantine.MIMOSpec{
		Plant: matrix.MustParseFrac("[2.6/(62s+1), 1.5/((23s+1)(62s+1)); 1.4/((30s+1)(90s+1)), 2.8/(90s+1)]"),
		Roots: []complex128{-0.02, -0.04, -0.06, -0.08, -0.1, -0.12},
	})
	if err != nil {
		log.Fatal(err)
	}
	best, params, err := family.Optimize(context.Background(), diophantine.LeastPeak)
	if err != nil {
		log.Fatal(err)
	}
	report := func(c diophantine.Compensators, params []*big.Rat) {
		loop, _ := c.Loop(nil, params...)
		sensitivity, _ := loop.Path(lti.OutputPath)
		poles, _ := sensitivity.Poles()
		roots, _ := poles.Roots(0)
		peak, _, _ := sensitivity.Peak()
		fmt.Printf("poles %v, sensitivity peak %.1f\n", roots, peak)
	}
	report(family, family.LeastNorm())
	report(best, params)
	// Output:
	// poles [-0.12 -0.1 -0.08 -0.06 -0.04 -0.02], sensitivity peak 7.3
	// poles [-0.12 -0.1 -0.08 -0.06 -0.04 -0.02], sensitivity peak 1.0
}

func ExampleCompensators_Loop() {
	family, err := diophantine.PlaceMIMO(diophantine.MIMOSpec{
		Plant: matrix.MustParseFrac("[1/(z-1), 1/(z-1); 0, 2/(z-0.5)]"),
		Roots: []complex128{0.5, 0.25},
	})
	if err != nil {
		log.Fatal(err)
	}
	loop, err := family.Loop(big.NewRat(1, 10))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(loop.Controller) // of r1, r2, y1 and y2
	// Output:
	// D =
	// [0.5, -0.25, -0.5,      0;
	//    0, 0.375,    0, -0.125]
	// in z, dt = 0.1
}
