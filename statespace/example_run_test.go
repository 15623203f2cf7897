package statespace_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

// twoZones returns two heated rooms that share a wall, each under a PI controller.
func twoZones() statespace.Loop {
	m := matrix.MustParseRat
	return statespace.Loop{
		Plant:      statespace.Model{A: m("[0.8 0.1; 0.1 0.8]"), B: m("[0.2 0; 0 0.2]"), C: m("[1 0; 0 1]"), Var: poly.Z},
		Controller: statespace.Model{A: m("[1 0; 0 1]"), B: m("[0.4 0 -0.4 0; 0 0.4 0 -0.4]"), C: m("[1 0; 0 1]"), D: m("[2 0 -2 0; 0 2 0 -2]"), Var: poly.Z},
	}
}

func ExampleNewRunner() {
	c, err := statespace.NewRunner[float32](twoZones().Controller, &statespace.RunOptions{Min: []float64{0, 0}, Max: []float64{1, 1}})
	if err != nil {
		log.Fatal(err)
	}
	r, u := []float32{20, 18}, []float32{0.5, 0.25}
	if err := c.Start(r, r, u); err != nil { // take over from manual mode
		log.Fatal(err)
	}
	for _, y := range [][]float32{{20, 18}, {19.5, 18}, {19.5, 18}, {19.75, 18}} {
		if err := c.Step(r, y, u); err != nil {
			log.Print(err) // u holds the previous inputs
		}
		fmt.Printf("%.2f\n", u)
	}
	// Output:
	// [0.50 0.25]
	// [1.00 0.25]
	// [1.00 0.25]
	// [0.70 0.25]
}

func ExampleLoop_Simulate() {
	trace, err := twoZones().Simulate(statespace.Scenario{
		Reference:        []lti.Signal{lti.Step(1, 0), {}},
		InputDisturbance: []lti.Signal{{}, lti.Step(0.2, 30)},
		Actuator:         &statespace.RunOptions{Max: []float64{1.5, 1.5}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the first heater starts at %.2f, and the second ends at %.2f\n", trace.Input[0][0], trace.Input[1][99])
	// Output: the first heater starts at 1.50, and the second ends at -0.70
}

func ExampleLoop_Certify() {
	certificate, err := twoZones().Certify(lti.Float32(), routh.Region{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(certificate)
	// Output: stable with coefficients in float32; the rounding of signals is not judged
}

func ExampleModel_Round() {
	rounded, err := twoZones().Controller.Round(lti.FixedPoint(8, 5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rounded.B.Floats()[0])
	// Output: [0.40625 0 -0.40625 0]
}

func ExampleModel_CSource() {
	source, err := twoZones().Controller.CSource("zones", lti.Float32(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range strings.Split(source, "\n") {
		if strings.HasPrefix(line, "int ") && strings.HasSuffix(line, ";") {
			fmt.Println(line)
		}
	}
	// Output:
	// int zones_step(zones_state *c, const float *r, const float *y, float *u);
	// int zones_start(zones_state *c, const float *r, const float *y, const float *u);
	// int zones_track(zones_state *c, const float *u);
}

func ExampleModel_StepResponse() {
	responses, err := twoZones().Plant.StepResponse(lti.Grid{Points: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("own room: ", responses[0][0].Value)
	fmt.Println("next room:", responses[1][0].Value)
	// Output:
	// own room:  [0 0.2 0.36 0.49]
	// next room: [0 0 0.02 0.052]
}
