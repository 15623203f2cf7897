// Tank compares pole placement with LQG on Johansson's quadruple tank: two pumps, four tanks, and
// the levels of the lower two measured every 2 seconds. All the designs have integral action.
//
//	go run ./examples/tank
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/big"
	"strings"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func main() { fmt.Print(compare()) }

// compare returns a table of the designs.
func compare() string {
	tank := statespace.Model{
		A:   matrix.MustParseRat("[-1/62, 0, 1/23, 0; 0, -1/90, 0, 1/30; 0, 0, -1/23, 0; 0, 0, 0, -1/30]"),
		B:   matrix.MustParseRat("[0.7*3.33/28, 0; 0, 0.6*3.35/32; 0, 0.4*3.35/28; 0.3*3.33/32, 0]"),
		C:   matrix.MustParseRat("[0.5, 0, 0, 0; 0, 0.5, 0, 0]"),
		Var: poly.S,
	}
	plant := must(tank.Discretize(lti.Sampling{Period: big.NewRat(2, 1), Digits: 8}))

	// The first two poles are near the plant's zeros, at 0.966 and 0.890.
	family := must(diophantine.PlaceMIMO(diophantine.MIMOSpec{
		Plant:         must(lti.TransferMatrix(plant.Var, plant.A, plant.B, plant.C, plant.D)),
		Roots:         []complex128{0.965, 0.89, 0.95, 0.94, 0.92, 0.9, 0.88, 0.86},
		InternalModel: diophantine.StepModel(poly.Z),
	}))
	optimized := func(goal diophantine.Goal) statespace.Loop {
		best, params, err := family.Optimize(context.Background(), goal)
		if err != nil {
			log.Fatal(err)
		}
		return must(best.Loop(plant.Period, params...))
	}

	w := new(strings.Builder)
	fmt.Fprintln(w, "design                order  sensitivity peak  H2 norm")
	report(w, "PlaceMIMO as it is", must(family.Loop(plant.Period)))
	report(w, "PlaceMIMO, LeastH2", optimized(diophantine.LeastH2))
	report(w, "PlaceMIMO, LeastPeak", optimized(diophantine.LeastPeak))
	report(w, "LQG", must(statespace.LQG(statespace.LQGSpec{Plant: plant, Integral: matrix.MustParseRat("[0.003, 0; 0, 0.003]")})))
	return w.String()
}

// report prints a row. The H2 norm is from noise at the pumps and the sensors to the levels and the pumps.
func report(w *strings.Builder, name string, loop statespace.Loop) {
	order, _, _ := loop.Controller.Dims()
	peak, _, err := must(loop.Path(lti.OutputPath)).Peak()
	if err != nil {
		log.Fatal(err)
	}
	norm := must(must(loop.InputPath(lti.ComplementaryPath)).H2Norm())
	for _, path := range []lti.Path{lti.LoadPath, lti.ComplementaryPath, lti.ControlPath} {
		norm = math.Hypot(norm, must(must(loop.Path(path)).H2Norm()))
	}
	fmt.Fprintf(w, "%-20s  %5d  %16.2f  %7.2f\n", name, order, peak, norm)
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
