package statespace_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func ExampleModel_FrequencyResponse() {
	m := statespace.Model{A: matrix.MustParseRat("[-1]"), B: matrix.MustParseRat("[1, 4]"), C: matrix.MustParseRat("[1]"), Var: poly.S}
	response, err := m.FrequencyResponse(0, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(response[0], response[1])
	// Output: [[(1+0i) (4+0i)]] [[(0.5-0.5i) (2-2i)]]
}

// The two inputs act so nearly alike that one direction of the outputs is all but out of reach.
func ExampleModel_SingularValues() {
	m, err := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 1/(s+1); 1/(s+1), 1/(s+1.000000000000000001)]"))
	if err != nil {
		log.Fatal(err)
	}
	values, err := m.SingularValues(0, 10)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", values)
	// Output: [[2 5e-19] [0.199 4.95e-21]]
}

// No grid would find this resonance.
func ExampleModel_Peak() {
	m, err := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 0; 0, 6e-9/(s^2 + 2e-10s + 9)]"))
	if err != nil {
		log.Fatal(err)
	}
	magnitude, frequency, err := m.Peak()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(magnitude, "at", frequency, "rad/s")
	// Output: 10 at 3 rad/s
}

func ExampleModel_H2Norm() {
	m, err := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 4/(s+16)]"))
	if err != nil {
		log.Fatal(err)
	}
	norm, err := m.H2Norm()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(norm)
	// Output: 1
}

// Each loop of this spinning satellite, broken alone, is 1/s and has a phase margin of 90°. Together they bear little.
func ExampleLoop_DiskMargin() {
	plant := statespace.Model{A: matrix.MustParseRat("[0, 10; -10, 0]"), B: matrix.Identity(2), C: matrix.MustParseRat("[1, 10; -10, 1]"), Var: poly.S}
	controller, err := statespace.OnError(statespace.Model{D: matrix.Identity(2)})
	if err != nil {
		log.Fatal(err)
	}
	margin, err := statespace.Loop{Plant: plant, Controller: controller}.DiskMargin(statespace.AtInputs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("gains from %.2f to %.2f, or phases within %.1f°\n", margin.MinGain, margin.MaxGain, margin.Phase)
	// Output: gains from 0.90 to 1.10, or phases within 5.7°
}
