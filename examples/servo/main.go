// Servo designs a position servo for a sampled motor in two ways, and shows why a
// poorly damped zero should be kept: cancelling it makes the input ring.
//
//	go run ./examples/servo
package main

import (
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func main() {
	report, err := compare()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(report)
}

func compare() (string, error) {
	motor := lti.MustParse("(0.1065z + 0.0902)/(z^2 - 1.6065z + 0.6065), dt = 0.5")
	poles := poly.MustParse("z^2 - 1.3205z + 0.4966")
	kept, err := diophantine.UnitResponse(motor, poles)
	if err != nil {
		return "", err
	}
	cancelled := lti.TF{Num: poly.MustParse("0.1761z"), Den: poles}
	wellDamped, err := routh.Disc(big.NewRat(3, 10), big.NewRat(6, 10))
	if err != nil {
		return "", err
	}
	var b strings.Builder
	for _, c := range []struct {
		name string
		spec diophantine.ServoSpec
	}{
		{"Zero cancelled", diophantine.ServoSpec{Plant: motor, Response: cancelled}},
		{"Zero cancelled, within a region", diophantine.ServoSpec{Plant: motor, Response: cancelled, Region: wellDamped}},
		{"Zero kept", diophantine.ServoSpec{Plant: motor, Response: kept, Observer: poly.MustParse("z"), Region: wellDamped}},
		{"Zero kept, integral action", diophantine.ServoSpec{
			Plant: motor, Response: kept, Observer: poly.MustParse("(z - 0.4)^2"), InternalModel: diophantine.StepModel(poly.Z), Region: wellDamped,
		}},
	} {
		design, err := diophantine.Servo(c.spec)
		if err != nil {
			fmt.Fprintf(&b, "%s\n  %v\n", c.name, err)
			continue
		}
		trace, err := lti.Loop{Plant: motor, Controller: design.Controller}.Simulate(lti.Scenario{Samples: 10, Reference: lti.Step(1, 0)})
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&b, "%s\n  %.4g\n  y %5.2f\n  u %5.2f\n", c.name, design.Controller, trace.Output, trace.Input)
	}
	return b.String(), nil
}
