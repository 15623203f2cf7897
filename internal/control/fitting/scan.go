package fitting

import (
	"cmp"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"github.com/bezout/bezout/internal/run/work"
)

const (
	// A grid's cells widen to 1/cellsPerLag of the lag, but beyond a sample only as long as fewestCells remain.
	cellsPerLag, fewestCells = 4, 1 << 12
	// peaksPerShape is how many dead times are proposed for each choice of lags.
	peaksPerShape = 3
	// faint is the share of a response's energy below which the transform's rounding hides what is left of it.
	faint = 1e-11
)

// A proposal is a process without its gain, and about how much of the output's sum of squares it explains.
type proposal struct {
	Process
	explained float64
}

// scan proposes dead times for each of the shapes, which ascend in their lags. It looks at the record up to the time end, in
// cells at least finest wide.
//
// Let x be a shape's response without dead time, and let cell k hold wₖ samples whose sum is yₖ. With a dead time of d
// cells the best gain explains (Σ yₖ xₖ₋d)² / Σ wₖ xₖ₋d². Both sums are correlations, which the Fourier transform gives
// for every d at once. So no dead time is passed over, however many minima the input makes.
func (r Record) scan(shapes []Process, end, finest float64, meter work.Meter) []proposal {
	var found []proposal
	var g *grid
	for _, shape := range shapes {
		width := finest
		for 2*width*cellsPerLag <= shape.Slow && 2*width <= max(1, end/fewestCells) {
			width *= 2
		}
		if g == nil || g.width != width {
			g = r.binned(end, width, meter)
		}
		found = append(found, g.peaks(shape, r.Changes)...)
	}
	return found
}

// A grid is a record's output, gathered into even cells.
type grid struct {
	width        float64
	times        []float64 // the cells' centres
	fft          *fourier.FFT
	sums, counts []complex128 // transformed
	meter        work.Meter
}

func (r Record) binned(end, width float64, meter work.Meter) *grid {
	cells := int(math.Round(end/width)) + 1
	size := 1 << bits.Len(uint(2*cells-1)) // so that the correlations do not wrap around
	g := &grid{width: width, times: make([]float64, cells), fft: fourier.NewFFT(size), meter: meter}
	for k := range g.times {
		g.times[k] = float64(k) * width
	}
	sums, counts := make([]float64, size), make([]float64, size)
	for i, t := range r.Times {
		if t <= end {
			k := int(math.Round(t / width))
			sums[k] += r.Y[i]
			counts[k]++
		}
	}
	meter.Poll()
	g.sums, g.counts = g.fft.Coefficients(nil, sums), g.fft.Coefficients(nil, counts)
	return g
}

// correlate returns Σ aₖ xₖ₋d for each d, given the transform of a. It overwrites x.
func (g *grid) correlate(a []complex128, x []float64) []float64 {
	g.meter.Poll()
	product := g.fft.Coefficients(nil, x)
	for k := range product {
		product[k] = a[k] * cmplx.Conj(product[k])
	}
	g.meter.Poll()
	sums := g.fft.Sequence(x, product)[:len(g.times)]
	floats.Scale(1/float64(len(x)), sums)
	return sums
}

// peaks returns the shape with its best dead times. They lie midway between cells, where the cost has no corner.
func (g *grid) peaks(shape Process, changes []Change) []proposal {
	shape.Gain, shape.Delay = 1, g.width/2
	x, squares := make([]float64, g.fft.Len()), make([]float64, g.fft.Len())
	shape.Respond(changes, g.times, x)
	floats.MulTo(squares, x, x)
	explained, energy := g.correlate(g.sums, x), g.correlate(g.counts, squares)
	least := faint * floats.Max(energy)
	for d, sum := range explained {
		explained[d] = 0
		if energy[d] > least {
			explained[d] = sum * sum / energy[d]
		}
	}
	var best []proposal
	for d, e := range explained {
		isPeak := (d == 0 || e > explained[d-1]) && e >= explained[min(d+1, len(explained)-1)]
		if isPeak && (len(best) < peaksPerShape || e > best[peaksPerShape-1].explained) {
			shape.Delay = g.times[d] + g.width/2
			best = mostExplaining(append(best, proposal{shape, e}), peaksPerShape)
		}
	}
	return best
}

// mostExplaining sorts the proposals, and returns at most n of the best.
func mostExplaining(proposals []proposal, n int) []proposal {
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(b.explained, a.explained) })
	return proposals[:min(n, len(proposals))]
}
