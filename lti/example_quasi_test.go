package lti_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A gain of 3 is too high for this dead time: a pair of poles has crossed the axis.
func ExampleLoop_Quasi() {
	gain := poly.MustParse("3")
	loop := lti.Loop{Plant: lti.MustParse("exp(-s)/(s+1)"), Controller: lti.RST{R: poly.MustParse("1"), S: gain, T: gain}}
	q, err := loop.Quasi()
	if err != nil {
		log.Fatal(err)
	}
	counts, err := routh.CountQuasi(q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(q, "has", counts.Outside, "unstable roots")
	// Output: s + 1 + 3exp(-s) has 2 unstable roots
}
