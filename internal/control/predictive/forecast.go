package predictive

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A Forecast gives the outputs over so many samples, from the observer's state and the moves. Its rows
// are the outputs at t+1, then those at t+2, and so on.
type Forecast struct {
	model           ARX
	states          []state
	inputs, outputs int
	samples         int
	step, free      fraction // G and Ψ, from sample 0 on, each sample above the next
}

// Forecast returns that of m for so many samples.
func (m ARX) Forecast(samples int, meter work.Meter) Forecast {
	f := Forecast{model: m, states: m.states(), samples: samples}
	f.inputs, f.outputs = m.dims()
	a := coefficients(m.A)
	f.step = stepResponse(a, coefficients(m.B), samples, meter)
	f.free = stepResponse(a, []matrix.Rat{matrix.Identity(f.outputs)}, samples, meter)
	return f
}

// stepResponse returns the samples from 0 to last of that of A⁻¹ B, each above the next, given the
// coefficients of A and B. Sample j solves A₀ X(j) = B₀ + … + Bⱼ - A₁ X(j-1) - A₂ X(j-2) - ….
//
// The latest samples stand over their least common denominator. A step multiplies that by the
// model's, so whatever cancels divides the model's, and no gcd is long.
func stepResponse(a, b []matrix.Rat, last int, meter work.Meter) fraction {
	p, cols := b[0].Dims()
	lead, err := a[0].Inverse()
	if err != nil {
		work.Abort(err)
	}
	sums := []matrix.Rat{b[0]}
	for _, term := range b[1:min(len(b), last+1)] {
		sums = append(sums, sums[len(sums)-1].Add(term))
	}
	model := fractionOf(lead.Mul(blocks.Row(a[0], a[1:]...).Beside(blocks.Row(sums[0], sums[1:]...))))

	x, count := fraction{zeros(p*(last+1), cols), big.NewInt(1)}, p*cols
	sample := func(j int) []big.Int { return x.Entries[j*count : (j+1)*count] }
	scales, lags := make([]big.Int, last+1), len(a)-1
	var term big.Int
	for j := range last + 1 {
		bits := x.den.BitLen() + model.bits()
		meter.Spend(work.Cost(count*(p+1)*(1+min(j, lags)))*work.Product(bits, model.bits()) + work.Numbers(float64(count), work.Bits(bits)))
		for k := range count {
			i, col, entry := k/cols, k%cols, &sample(j)[k]
			entry.Mul(model.At(i, len(a)*p+min(j, len(sums)-1)*cols+col), x.den)
			for n := p; n < p*(1+min(j, lags)); n++ {
				entry.Sub(entry, term.Mul(model.At(i, n), x.At((j-n/p)*p+n%p, col)))
			}
		}
		nat.Reduce(sample(j), scales[j].Set(model.den), model.den)
		scale(x.Entries[max(0, j-lags)*count:j*count], &scales[j])
		x.den.Mul(x.den, &scales[j])
	}
	// Each sample still lacks the scales from after the recursion last needed it.
	meter.Spend(work.Cost(len(x.Entries)) * work.Product(x.den.BitLen()/2, x.den.BitLen()/2))
	lacking := big.NewInt(1)
	for j := last - lags - 1; j >= 0; j-- {
		scale(sample(j), lacking.Mul(lacking, &scales[j+lags+1]))
	}
	return x
}

func scale(xs []big.Int, by *big.Int) {
	for k := range xs {
		xs[k].Mul(&xs[k], by)
	}
}

// stepAt returns the numerator of the effect of a move on a row. The moves are those of each input at
// t, then those at t+1, and so on.
func (f Forecast) stepAt(row, move int) *big.Int {
	return f.step.At(f.delayed(row, move/f.inputs), move%f.inputs)
}

// freeAt returns the numerator of the effect of a state on a row.
func (f Forecast) freeAt(row, k int) *big.Int {
	s := f.states[k]
	if row/f.outputs+1 < s.lag {
		return new(big.Int)
	}
	return f.free.At(f.delayed(row, s.lag), s.row)
}

// delayed returns the row of a response that holds a row of the forecast, so many samples earlier. The
// samples before 0 are taken for sample 0, at which G is 0.
func (f Forecast) delayed(row, samples int) int {
	return max(0, row/f.outputs+1-samples)*f.outputs + row%f.outputs
}

// A Table is a matrix whose entries are drawn from the samples of a response. Those are few and
// long, and each stands in many places.
type Table struct {
	Rows, Cols int
	Nums       []big.Int // of the samples, which the caller does not modify
	Den        *big.Int
	Index      func(row, col int) int // of an entry in Nums, or -1 for a 0
}

// Tables returns the matrices of y = y(t) + free x(t) + step Δu, for moves at so many samples.
func (f Forecast) Tables(nu int) (free, step Table) {
	rows := f.samples * f.outputs
	free = Table{rows, len(f.states), f.free.Entries, f.free.den, func(row, k int) int {
		s := f.states[k]
		if row/f.outputs+1 < s.lag {
			return -1
		}
		return f.delayed(row, s.lag)*f.outputs + s.row
	}}
	step = Table{rows, nu * f.inputs, f.step.Entries, f.step.den, func(row, move int) int {
		return f.delayed(row, move/f.inputs)*f.inputs + move%f.inputs
	}}
	return free, step
}
