// Hinfinity designs an H∞ controller for two coupled drives, reduces its order, and proves that the reduced loop
// still meets the weights. With an argument, it draws that loop against them in that PNG or SVG file.
package main

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"os"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/statespace"
)

// drives is from two torques to two speeds. The second drive has a resonance at 30 rad/s.
const drives = `[10/((s+1)(0.02s+1)),  4/(2s+1)
                 -3/(s+2),             9000/((s+2)(s^2+6s+900))]`

func main() {
	f := run()
	if len(os.Args) > 1 {
		must(0, f.Save(os.Args[1]))
	}
}

func run() figure.Figure {
	spec := statespace.MixedSpec{
		Plant:         must(statespace.Realize(lti.MustParseMatrix(drives))),
		Output:        must(statespace.Weight(statespace.WeightSpec{Low: big.NewRat(100, 1), Crossover: big.NewRat(2, 1), High: big.NewRat(1, 2)})),
		Complementary: must(statespace.Weight(statespace.WeightSpec{Low: big.NewRat(1, 2), Crossover: big.NewRat(10, 1), High: big.NewRat(10, 1)})),
		Control:       statespace.Model{D: matrix.MustParseRat("[0.5]")},
	}
	design := must(statespace.Mixed(context.Background(), spec))
	states, _, _ := design.Loop.Controller.Dims()
	fmt.Printf("order %d: upper bound %s, lower bound %s\n", states, design.Upper.FloatString(3), design.Lower.FloatString(3))

	return draw(spec, statespace.Loop{Plant: spec.Plant, Controller: simplest(spec, design.Loop.Controller)})
}

// simplest returns the first reduction of a controller whose loop is stable with a norm below 1, or else the controller.
func simplest(spec statespace.MixedSpec, controller statespace.Model) statespace.Model {
	states, _, _ := controller.Dims()
	for order := 1; order < states; order++ {
		reduced := must(controller.Reduce(statespace.ReduceSpec{Order: order}))
		weighted := must(spec.Weighted(reduced.Model))
		stable := must(weighted.Stable())
		norm, _, err := weighted.Peak()
		fmt.Printf("order %d: stable %v, norm %.2f\n", order, stable, must(norm, err))
		if stable && norm < 1 {
			return reduced.Model
		}
	}
	return controller
}

// draw returns each path of the loop under the bound that its weight sets.
func draw(spec statespace.MixedSpec, loop statespace.Loop) figure.Figure {
	panel := func(name string, path lti.Path, weight statespace.Model) figure.Figure {
		gains := figure.Model{Name: name, Model: must(loop.Path(path)), Weight: weight}
		return must(figure.SingularValuesWithin(lti.Band{From: 0.003, To: 1000}, gains))
	}
	return must(figure.Stack(
		panel("S", lti.OutputPath, spec.Output).WithTitle("Sensitivity S"),
		panel("T", lti.ComplementaryPath, spec.Complementary).WithTitle("Complementary sensitivity T"),
		panel("KS", lti.ControlPath, spec.Control).WithTitle("Control effort KS"),
	)).WithSize(560, 600)
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
