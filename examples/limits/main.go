// Limits runs Wood and Berry's distillation column (Chemical Engineering Science 28, 1973) under a predictive
// controller that plans within its limits, and under the same design with its inputs clipped. With an argument,
// it writes the figure and the controller's C into that folder.
//
//	go run ./examples/limits
package main

import (
	"fmt"
	"log"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

const (
	// model is from the reflux and the steam to the top and bottom compositions, in minutes.
	model = `[12.8exp(-s)/(16.7s+1),  -18.9exp(-3s)/(21s+1)
	          6.6exp(-7s)/(10.9s+1),  -19.4exp(-3s)/(14.4s+1)]`
	// column is the plant that is simulated. Its gains and lags are up to a tenth off the model's.
	column = `[12exp(-s)/(18s+1),   -20exp(-3s)/(20s+1)
	           7exp(-7s)/(12s+1),   -19exp(-3s)/(15s+1)]`
)

func main() {
	drawing, source := compare()
	if len(os.Args) > 1 {
		must(0, drawing.Save(filepath.Join(os.Args[1], "limits.png")))
		must(0, os.WriteFile(filepath.Join(os.Args[1], "column.c"), []byte(source), 0o600))
	}
}

func compare() (figure.Figure, string) {
	eachMinute := lti.Sampling{Period: big.NewRat(1, 1)}
	design := must(gpc.NewMIMO(must(statespace.Sample(lti.MustParseMatrix(model), eachMinute)), gpc.MIMOTuning{
		N2: 30, Nu: 5,
		Weights:     []*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1)},
		MoveWeights: []*big.Rat{big.NewRat(10, 1), big.NewRat(20, 1)},
		Filters:     []poly.Poly{poly.MustParse("(1 - 0.8z^-1)^2")},
	}))

	limits := gpc.Limits{
		Min: []float64{-0.25, -0.25}, Max: []float64{0.25, 0.25}, Rate: []float64{0.15, 0.15},
		OutputMin: []float64{-0.2, math.Inf(-1)},
	}
	controller := must(design.Constrain(limits))

	// For 100 minutes the bottom is asked for more than the reflux allows.
	plant := must(statespace.Sample(lti.MustParseMatrix(column), eachMinute))
	scenario := statespace.Scenario{Samples: 160, Reference: []lti.Signal{{}, lti.Step(-2, 5).Add(lti.Step(1.5, 105))}}
	planned := must(controller.Simulate(plant, scenario))

	scenario.Actuator = &statespace.RunOptions{Min: limits.Min, Max: limits.Max, Rate: limits.Rate}
	clipped := must(statespace.Loop{Plant: plant, Controller: design.Controller}.Simulate(scenario))

	planned.Period, clipped.Period = nil, nil // the figure then counts samples, and not seconds
	traces := []figure.Trace{
		{Name: "planned", Trace: planned, Min: limits.Min, Max: limits.Max, OutputMin: limits.OutputMin},
		{Name: "clipped", Trace: clipped},
	}
	for _, t := range traces {
		top, bottom := t.Trace.Output[0], t.Trace.Output[1]
		fmt.Printf("%s: the top falls to %.2f; at 100 min it is %.2f, and the bottom %.2f\n", t.Name, slices.Min(top), top[100], bottom[100])
	}
	return must(figure.Traces(traces...)), must(controller.CSource("column"))
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
