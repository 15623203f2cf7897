package matrix

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// CharPoly returns det(v I - m), whose roots are the eigenvalues of m. For
// [poly.ZInv] it returns det(I - z^-1 m), which has the same roots apart from 0.
func (m Rat) CharPoly(v poly.Var) (poly.Poly, error) {
	if err := m.g.square("characteristic polynomial"); err != nil {
		return poly.Poly{}, err
	}
	x, err := poly.Ascending(v, 0, 1)
	if err != nil {
		return poly.Poly{}, err
	}
	var whole zpoly.Poly
	if err := m.task("the characteristic polynomial", Rat{}).Run(func(meter work.Meter) { whole = m.charPoly(meter) }); err != nil {
		return poly.Poly{}, fmt.Errorf("matrix: %w", err)
	}
	p := rawpoly.Monic(x.Var(), whole)
	if x.Var() == poly.ZInv {
		return rawpoly.Reversed(p, poly.ZInv, p.Degree()), nil
	}
	return p, nil
}

// charPoly returns a multiple of the characteristic polynomial. Listed cluster by cluster, m is block
// triangular, so that is a product over the clusters. A chain of delays then costs next to nothing.
func (m Rat) charPoly(meter work.Meter) zpoly.Poly {
	factors := []zpoly.Poly{zpoly.Of(1)}
	for _, cluster := range zmat.Clusters(m.g.rows, func(i, j int) bool { return m.g.at(i, j).Sign() != 0 }) {
		block := fill(len(cluster), len(cluster), func(i, j int) *big.Rat { return m.g.at(cluster[i], cluster[j]) })
		// The eigenvalues of den·block are den times those of the block.
		entries, den := nat.OverOne(block.entries)
		z := zmat.Matrix{Rows: block.rows, Cols: block.cols, Entries: entries}
		meter.Spend(zmat.CharPolyCost(z))
		factors = append(factors, zmat.CharPoly(z).Substitute(zpoly.Poly{{}, *den}, zpoly.Of(1)).Primitive())
	}
	for len(factors) > 1 { // in a queue, so that each product is of two of like size
		factors = append(factors[2:], zpoly.Poll(meter).Mul(factors[0], factors[1]))
	}
	return factors[0]
}
