package ring_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/ring"
)

// The characteristic polynomial of the plant 1/(s² + 3s + 2) under PI control.
func Example() {
	r := ring.MustNew(ring.Lex(), "s", "kp", "ki")
	char := r.MustParse("s^2 + 3s + 2").Mul(r.MustParse("s")).Add(r.MustParse("kp*s + ki"))
	fmt.Println(char.Coeffs("s"))
	fmt.Println(char.Fix(map[string]*big.Rat{"kp": big.NewRat(1, 1), "ki": big.NewRat(2, 1)}))
	// Output:
	// [ki kp + 2 3 1] <nil>
	// s^3 + 3*s^2 + 3*s + 2 <nil>
}

func ExampleOrder() {
	for _, order := range []ring.Order{ring.Lex(), ring.GLex(), ring.GRevLex()} {
		fmt.Println(ring.MustNew(order, "x", "y", "w").MustParse("x + x*w + y^2"))
	}
	// Output:
	// x*w + x + y^2
	// x*w + y^2 + x
	// y^2 + x*w + x
}

func ExamplePoly_QuoRem() {
	r := ring.MustNew(ring.Lex(), "x", "y")
	quos, rem := r.MustParse("x^3 + y").QuoRem(r.MustParse("x - y"), r.MustParse("y^2 - 2"))
	fmt.Println(quos[0])
	fmt.Println(quos[1])
	fmt.Println(rem)
	// Output:
	// x^2 + x*y + y^2
	// y
	// 3*y
}

// Moving the imaginary axis to Re s = -1.
func ExamplePoly_Substitute() {
	r := ring.MustNew(ring.Lex(), "s", "k")
	fmt.Println(r.MustParse("s^2 + 3s + k").Substitute(map[string]ring.Poly{"s": r.MustParse("s - 1")}))
	// Output: s^2 + s + k - 2 <nil>
}

func ExampleGCD() {
	r := ring.MustNew(ring.Lex(), "x", "y")
	fmt.Println(ring.GCD(r.MustParse("x^2 - y^2"), r.MustParse("2x^3 - 2y^3")))
	// Output: x - y
}

func ExamplePoly_SquareFree() {
	r := ring.MustNew(ring.Lex(), "x", "y")
	for _, f := range r.MustParse("x^3 - x^2*y - x*y^2 + y^3").SquareFree() {
		fmt.Println(f.Poly, "to the power", f.Multiplicity)
	}
	// Output:
	// x + y to the power 1
	// x - y to the power 2
}

// The values of a for which a zero of the plant cancels a pole.
func ExampleResultant() {
	r := ring.MustNew(ring.Lex(), "s", "a")
	fmt.Println(ring.Resultant(context.Background(), r.MustParse("s^2 + 3s + 2"), r.MustParse("s + a"), "s"))
	// Output: a^2 - 3*a + 2 <nil>
}

// The gains at which two branches of a root locus meet.
func ExamplePoly_Discriminant() {
	r := ring.MustNew(ring.Lex(), "s", "k")
	fmt.Println(r.MustParse("s*(s + 3)^2 + k").Discriminant(context.Background(), "s"))
	// Output: -27*k^2 + 108*k <nil>
}

// Closing the loop L/(1 + L).
func ExampleFrac() {
	r := ring.MustNew(ring.Lex(), "s", "k", "a")
	open, err := r.ParseFrac("k/(s*(s + a))")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(open.Quo(open.Add(r.MustParse("1").Frac())))
	// Output: k/(s^2 + s*a + k)
}

func ExamplePoly_MarshalText() {
	stored, err := json.Marshal(ring.MustNew(ring.Lex(), "x", "y").MustParse("x^2*y - 1/3"))
	if err != nil {
		log.Fatal(err)
	}
	var p ring.Poly
	if err := json.Unmarshal(stored, &p); err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(stored), p.Vars())
	// Output: "lex(x, y): x^2*y - 1/3" [x y]
}
