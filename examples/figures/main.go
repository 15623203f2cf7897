// Figures draws one figure of each kind, the three runs of Inoue and Deng, and the
// regions of Mohsenizadeh, Darbha and Bhattacharyya.
//
//	go run ./examples/figures -out figures
//	go run ./examples/figures -out figures -format svg
package main

import (
	"context"
	"flag"
	"log"
	"os"
	"path/filepath"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// servo is an open loop with an integrator and a resonance.
var servo = lti.MustParse("40(s + 0.5)/(s (s + 0.2)(s + 1)(s^2 + 0.8s + 36))")

// resonant is unstable in closed loop, by a resonance far above the frequencies of its dead time.
var resonant = lti.MustParse("0.25exp(-s)(30s+0.6)(0.04s^2+0.0001s+1.1)/((s^2+0.03s+254.9)(s^2+s+0.25))")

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
	{"spiral", "An integrator with a dead time", func() (figure.Figure, error) {
		return figure.NyquistWithin(lti.Band{}, lti.MustParse("0.5exp(-s)/s"), 1.6)
	}},
	{"resonant", "A loop that Padé's approximants call stable", func() (figure.Figure, error) { return figure.Nyquist(resonant) }},
	{"delays", "More dead time can stabilize a resonance", delays},
	{"loops", "Two PI controllers on a plant with a dead time", loops},
	{"poles", "Poles and zeros", poles},
	{"singular", "The column under LQG, sampled each minute", singularValues},
	{"column", "The column under LQG, from the references to the outputs", columnSteps},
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

func delays() (figure.Figure, error) {
	window := routh.MustParseBox("gain = [-3, 3], delay = [0, 15]")
	return figure.GainAndDelay(context.Background(), lti.MustParse("0.4exp(-4.5s)/(s^2 + 0.1s + 1)"), window["gain"], window["delay"])
}

func loops() (figure.Figure, error) {
	under := func(name, pi string) figure.Loop {
		s := poly.MustParse(pi)
		return figure.Loop{Name: name, Loop: lti.Loop{Plant: lti.MustParse("2exp(-s)/(5s+1)"), Controller: lti.RST{R: poly.MustParse("s"), S: s, T: s}}}
	}
	both := []figure.Loop{under("calm", "1.25s + 0.25"), under("brisk", "2s + 0.6")}
	return figure.LoopSteps(lti.Grid{Duration: 20}, both, lti.ReferencePath, lti.CommandPath, lti.LoadPath)
}

func poles() (figure.Figure, error) {
	wanted, err := routh.ParseRegion("halfplane(-0.5) and sector(0.6)")
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.PoleZero(lti.MustParse("(s + 3)(s - 1)/((s + 2)^3 (s^2 + 2s + 2)(s^2 + s + 4))"), wanted)
}
