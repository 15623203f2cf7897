package lti_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func ExamplePID_RST() {
	gains := lti.PID{Kp: big.NewRat(2, 1), Ki: big.NewRat(1, 2)}
	continuous, err := gains.RST(poly.S, nil)
	if err != nil {
		log.Fatal(err)
	}
	sampled, err := gains.RST(poly.ZInv, big.NewRat(1, 10))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(continuous)
	fmt.Println(sampled)
	// Output:
	// R = s, S = 2s + 0.5, T = 2s + 0.5
	// R = 1 - z^-1, S = 2.05 - 2z^-1, T = 2.05 - 2z^-1
}

// Settings move from a controller in the standard form to one in the series form.
func ExampleStandardPID() {
	settings := lti.StandardPID{K: big.NewRat(2, 1), Ti: big.NewRat(8, 1), Td: big.NewRat(1, 1), N: big.NewRat(10, 1)}
	gains, err := settings.Parallel()
	if err != nil {
		log.Fatal(err)
	}
	series, err := gains.Series()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(gains)
	fmt.Printf("%.4g\n", series)
	// Output:
	// Kp = 2, Ki = 0.25, Kd = 2, Tf = 0.1
	// K = 1.702, Ti = 6.807, Td = 1.293, Tf = 0.1, N = 12.93 (series, rounded)
}

func ExampleSeriesPID() {
	settings := lti.SeriesPID{K: big.NewRat(2, 1), Ti: big.NewRat(4, 1), Td: big.NewRat(1, 1)}
	gains, err := settings.Parallel()
	if err != nil {
		log.Fatal(err)
	}
	standard, err := gains.Standard()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(standard)
	// Output:
	// K = 2.5, Ti = 5, Td = 0.8
}

// Weights tame the response to the set point, and leave the feedback as it is.
func ExampleRST_WeightSetPoint() {
	plant := lti.MustParse("1/(s + 1)^3")
	gains := lti.PID{Kp: big.NewRat(3, 1), Ki: big.NewRat(2, 1), Kd: big.NewRat(2, 1), Tf: big.NewRat(1, 10)}
	plain, err := gains.RST(poly.S, nil)
	if err != nil {
		log.Fatal(err)
	}
	weighted, err := plain.WeightSetPoint(big.NewRat(1, 2), new(big.Rat))
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range []lti.RST{plain, weighted} {
		step, err := lti.Loop{Plant: plant, Controller: c}.StepInfo(lti.ReferencePath)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("T = %v: overshoot %.3g\n", c.T, step.Overshoot)
	}
	// Output:
	// T = 2.3s^2 + 3.2s + 2: overshoot 0.284
	// T = 0.15s^2 + 1.7s + 2: overshoot 0.214
}
