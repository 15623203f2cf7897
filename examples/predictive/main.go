// Predictive runs the example of Inoue and Deng: a predictive controller whose
// sensor fails at sample 100, as it is and with three stable extensions.
//
//	go run ./examples/predictive
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/big"
	"strings"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

const cut = 100

// A run is one controller's input to the plant.
type run struct {
	name   string
	offset *big.Rat
	input  []float64
}

func main() {
	runs, err := simulate()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(table(runs))
}

func simulate() ([]run, error) {
	design, err := gpc.New(
		gpc.Model{A: poly.MustParse("1 + 0.6z^-1 + 0.7z^-2"), B: poly.MustParse("0.5 - 1.5z^-1")},
		gpc.Tuning{N2: 5, Lambda: big.NewRat(1, 1)},
	)
	if err != nil {
		return nil, err
	}
	// The reference stays at 1 once the sensor has failed.
	scenario := lti.Scenario{
		Samples:      400,
		Reference:    lti.Step(1, 0).Add(lti.Step(-2, 50)).Add(lti.Step(2, cut)),
		ProcessNoise: lti.UniformNoise(0.1, 1),
		NoiseFilter:  lti.MustParse("1/(1 - z^-1)"),
		Cut:          lti.CutAt(cut),
	}
	one := poly.MustParse("1")
	var runs []run
	for _, c := range []struct {
		name   string
		extend func() (*gpc.Extended, error)
	}{
		{"plain", func() (*gpc.Extended, error) { return design.Extend(poly.Poly{}, one) }},
		{"Un = 0.4", func() (*gpc.Extended, error) { return design.Extend(poly.MustParse("0.4"), one) }},
		{"poles 0.7, 0.6, 0.5", func() (*gpc.Extended, error) {
			return design.WithControllerPoles(poly.MustParse("(z - 0.7)(z - 0.6)(z - 0.5)"))
		}},
		{"StronglyStable", func() (*gpc.Extended, error) { return design.StronglyStable(context.Background()) }},
	} {
		e, err := c.extend()
		if err != nil {
			return nil, err
		}
		trace, err := lti.Loop{Plant: design.Model.Plant(), Controller: e.Controller}.Simulate(scenario)
		if err != nil {
			return nil, err
		}
		runs = append(runs, run{c.name, e.Offset, trace.Input})
	}
	return runs, nil
}

// peak returns the greatest magnitude.
func peak(signal []float64) (most float64) {
	for _, x := range signal {
		most = max(most, math.Abs(x))
	}
	return most
}

func table(runs []run) string {
	var b strings.Builder
	b.WriteString("| Controller | Peak input up to the cut | to sample 200 | to 300 | to 400 | Offset |\n|---|---|---|---|---|---|\n")
	for _, r := range runs {
		fmt.Fprintf(&b, "| %s |", r.name)
		for end := cut; end <= len(r.input); end += cut {
			fmt.Fprintf(&b, " %.2f |", peak(r.input[:end]))
		}
		fmt.Fprintf(&b, " %s |\n", r.offset.FloatString(2))
	}
	return b.String()
}
