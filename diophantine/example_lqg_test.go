package diophantine_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func ExampleLQG() {
	design, err := diophantine.LQG(diophantine.LQGSpec{
		Plant: lti.MustParse("(0.9z + 1)/(z^2 - 1.7z + 0.7)"),
		Noise: poly.MustParse("z^2 - 0.7z + 0.1"),
		Rho:   big.NewRat(1, 1),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("R = %.6g\nS = %.6g\nexact: %v\n", design.Controller.R, design.Controller.S, design.Exact)
	// Output:
	// R = z^2 + 0.680983z + 0.469805
	// S = 0.486199z - 0.316224
	// exact: false
}

// The plant's zero at -10/9 is unstable, so it is mirrored and not cancelled.
func ExampleLQG_minimumVariance() {
	design, err := diophantine.LQG(diophantine.LQGSpec{
		Plant:  lti.MustParse("(0.9z + 1)/(z^2 - 1.7z + 0.7)"),
		Noise:  poly.MustParse("z^2 - 0.7z"),
		Direct: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("S/R = (%v)/(%v)\n", design.Controller.S, design.Controller.R)
	fmt.Println("variance of y:", design.OutputVariance, "exact:", design.Exact)
	// Output:
	// S/R = (z - 0.7)/(z + 1)
	// variance of y: 20/19 exact: true
}
