package predictive

import (
	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Controller returns the control law as a model from [r; y] to u, and the rank of Kᵣ. Its last states are
// so many integrators. If that is fewer than the needed number, the law lets an error stand that the
// inputs could remove. It then gets an integrator for every output, so that its loop shows the fault as
// a pole at 1.
//
// Write Kᵣ = U V, where U has the independent columns of Kᵣ. With x the observer's state for u and y,
// the states are σ = x - L y and w, and
//
//	u = U w + Kᵣ (r - y) - Kₓ (σ + L y),
//	z σ = A (σ + L y) + B u,
//	z w = w + V (r - y).
//
// An entry of σ whose rows of A and B are 0 stays at 0, and is left out.
func (g Gains) Controller(needed int, meter work.Meter) (controller realization.Model, rank int) {
	f, o := g.forecast, g.forecast.model.Observer()
	m, p, n := f.inputs, f.outputs, len(f.states)
	k := g.k.times(f.rightSides(upTo(f.samples*p)), meter).reduced(meter) // [Kᵣ Kₓ]
	columns, v := factor(gather(m, p, k.At), meter)
	rank = len(columns)
	if rank < needed {
		columns, v = upTo(p), matrix.Identity(p)
	}

	var kept []int
	for i := range n {
		if !blocks.IsZero(o.A.Slice(i, i+1, 0, n)) || !blocks.IsZero(o.B.Slice(i, i+1, 0, m)) {
			kept = append(kept, i)
		}
	}
	// Each of these is a matrix on [σ; w; r; y].
	id, q, order := matrix.Identity(p), len(columns), len(kept)+len(columns)
	x := blocks.Row(blocks.Columns(matrix.Identity(n), kept), matrix.Zero(n, q+p), o.L)
	summed := blocks.Row(matrix.Zero(p, len(kept)), blocks.Columns(id, columns), id, blocks.Neg(id))
	u := k.times(fractionOf(summed.Above(blocks.Neg(x))), meter).reduced(meter)
	drive := fractionOf(blocks.Rows(o.B, kept))
	meter.Expect(loopCost(float64(min(drive.Rows, drive.nonzeros())*u.Cols), work.Bits(u.bits()+drive.bits())))
	sigma := drive.times(u, meter).plus(fractionOf(blocks.Rows(o.A, kept).Mul(x)), meter)
	w := blocks.Row(matrix.Zero(q, len(kept)), matrix.Identity(q), v, blocks.Neg(v))

	next, out := sigma.rat(meter).Above(w), u.rat(meter)
	return realization.Model{
		A: next.Slice(0, order, 0, order), B: next.Slice(0, order, order, order+2*p),
		C: out.Slice(0, m, 0, order), D: out.Slice(0, m, order, order+2*p), Var: poly.Z,
	}, rank
}

// factor returns the first independent columns of k, and the v for which k is those times v.
func factor(k zmat.Matrix, meter work.Meter) (columns []int, v matrix.Rat) {
	e := zmat.Reduce(k, meter)
	rows := zeros(len(e.Pivots), k.Cols)
	for i, pivot := range e.Pivots {
		rows.At(i, pivot).Set(e.Den)
		for n, free := range e.Free {
			rows.At(i, free).Set(e.Weights.At(n, i))
		}
	}
	return e.Pivots, fraction{rows, e.Den}.rat(meter)
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
