package steering

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// A grid has points on the upper half of the frequency axis, and their weights in an integral over it.
type grid struct {
	points  []complex128
	weights []float64
	prec    uint // enough to evaluate the polynomials where their terms cancel
	meter   work.Meter
}

const (
	// beyond is how far above the fastest pole in s one more is imagined, to take the grid towards infinity.
	beyond = 10
	// halvings finds a frequency to a float64's precision, from the whole range of its logarithm.
	halvings, logRange = 64, 700
	// The terms of a polynomial cancel more as its degree rises, so the precision grows with the poles.
	leastBits, bitsPerPole = 256, 16
)

// newGrid returns so many points for each of the poles, which are stable.
func newGrid(poles []complex128, v poly.Var, density int, meter work.Meter) grid {
	point, high := func(x float64) complex128 { return cmplx.Rect(1, math.Exp(x)) }, math.Log(math.Pi)
	extra := complex128(0) // in z, for the direct term
	if v == poly.S {
		point, high = func(x float64) complex128 { return complex(0, math.Exp(x)) }, logRange
		for _, pole := range poles {
			extra = complex(min(real(extra), -beyond*cmplx.Abs(pole)), 0)
		}
	}
	poles = append(slices.Clone(poles), extra)
	g := grid{prec: leastBits + bitsPerPole*uint(len(poles)), meter: meter}
	for i := range density * len(poles) {
		meter.Poll()
		want, below, above := (float64(i)+0.5)*math.Pi/float64(density), float64(-logRange), high
		for range halvings {
			middle := (below + above) / 2
			if angle, _ := phase(poles, v, point(middle)); angle < want {
				below = middle
			} else {
				above = middle
			}
		}
		_, slope := phase(poles, v, point(above))
		g.points, g.weights = append(g.points, point(above)), append(g.weights, 1/(slope*float64(density)))
	}
	return g
}

// phase returns that of the all-pass function, which rises by π for each pole, and its slope in the frequency.
func phase(poles []complex128, v poly.Var, at complex128) (angle, slope float64) {
	for _, pole := range poles {
		distance := cmplx.Abs(at - pole)
		if v == poly.S {
			angle += 2 * cmplx.Phase(at-pole)
			slope -= 2 * real(pole) / distance / distance
		} else {
			angle += cmplx.Phase(at) + 2*cmplx.Phase(1-pole/at)
			slope += (1 - real(pole*cmplx.Conj(pole))) / distance / distance
		}
	}
	return angle, slope
}

// values returns p at each point.
func (g grid) values(p poly.Poly) []bigcomplex.Complex {
	g.meter.Poll()
	coefficients := make([]bigcomplex.Complex, p.Degree()+1)
	for i := range coefficients {
		coefficients[i] = bigcomplex.FromRats(p.Coeff(i), new(big.Rat), g.prec)
	}
	values := make([]bigcomplex.Complex, len(g.points))
	for i, point := range g.points {
		values[i] = bigcomplex.Taylor(coefficients, bigcomplex.New(point, g.prec), 1)[0]
	}
	return values
}

// floats returns p at each point, rounded.
func (g grid) floats(p poly.Poly) []complex128 { return rounded(g.values(p)) }

func rounded(values []bigcomplex.Complex) []complex128 {
	floats := make([]complex128, len(values))
	for i, z := range values {
		floats[i] = z.Complex128()
	}
	return floats
}

// tables returns a matrix at each point, from the values of its entries.
func (g grid) tables(rows, cols int, entry func(i, j int) []complex128) []table {
	all := newTables(len(g.points), rows, cols)
	for i := range rows {
		for j := range cols {
			for at, z := range entry(i, j) {
				all[at].row(i)[j] = z
			}
		}
	}
	return all
}
