package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

const (
	woodBerry = "[12.8exp(-s)/(16.7s+1), -18.9exp(-3s)/(21s+1); 6.6exp(-7s)/(10.9s+1), -19.4exp(-3s)/(14.4s+1)]"
	// columnDwell is for how many samples each reference lasts.
	columnDwell = 40
	// columnRepeats is how often each contender runs the whole loop in a round.
	columnRepeats = 7
)

// columnReferences are the column's set points in turn. The third is out of the inputs' reach.
var columnReferences = [][]float64{{1, 0}, {0, 1}, {1, -1}, {-1, -1}, {0, 0}}

// A columnRun is a closed loop, as the peers' script reads it.
type columnRun struct {
	A, B, C              [][]float64
	N2, Nu, Repeats      int
	Weights, MoveWeights []float64
	Limits               gpc.Limits
	R, Y, U              [][]float64 // by sample
}

// constrainedTable times gpc.Constrained.Step on Wood and Berry's column, beside the solve times
// that OSQP and DAQP report for the same programs, with their default settings and warm starts.
// Ours is the whole step, with its prediction, and theirs leave out the update of their data.
// Each step's time is its least over the repeats, and only steps at which a limit binds count.
func constrainedTable(string) error {
	plant, err := statespace.Sample(lti.MustParseMatrix(woodBerry), lti.Sampling{Period: big.NewRat(1, 1)})
	if err != nil {
		return err
	}
	inputs := gpc.Limits{Min: []float64{-0.25, -0.25}, Max: []float64{0.25, 0.25}, Rate: []float64{0.15, 0.15}}
	both := inputs
	both.OutputMin, both.OutputMax = []float64{-1.02, -0.8}, []float64{1.02, 0.8}
	header("Limits", "Nu", "Step", "OSQP", "DAQP", "gpc", "Ratio to OSQP", "Ratio to DAQP")
	for _, c := range []struct {
		name   string
		limits gpc.Limits
	}{{"inputs and rates", inputs}, {"and outputs", both}} {
		for _, nu := range []int{5, 20} {
			loop := columnRun{
				A: plant.A.Floats(), B: plant.B.Floats(), C: plant.C.Floats(), N2: 30, Nu: nu, Repeats: columnRepeats,
				Weights: []float64{1, 2}, MoveWeights: []float64{10, 20}, Limits: c.limits,
			}
			if err := loop.rows(c.name, plant); err != nil {
				return fmt.Errorf("%s, Nu = %d: %w", c.name, nu, err)
			}
		}
	}
	return nil
}

func (c *columnRun) rows(name string, plant statespace.Model) error {
	tuning := gpc.MIMOTuning{N2: c.N2, Nu: c.Nu}
	for i := range c.Weights {
		tuning.Weights = append(tuning.Weights, new(big.Rat).SetFloat64(c.Weights[i]))
		tuning.MoveWeights = append(tuning.MoveWeights, new(big.Rat).SetFloat64(c.MoveWeights[i]))
	}
	design, err := gpc.NewMIMO(plant, tuning)
	if err != nil {
		return err
	}
	controller, err := design.Constrain(c.Limits)
	if err != nil {
		return err
	}
	binding, err := c.record(controller)
	if err != nil {
		return err
	}
	var least [3][]float64 // by contender and step
	for range rounds {
		times, err := c.timePeers()
		if err != nil {
			return err
		}
		for i, ns := range append(times, c.timeOurs(controller)) {
			least[i] = lesser(least[i], ns)
		}
	}
	var mean, worst [3]float64
	for i, ns := range least {
		for _, k := range binding {
			mean[i], worst[i] = mean[i]+ns[k]/float64(len(binding)), max(worst[i], ns[k])
		}
	}
	for i, ns := range [][3]float64{mean, worst} {
		step := []string{fmt.Sprintf("mean of %d", len(binding)), "worst"}[i]
		row(name, fmt.Sprint(c.Nu), step, duration(ns[0]), duration(ns[1]), duration(ns[2]), ratio(ns[0], ns[2]), fmt.Sprintf("%.2f×", ns[1]/ns[2]))
	}
	return nil
}

// record closes the loop once, and returns the steps at which a limit binds.
func (c *columnRun) record(controller *gpc.Constrained) (binding []int, err error) {
	x := make([]float64, len(c.A))
	for k := range columnDwell * len(columnReferences) {
		r, y, u := columnReferences[k/columnDwell], product(c.C, x), make([]float64, len(c.MoveWeights))
		if err := controller.Step(r, y, u); err != nil {
			return nil, err
		}
		report := controller.Report()
		if report != (gpc.Report{Iterations: report.Iterations}) {
			return nil, fmt.Errorf("step %d has no counterpart for the peers: %+v", k, report)
		}
		if report.Iterations > 0 {
			binding = append(binding, k)
		}
		c.R, c.Y, c.U = append(c.R, r), append(c.Y, y), append(c.U, u)
		x = product(c.A, x)
		for i, pushed := range product(c.B, u) {
			x[i] += pushed
		}
	}
	return binding, nil
}

// timeOurs replays the loop from rest, and returns the least nanoseconds of each step.
func (c *columnRun) timeOurs(controller *gpc.Constrained) (least []float64) {
	rest, u := make([]float64, len(c.Weights)), make([]float64, len(c.MoveWeights))
	for range c.Repeats {
		clear(u)
		_ = controller.Start(rest, rest, u)
		ns := make([]float64, len(c.R))
		for k, r := range c.R {
			start := time.Now()
			_ = controller.Step(r, c.Y[k], u)
			ns[k] = float64(time.Since(start))
		}
		least = lesser(least, ns)
	}
	return least
}

// timePeers returns the same for OSQP and for DAQP, and checks their first moves against ours.
func (c *columnRun) timePeers() (times [][]float64, err error) {
	script, err := peers.ReadFile("peers/constrained.py")
	if err != nil {
		return nil, err
	}
	text, err := json.Marshal(c)
	if err != nil {
		return nil, err
	}
	out, err := run(fmt.Sprintf("%s\nreport(%q)\n", script, text), "python3", "-")
	if err != nil {
		return nil, err
	}
	var results [2]struct {
		Times []float64
		Off   float64
	}
	if err := json.Unmarshal([]byte(out), &results); err != nil {
		return nil, err
	}
	// By default OSQP stops at residuals of 1e-3, and DAQP at violations of 1e-6.
	for i, allowed := range []float64{0.05, 1e-4} {
		if !(results[i].Off <= allowed) {
			return nil, fmt.Errorf("a move of %s is %g from ours", []string{"OSQP", "DAQP"}[i], results[i].Off)
		}
		times = append(times, results[i].Times)
	}
	return times, nil
}

// lesser returns the least of a and b, entry by entry. A nil a has no effect.
func lesser(a, b []float64) []float64 {
	least := slices.Clone(b)
	for k := range a {
		least[k] = math.Min(a[k], b[k])
	}
	return least
}

func product(m [][]float64, x []float64) []float64 {
	y := make([]float64, len(m))
	for i, row := range m {
		for j, entry := range row {
			y[i] += entry * x[j]
		}
	}
	return y
}
