// Figures draws one figure of each kind, the three runs of Inoue and Deng, and the
// regions of Mohsenizadeh, Darbha and Bhattacharyya.
//
//	go run ./examples/figures -out figures
//	go run ./examples/figures -out figures -format svg
package main

import (
	"flag"
	"log"
	"os"
	"path/filepath"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

// servo is an open loop with an integrator and a resonance.
var servo = lti.MustParse("40(s + 0.5)/(s (s + 0.2)(s + 1)(s^2 + 0.8s + 36))")

var gallery = []struct {
	name, title string
	draw        func() (figure.Figure, error)
}{
	{"predictive", "Predictive control when the sensor fails", predictive},
	{"first-order", "", firstOrder},
	{"two-loops", "", twoLoops},
	{"intervals", "Stabilizing gains of a conditionally stable loop", intervals},
	{"step", "Step responses", step},
	{"bode", "The open loop", func() (figure.Figure, error) { return figure.Bode(figure.System{TF: servo}) }},
	{"nyquist", "The open loop", func() (figure.Figure, error) { return figure.Nyquist(servo) }},
	{"locus", "Root locus", func() (figure.Figure, error) {
		return figure.RootLocus(lti.MustParse("(s + 1)/(s (s - 1)(s^2 + 4s + 16))"), routh.Region{})
	}},
	{"poles", "Poles and zeros", poles},
}

func main() {
	folder := flag.String("out", "figures", "the folder to write to")
	format := flag.String("format", "png", "png or svg")
	flag.Parse()
	if err := save(*folder, *format); err != nil {
		log.Fatal(err)
	}
}

func save(folder, format string) error {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	for _, g := range gallery {
		f, err := g.draw()
		if err != nil {
			return err
		}
		if err := f.WithTitle(g.title).Save(filepath.Join(folder, g.name+"."+format)); err != nil {
			return err
		}
	}
	return nil
}

func step() (figure.Figure, error) {
	closed, err := servo.Feedback(lti.MustParse("1"))
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.Step(lti.Grid{Duration: 15},
		figure.System{Name: "servo", TF: closed},
		figure.System{Name: "sampled lag", TF: lti.MustParse("0.3/(z - 0.7), dt = 0.5")})
}

func poles() (figure.Figure, error) {
	wanted, err := routh.ParseRegion("halfplane(-0.5) and sector(0.6)")
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.PoleZero(lti.MustParse("(s + 3)(s - 1)/((s + 2)^3 (s^2 + 2s + 2)(s^2 + s + 4))"), wanted)
}
