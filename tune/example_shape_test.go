package tune_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

// One controller with integral action for two unstable plants, of which one has a dead time.
func ExampleShape() {
	spec := tune.Spec{
		Plants: []lti.TF{lti.MustParse("1/((s-1)(0.1s+1))"), lti.MustParse("1.3exp(-0.05s)/((s-1.2)(0.1s+1))")},
		Ms:     big.NewRat(2, 1),
		Limits: []tune.Limit{
			{Path: lti.LoadPath, Max: big.NewRat(1, 1), Weight: lti.MustParse("1/s")}, // integral gain of 1 or more
			{Path: lti.ControlPath, Max: big.NewRat(20, 1), Band: lti.Band{From: 50}}, // noise
		},
	}
	c, err := tune.Shape(context.Background(), spec, tune.Form{Order: 3, InternalModel: poly.MustParse("s")})
	if err != nil {
		log.Fatal(err)
	}
	report, err := tune.Check(spec, c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Met, c.Proper(), c.R.Coeff(0).Sign() == 0)
	// Output: true true true
}
