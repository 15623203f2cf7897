package fitting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// refilterings is how many rounds the Steiglitz-McBride iteration gets.
	refilterings = 5
	// A long ARX model has longer times the greatest order, within the two limits, and rowsPerOrder rows for each of its own.
	longer, shortestLong, longestLong, rowsPerOrder = 4, 20, 120, 6
	// Resonant prefilters have poles of this radius, at frequencies spread evenly up to half the sampling rate.
	resonance = 0.9
)

// starts returns first guesses, each by linear regressions:
//
//   - the ARX fit, which is right without noise;
//   - the Steiglitz-McBride iteration, which is right for white noise on the output. It begins from several prefilters, each of
//     which draws the fit to another band of frequencies;
//   - a long ARX fit, which is nearly right for any noise, reduced by that iteration;
//   - Hannan and Rissanen's regression on the long fit's residuals, which stand in for e.
func (s Series) starts() []Discrete {
	plain := s.regression(s.U, s.Y, nil)
	plants := []Discrete{plain}
	for _, prefilter := range s.prefilters() {
		plants = append(plants, s.refiltered(s.U, s.Y, prefilter))
	}
	long := s
	long.A = min(max(longer*max(s.A, s.Terms, s.C), shortestLong), longestLong, (len(s.Y)-s.Delay)/rowsPerOrder)
	long.Terms, long.C = long.A, 0
	var noise []float64
	if long.A > max(s.A, s.Terms) {
		m := long.regression(s.U, s.Y, nil)
		driven := times(m.B, s.U)
		plants = append(plants, s.refiltered(times(m.A, s.U), driven, monic(nil)), s.refiltered(s.U, over(driven, stabilized(m.A)), monic(nil)))
		noise = times(m.A, s.Y)
		floats.Sub(noise, driven)
		clear(noise[:long.past()])
	}
	starts := []Discrete{plain}
	for _, m := range plants {
		if s.OutputError {
			m.A = stabilized(m.A)
		} else {
			m.C = s.colour(m, noise)
		}
		starts = append(starts, m)
	}
	if s.C > 0 && noise != nil {
		starts = append(starts, s.regression(s.U, s.Y, noise))
	}
	return starts
}

// prefilters returns the denominators of no filter, of low-pass filters, and of as many resonances as the rows leave time for.
func (s Series) prefilters() [][]float64 {
	all := [][]float64{{1}}
	for _, pole := range []float64{0.8, 0.98} {
		all = append(all, []float64{1, -2 * pole, pole * pole})
	}
	count := min(startRows/len(s.Y), mostStarts) / 2
	for k := range count {
		frequency := math.Pi * (float64(k) + 0.5) / float64(count)
		all = append(all, []float64{1, -2 * resonance * math.Cos(frequency), resonance * resonance})
	}
	return all
}

// regression returns the ARX fit to u and y, with a C from the noise if that is not nil. If it overflows, the model is 0.
func (s Series) regression(u, y, noise []float64) Discrete {
	columns, x := s.regressors(u, y, s.past()), make([]float64, s.A+s.Terms+s.C)
	if noise != nil {
		columns = append(columns, lagged(noise, 1, 1, s.C, s.past())...)
	}
	if linear := regress(columns, y[s.past():], s.Meter); linear != nil {
		solution, _ := linear.solve(0)
		copy(x, solution)
	}
	m := s.model(x)
	m.C = stabilized(m.C)
	return m
}

// refiltered fits ARX to u and y filtered by 1/prefilter, and then again and again by 1/A of the fit before.
func (s Series) refiltered(u, y, prefilter []float64) (m Discrete) {
	for range refilterings {
		m = s.regression(over(u, prefilter), over(y, prefilter), nil)
		prefilter = stabilized(m.A)
	}
	return m
}

// colour returns the C for the plant m that predicts best of three: 1, A as for noise on the output, and the regression of
// A y - B u on the noise, if that is not nil.
func (s Series) colour(m Discrete, noise []float64) []float64 {
	likeA := make([]float64, 1+s.C)
	copy(likeA, m.A)
	candidates := [][]float64{m.C, stabilized(likeA)}
	if noise != nil && s.C > 0 {
		if linear := regress(lagged(noise, 1, 1, s.C, s.past()), s.errors(m), s.Meter); linear != nil {
			c, _ := linear.solve(0)
			candidates = append(candidates, stabilized(monic(c)))
		}
	}
	costs := make([]float64, len(candidates))
	for i, c := range candidates {
		m.C = c
		costs[i] = floats.Norm(s.errors(m), 2)
	}
	return slices.Clone(candidates[floats.MinIdx(costs)])
}
