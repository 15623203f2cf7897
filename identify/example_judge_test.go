package identify_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/tune"
)

func ExampleModel_Simulate() {
	model := identify.Model{Plant: lti.MustParse("2exp(-0.5s)/(2s + 1)")}
	y, err := model.Simulate(identify.Data{Time: []float64{0, 1, 2, 4}, U: []float64{0, 1, 1, 1}, Y: []float64{20, 20, 20.4, 21.4}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", y)
	// Output: [20.00 20.00 20.44 21.43]
}

func ExampleModel_Judge() {
	ctx := context.Background()
	data := identify.Data{
		Period: big.NewRat(1, 1),
		U:      []float64{0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0},
		Y:      []float64{0, 0.02, -0.03, 0.33, 0.76, 1.15, 1.37, 1.53, 1.71, 1.76, 1.85, 1.86, 1.63, 1.14, 0.86, 0.57, 0.45, 0.29},
	}
	model, err := identify.Process(ctx, data, 1)
	if err != nil {
		log.Fatal(err)
	}
	report, err := model.Judge(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report)
	pi, err := tune.PI(ctx, tune.Spec{Plants: report.Plants, Ms: big.NewRat(14, 10)}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Ki = %s for %v and %d more plants\n", pi.Gains.Ki.FloatString(2), report.Plants[0], len(report.Plants)-1)
	// Output:
	// parameter  estimate  standard error
	// K          2.0039    0.046
	// T          3.0183    0.1
	// L          1.4998    0.052
	// fit 96.8%
	// residuals with their past: 1 of 4 lags outside ±0.61; the greatest is -0.84, at lag 1
	// residuals with past inputs: 0 of 5 lags outside ±0.35; the greatest is 0.058, at lag 2
	// these are estimates, not proofs
	// Ki = 0.12 for exp(-1.5s) * 2.004/(3.018s + 1) and 6 more plants
}
