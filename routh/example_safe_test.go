package routh_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

func ExampleSet_SafeBox() {
	ctx := context.Background()
	family, err := lti.PIFamily(lti.MustParse("1/(s+1)^3"))
	if err != nil {
		log.Fatal(err)
	}
	set, err := routh.Stabilizing(ctx, family)
	if err != nil {
		log.Fatal(err)
	}
	box, ok, err := set.SafeBox(ctx, routh.MustParseBox("kp = [1, 2], ki = [0.5, 10]"))
	if err != nil || !ok {
		log.Fatal("no box: ", err)
	}
	fmt.Printf("%.2g\n", box)
	fmt.Println(set.Contains(box.Center()))
	// Output:
	// ki = [0.5, 1.5], kp = [1, 2]
	// true <nil>
}

// No PI controller makes every mode of this loop decay faster than exp(-t/2).
func ExampleBestDecay() {
	family, err := lti.PIFamily(lti.MustParse("1/(s+1)^3"))
	if err != nil {
		log.Fatal(err)
	}
	best, ok, err := routh.BestDecay(context.Background(), family, nil)
	if err != nil || !ok {
		log.Fatal("no gains: ", err)
	}
	fmt.Println("rate between", best.Reached.FloatString(3), "and", best.Bound.FloatString(3))
	fmt.Println("kp =", best.Gains["kp"].FloatString(2), "ki =", best.Gains["ki"].FloatString(2))
	// Output:
	// rate between 0.499 and 0.500
	// kp = 0.25 ki = 0.19
}
