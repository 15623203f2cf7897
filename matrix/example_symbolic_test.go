package matrix_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/ring"
)

// The poles of a plant under state feedback, for any gains.
func ExampleSymbolic_CharPoly() {
	r := ring.MustNew(ring.Lex(), "s", "k1", "k2")
	closed, err := matrix.ParseSymbolic(r, "[0, 1; -2 - k1, -3 - k2]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(closed.CharPoly(context.Background(), "s"))
	// Output: s^2 + s*k2 + 3*s + k1 + 2 <nil>
}

// The response of a mass on a spring: (sI - A)⁻¹ B.
func ExampleSymbolic_Solve() {
	r := ring.MustNew(ring.Lex(), "s", "c", "k")
	m, _ := matrix.ParseSymbolic(r, "[s, -1; k, s + c]")
	b, _ := matrix.ParseSymbolic(r, "[0; 1]")
	x, den, err := m.Solve(context.Background(), b)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x.Transpose(), "over", den)
	// Output: [1, s] over s^2 + s*c + k
}
