// Regulator designs LQG regulators for a range of weights, and sets the variances
// that each should give beside those of a simulation.
//
//	go run ./examples/regulator
//
// The plant has an integrator and an unstable zero. A little weight on the input
// calms it greatly, at a small price in the output.
package main

import (
	"fmt"
	"io"
	"log"
	"math/big"
	"os"
	"strings"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer) error {
	plant := lti.MustParse("(0.9z + 1)/(z^2 - 1.7z + 0.7)")
	noise := poly.MustParse("z^2 - 0.7z")
	var b strings.Builder
	fmt.Fprintf(&b, "%6s %8s %10s %8s %10s  %s\n", "Rho", "var y", "simulated", "var u", "simulated", "S/R")
	for _, hundredths := range []int64{0, 1, 10, 100, 1000} {
		rho := big.NewRat(hundredths, 100)
		design, err := diophantine.LQG(diophantine.LQGSpec{Plant: plant, Noise: noise, Rho: rho, Direct: true})
		if err != nil {
			return err
		}
		trace, err := lti.Loop{Plant: plant, Controller: design.Controller}.Simulate(lti.Scenario{
			Samples:      100_000,
			ProcessNoise: lti.GaussianNoise(1, 1),
			NoiseFilter:  lti.TF{Num: noise, Den: poly.MustParse("1")},
		})
		if err != nil {
			return err
		}
		fmt.Fprintf(&b, "%6s %8s %10.3f %8s %10.3f  (%.4g)/(%.4g)\n", rho.FloatString(2),
			design.OutputVariance.FloatString(3), meanSquare(trace.Output),
			design.InputVariance.FloatString(3), meanSquare(trace.Input),
			design.Controller.S, design.Controller.R)
	}
	_, err := io.WriteString(out, b.String())
	return err
}

func meanSquare(signal []float64) float64 {
	sum := 0.0
	for _, x := range signal {
		sum += x * x
	}
	return sum / float64(len(signal))
}
