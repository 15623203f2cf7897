package groebner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/ring"
)

func ExampleChangeOrder() {
	ctx, r := context.Background(), ring.MustNew(ring.GRevLex(), "x", "y")
	basis, err := groebner.Basis(ctx, []ring.Poly{r.MustParse("x^2 + y^2 - 5"), r.MustParse("x y - 2")}, nil)
	if err != nil {
		log.Fatal(err)
	}
	// With x last in lex, the last member is in x alone.
	triangular, err := groebner.ChangeOrder(ctx, basis, ring.MustNew(ring.Lex(), "y", "x"), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range triangular {
		fmt.Println(p)
	}
	// Output:
	// y + 0.5*x^3 - 2.5*x
	// x^4 - 5*x^2 + 4
}
