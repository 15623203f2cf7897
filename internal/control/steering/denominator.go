package steering

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

const (
	// roughDensity is the points for each pole. Between them a function rises by at most 1/cos(π/8), or 8%.
	roughDensity = 4
	// So many starts each get descents of roughCalls, and the best of them then gets ones of fineCalls.
	starts, roughCalls, roughTolerance = 6, 300, 1e-3
	polishTolerance                    = 1e-4
)

// The rough descents smooth the peak with q = 6, which has few kinks to stall at. The polish ends at q = 130.
const roughSharpness = 1

var polishSharpness = []int{3, 6}

// A landscape is the cost as a function of the unknowns of the steps, and then the free coordinates of each row.
type landscape struct {
	*measure
	product
	equations  []equation
	units      []float64 // of the unknowns, which makes their effects alike
	size       int
	w, v, p, z []table
	byP        []table
	multiply   []pass
	divide     []pass
}

func (p Problem) newLandscape(meter work.Meter) (*landscape, bool) {
	l := &landscape{measure: p.measure(roughDensity, meter)}
	l.product = p.newProduct(l.grid)
	both, inputs := p.Plant.Dims()
	count := len(l.points)
	l.w = l.tables(both, inputs, func(i, j int) []complex128 { return l.floats(p.Plant.At(i, j)) })
	l.v, l.z = newTables(count, both, inputs), newTables(count, inputs, both)
	l.p, l.byP = newTables(count, inputs, inputs), newTables(count, inputs, inputs)
	for range count {
		l.multiply, l.divide = append(l.multiply, pass{product: l.product}), append(l.divide, pass{product: l.product, inverse: true})
	}
	l.setDenominator(make([]float64, l.unknowns))
	l.size = l.unknowns
	for i, row := range p.Rows {
		weights, ok := columnNorms(l.v, i)
		if !ok {
			return nil, false
		}
		e, ok := p.newEquation(l.grid, l.w, row, weights)
		if !ok {
			return nil, false
		}
		l.equations, l.size = append(l.equations, e), l.size+len(e.free)
	}
	l.setUnits()
	return l, true
}

// setUnits finds the size at which each unknown changes the loop by about 1, from the diagonal P.
//
// There an unknown in row i of a step for column j adds its shape to entry (i, j) of P, times the earlier
// factors of i and the later ones of j. The loop feels that entry through column i of V, relative to column j of W.
func (l *landscape) setUnits() {
	l.units = make([]float64, l.unknowns)
	for at, v := range l.v {
		earlier := newTable(v.cols, v.cols)
		earlier.setIdentity()
		for _, s := range l.steps {
			j := s.column
			earlier.row(j)[j] *= s.values[at]
			for _, t := range s.terms {
				entry := t.values[at] * earlier.row(t.row)[t.row] / earlier.row(j)[j]
				l.units[t.unknown] += square(entry * complex(v.columnNorm(t.row)/v.columnNorm(j), 0))
			}
		}
	}
	for k, sum := range l.units {
		l.units[k] = math.Sqrt(float64(len(l.v)) / sum)
	}
}

// setDenominator sets P and V = W P⁻¹.
func (l *landscape) setDenominator(unknowns []float64) {
	for at := range l.points {
		l.p[at].setIdentity()
		l.multiply[at].forward(l.p[at], at, unknowns)
		copy(l.v[at].entries, l.w[at].entries)
		l.divide[at].forward(l.v[at], at, unknowns)
	}
}

func (l *landscape) cost(x, gradient []float64) float64 {
	unknowns := make([]float64, l.unknowns)
	for k, unit := range l.units {
		unknowns[k] = x[k] * unit
	}
	l.setDenominator(unknowns)
	x = x[l.unknowns:]
	for i, e := range l.equations {
		x = e.set(l.z, l.p, i, x)
	}
	value := l.of(l.v, l.z)

	clear(gradient)
	rest := gradient[l.unknowns:]
	for i, e := range l.equations {
		rest = e.pull(l.byZ, l.byP, i, rest)
	}
	for at := range l.points {
		l.multiply[at].backward(l.p[at], l.byP[at], at, unknowns, gradient)
		l.divide[at].backward(l.v[at], l.byV[at], at, unknowns, gradient)
	}
	for k, unit := range l.units {
		gradient[k] *= unit
	}
	return value
}

// Denominator returns a P of short decimals, with the same degrees as p.Poles, which is diagonal and
// monic, and exactly the same determinant. Its best member is a local minimum of the cost. It reports false if
// there is nothing to choose, or the numbers are out of range.
func (p Problem) Denominator(meter work.Meter) (matrix.Poly, bool) {
	l, ok := p.newLandscape(meter)
	if !ok || l.unknowns == 0 {
		return matrix.Poly{}, false
	}
	random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // the same starts in every run
	var best []float64
	least := math.Inf(1)
	for start := range starts {
		x := make([]float64, l.size)
		for k := 0; k < l.unknowns && start > 0; k++ {
			x[k] = random.NormFloat64()
		}
		x, value := l.descend(l.cost, x, roughCalls, roughTolerance, roughSharpness)
		if value < least {
			best, least = x, value
		}
	}
	if best == nil {
		return matrix.Poly{}, false
	}
	best, least = l.descend(l.cost, best, fineCalls, polishTolerance, polishSharpness...)
	return l.exact(len(p.Rows), l.round(best, least)), true
}

// round returns the unknowns at x with the fewest digits that cost next to nothing.
func (l *landscape) round(x []float64, least float64) []*big.Rat {
	unknowns, near, gradient := make([]*big.Rat, l.unknowns), append([]float64(nil), x...), make([]float64, l.size)
	for digits := 1; digits <= floatDigits; digits++ {
		for k, unit := range l.units {
			exact := new(big.Rat).SetFloat64(x[k] * unit) // finite, since the cost is
			unknowns[k] = decimal.RoundPlaces(exact, digits-int(math.Round(math.Log10(unit))))
			near[k] = decimal.ToFloat(unknowns[k]) / unit
		}
		if l.cost(near, gradient) <= least+roundingSlack {
			break
		}
	}
	return unknowns
}
