package matrix

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// Mul returns m n. It panics unless n has as many rows as m has columns.
func (m Rat) Mul(n Rat) Rat {
	m.g.mustMultiply(n.g)
	rows, cols := m.integerRows(), n.Transpose().integerRows()
	byRow, byCol := longProducts(rows, cols), longProducts(cols, rows)
	var den big.Int
	return Rat{fill(len(rows), len(cols), func(i, j int) *big.Rat {
		switch {
		case byRow != nil && byRow[i][j] != nil:
			return byRow[i][j]
		case byCol != nil && byCol[j][i] != nil:
			return byCol[j][i]
		}
		return nat.Rat(zmat.Dot(rows[i].Num, cols[j].Num), den.Mul(rows[i].Den, cols[j].Den))
	})}
}

// longDenominator is the length in bits from which the products with one vector are reduced together.
const longDenominator = 4096

// longProducts returns the product of each of xs with each of ys, where the first has a long
// denominator and the second a far shorter one. The other entries are nil, and so is the result
// if there are no such xs. The products with one of xs share that denominator, so two long gcds
// do for all of them.
func longProducts(xs, ys []zpoly.Fraction) (products [][]*big.Rat) {
	const (
		shorter = 8 // times, for the common denominator of those ys
		fewest  = 4 // products that repay the two gcds
	)
	if len(ys) < fewest || !slices.ContainsFunc(xs, func(x zpoly.Fraction) bool { return x.Den.BitLen() >= longDenominator }) {
		return nil
	}
	products = make([][]*big.Rat, len(xs))
	for i, x := range xs {
		products[i] = make([]*big.Rat, len(ys))
		if x.Den.BitLen() < longDenominator {
			continue
		}
		var chosen []int
		common, room := big.NewInt(1), x.Den.BitLen()/shorter
		for j, y := range ys {
			if y.Den.BitLen() <= room && common.BitLen() <= room {
				chosen = append(chosen, j)
				nat.LCM(common, common, y.Den)
			}
		}
		if len(chosen) < fewest {
			continue
		}
		nums := make([]big.Int, len(chosen))
		for k, j := range chosen {
			nums[k].Mul(zmat.Dot(x.Num, ys[j].Num), new(big.Int).Quo(common, ys[j].Den))
		}
		for k, product := range nat.Rats(nums, common.Mul(common, x.Den)) {
			products[i][chosen[k]] = product
		}
	}
	return products
}

// integerRows writes each row over one denominator.
func (m Rat) integerRows() []zpoly.Fraction {
	rows := make([]zpoly.Fraction, m.g.rows)
	for i := range rows {
		rows[i].Num, rows[i].Den = nat.OverOne(m.g.row(i))
	}
	return rows
}
