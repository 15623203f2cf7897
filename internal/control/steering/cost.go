package steering

import (
	"math"
	"slices"
)

// A measure is a cost of the loop V Z on a grid, where V = W P⁻¹. The slope of a real function in a complex
// number has its derivatives in the two parts as its parts.
type measure struct {
	grid
	inputs   int
	peak     bool
	discrete bool
	// The peak is smoothed to the q-th root of Σ σ^q over all points and singular values, with
	// q = 2 (2^sharpness + 1). That is convex too, and above the peak by at most the q-th root of their number.
	sharpness int

	loop, slopes   []table // V Z, and the cost's slope in it
	logs           []float64
	byV, byZ       []table
	adjV, adjZ     table
	s, adjS, gram  table
	power, product table
}

func newMeasure(g grid, inputs, outputs int, peak, discrete bool) *measure {
	count, both := len(g.points), inputs+outputs
	square := func() table { return newTable(outputs, outputs) }
	return &measure{
		grid: g, inputs: inputs, peak: peak, discrete: discrete,
		loop: newTables(count, both, both), slopes: newTables(count, both, both), logs: make([]float64, count),
		byV: newTables(count, both, inputs), byZ: newTables(count, inputs, both),
		adjV: newTable(inputs, both), adjZ: newTable(both, inputs),
		s: square(), adjS: square(), gram: square(), power: square(), product: square(),
	}
}

// of returns the logarithm of the cost, and leaves its slopes in byV and byZ.
func (c *measure) of(v, z []table) (value float64) {
	c.meter.Poll()
	for i, loop := range c.loop {
		loop.mul(v[i], z[i])
	}
	if c.peak {
		value = c.logPeak()
	} else {
		value = c.logH2()
	}
	for i, slope := range c.slopes {
		c.byV[i].mul(slope, c.adjZ.adjoint(z[i]))
		c.byZ[i].mul(c.adjV.adjoint(v[i]), slope)
	}
	return value
}

// logH2 is for the norm from a load and a noise to the plant's input, less that load, and its output. In s
// the block from the noise to the input is left out.
func (c *measure) logH2() float64 {
	var sum float64
	for at, path := range c.slopes {
		copy(path.entries, c.loop[at].entries)
		for i := range c.inputs {
			path.row(i)[i]--
			if !c.discrete {
				clear(path.row(i)[c.inputs:])
			}
		}
		sum += c.weights[at] * dot(path.entries, path.entries)
	}
	for at, path := range c.slopes {
		path.scale(c.weights[at] / sum)
	}
	return math.Log(sum) / 2
}

// logPeak is for the output sensitivity S, which is I less the last block of the loop.
//
// With A = S'S and B = A^(2^sharpness), a point has Σ σ^q = tr(B A), whose slope in S is q S B.
func (c *measure) logPeak() float64 {
	m, q := c.inputs, float64(2*(int(1)<<c.sharpness+1))
	for at, loop := range c.loop {
		c.s.setIdentity()
		for i := range c.s.rows {
			for j, z := range loop.row(m + i)[m:] {
				c.s.row(i)[j] -= z
			}
		}
		c.gram.mul(c.adjS.adjoint(c.s), c.s)
		copy(c.power.entries, c.gram.entries)
		logScale := 0.0 // B is power times its exponential, so that nothing overflows
		for range c.sharpness {
			size := math.Sqrt(dot(c.power.entries, c.power.entries))
			c.power.scale(1 / size)
			c.product.mul(c.power, c.power)
			c.power, c.product, logScale = c.product, c.power, 2*(logScale+math.Log(size))
		}
		trace := dot(c.power.entries, c.gram.entries)
		clear(c.slopes[at].entries)
		if trace == 0 || math.IsNaN(trace) && dot(c.gram.entries, c.gram.entries) == 0 { // S vanishes here
			c.logs[at] = math.Inf(-1)
			continue
		}
		c.logs[at] = logScale + math.Log(trace)
		c.product.mul(c.s, c.power)
		c.product.scale(-1 / trace)
		for i := range c.s.rows {
			copy(c.slopes[at].row(m + i)[m:], c.product.row(i))
		}
	}
	top, sum := slices.Max(c.logs), 0.0
	for _, x := range c.logs {
		sum += math.Exp(x - top)
	}
	for at, slope := range c.slopes {
		slope.scale(math.Exp(c.logs[at]-top) / sum)
	}
	return (top + math.Log(sum)) / q
}
