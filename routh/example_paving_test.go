package routh_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

// The polynomial s³ + 3s² + (2 + kp)s + ki is stable where ki > 0 and
// 3(2 + kp) > ki.
func ExampleSystem_Subdivide() {
	r := ring.MustNew(ring.Lex(), "kp", "ki")
	stable := routh.System{Positive: []ring.Poly{r.MustParse("ki"), r.MustParse("3(2 + kp) - ki")}}
	box := routh.MustParseBox("kp = [-4, 4], ki = [-4, 12]")

	paving, err := stable.Subdivide(context.Background(), box, &routh.SubdivideOptions{Width: big.NewRat(1, 10)})
	if err != nil {
		log.Fatal(err)
	}
	area := func(boxes []routh.Box) string {
		sum := new(big.Rat)
		for _, b := range boxes {
			sum.Add(sum, b.Volume())
		}
		return sum.FloatString(1)
	}
	fmt.Println("stable:", area(paving.Inside), "unstable:", area(paving.Outside), "undecided:", area(paving.Undecided))
	if best, ok := paving.Largest(); ok {
		fmt.Println(best)
		fmt.Println(stable.Holds(best.Center()))
	}
	// Output:
	// stable: 47.0 unstable: 79.6 undecided: 1.4
	// ki = [2, 4], kp = [0, 4]
	// true <nil>
}

func ExampleParseBox() {
	box, err := routh.ParseBox("kp = [-10, 10], ki = [1/3, 2.5], kd = 0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(box)
	fmt.Println(box.Volume())
	// Output:
	// kd = [0, 0], ki = [1/3, 2.5], kp = [-10, 10]
	// 130/3
}
