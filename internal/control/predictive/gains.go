package predictive

import (
	"errors"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
)

// ErrSingular means that more than one sequence of moves has the least cost.
var ErrSingular = errors.New("the cost does not fix every move")

// A Cost weighs the errors at the samples N1 to N2, and the moves at the first Nu. At the later
// samples of a forecast, the outputs whose weight is not 0 must equal the reference.
type Cost struct {
	N1, N2, Nu  int
	Weights     []*big.Rat // of each output
	MoveWeights []*big.Rat // of each input at t, then at t+1, and so on
}

// Bits returns the length of the square roots of the weights, over one denominator.
func (c Cost) Bits() int {
	all, _ := nat.OverOne(slices.Concat(c.Weights, c.MoveWeights))
	return zpoly.Poly(all).Bits() / 2
}

// Gains have a row for each input and a column for each row of a forecast. The first move is their
// product with the errors predicted without a move.
type Gains struct {
	k        fraction
	forecast Forecast
}

// Gains returns those that minimize c. The error is [ErrSingular] or an [*UnreachableError].
func (f Forecast) Gains(c Cost, meter work.Meter) (Gains, error) {
	moves := c.Nu * f.inputs
	all, _ := nat.OverOne(slices.Concat(c.Weights, c.MoveWeights))
	weights, moveWeights := all[:f.outputs], all[f.outputs:]
	held, err := f.terminalRows(c, meter)
	if err != nil {
		return Gains{}, err
	}

	// With G = Ĝ/d, the equations are those of Ĝ and d² Λ, for the errors d ε.
	size, d := moves+len(held), f.step.den
	system := zeros(size, size+f.inputs)
	f.fillHessian(system, c, weights, meter)
	square := new(big.Int).Mul(d, d)
	for k := range moves {
		system.At(k, k).Add(system.At(k, k), new(big.Int).Mul(square, &moveWeights[k]))
		for n, row := range held {
			nat.Share(system.At(moves+n, k), f.stepAt(row, k), false)
			nat.Share(system.At(k, moves+n), f.stepAt(row, k), false)
		}
	}
	for j := range f.inputs {
		system.At(j, size+j).Set(square)
	}
	e := zmat.Reduce(system, meter)
	if len(e.Pivots) < size || e.Pivots[size-1] >= size {
		return Gains{}, ErrSingular
	}

	// The solution is d² times the first columns of the inverse, which is of the size of the answer.
	first, rows := (c.N1-1)*f.outputs, f.samples*f.outputs
	right := gather(size, rows, func(k, row int) *big.Int {
		switch {
		case k < moves && first <= row && row < c.N2*f.outputs:
			return f.stepAt(row, k)
		case k >= moves && held[k-moves] == row:
			return big.NewInt(1)
		}
		return nil
	})
	k := fraction{e.Weights, e.Den}.times(fraction{right, d}, meter)
	for n := range k.Entries {
		if row := n % rows; row < c.N2*f.outputs {
			k.Entries[n].Mul(&k.Entries[n], &weights[row%f.outputs])
		}
	}
	return Gains{k.reduced(meter), f}, nil
}

// fillHessian writes the numerators of G'W G to the first rows and columns of h.
//
// To make two moves a sample later is to make the horizon a sample earlier. So an entry is the one a
// sample up its diagonal, with one sample of the horizon gained and one lost.
func (f Forecast) fillHessian(h zmat.Matrix, c Cost, weights []big.Int, meter work.Meter) {
	m, moves, bits := f.inputs, c.Nu*f.inputs, f.step.bits()
	products := float64(f.outputs) * float64(moves) * float64(moves+m*(c.N2-c.N1+1))
	meter.Spend(work.Cost(products)*work.Product(bits, bits) + work.Numbers(float64(moves*moves), work.Bits(2*bits)))
	// over returns the entry for two moves, summed over the samples from and to.
	over := func(from, to, a, b int) *big.Int {
		var sum, term big.Int
		for row := max(0, from-1) * f.outputs; row < to*f.outputs; row++ {
			term.Mul(f.stepAt(row, a), f.stepAt(row, b))
			sum.Add(&sum, term.Mul(&term, &weights[row%f.outputs]))
		}
		return &sum
	}
	for a := range moves {
		for b := a; b < moves; b++ {
			entry := h.At(a, b)
			if a < m {
				entry.Set(over(c.N1, c.N2, a, b))
			} else {
				entry.Add(h.At(a-m, b-m), over(c.N1-1, c.N1-1, a-m, b-m))
				entry.Sub(entry, over(c.N2, c.N2, a-m, b-m))
			}
			h.At(b, a).Set(entry)
		}
	}
}

// Integers returns the gains row by row, over one denominator. The caller does not modify them.
func (g Gains) Integers() (nums []big.Int, den *big.Int) { return g.k.Entries, g.k.den }

// Matrix returns the gains in lowest terms.
func (g Gains) Matrix(meter work.Meter) matrix.Rat { return g.k.rat(meter) }
