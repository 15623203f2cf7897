package tune_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

func ExamplePI() {
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-15s)/(s+1)^3")}, Ms: big.NewRat(14, 10)}
	design, err := tune.PI(context.Background(), spec, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(design)
	// Output: Kp = 0.1636, Ki = 0.02662, Kd = 0, Tf = 0; no |Ki| above 0.026632 meets the spec
}

func ExamplePI_infeasible() {
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-s)/(s-0.5)")}, Ms: big.NewRat(14, 10), Mt: big.NewRat(5, 1)}
	_, err := tune.PI(context.Background(), spec, nil)
	fmt.Println(errors.Is(err, tune.ErrInfeasible))
	fmt.Println(err)
	// Output:
	// true
	// tune: no gains meet the spec: Ms = 1.4 cannot be met with Plants[0], anywhere in the box searched
}

// The controller may amplify noise by 10 at most.
func ExamplePID() {
	spec := tune.Spec{
		Plants: []lti.TF{lti.MustParse("exp(-s)/(5s+1)")},
		Ms:     big.NewRat(14, 10),
		Mt:     big.NewRat(14, 10),
		Limits: []tune.Limit{{Path: lti.ControlPath, Max: big.NewRat(10, 1)}},
	}
	design, err := tune.PID(context.Background(), spec, &tune.Options{Tf: big.NewRat(1, 10)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2g\n", design.Gains)
	// Output: Kp = 2.1, Ki = 0.93, Kd = 0.77, Tf = 0.1
}

// With no limits, the paving is that of the gains that stabilize.
func ExamplePave() {
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-s)/(4s+1)")}}
	box := routh.MustParseBox("kp = [-2, 8], ki = [0, 4]")
	paving, err := tune.Pave(context.Background(), spec, box, &tune.PaveOptions{Resolution: big.NewRat(1, 64)})
	if err != nil {
		log.Fatal(err)
	}
	area := func(boxes []routh.Box) (sum float64) {
		for _, b := range boxes {
			v, _ := b.Volume().Float64()
			sum += v
		}
		return sum
	}
	fmt.Printf("the stable area is from %.0f to %.0f\n", area(paving.Inside), area(paving.Inside)+area(paving.Undecided))
	// Output: the stable area is from 16 to 18
}
