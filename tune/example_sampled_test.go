package tune_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

// Gains that just meet a spec in continuous time break it once they are sampled.
// The example of Spec.Discretize shows the remedy.
func ExampleImplement() {
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("1/(s + 1)^3")}, Ms: big.NewRat(14, 10)}
	c, err := lti.PID{Kp: big.NewRat(633, 1000), Ki: big.NewRat(325, 1000)}.RST(poly.S, nil)
	if err != nil {
		log.Fatal(err)
	}
	continuous, err := tune.Check(spec, c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("in continuous time:", continuous.Met)

	c, report, err := tune.Implement(spec, c, big.NewRat(1, 10), lti.Float32())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.7g\n%.4g\n", c, report)
	// Output:
	// in continuous time: true
	// R = z - 1, S = 0.64925z - 0.61675, T = 0.64925z - 0.61675
	// plant  limit  path    peak   frequency  max  room    verdict
	// 0      Ms     Output  1.423  0.7264     1.4  -1.67%  BROKEN
	// the spec is not met: the worst peak is 1.017 times its limit
}

// A design for the sampled spec gives up a little integral gain, and keeps its limit as it runs.
func ExampleSpec_Discretize() {
	continuous := tune.Spec{Plants: []lti.TF{lti.MustParse("1/(s + 1)^3")}, Ms: big.NewRat(14, 10)}
	spec, err := continuous.Discretize(big.NewRat(1, 10))
	if err != nil {
		log.Fatal(err)
	}
	design, err := tune.PI(context.Background(), spec, nil)
	if err != nil {
		log.Fatal(err)
	}
	c, err := design.Controller.WeightSetPoint(big.NewRat(1, 2), new(big.Rat))
	if err != nil {
		log.Fatal(err)
	}
	_, report, err := tune.Implement(spec, c, nil, lti.Float32())
	if err != nil {
		log.Fatal(err)
	}
	ki, _ := design.Gains.Ki.Float64()
	fmt.Printf("Ki = %.2f, met in float32: %v\n", ki, report.Met)
	// Output:
	// Ki = 0.31, met in float32: true
}
