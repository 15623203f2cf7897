package gpc_test

import (
	"fmt"
	"log"
	"math/big"
	"slices"
	"strings"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// A heater is taken over while it is too hot. The limit on its output gives way until the input can mend it.
func ExampleDesign_Constrain() {
	model := gpc.Model{A: poly.MustParse("1 - 0.8z^-1"), B: poly.MustParse("0.2")}
	design, err := gpc.New(model, gpc.Tuning{N2: 10, Nu: 3, Lambda: big.NewRat(1, 1)})
	if err != nil {
		log.Fatal(err)
	}
	controller, err := design.Constrain(gpc.Limits{Min: []float64{0}, Max: []float64{100}, Rate: []float64{20}, OutputMax: []float64{70}})
	if err != nil {
		log.Fatal(err)
	}

	r, y, u := []float64{65}, []float64{90}, []float64{90}
	if err := controller.Start(r, y, u); err != nil {
		log.Fatal(err)
	}
	for range 4 {
		if err := controller.Step(r, y, u); err != nil {
			log.Print(err) // u is the previous input
		}
		fmt.Printf("y %.1f, u %.1f, limit passed by %.1f\n", y[0], u[0], controller.Report().OutputExcess)
		y[0] = 0.8*y[0] + 0.2*u[0]
	}
	// Output:
	// y 90.0, u 70.0, limit passed by 16.0
	// y 86.0, u 50.0, limit passed by 8.8
	// y 78.8, u 34.8, limit passed by 0.0
	// y 70.0, u 45.6, limit passed by 0.0
}

// Two pumps fill one tank. The cheaper does most of the work, until it reaches its limit.
func ExampleMIMODesign_Constrain() {
	tank := statespace.Model{A: matrix.MustParseRat("0.5"), B: matrix.MustParseRat("[0.5 0.5]"), C: matrix.Identity(1), Var: poly.Z}
	design, err := gpc.NewMIMO(tank, gpc.MIMOTuning{N2: 10, Nu: 2, MoveWeights: []*big.Rat{big.NewRat(1, 1), big.NewRat(9, 1)}})
	if err != nil {
		log.Fatal(err)
	}
	for _, limits := range []gpc.Limits{{}, {Max: []float64{0.6, 0.6}}} {
		controller, err := design.Constrain(limits)
		if err != nil {
			log.Fatal(err)
		}
		trace, err := controller.Simulate(tank, statespace.Scenario{Reference: []lti.Signal{lti.Step(1, 0)}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("level %.2f from %.2f and %.2f\n", trace.Output[0][99], trace.Input[0][99], trace.Input[1][99])
	}
	// Output:
	// level 1.00 from 0.90 and 0.10
	// level 1.00 from 0.60 and 0.40
}

// The plant has twice the gain of the model.
func ExampleConstrained_Simulate() {
	design := must(gpc.New(must(gpc.NewModel(lti.MustParse("0.2/(z - 0.8)"))), gpc.Tuning{N2: 10, Nu: 3, Lambda: big.NewRat(1, 1)}))
	controller := must(design.Constrain(gpc.Limits{Max: []float64{0.6}}))

	plant := must(statespace.FromTF(lti.MustParse("0.4/(z - 0.8)")))
	trace, err := controller.Simulate(plant, statespace.Scenario{Reference: []lti.Signal{lti.Step(1, 0)}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("u peaks at %.2f, and y ends at %.2f\n", slices.Max(trace.Input[0]), trace.Output[0][99])
	// Output:
	// u peaks at 0.60, and y ends at 1.00
}

func ExampleConstrained_CSource() {
	design := must(gpc.New(must(gpc.NewModel(lti.MustParse("0.2/(z - 0.8)"))), gpc.Tuning{N2: 10, Nu: 3, Lambda: big.NewRat(1, 1)}))
	source, err := must(design.Constrain(gpc.Limits{Max: []float64{0.6}})).CSource("heater")
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range strings.Split(source, "\n") {
		if strings.HasPrefix(line, "int ") && strings.HasSuffix(line, ";") {
			fmt.Println(line)
		}
	}
	// Output:
	// int heater_step(heater_state *c, const double *r, const double *y, double *u);
	// int heater_start(heater_state *c, const double *r, const double *y, const double *u);
	// int heater_track(heater_state *c, const double *u);
}
