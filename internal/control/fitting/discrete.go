package fitting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/bezout/bezout/internal/run/work"
)

// A Discrete is the model A y = B u + C e, with A and C monic, in ascending powers of z^-1. Its delay is that of the [Series].
type Discrete struct{ A, B, C []float64 }

// A Series is evenly spaced data, and the orders of the model to fit to it. It has a row for each coefficient beyond those
// that the model looks back over.
type Series struct {
	U, Y               []float64
	A, Terms, C, Delay int
	// OutputError says that the noise is added to the output, and that the plant starts at rest. C is then 0.
	OutputError bool
	Meter       work.Meter
}

// Fit returns the model with the least sum of squared prediction errors. Its C looks stable.
func (s Series) Fit() Discrete {
	s.U = lagged(s.U, 1, s.Delay, 1, 0)[0]
	var starts [][]float64
	for _, m := range s.starts() {
		starts = append(starts, m.unknowns())
	}
	best := race(starts, len(s.Y), func(x []float64, steps int) point { return s.problem().descend(x, steps) })

	// Where the best C is on the edge of stability, the descent stalls there. So A and B finish alone.
	held := s.problem()
	copy(held.lower[s.A+s.Terms:], best.x[s.A+s.Terms:])
	copy(held.upper[s.A+s.Terms:], best.x[s.A+s.Terms:])
	return s.model(held.descend(best.x, trialSteps).x)
}

// Cost returns the sum of the squared prediction errors of m, which may overflow.
func (s Series) Cost(m Discrete) float64 {
	s.U = lagged(s.U, 1, s.Delay, 1, 0)[0]
	e := s.errors(m)
	return floats.Dot(e, e)
}

// Below this point, U has been delayed.

func (m Discrete) unknowns() []float64 { return slices.Concat(m.A[1:], m.B, m.C[1:]) }

func (s Series) model(x []float64) Discrete {
	return Discrete{A: monic(x[:s.A]), B: x[s.A : s.A+s.Terms], C: monic(x[s.A+s.Terms:])}
}

// past returns the first row whose whole past is in the data.
func (s Series) past() int { return max(s.A, s.Delay+s.Terms-1) }

// errors returns the errors of prediction. For an output error they are y - (B/A) u. Otherwise they are (A y - B u)/C from
// the row past on, with 0 for those before, so that the plant's first state does not matter.
func (s Series) errors(m Discrete) []float64 {
	s.Meter.Poll()
	e := times(m.B, s.U)
	if s.OutputError {
		return floats.SubTo(e, s.Y, divide(e, m.A))
	}
	floats.SubTo(e, times(m.A, s.Y), e)
	return divide(e[s.past():], m.C)
}

// problem returns the least squares, for one goroutine. Its slopes are exact. With ŷ = (B/A) u, those of an output error are
// the delays of -ŷ/A and u/A. Otherwise they are the delays of -y, u and e, each filtered by 1/C.
func (s Series) problem() problem {
	unknowns := s.A + s.Terms + s.C
	p := problem{
		rows:   len(s.Y),
		lower:  slices.Repeat([]float64{math.Inf(-1)}, unknowns),
		upper:  slices.Repeat([]float64{math.Inf(1)}, unknowns),
		enough: exact * floats.Dot(s.Y, s.Y),
		meter:  s.Meter,
	}
	p.residuals = func(x, r []float64) bool {
		m := s.model(x)
		if !looksStable(m.C) {
			return false
		}
		copy(r, s.errors(m))
		return true
	}
	if s.OutputError {
		p.slopes = func(x, _ []float64) [][]float64 {
			m := s.model(x)
			u := over(s.U, m.A)
			return s.regressors(u, divide(times(m.B, u), m.A), 0)
		}
		return p
	}
	p.rows -= s.past()
	signals, slopes := s.regressors(s.U, s.Y, s.past()), make([][]float64, unknowns)
	p.slopes = func(x, e []float64) [][]float64 {
		c := s.model(x).C
		for j, signal := range slices.Concat(signals, lagged(e, 1, 1, s.C, 0)) {
			s.Meter.Poll()
			slopes[j] = divide(append(slopes[j][:0], signal...), c)
		}
		return slopes
	}
	return p
}

// regressors returns the delays of -y and u that the coefficients of A and B multiply, from the row from on.
func (s Series) regressors(u, y []float64, from int) [][]float64 {
	return slices.Concat(lagged(y, -1, 1, s.A, from), lagged(u, 1, 0, s.Terms, from))
}
