package main

import (
	"context"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/dev/workload"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

// longDelaysTable has no peer. It shows how the time of each design, and of the analysis of its
// loop, grows from 100 samples of dead time to 1,000.
func longDelaysTable(string) error {
	header("Design", "Itself", "`Margins`", "`Peak`", "`StepInfo`", "`Round`", "`Certify`", "`tune.Check`")
	for _, d := range delayDesigns {
		short, err := d.times(100)
		if err != nil {
			return fmt.Errorf("%s: %w", d.name, err)
		}
		long, err := d.times(1000)
		if err != nil {
			return fmt.Errorf("%s: %w", d.name, err)
		}
		cells := []string{d.name}
		for i := range short {
			cells = append(cells, duration(short[i])+" / "+duration(long[i]))
		}
		row(cells...)
	}
	return nil
}

// A delayDesign gives integral action to a plant with so many samples of dead time.
type delayDesign struct {
	name   string
	design func(plant lti.TF, samples int) (lti.RST, error)
}

var delayDesigns = []delayDesign{
	{"`Place`", func(plant lti.TF, samples int) (lti.RST, error) {
		return diophantine.Place(diophantine.PlaceSpec{
			Plant: plant, Poles: lagPoles(samples, 3), InternalModel: diophantine.StepModel(poly.ZInv),
		})
	}},
	{"`Servo`", func(plant lti.TF, samples int) (lti.RST, error) {
		response, err := diophantine.UnitResponse(plant, lagPoles(samples, 2))
		if err != nil {
			return lti.RST{}, err
		}
		d, err := diophantine.Servo(diophantine.ServoSpec{
			Plant: plant, Response: response, Observer: lagPoles(samples, 1), InternalModel: diophantine.StepModel(poly.ZInv),
		})
		return d.Controller, err
	}},
	{"`LQG`", func(plant lti.TF, _ int) (lti.RST, error) {
		d, err := diophantine.LQG(diophantine.LQGSpec{Plant: plant, Rho: big.NewRat(1, 1), Integral: true})
		return d.Controller, err
	}},
	{"`gpc.New`, exact", predictiveTo(0)},
	{"`gpc.New`, 17 digits", predictiveTo(17)},
	{"`tune.PI`", func(plant lti.TF, _ int) (lti.RST, error) {
		d, err := tune.PI(context.Background(), tune.Spec{Plants: []lti.TF{plant}, Ms: big.NewRat(14, 10)}, nil)
		return d.Controller, err
	}},
}

// lagPoles returns poles whose time constant is about half the dead time.
func lagPoles(samples, count int) poly.Poly {
	return poly.MustParse(fmt.Sprintf("(1 - (1 - 2/%d)z^-1)^%d", samples, count))
}

func predictiveTo(digits int) func(lti.TF, int) (lti.RST, error) {
	return func(plant lti.TF, samples int) (lti.RST, error) {
		model, err := gpc.NewModel(plant)
		if err != nil {
			return lti.RST{}, err
		}
		d, err := gpc.New(model, gpc.Tuning{N2: 2 * samples, Nu: 5, Lambda: big.NewRat(1, 1), Digits: digits})
		if err != nil {
			return lti.RST{}, err
		}
		return d.Controller, nil
	}
}

// times returns those of a row's cells.
func (d delayDesign) times(samples int) ([]float64, error) {
	plant := workload.SampledDeadTime(samples)
	loop := lti.Loop{Plant: plant}
	c := &loop.Controller
	return inTurn(
		once(func() (err error) {
			*c, err = d.design(plant, samples)
			return err
		}),
		once(func() error {
			_, err := lti.TF{Num: plant.Num.Mul(c.S), Den: plant.Den.Mul(c.R), Period: plant.Period}.Margins()
			return err
		}),
		once(func() error {
			_, _, err := loop.Peak(lti.OutputPath, lti.Band{})
			return err
		}),
		once(func() error {
			_, err := loop.StepInfo(lti.ReferencePath)
			return err
		}),
		once(func() error {
			_, err := c.Round(lti.Float32())
			return err
		}),
		once(func() error {
			_, err := loop.Certify(lti.Float64(), routh.Region{})
			return err
		}),
		once(func() error {
			_, err := tune.Check(tune.Spec{Plants: []lti.TF{plant}, Ms: big.NewRat(2, 1)}, *c)
			return err
		}),
	)
}
