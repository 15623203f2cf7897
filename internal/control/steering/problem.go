package steering

import (
	"errors"
	"math"

	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A Problem is a family of compensators in s or z, and what to make least.
type Problem struct {
	Plant  matrix.Poly  // W
	Poles  matrix.Poly  // P
	Roots  []complex128 // of det P, which are stable
	Models []poly.Poly  // a factor of each column of X
	Rows   []Row
	Peak   bool // the sensitivity peak, and not the H₂ norm
}

// A Row is a row of Z: Base, plus any multiples of the Directions.
type Row struct {
	Degree     int
	Base       []poly.Poly
	Directions [][]poly.Poly
}

// ErrRange means that the search could not begin.
var ErrRange = errors.New("the loop's frequency response is beyond the range of float64; choose units that bring the poles and the gain nearer to 1")

// roundingSlack is what rounding may add to the logarithm of a cost: a tenth of a percent.
const roundingSlack = 0.001

func (p Problem) measure(density int, meter work.Meter) *measure {
	both, inputs := p.Plant.Dims()
	v := p.Plant.Var()
	return newMeasure(newGrid(p.Roots, v, density, meter), inputs, both-inputs, p.Peak, v != poly.S)
}

// descend lowers a cost that calls c.of. For the peak it does so at each sharpness in turn.
func (c *measure) descend(cost guess.Cost, x []float64, calls int, tolerance float64, sharpnesses ...int) ([]float64, float64) {
	if !c.peak {
		return guess.Minimize(cost, x, calls*len(sharpnesses), tolerance)
	}
	value := math.Inf(1)
	for _, sharpness := range sharpnesses {
		c.sharpness = sharpness
		x, value = guess.Minimize(cost, x, calls, tolerance)
	}
	return x, value
}
