// Multivariable goes from a transfer matrix to every proper compensator that gives
// the loop the poles you ask for.
//
//	go run ./examples/multivariable
//	go run ./examples/multivariable -plant '[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]' -pole -2 -integral
//
// Without flags it designs for the 2×2 plant of Kesoglidis's thesis, and for one
// with 3 outputs and 2 inputs.
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
)

// A request is a design as it was typed.
type request struct {
	plant    string
	pole     float64
	extra    int
	integral bool
}

var defaults = []request{
	{plant: "[1/(s-1), 1/(s-3); s/(s^2-s), 0]", pole: -1, extra: 2},
	{plant: "[1/(s^2-1), 1/(s+2); 1/(s+1), 0; 0, (s+1)/(s^2+2s)]", pole: -2},
}

func main() {
	var r request
	flag.StringVar(&r.plant, "plant", "", "a strictly proper transfer matrix, such as '[1/s, 1/(s+1); 0, 1/(s-2)]'")
	flag.Float64Var(&r.pole, "pole", -0.5, "where to put all the poles")
	flag.IntVar(&r.extra, "extra", 0, "how many more poles than are needed, which gives free parameters")
	flag.BoolVar(&r.integral, "integral", false, "ask for integral action")
	flag.Parse()
	log.SetFlags(0)
	requests := []request{r}
	if r.plant == "" {
		requests = defaults
	}
	for _, r := range requests {
		report, err := r.design()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(report)
	}
}

func (r request) design() (string, error) {
	plant, err := matrix.ParseFrac(r.plant)
	if err != nil {
		return "", err
	}
	spec := diophantine.MIMOSpec{Plant: plant}
	if r.integral {
		spec.InternalModel = diophantine.StepModel(plant.Var())
	}
	needed, err := spec.PolesNeeded()
	if err != nil {
		return "", err
	}
	spec.Roots = slices.Repeat([]complex128{complex(r.pole, 0)}, needed+min(max(0, r.extra), 100))
	family, err := diophantine.PlaceMIMO(spec)
	if err != nil {
		return "", err
	}
	controller, err := family.Controller(family.LeastNorm()...)
	if err != nil {
		return "", err
	}
	stable, err := lti.MIMOLoop{Plant: plant, Controller: controller}.Stable()
	if err != nil {
		return "", err
	}
	num, den, poles := family.Equation()
	var b strings.Builder
	fmt.Fprintf(&b, "The plant, of order %d\n%v\nis N D^-1, with N and D\n%v\n%v\n", plant.McMillanDegree(), plant, num, den)
	fmt.Fprintf(&b, "It needs %d poles. With the denominator\n%.6g\nthere are %d free parameters:\n%.6g\n", needed, poles, family.Free(), family)
	fmt.Fprintf(&b, "The member of least norm is\n%.4g\nInternally stable: %v\n", controller, stable)
	return b.String(), nil
}
