package groebner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/ring"
)

func ExampleRealSolutions() {
	r := ring.MustNew(ring.Lex(), "x", "y")
	circle, parabola := r.MustParse("x^2 + y^2 - 1"), r.MustParse("y - 2x^2 + 1")
	solutions, err := groebner.RealSolutions(context.Background(), []ring.Poly{circle, parabola}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, at := range solutions {
		fmt.Printf("x = %.6f, y = %v\n", at["x"], at["y"])
	}
	// Output:
	// x = -0.866025, y = 0.5
	// x = 0.000000, y = -1
	// x = 0.866025, y = 0.5
}
