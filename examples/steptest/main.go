// Steptest takes the log of a step test to a PI controller in C. It fits a process, tunes the controller for Ms = 1.4 on
// plants that span the fit's uncertainty, and proves that limit for the coefficients in the C file. It writes
// steptest.png, with the fit and the closed loop, and steptest.c.
//
//	go run ./examples/steptest -csv log.csv -time Time -input Q1 -output T1
//
// Without -csv it runs on the log of an oven, which it makes itself.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

type options struct {
	csv, out string
	columns  identify.Columns
	lags     int
	ramps    bool
	dt       float64
	period   float64
}

func main() {
	log.SetFlags(0)
	var o options
	flag.StringVar(&o.csv, "csv", "", "the log; without one, that of an oven is made up")
	flag.StringVar(&o.columns.Time, "time", "time", "the column of the time, by name or by number from 1")
	flag.Float64Var(&o.dt, "dt", 0, "the time between rows, for a log with no column of the time")
	flag.StringVar(&o.columns.Input, "input", "u", "the column of the plant's input")
	flag.StringVar(&o.columns.Output, "output", "y", "the column of its output")
	flag.IntVar(&o.lags, "lags", 1, "the lags of the process, 1 or 2")
	flag.BoolVar(&o.ramps, "integrating", false, "fit an integrator and 0 lags or 1, for an output that ramps")
	flag.Float64Var(&o.period, "period", 0, "the controller's period, in the log's unit of time; 0 chooses one")
	flag.StringVar(&o.out, "out", ".", "the folder for steptest.png and steptest.c")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("%q is not a flag; name the log with -csv", flag.Arg(0))
	}
	if err := run(context.Background(), os.Stdout, o); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer, o options) error {
	data, err := read(o)
	if err != nil {
		return err
	}
	fit := identify.Process
	if o.ramps {
		fit = identify.Integrating
	}
	model, err := fit(ctx, data, o.lags)
	if err != nil {
		return err
	}
	report, err := model.Judge(data)
	if err != nil {
		return err
	}
	_, _ = fmt.Fprintf(w, "%v\n\n", report)
	const trusted = 3 // standard errors from 0, for the gain
	if len(report.Plants) == 0 || math.Abs(report.Parameters[0].Value) < trusted*report.Parameters[0].StandardError {
		return errors.New("the log does not show the plant's gain; it must start steady, and may need to be longer, " +
			"or -integrating if the output ramps")
	}

	period, err := choosePeriod(o.period, report.Plants[0], data)
	if err != nil {
		return err
	}
	spec, controller, err := design(ctx, w, report.Plants, period)
	if err != nil {
		return err
	}
	if plant := report.Plants[0]; plant.Den.Degree() == 1 && (plant.Delay == nil || plant.Delay.Cmp(period) < 0) {
		_, _ = fmt.Fprintln(w, "the dead time is below the period, so mainly the sampling limits these gains; a longer -period lowers them")
	}
	picture, err := draw(data, model, spec, controller)
	if err != nil {
		return err
	}
	if err := save(o.out, picture, controller); err != nil {
		return err
	}
	_, err = fmt.Fprintln(w, "wrote steptest.png and steptest.c")
	return err
}

func read(o options) (identify.Data, error) {
	var text io.Reader = strings.NewReader(ovenLog())
	if o.csv != "" {
		file, err := os.Open(o.csv)
		if err != nil {
			return identify.Data{}, err
		}
		defer func() { _ = file.Close() }() // it is only read
		text = file
	}
	if o.dt == 0 {
		return identify.ReadCSV(text, o.columns)
	}
	data, err := identify.ReadCSV(text, identify.Columns{Input: o.columns.Input, Output: o.columns.Output})
	if err != nil {
		return identify.Data{}, err
	}
	data.Period, err = poly.Rat(o.dt)
	return data, err
}

// ovenLog is the test of 0.8 exp(-12s)/(60s + 1), whose heater goes from 20% to 45% at 10 s, with a noisy thermometer.
func ovenLog() string {
	noise := rand.New(rand.NewPCG(1, 2))
	text := "time,u,y\n"
	for t := 0.0; t <= 300; t += 2 {
		u, y := 20.0, 35+0.1*noise.NormFloat64()
		if t >= 10 {
			u = 45
		}
		y += 0.8 * 25 * (1 - math.Exp(-max(0, t-10-12)/60))
		text += fmt.Sprintf("%g,%g,%.2f\n", t, u, y)
	}
	return text
}

// choosePeriod returns the period asked for, or a tenth of the dead time and the lesser lag, which are what limit a PI.
// Where those are next to nothing, only the sampling bounds the gains. So the period is at least a fiftieth of the lags,
// and the log's own period, since the log shows nothing faster.
func choosePeriod(asked float64, plant lti.TF, data identify.Data) (*big.Rat, error) {
	if asked != 0 {
		return poly.Rat(asked)
	}
	float := func(x *big.Rat) float64 {
		if x == nil {
			return 0
		}
		f, _ := x.Float64()
		return f
	}
	// The denominator is 1 + (T1 + T2) s + T1 T2 s², where T1 T2/(T1 + T2) is about the lesser lag, or it is s + T s².
	linear := float(plant.Den.Coeff(1))
	lags, lesser := linear*float(plant.Den.Coeff(0)), float(plant.Den.Coeff(2))/linear
	period := max((float(plant.Delay)+lesser)/10, lags/50, float(data.Period))
	rounded, ok := new(big.Rat).SetString(fmt.Sprintf("%.1g", period))
	if !ok {
		return nil, errors.New("cannot choose a period; give one with -period")
	}
	return rounded, nil
}

// design returns the sampled spec, and the best PI controller for it in float32.
func design(ctx context.Context, w io.Writer, plants []lti.TF, period *big.Rat) (tune.Spec, lti.RST, error) {
	spec, err := tune.Spec{Plants: plants, Ms: big.NewRat(14, 10)}.Discretize(period)
	if err != nil {
		return tune.Spec{}, lti.RST{}, err
	}
	pi, err := tune.PI(ctx, spec, nil)
	if err != nil {
		return tune.Spec{}, lti.RST{}, err
	}
	controller, proof, err := tune.Implement(spec, pi.Controller, nil, lti.Float32())
	if err != nil {
		return tune.Spec{}, lti.RST{}, err
	}
	if !proof.Met {
		return tune.Spec{}, lti.RST{}, fmt.Errorf("in float32 the controller breaks the spec; try a longer -period\n%.4g", proof)
	}
	_, err = fmt.Fprintf(w, "Kp = %v, Ki = %v, at a period of %v\nproved in float32: Ms ≤ 1.4 for %v and %d plants around it\n",
		poly.Constant(pi.Gains.Kp), poly.Constant(pi.Gains.Ki), poly.Constant(period), plants[0], len(plants)-1)
	return spec, controller, err
}

func draw(data identify.Data, model identify.Model, spec tune.Spec, controller lti.RST) (figure.Figure, error) {
	fit, err := figure.Fit(data, figure.Estimate{Name: "fitted plant", Model: model})
	if err != nil {
		return figure.Figure{}, err
	}
	loops := make([]figure.Loop, len(spec.Plants))
	for i, plant := range spec.Plants {
		loops[i] = figure.Loop{Name: fmt.Sprint("variant ", i), Loop: lti.Loop{Plant: plant, Controller: controller}}
	}
	loops[0].Name = "fitted plant"
	steps, err := figure.LoopSteps(lti.Grid{}, loops, lti.ReferencePath, lti.LoadPath)
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.Stack(fit.WithTitle("The test and its fit"), steps.WithTitle("Steps in the closed loop"))
}

func save(folder string, picture figure.Figure, controller lti.RST) error {
	source, err := controller.CSource("pi", lti.Float32(), nil)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	return errors.Join(picture.Save(filepath.Join(folder, "steptest.png")), os.WriteFile(filepath.Join(folder, "steptest.c"), []byte(source), 0o666))
}
