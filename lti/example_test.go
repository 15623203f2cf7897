package lti_test

import (
	"fmt"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Cancelling an unstable pole gives a fine response to the reference, and a loop
// that is not stable.
func ExampleLoop_Stable() {
	s := poly.MustParse("s - 1")
	loop := lti.Loop{
		Plant:      lti.MustParse("1/(s - 1)"),
		Controller: lti.RST{R: poly.MustParse("s"), S: s, T: s},
	}
	closed, _ := loop.Sensitivities()
	stable, _ := loop.Stable()
	fmt.Println(closed.Reference.Minimal(), stable)
	// Output: 1/(s + 1) false
}
