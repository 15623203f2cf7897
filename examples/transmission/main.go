// Transmission designs one controller for the three loads of a flexible transmission: three pulleys
// joined by two elastic belts, whose two resonances are barely damped and move with the load. It meets
// the benchmark's limits on the sensitivities, for which a sluggish PI controller is enough. It then asks
// for speed and damping while keeping the benchmark's delay margin, and draws the step responses.
//
// The plant and the limits are those of I. D. Landau, D. Rey, A. Karimi, A. Voda and A. Franco, "A flexible
// transmission system as a benchmark for robust digital control", European Journal of Control 1(2), 1995.
// The benchmark also limits the rise time, the overshoot and the decay of a disturbance, which are not
// designed for here.
//
//	go run ./examples/transmission -out transmission.png
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

const hertz = 2 * math.Pi

var (
	loads  = []string{"no load", "half load", "full load"}
	plants = []lti.TF{
		lti.MustParse("(0.28261z^-3 + 0.50666z^-4)/(1 - 1.41833z^-1 + 1.58939z^-2 - 1.31608z^-3 + 0.88642z^-4), dt = 0.05"),
		lti.MustParse("(0.10276z^-3 + 0.18123z^-4)/(1 - 1.99185z^-1 + 2.20265z^-2 - 1.84083z^-3 + 0.89413z^-4), dt = 0.05"),
		lti.MustParse("(0.06408z^-3 + 0.10407z^-4)/(1 - 2.09679z^-1 + 2.31962z^-2 - 1.93353z^-3 + 0.87129z^-4), dt = 0.05"),
	}
	form = tune.Form{Order: 8, InternalModel: poly.MustParse("1 - z^-1")}
)

func main() {
	out := flag.String("out", "transmission.png", "the figure to write")
	flag.Parse()
	if err := run(context.Background(), os.Stdout, *out); err != nil {
		log.Fatal(err)
	}
}

// benchmark returns the benchmark's limits on the sensitivities.
func benchmark() tune.Spec {
	return tune.Spec{
		Plants: plants,
		Ms:     poly.MustRat(1.995), // 6 dB
		Limits: []tune.Limit{
			{Path: lti.OutputPath, Max: poly.MustRat(1), Band: lti.Band{To: 0.2 * hertz}},
			{Path: lti.ControlPath, Max: poly.MustRat(3.162), Band: lti.Band{From: 8 * hertz}}, // 10 dB
		},
	}
}

// demanding adds the delay margin to the benchmark's limits, and asks for speed and damping.
func demanding() tune.Spec {
	spec := benchmark()
	spec.Limits = append(spec.Limits,
		// Up to 40 ms more delay changes the loop by at most 0.952 |1 - z^-1| of itself. By the small-gain
		// theorem it stays stable if that, times the complementary sensitivity, is below 1.
		tune.Limit{Path: lti.ComplementaryPath, Max: poly.MustRat(1.05), Weight: lti.MustParse("1 - z^-1")},
		// A sluggish controller meets all the limits so far. This bounds the sum of the errors after a
		// step in the output, in samples.
		tune.Limit{Path: lti.OutputPath, Max: poly.MustRat(16), Weight: lti.MustParse("1/(1 - z^-1)")},
		// And this has the controller damp the resonances.
		tune.Limit{Path: lti.LoadPath, Max: poly.MustRat(4.5)},
	)
	return spec
}

func run(ctx context.Context, w io.Writer, out string) error {
	if _, err := design(ctx, w, "The limits on the sensitivities", benchmark()); err != nil {
		return err
	}
	loops, err := design(ctx, w, "With the delay margin, speed and damping", demanding())
	if err != nil {
		return err
	}
	f, err := figure.LoopSteps(lti.Grid{Duration: 6}, loops, lti.ReferencePath, lti.LoadPath)
	if err != nil {
		return err
	}
	return f.WithTitle("The flexible transmission under one controller").Save(out)
}

// design prints a controller that meets the spec, with its proof and its measures, and returns its loops.
func design(ctx context.Context, w io.Writer, title string, spec tune.Spec) ([]figure.Loop, error) {
	c, err := tune.Shape(ctx, spec, form)
	if err != nil {
		return nil, err
	}
	report, err := tune.Check(spec, c)
	if err != nil {
		return nil, err
	}
	text := fmt.Sprintf("%s\n\n%v\n\n%.4g\n\n", title, c, report)
	var loops []figure.Loop
	for i, g := range plants {
		loop := lti.Loop{Plant: g, Controller: c}
		line, err := measures(loop)
		if err != nil {
			return nil, err
		}
		text += fmt.Sprintf("%-9s  %s\n", loads[i], line)
		loops = append(loops, figure.Loop{Name: loads[i], Loop: loop})
	}
	_, err = fmt.Fprintln(w, text)
	return loops, err
}

// measures gives a loop's delay margin, and describes its response to a step in the reference.
func measures(loop lti.Loop) (string, error) {
	open, err := loop.Open()
	if err != nil {
		return "", err
	}
	margins, err := open.Margins()
	if err != nil {
		return "", err
	}
	step, err := loop.StepInfo(lti.ReferencePath)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("delay margin %.0f ms, rise time %.2f s, overshoot %.1f%%, settled after %.2f s",
		1000*margins.Delay.Value, step.RiseTime, 100*step.Overshoot, step.SettlingTime), nil
}
