package predictive

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A view is a row of c a^power: what an output will show of the state after so many samples.
type view struct{ output, power int }

func (p *powers) row(v view) []big.Int { return p.at(v.power).Row(v.output) }

// relations returns the rows of A, and for each the samples that it spans.
func (p *powers) relations(delays int) (rows [][]poly.Poly, orders []int) {
	outputs := p.all[0].Rows
	rows, orders = make([][]poly.Poly, outputs), make([]int, outputs)
	var kept []view
	// Each round keeps a view or ends the last output, and no more views than states are independent.
	for l := 0; slices.ContainsFunc(rows, func(row []poly.Poly) bool { return row == nil }); l++ {
		tried := slices.Clone(kept)
		for i, row := range rows {
			if row == nil {
				tried = append(tried, view{i, delays + l})
			}
		}
		e := p.choose(tried)
		kept = kept[:0]
		for _, k := range e.Pivots {
			kept = append(kept, tried[k])
		}
		for f, k := range e.Free {
			rows[tried[k].output], orders[tried[k].output] = p.relation(tried[k], kept, e.Weights.Row(f), e.Den, l), l
		}
	}
	return rows, orders
}

// choose returns the echelon form of the views, of which it may reorder those of the last power.
//
// Where two outputs show the same new mode, it is to be read from the one that shows it clearly, since
// the other would take a high gain. So while a view that is lost has a weight of over about 2 on one that
// is kept, with both at the length 1, they change places. That raises the volume of those kept, so no
// choice comes twice.
func (p *powers) choose(views []view) zmat.Echelon {
	for {
		e := zmat.Reduce(gather(p.step.Rows, len(views), func(state, k int) *big.Int { return &p.row(views[k])[state] }), p.meter)
		lost, weak, found := p.weakView(views, e)
		if !found {
			return e
		}
		// With the independent views first, the next echelon form keeps just those.
		views[lost], views[weak] = views[weak], views[lost]
		before := slices.Clone(views)
		for n, k := range slices.Concat(e.Pivots, e.Free) {
			views[n] = before[k]
		}
	}
}

// weakView finds two views that should change places. Lengths are rounded to powers of 2.
func (p *powers) weakView(views []view, e zmat.Echelon) (lost, weak int, found bool) {
	length := func(k int) int { return zpoly.Poly(p.row(views[k])).Bits() }
	for f, lost := range e.Free {
		for n, weak := range e.Pivots {
			weight := e.Weights.At(f, n)
			if views[weak].power == views[lost].power && weight.Sign() != 0 && weight.BitLen()+length(weak) > e.Den.BitLen()+length(lost)+1 {
				return lost, weak, true
			}
		}
	}
	return 0, 0, false
}

// relation returns the row of A, of the given degree, which says that a lost view is a sum of those kept.
// The weights over den are for the views' numerators, so each takes on the denominator of its view.
func (p *powers) relation(lost view, kept []view, weights []big.Int, den *big.Int, degree int) (row []poly.Poly) {
	terms := fraction{zeros(p.all[0].Rows, degree+1), new(big.Int).Mul(den, p.at(lost.power).den)}
	terms.At(lost.output, 0).Set(terms.den)
	for n, v := range kept {
		term := terms.At(v.output, lost.power-v.power)
		term.Mul(&weights[n], p.at(v.power).den).Neg(term)
	}
	for entry := range slices.Chunk(terms.rats(p.meter), degree+1) {
		row = append(row, rawpoly.FromRats(poly.ZInv, entry))
	}
	return row
}
