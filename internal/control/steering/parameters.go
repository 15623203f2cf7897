package steering

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

const (
	// fineDensity is the points for each pole. Between them a function rises by at most 1/cos(π/24), or 0.9%.
	fineDensity = 12
	// Each descent on a convex cost has so many calls, and ends when it gains less than this.
	fineCalls, fineTolerance = 1000, 1e-6
)

// fineSharpness ends at q = 1026, where the smooth peak of a thousand values is within 0.7% of the true one.
var fineSharpness = []int{1, 4, 7, 9}

// A space is a row of Z on the grid. A vector in it lists the values of each entry in turn, times the
// weights, and then the parameters that give them.
//
// The family's own directions are powers of s times one another, and can be dependent to dozens of digits. So
// they are made orthogonal in long floats, and only then rounded.
type space struct {
	weights    []float64 // how much the row counts in the loop, at each point
	size       int       // of the values in a vector
	base       []bigcomplex.Complex
	directions [][]bigcomplex.Complex
	centre     []bigcomplex.Complex   // the shortest member
	axes       [][]bigcomplex.Complex // orthogonal, and as long as centre
}

func newSpace(g grid, row Row, weights []float64) space {
	s := space{weights: weights, size: len(row.Base) * len(g.points)}
	vector := func(entries []poly.Poly) (x []bigcomplex.Complex) {
		for _, entry := range entries {
			for at, z := range g.values(entry) {
				x = append(x, z.Scale(big.NewFloat(weights[at])))
			}
		}
		return append(x, slices.Repeat([]bigcomplex.Complex{bigcomplex.New(0, g.prec)}, len(row.Directions))...)
	}
	// across returns what is left of x across the axes so far, which have the length 1.
	across := func(x []bigcomplex.Complex) []bigcomplex.Complex {
		x = slices.Clone(x)
		for _, axis := range s.axes {
			g.meter.Poll()
			bigcomplex.AddScaled(x, bigcomplex.Real(bigcomplex.Dot(axis[:s.size], x).Re).Neg(), axis)
		}
		return x
	}
	for k, entries := range row.Directions {
		direction := vector(entries)
		direction[s.size+k] = bigcomplex.New(1, g.prec)
		axis := across(direction)
		bigcomplex.Divide(axis, bigcomplex.Length(axis[:s.size]))
		s.directions, s.axes = append(s.directions, direction), append(s.axes, axis)
	}
	s.base = vector(row.Base)
	s.centre = across(s.base)
	length := bigcomplex.Length(s.centre[:s.size])
	for _, axis := range s.axes {
		for i := range axis {
			axis[i] = axis[i].Scale(length)
		}
	}
	return s
}

// floats returns the values of a vector without the weights.
func (s space) floats(x []bigcomplex.Complex) []complex128 {
	values := rounded(x[:s.size])
	for i := range values {
		values[i] /= complex(s.weights[i%len(s.weights)], 0)
	}
	return values
}

// round returns the parameters of the member at the coordinates x, and its values. Each is rounded so that
// it moves the member by about 10^-digits of its length.
func (s space) round(x []float64, digits int) (params []*big.Rat, values []complex128) {
	prec := s.base[0].Prec()
	exact, member := slices.Clone(s.centre[s.size:]), slices.Clone(s.base)
	for k, axis := range s.axes {
		bigcomplex.AddScaled(exact, bigcomplex.New(complex(x[k], 0), prec), axis[s.size:])
	}
	length := bigcomplex.Length(s.centre[:s.size]).MantExp(nil)
	for k, direction := range s.directions {
		leverage := bigcomplex.Length(direction[:s.size]).MantExp(nil) - length // in bits
		t, _ := exact[k].Re.Rat(nil)
		t = decimal.RoundPlaces(t, digits+int(math.Round(float64(leverage)*math.Log10(2))))
		bigcomplex.AddScaled(member, bigcomplex.FromRats(t, new(big.Rat), prec), direction)
		params = append(params, t)
	}
	return params, s.floats(member)
}

// setRow writes values, entry by entry, into row i of z.
func setRow(z []table, i int, values []complex128) {
	for k, value := range values {
		z[k%len(z)].row(i)[k/len(z)] = value
	}
}

// getRow is the reverse of setRow.
func getRow(z []table, i int, values []complex128) {
	for k := range values {
		values[k] = z[k%len(z)].row(i)[k/len(z)]
	}
}

// columnNorms returns the length of column j at each point, or false if one is not a positive float64.
func columnNorms(v []table, j int) ([]float64, bool) {
	norms := make([]float64, len(v))
	for at := range v {
		norms[at] = v[at].columnNorm(j)
		if !(norms[at] > 0) || math.IsInf(norms[at], 0) {
			return nil, false
		}
	}
	return norms, true
}

// A span is the members centre + Σ xₖ axes[k] of one row, in float64.
type span struct {
	centre []complex128
	axes   [][]complex128
}

// set writes the member at the first coordinates of x into row i of z, and returns the other coordinates.
func (s span) set(z []table, i int, x []float64) []float64 {
	values := slices.Clone(s.centre)
	for k, axis := range s.axes {
		for at, step := range axis {
			values[at] += complex(x[k]*real(step), x[k]*imag(step))
		}
	}
	setRow(z, i, values)
	return x[len(s.axes):]
}

// pull writes the slopes in those coordinates, and returns the rest of the gradient.
func (s span) pull(byZ []table, i int, gradient []float64) []float64 {
	slope := make([]complex128, len(s.centre))
	getRow(byZ, i, slope)
	for k, axis := range s.axes {
		gradient[k] = dot(axis, slope)
	}
	return gradient[len(s.axes):]
}

// Parameters returns short decimals for the best member of the family, and about the logarithm of its cost.
func (p Problem) Parameters(meter work.Meter) (params []*big.Rat, value float64, err error) {
	c := p.measure(fineDensity, meter)
	both, inputs := p.Plant.Dims()
	quotient, err := matrix.RightQuotient(p.Plant, p.Poles)
	if err != nil {
		return nil, 0, err
	}
	v := c.tables(both, inputs, func(i, j int) []complex128 {
		values := c.values(quotient.At(i, j).Num())
		for at, den := range c.values(quotient.At(i, j).Den()) {
			values[at] = values[at].Quo(den)
		}
		return rounded(values)
	})
	spaces, spans, free := make([]space, inputs), make([]span, inputs), 0
	for i, row := range p.Rows {
		weights, ok := columnNorms(v, i)
		if !ok {
			return nil, 0, ErrRange
		}
		spaces[i], free = newSpace(c.grid, row, weights), free+len(row.Directions)
		spans[i].centre = spaces[i].floats(spaces[i].centre)
		for _, axis := range spaces[i].axes {
			spans[i].axes = append(spans[i].axes, spaces[i].floats(axis))
		}
	}

	z := newTables(len(v), inputs, both)
	best, least := c.descend(func(x, gradient []float64) float64 {
		for i, s := range spans {
			x = s.set(z, i, x)
		}
		value := c.of(v, z)
		for i, s := range spans {
			gradient = s.pull(c.byZ, i, gradient)
		}
		return value
	}, make([]float64, free), fineCalls, fineTolerance, fineSharpness...)
	if math.IsInf(least, 0) {
		return nil, 0, ErrRange
	}

	for digits := 1; digits <= floatDigits; digits++ {
		meter.Poll()
		params = nil
		for i, s := range spaces {
			more, values := s.round(best[len(params):], digits)
			params = append(params, more...)
			setRow(z, i, values)
		}
		value = c.of(v, z)
		if value <= least+roundingSlack {
			break
		}
	}
	return params, value, nil
}

// floatDigits is the most decimal digits that a float64 has.
const floatDigits = 17
