package bezout_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"regexp"

	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

// Take the log of a step test to a controller that is proved as it runs, in Go and in C.
func Example_logFile() {
	ctx := context.Background()

	// Fit a gain, one lag and a dead time to a step test.
	file := bytes.NewReader(must(os.ReadFile("testdata/oven.csv")))
	data := must(identify.ReadCSV(file, identify.Columns{Time: "time", Input: "heater", Output: "temperature"}))
	model := must(identify.Process(ctx, data, 1))
	plants := must(model.Judge(data)).Plants // the fit, and others that span its uncertainty

	// Find the best PI that keeps the sensitivity's peak to 1.4 on them all, at a period of 2 s.
	spec := must(tune.Spec{Plants: plants, Ms: poly.MustRat(1.4)}.Discretize(poly.MustRat(2)))
	pi := must(tune.PI(ctx, spec, nil))

	// Round it to float32, and prove the spec for those very coefficients.
	c, proof, err := tune.Implement(spec, pi.Controller, nil, lti.Float32())
	if err != nil || !proof.Met {
		log.Fatal(err, proof)
	}

	// Run it in Go, with a Step in each period, or write it as C.
	heater := &lti.RunOptions{Min: 0, Max: 100}
	runner := must(lti.NewRunner[float32](c, heater))
	u := must(runner.Step(50, 35)) // from the reference and the measurement
	source := must(c.CSource("oven", lti.Float32(), heater))

	fmt.Printf("plant: %v\n", plants[0])
	fmt.Printf("gains: %.3g\n", pi.Gains)
	fmt.Printf("first input: %.0f%%\n", u)
	fmt.Println("in C:", regexp.MustCompile(`int oven_step\(.*\)`).FindString(source))
	// Output:
	// plant: exp(-12.3s) * 0.799/(59.4s + 1)
	// gains: Kp = 1.5, Ki = 0.0426, Kd = 0, Tf = 0
	// first input: 24%
	// in C: int oven_step(oven_state *c, float r, float y, float *u)
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
