// Column takes Wood and Berry's distillation column (Chemical Engineering Science 28, 1973) from its
// transfer matrix to C. With an argument, it writes the controller to that file.
package main

import (
	"fmt"
	"log"
	"math/big"
	"os"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

// model is from the reflux and the steam to the top and bottom compositions, in minutes.
const model = `[12.8exp(-s)/(16.7s+1),  -18.9exp(-3s)/(21s+1)
                6.6exp(-7s)/(10.9s+1),  -19.4exp(-3s)/(14.4s+1)]`

var valves = &statespace.RunOptions{Min: []float64{-0.2, -0.2}, Max: []float64{0.2, 0.2}}

func main() {
	source := design()
	if len(os.Args) > 1 {
		must(0, os.WriteFile(os.Args[1], []byte(source), 0o600))
	}
}

func design() string {
	plant := must(statespace.Sample(lti.MustParseMatrix(model), lti.Sampling{Period: big.NewRat(1, 1)}))
	fmt.Printf("relative gains\n%.3g\n", must(plant.RelativeGainArray()))
	loop := must(statespace.LQG(statespace.LQGSpec{
		Plant:    plant,
		R:        matrix.MustDiagonalRat(10, 10),
		Integral: matrix.MustDiagonalRat(0.01, 0.01),
	}))

	peak, frequency, err := must(loop.Path(lti.OutputPath)).Peak()
	fmt.Printf("sensitivity peak %.4g at %.3g rad/min\n", must(peak, err), frequency)
	fmt.Printf("both valves may change by %.0f° at once\n", must(loop.DiskMargin(statespace.AtInputs)).Phase)
	fmt.Println("stable in float32:", must(loop.Certify(lti.Float32(), routh.Region{})).Stable)

	trace := must(loop.Simulate(statespace.Scenario{Samples: 61, Reference: []lti.Signal{lti.Step(1, 0), {}}, Actuator: valves}))
	for k := 20; k <= 60; k += 20 {
		fmt.Printf("%3d min: top %.2f, bottom %.2f, reflux %.2f\n", k, trace.Output[0][k], trace.Output[1][k], trace.Input[0][k])
	}
	return must(loop.Controller.CSource("column", lti.Float32(), valves))
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
