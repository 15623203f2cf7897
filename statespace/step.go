package statespace

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/response"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

const (
	// maxStepValues bounds the values of all the responses together.
	maxStepValues = 20_000_000
	// maxChosenSamples ends a response that a very slow mode would draw out for minutes of work.
	maxChosenSamples = 50_000
)

// StepResponse returns the responses to a unit step at time 0, from rest: entry [i][j] is that of output i to
// input j. All have the same times, and what the grid leaves open is chosen for the slowest and the fastest of
// them, up to 50,000 samples. For a loop, take the model from [Loop.Path].
//
// Each is computed from its exact transfer function, as by [lti.TF.StepResponse]. So hidden modes do not show, the
// scale of the states does not matter, and the error aimed at is a few units in the last place of each response's peak so
// far. If one outgrows float64, the error is [lti.ErrOverflow], and comes with the values before that.
//
// In s each entry takes about a second for 100 states, and five for 200. In z it is ten times faster.
func (m Model) StepResponse(grid lti.Grid) ([][]lti.Response, error) {
	m, err := m.checked("")
	if err != nil {
		return nil, err
	}
	if err := response.CheckGrid(grid.Duration, grid.Points); err != nil {
		return nil, refused(err)
	}
	g, err := m.Transfer()
	if err != nil {
		return nil, err
	}
	respond, err := m.stepper(g, grid)
	if err != nil {
		return nil, refused(err)
	}
	var overflow error
	responses := make([][]lti.Response, len(g))
	for i, row := range g {
		for j, entry := range row {
			r, err := respond(entry)
			if err != nil {
				err = fmt.Errorf("statespace: from input %d to output %d: %w", j, i, err)
			}
			if err != nil && !errors.Is(err, lti.ErrOverflow) {
				return nil, err
			}
			if entries := len(g) * len(row); len(r.Value) > maxStepValues/entries {
				return nil, fmt.Errorf("statespace: %d responses of %d points are %w of %d values; ask for fewer Points", entries, len(r.Value), work.ErrLimit, maxStepValues)
			}
			overflow, responses[i] = cmp.Or(overflow, err), append(responses[i], r)
		}
	}
	return responses, overflow
}

// stepper returns the function that gives the step response of an entry of g, at times that suit them all.
func (m Model) stepper(g lti.TFMatrix, grid lti.Grid) (func(lti.TF) (lti.Response, error), error) {
	discrete := m.Var == poly.Z
	onGrid := func(entry lti.TF) (lti.Response, error) {
		if discrete {
			entry.Period = cmp.Or(m.Period, big.NewRat(1, 1)) // or a constant entry would be continuous
		}
		return entry.StepResponse(grid)
	}
	hasDuration, hasPoints := grid.Duration > 0, grid.Points > 0
	if hasDuration && hasPoints || discrete && (hasDuration || hasPoints) {
		return onGrid, nil
	}
	poles := commonDenominator(g)
	scales, err := response.NewScales(poles, discrete)
	if err != nil {
		return nil, err
	}
	if discrete {
		grid.Points = min(scales.Samples(poles.Degree()), maxChosenSamples)
		return onGrid, nil
	}
	grid.Duration = cmp.Or(grid.Duration, scales.Span(), response.PlainSpan)
	if hasPoints {
		return onGrid, nil
	}
	times := scales.Times(grid.Duration)
	return func(entry lti.TF) (lti.Response, error) {
		values, err := response.Values(entry.Num, entry.Den.Mul(rawpoly.Monomial(poly.S, 1)), new(big.Rat), times)
		if err == nil && len(values) < len(times) {
			err = fmt.Errorf("the response %w at time %g: shorten the Duration", lti.ErrOverflow, times[len(values)])
		}
		return lti.Response{Time: slices.Clone(times[:len(values)]), Value: values}, err
	}, nil
}

// commonDenominator returns the least common multiple of the entries' denominators.
func commonDenominator(g lti.TFMatrix) poly.Poly {
	all := rawpoly.One()
	for _, entry := range slices.Concat(g...) {
		lacking, _ := entry.Den.QuoRem(poly.GCD(all, entry.Den))
		all = all.Mul(lacking)
	}
	return all
}
