package statespace_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

// A plant with two inputs, two outputs and dead times is sampled, and gets an LQG controller with integral action.
// The loop is proved stable in float32, and then follows steps in its references, with limited inputs.
func Example() {
	g := lti.MustParseMatrix("[2exp(-s)/(5s+1), 1/(4s+1); 1/(6s+1), 3exp(-0.5s)/(3s+1)]")
	plant, err := statespace.Sample(g, lti.Sampling{Period: big.NewRat(1, 2)})
	if err != nil {
		log.Fatal(err)
	}
	loop, err := statespace.LQG(statespace.LQGSpec{Plant: plant, Integral: matrix.MustParseRat("[0.1, 0; 0, 0.1]")})
	if err != nil {
		log.Fatal(err)
	}
	certificate, err := loop.Certify(lti.Float32(), routh.Region{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(certificate)

	const last = 199
	trace, err := loop.Simulate(statespace.Scenario{
		Samples:   last + 1,
		Reference: []lti.Signal{lti.Step(2, 0), lti.Step(1, 0)},
		Actuator:  &statespace.RunOptions{Min: []float64{-1.5, -1.5}, Max: []float64{1.5, 1.5}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("y = %.3f, %.3f\n", trace.Output[0][last], trace.Output[1][last])
	// Output:
	// stable with coefficients in float32; the rounding of signals is not judged
	// y = 2.000, 1.000
}

// The same gain on both errors holds an unstable plant only if it is high enough.
func ExampleLoop_Stable() {
	plant, err := statespace.Realize(lti.MustParseMatrix("[1/(s-1), 1/(s+2); 0, 1/(s+2)]"))
	if err != nil {
		log.Fatal(err)
	}
	for _, gain := range []string{"[1, 0; 0, 1]", "[1.001, 0; 0, 1.001]"} {
		controller, err := statespace.OnError(statespace.Model{D: matrix.MustParseRat(gain)})
		if err != nil {
			log.Fatal(err)
		}
		stable, err := statespace.Loop{Plant: plant, Controller: controller}.Stable()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(gain, stable)
	}
	// Output:
	// [1, 0; 0, 1] false
	// [1.001, 0; 0, 1.001] true
}

func ExampleLoop_Path() {
	plant, err := statespace.FromTF(lti.MustParse("1/(s+1)"))
	if err != nil {
		log.Fatal(err)
	}
	pi := poly.MustParse("2s + 3")
	controller, err := statespace.FromRST(lti.RST{R: poly.MustParse("s"), S: pi, T: pi})
	if err != nil {
		log.Fatal(err)
	}
	sensitivity, err := statespace.Loop{Plant: plant, Controller: controller}.Path(lti.OutputPath)
	if err != nil {
		log.Fatal(err)
	}
	g, err := sensitivity.TF()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g)
	// Output: (s^2 + s)/(s^2 + 3s + 3)
}

// A zero that cancels a pole hides its mode, but the model keeps it.
func ExampleModel_Series() {
	lead, err := statespace.FromTF(lti.MustParse("(s-1)/(s+2)"))
	if err != nil {
		log.Fatal(err)
	}
	plant, err := statespace.FromTF(lti.MustParse("1/(s-1)"))
	if err != nil {
		log.Fatal(err)
	}
	both, err := lead.Series(plant)
	if err != nil {
		log.Fatal(err)
	}
	poles, err := both.Poles()
	if err != nil {
		log.Fatal(err)
	}
	hidden, err := both.Uncontrollable()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("poles: %v\nout of reach: %v\n", poles, hidden)
	// Output:
	// poles: s^2 + s - 2
	// out of reach: s - 1
}
