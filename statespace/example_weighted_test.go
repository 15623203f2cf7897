package statespace_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/statespace"
)

// How far is a proportional controller from the best of any order?
func ExampleMixedSpec_Weighted() {
	spec := statespace.MixedSpec{
		Plant:   must(statespace.FromTF(lti.MustParse("1/(s(s+1))"))),
		Output:  must(statespace.Weight(statespace.WeightSpec{Low: big.NewRat(100, 1), Crossover: big.NewRat(1, 1), High: big.NewRat(1, 2)})),
		Control: statespace.Model{D: matrix.MustParseRat("[0.1]")},
	}
	weighted := must(spec.Weighted(must(statespace.OnError(statespace.Model{D: matrix.MustParseRat("[2]")}))))
	norm, _, err := weighted.Peak()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("stable %v, norm %.2f\n", must(weighted.Stable()), norm)
	fmt.Println("the best is near", must(statespace.Mixed(context.Background(), spec)).Lower.FloatString(2))
	// Output:
	// stable true, norm 1.41
	// the best is near 0.75
}

// With one input and output, a design goes from an lti.TF to an lti.RST.
func ExampleMixed_oneLoop() {
	design := must(statespace.Mixed(context.Background(), statespace.MixedSpec{
		Plant:   must(statespace.FromTF(lti.MustParse("1/(s(s+1))"))),
		Output:  must(statespace.Weight(statespace.WeightSpec{Low: big.NewRat(100, 1), Crossover: big.NewRat(1, 1), High: big.NewRat(1, 2)})),
		Control: statespace.Model{D: matrix.MustParseRat("[0.1]")},
	}))
	c := must(design.Loop.Controller.RST())
	fmt.Printf("order %d, norm about %s, tight %v\n", c.R.Degree(), design.Upper.FloatString(2), design.Tight)
	// Output:
	// order 3, norm about 0.75, tight true
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
