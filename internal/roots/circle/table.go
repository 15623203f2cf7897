package circle

import (
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
)

func (g grid) tableCost() work.Cost {
	return terms * butterflyCost * work.Cost(g.bits<<g.bits) / 2
}

// tabulate forms the sums of [series.sum] for all the cells at once.
//
// With N cells, the middle of the m-th is ω = exp(iπ(2m+1)/N). So Σ bₖωᵏ is the Fourier transform
// of bₖ exp(iπk/N), and there is one transform for each Taylor term.
func (s *series) tabulate() {
	cells := 1 << s.bits
	s.meter.Spend(s.tableCost() + work.Memory(terms*8*float64(cells)))
	radius := arc{0, s.width}.radius()
	weights := make([]float64, len(s.terms))
	for i, t := range s.terms {
		weights[i] = t.coeff
	}
	values := make([]complex128, cells)
	for j := range terms {
		clear(values)
		for i, t := range s.terms {
			values[bits.Reverse(uint(t.power))>>(bits.UintSize-s.bits)] = scale(s.roots[t.power], weights[i])
			weights[i] *= float64(t.power) * radius * inverses[j]
		}
		transform(values, s.roots)
		s.table = append(s.table, slices.Clone(values[:cells/2]))
	}
}

// stageRoundings counts the errors of one stage of [transform]: a root, a product and a sum. Each
// value is a sum over some of the inputs, and each input reaches an output by one path. So an
// output errs by that much of the sum of the inputs' sizes, for each stage.
const stageRoundings = 12

// transform is the fast Fourier transform, in place, of values in bit-reversed order. The number
// of the roots of unity is a multiple of theirs.
func transform(values, roots []complex128) {
	for half := 1; half < len(values); half *= 2 {
		stride := len(roots) / (2 * half)
		for start := 0; start < len(values); start += 2 * half {
			low, high := values[start:start+half], values[start+half:start+2*half]
			for k, x := range low {
				y := high[k] * roots[k*stride]
				low[k], high[k] = x+y, x-y
			}
		}
	}
}

// lookUp returns the model on a cell from the table. The terms left out are under u of the norm.
func (s *series) lookUp(cell arc) model {
	m := model{length: terms}
	index := int(cell.from / s.width)
	for j, row := range s.table {
		m.coeffs[j] = row[index]
	}
	m.turn()
	m.err = up(float64(termRoundings+stageRoundings*s.bits) * u * growth * s.norm)
	return m
}
