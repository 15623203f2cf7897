package routh_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
	"github.com/bezout/bezout/routh"
)

func ExampleKharitonovDescending() {
	between := func(lo, hi int64) routh.Interval {
		return routh.Interval{Lo: big.NewRat(lo, 1), Hi: big.NewRat(hi, 1)}
	}
	k, err := routh.KharitonovDescending(poly.S, between(1, 1), between(2, 3), between(2, 4), between(1, 5))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(k.Stable, k.Failing, k.Witness.DescendingFloats())
	// Output: false [2] [1 2 2 5]
}

func ExampleFamily_Robust() {
	r := ring.MustNew(ring.Lex(), "s", "a")
	family := routh.Family{Char: r.MustParse("s + (a^2 - 2)^2"), Var: poly.S}
	for _, box := range []string{"a = [0, 1.4]", "a = [0, 2]"} {
		answer, err := family.Robust(context.Background(), routh.MustParseBox(box), nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answer.Verdict)
		if a, ok := answer.Witness["a"]; ok {
			fmt.Printf("at a = %.6f\n", a)
		}
	}
	// Output:
	// robustly stable
	// unstable
	// at a = 1.414214
}
