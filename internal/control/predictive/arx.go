package predictive

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// An ARX is the model A Δy = B Δu + C e, in z^-1, with a row for each output. A(0) is triangular in
// some order of the outputs, with ones on its diagonal, and B(0) is 0. C lists a diagonal, and has the constant terms 1.
type ARX struct {
	A, B [][]poly.Poly
	C    []poly.Poly
}

func (m ARX) dims() (inputs, outputs int) { return len(m.B[0]), len(m.B) }

// degree returns the greatest degree in a row, or 0.
func degree(row []poly.Poly) (d int) {
	for _, p := range row {
		d = max(d, p.Degree())
	}
	return d
}

// coefficients returns the matrices that multiply the powers of z^-1, from 0 on.
func coefficients(p [][]poly.Poly) []matrix.Rat {
	all := make([]matrix.Rat, 1+degree(slices.Concat(p...)))
	for l := range all {
		all[l] = blocks.Fill(len(p), len(p[0]), func(i, j int) *big.Rat { return p[i][j].Coeff(l) })
	}
	return all
}

// NewARX returns the model of z x = a x + b u, y = c x, with the filters as C. The matrix a has so
// many eigenvalues at 0, which are the delays.
//
// The rows of c aᵏ, for k = delays, see every observable mode but those. Take them, and then those of
// c aᵏ⁺¹ and so on, and keep each that is independent of the ones kept. The first that an output loses
// is a relation among the free responses, and so a row of A. No A has rows of lower degrees, and its
// determinant has just those modes. B is A times the pulse response, which the relation ends.
func NewARX(a, b, c matrix.Rat, delays int, filters []poly.Poly, meter work.Meter) ARX {
	views := newPowers(a, c, meter)
	rows, orders := views.relations(delays)
	pulse := views.pulseResponse(fractionOf(b), delays+slices.Max(orders))
	m := ARX{A: rows, B: make([][]poly.Poly, len(rows)), C: filters}
	for i, row := range rows {
		for j := range pulse[0] {
			var sum poly.Poly
			for k, entry := range row {
				sum = sum.Add(entry.Mul(pulse[k][j]))
			}
			terms := make([]*big.Rat, 1+delays+orders[i])
			for l := range terms {
				terms[l] = sum.Coeff(l)
			}
			m.B[i] = append(m.B[i], rawpoly.FromRats(poly.ZInv, terms))
		}
	}
	return m
}

// Delays returns, for each output of z x = a x + b u, y = c x, the first sample at which an input shows
// in it, or 0 if none ever does. By Cayley and Hamilton, that is no later than the number of states.
func Delays(a, b, c matrix.Rat, meter work.Meter) []int {
	views, drive := newPowers(a, c, meter), fractionOf(b)
	delays := make([]int, views.at(0).Rows)
	for l := 0; l < drive.Rows && slices.Contains(delays, 0); l++ {
		pulse := views.at(l).times(drive, meter)
		for k := range pulse.Entries {
			if i := k / pulse.Cols; delays[i] == 0 && pulse.Entries[k].Sign() != 0 {
				delays[i] = l + 1
			}
		}
	}
	return delays
}

// powers holds c, c a, c a² and so on, as far as they were asked for.
type powers struct {
	step  fraction // a
	all   []fraction
	meter work.Meter
}

func newPowers(a, c matrix.Rat, meter work.Meter) *powers {
	return &powers{step: fractionOf(a), all: []fraction{fractionOf(c)}, meter: meter}
}

// at returns c aˡ.
func (p *powers) at(l int) fraction {
	for len(p.all) <= l {
		p.all = append(p.all, p.all[len(p.all)-1].times(p.step, p.meter).reduced(p.meter))
	}
	return p.all[l]
}

// pulseResponse returns Σ c aˡ⁻¹ b z^-l, for l from 1 to last.
func (p *powers) pulseResponse(b fraction, last int) [][]poly.Poly {
	samples := make([][]*big.Rat, last)
	for l := range samples {
		samples[l] = p.at(l).times(b, p.meter).rats(p.meter)
	}
	response := make([][]poly.Poly, p.all[0].Rows)
	for k := range len(response) * b.Cols {
		terms := []*big.Rat{new(big.Rat)}
		for _, sample := range samples {
			terms = append(terms, sample[k])
		}
		response[k/b.Cols] = append(response[k/b.Cols], rawpoly.FromRats(poly.ZInv, terms))
	}
	return response
}
