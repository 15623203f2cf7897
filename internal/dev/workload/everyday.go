package workload

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Task is one call that users make every day.
type Task struct {
	Kind string // as "margins-order", which the size follows in the name
	Size int    // the plant's order, or its dead time in samples
	// Run makes the call, and returns one figure of its answer for comparing with a peer's.
	Run func() (float64, error)
}

// Name returns the kind and the size, as "margins-order10".
func (t Task) Name() string { return fmt.Sprint(t.Kind, t.Size) }

// EverydayTasks returns the analysis of plants of order 3 to 20, and the design and analysis of
// loops with 10 to 300 samples of dead time.
func EverydayTasks() (tasks []Task) {
	for _, order := range []int{3, 10, 20} {
		tasks = append(tasks, lagTasks(order)...)
	}
	for _, samples := range []int{10, 40, 100, 300} {
		tasks = append(tasks, DelayTasks(samples)...)
	}
	return tasks
}

// lagTasks has the plant 2/((0.1s + 1)(0.2s + 1)…), and its loop under the gain 0.4.
func lagTasks(order int) []Task {
	plant := lti.MustParse("2/(" + joined(1, order+1, "", func(k int) string { return fmt.Sprintf("(%d/10*s+1)", k) }) + ")")
	open := plant.Num.Scale(big.NewRat(2, 5))
	closed := lti.TF{Num: open, Den: plant.Den.Add(open)}
	return []Task{
		{"hold-order", order, func() (float64, error) {
			g, err := plant.Discretize(lti.Sampling{Period: big.NewRat(1, 10)})
			return decimal.ToFloat(g.Den.Coeff(order - 1)), err
		}},
		{"margins-order", order, func() (float64, error) {
			m, err := plant.Margins()
			return m.LeastPhase().Frequency, err
		}},
		{"peak-order", order, func() (float64, error) {
			peak, _, err := closed.Peak()
			return peak, err
		}},
		{"stepinfo-order", order, func() (float64, error) {
			info, err := closed.StepInfo()
			return info.Peak, err
		}},
	}
}

// SampledDeadTime returns exp(-s)/(0.5s + 1)² behind a hold of 1/samples, in z^-1.
func SampledDeadTime(samples int) lti.TF {
	g, err := lti.MustParse("exp(-s)/(0.5s+1)^2").Discretize(lti.Sampling{Period: big.NewRat(1, int64(samples))})
	if err != nil {
		panic(err)
	}
	return g.ToZInv()
}

// DelayTasks has the plant of [SampledDeadTime], and its loop under the controller 0.4 + 0.3/s.
func DelayTasks(samples int) []Task {
	plant := SampledDeadTime(samples)
	delta := diophantine.StepModel(poly.ZInv)
	s := poly.MustParse(fmt.Sprintf("0.4 + 0.3/%d - 0.4z^-1", samples))
	loop := lti.Loop{Plant: plant, Controller: lti.RST{R: delta, S: s, T: s}}
	open := lti.TF{Num: plant.Num.Mul(s), Den: plant.Den.Mul(delta), Period: plant.Period}
	poles, one := poly.MustParse("(1 - 0.9z^-1)^3"), big.NewRat(1, 1)
	return []Task{
		{"place-delay", samples, func() (float64, error) {
			c, err := diophantine.Place(diophantine.PlaceSpec{Plant: plant, Poles: poles, InternalModel: delta})
			return decimal.ToFloat(c.R.Coeff(1)), err
		}},
		{"gpc-delay", samples, func() (float64, error) {
			model, err := gpc.NewModel(plant)
			if err != nil {
				return 0, err
			}
			d, err := gpc.New(model, gpc.Tuning{N2: 2 * samples, Nu: 5, Lambda: one, Digits: 17})
			if err != nil {
				return 0, err
			}
			return decimal.ToFloat(d.Gains[len(d.Gains)-1]), nil
		}},
		{"lqg-delay", samples, func() (float64, error) {
			d, err := diophantine.LQG(diophantine.LQGSpec{Plant: plant, Rho: one})
			return decimal.ToFloat(d.Poles.Coeff(1)), err
		}},
		{"margins-delay", samples, func() (float64, error) {
			m, err := open.Margins()
			return m.LeastPhase().Frequency, err
		}},
		{"certify-delay", samples, func() (float64, error) {
			c, err := loop.Certify(lti.Float32(), routh.Region{})
			if err == nil && !c.Stable {
				err = errors.New("the loop is not certified")
			}
			return float64(c.Poles.Inside), err
		}},
	}
}
