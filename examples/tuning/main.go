// Tuning takes a heat exchanger at two flows from a specification to a sampled PID controller. It
// refutes a tuning by hand, finds the best PI and PID, shows a spec that no gains meet and one that
// nothing bounds, paves the gains that will do, and proves the spec for the controller as it is run.
//
//	go run ./examples/tuning -out figures
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

var out = flag.String("out", "", "the folder for the figures; without one, none is saved")

func main() {
	flag.Parse()
	ctx := context.Background()
	spec := specification()
	byHand(spec)
	design := best(ctx, spec)
	noAnswer(ctx, spec)
	allGains(ctx, spec)
	forms(design, spec.Plants[1])
	sampled(ctx, spec)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func save(f figure.Figure, name string) {
	if *out != "" {
		check(os.MkdirAll(*out, 0o777))
		check(f.Save(filepath.Join(*out, name)))
	}
}

func specification() tune.Spec {
	spec := tune.Spec{
		Plants: []lti.TF{
			lti.MustParse("exp(-s)/((5s+1)(2s+1))"),       // full flow
			lti.MustParse("1.5exp(-1.5s)/((6s+1)(2s+1))"), // low flow
		},
		Ms: poly.MustRat(1.4),
		Mt: poly.MustRat(1.1),
		Limits: []tune.Limit{ // the gain from the sensor's noise to the valve, above 5 rad/s
			{Path: lti.ControlPath, Max: poly.MustRat(10), Band: lti.Band{From: 5}},
		},
	}
	return spec
}

// byHand checks gains that were found by trial at full flow.
func byHand(spec tune.Spec) {
	c, err := lti.PID{Kp: poly.MustRat(1), Ki: poly.MustRat(0.2)}.RST(poly.S, nil)
	check(err)
	report, err := tune.Check(spec, c)
	check(err)
	fmt.Printf("%.4g\n", report)

	f, err := figure.Sensitivities(spec, c, "full flow", "low flow")
	check(err)
	save(f, "spec.png")
}

func best(ctx context.Context, spec tune.Spec) tune.Design {
	pi, err := tune.PI(ctx, spec, nil)
	check(err)
	pid, err := tune.PID(ctx, spec, &tune.Options{Tf: poly.MustRat(0.25)})
	check(err)
	fmt.Printf("%v\n%v\n", pi, pid)
	return pid
}

func noAnswer(ctx context.Context, spec tune.Spec) {
	unstable := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-0.5s)/(s-1)")}, Ms: spec.Ms}
	_, err := tune.PI(ctx, unstable, nil)
	fmt.Println(err)

	lag := tune.Spec{Plants: []lti.TF{lti.MustParse("1/(s+1)")}, Ms: spec.Ms}
	_, err = tune.PI(ctx, lag, nil)
	fmt.Println(err)
}

func allGains(ctx context.Context, spec tune.Spec) {
	paving, err := tune.Pave(ctx, spec, routh.MustParseBox("kp = [-0.3, 1], ki = [0, 0.1]"), nil)
	check(err)
	f, err := figure.Paving(figure.View{X: "kp", Y: "ki"}, paving)
	check(err)
	save(f, "spec-gains.png")
}

func forms(pid tune.Design, plant lti.TF) {
	standard, err := pid.Gains.Standard()
	check(err)
	fmt.Printf("%.3g\n", standard)

	weighted, err := pid.Controller.WeightSetPoint(poly.MustRat(0), poly.MustRat(0))
	check(err)
	for _, c := range []lti.RST{pid.Controller, weighted} {
		loop := lti.Loop{Plant: plant, Controller: c}
		y, err := loop.StepInfo(lti.ReferencePath)
		check(err)
		u, err := loop.StepInfo(lti.CommandPath)
		check(err)
		fmt.Printf("overshoot %.0f%%, greatest input %.1f\n", 100*y.Overshoot, u.Peak)
	}
}

func sampled(ctx context.Context, spec tune.Spec) {
	sampled, err := spec.Discretize(poly.MustRat(0.25))
	check(err)
	pid, err := tune.PID(ctx, sampled, &tune.Options{Tf: poly.MustRat(0.25)})
	check(err)
	c, report, err := tune.Implement(sampled, pid.Controller, nil, lti.Float32())
	check(err)
	fmt.Printf("%v\nin float32, R = %.7g and the spec is met: %t\n", pid.Gains, c.R, report.Met)
}
