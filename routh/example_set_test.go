package routh_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

func ExampleStabilizing() {
	ctx := context.Background()
	family, err := lti.PIFamily(lti.MustParse("1/(s+1)^3"))
	if err != nil {
		log.Fatal(err)
	}
	set, err := routh.Stabilizing(ctx, family)
	if err != nil {
		log.Fatal(err)
	}
	description, err := set.Describe(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(description)
	fmt.Println(set.Range(ctx, "ki"))
	// Output:
	// Component 1, which holds (kp = 0, ki = 0.5):
	//   -1 < kp < 8, 0 < ki < -1/9*kp^2 + 7/9*kp + 8/9
	// (0, 2.25) true <nil>
}

// The gains that stabilize two plants at once.
func ExampleSet_Intersect() {
	ctx := context.Background()
	var sets []*routh.Set
	for _, plant := range []string{"1/(s-1)", "1/((s+1)(s^2+s+2))"} {
		family, err := lti.PFamily(lti.MustParse(plant))
		if err != nil {
			log.Fatal(err)
		}
		set, err := routh.Stabilizing(ctx, family)
		if err != nil {
			log.Fatal(err)
		}
		sets = append(sets, set)
	}
	both, err := sets[0].Intersect(ctx, sets[1:]...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(both.Intervals(ctx))
	// Output:
	// [(1, 4)] <nil>
}
