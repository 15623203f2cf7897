package tune_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

// One PI controller serves two load cases. The longer dead time breaks the limit on the sensitivity.
func ExampleCheck() {
	spec := tune.Spec{
		Plants: []lti.TF{lti.MustParse("exp(-s)/(5s + 1)"), lti.MustParse("1.2exp(-1.5s)/(5s + 1)")},
		Ms:     big.NewRat(16, 10),
		Limits: []tune.Limit{{Path: lti.ControlPath, Max: big.NewRat(3, 1), Band: lti.Band{From: 2}}}, // noise, above 2 rad/s
	}
	pi := lti.RST{R: poly.MustParse("s"), S: poly.MustParse("2s + 0.4")}
	report, err := tune.Check(spec, pi)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", report)
	// Output:
	// plant  limit      path     peak   frequency  max  room   verdict
	// 0      Ms         Output   1.438  1.078      1.6  10.2%  met
	// 0      Limits[0]  Control  2.444  2          3    18.5%  met
	// 1      Ms         Output   2.048  0.8419     1.6  -28%   BROKEN
	// 1      Limits[0]  Control  2.205  5.157      3    26.5%  met
	// the spec is not met: the worst peak is 1.28 times its limit
}

// A peak that only touches its limit meets it, and the least step past that does not.
func ExampleCheck_tie() {
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("1/(s(s + 1)^2)")}}
	pi := lti.RST{R: poly.MustParse("s"), S: poly.MustParse("s/6 + 1/84")}
	for _, ms := range []string{"1.4", "1.399999999999999999999999999999"} {
		spec.Ms, _ = new(big.Rat).SetString(ms)
		report, err := tune.Check(spec, pi)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(report.Met)
	}
	// Output:
	// true
	// false
}
