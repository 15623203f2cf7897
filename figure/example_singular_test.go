package figure_test

import (
	"log"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

func ExampleSingularValues() {
	plant, err := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 0.5/(s+2); 0.2/(s+1), 4/(s^2 + 0.02s + 4)]"))
	if err != nil {
		log.Fatal(err)
	}
	f, err := figure.SingularValues(figure.Model{Model: plant})
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "peak")
	// Output: peak 40 dB at 2 rad/s
}

func ExampleSingularValuesWithin() {
	sensitivity, err := statespace.Realize(lti.MustParseMatrix("[s(s+1)/(s^2+s+1), 0; 0.1s/(s+1)^2, s/(s+3)]"))
	if err != nil {
		log.Fatal(err)
	}
	weight, err := statespace.Realize(lti.MustParseMatrix("[(0.5s+0.5)/(s+0.005)]"))
	if err != nil {
		log.Fatal(err)
	}
	f, err := figure.SingularValuesWithin(lti.Band{From: 0.01, To: 100}, figure.Model{Name: "S", Model: sensitivity, Weight: weight})
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "S:")
	// Output:
	// S: above the bound 1/|weight|
	// S: peak 3.34 dB at 1.17 rad/s
}
