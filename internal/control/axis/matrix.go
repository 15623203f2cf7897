package axis

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Matrix is a proper transfer matrix scale·N/d on the axis of a [Function]. d is primitive, and a multiple of
// the denominator of every minor, as the characteristic polynomial of a realization is.
type Matrix struct {
	line       Function     // 1/d, which knows the kind of time
	nums       []zpoly.Poly // N, row by row
	rows, cols int
	scale      *big.Rat // positive
	degree     int      // bounds those of d, and of d times any minor
}

// NewMatrix returns nums/char, which is in s, or in z if period is not nil. char is the characteristic polynomial of a
// realization, and nums is not empty.
func NewMatrix(nums [][]poly.Poly, char poly.Poly, period *big.Rat, meter work.Meter) Matrix {
	g := Matrix{line: Function{period: period, discrete: period != nil}, rows: len(nums), cols: len(nums[0]), degree: char.Degree()}
	if period == nil {
		g.line.period = big.NewRat(1, 1)
	}
	entries, numsDen := rawpoly.OverOne(slices.Concat(nums...))
	for _, entry := range entries {
		g.nums = append(g.nums, g.line.mapped(entry, g.degree, meter))
	}
	den := g.line.mapped(rawpoly.Num(char), g.degree, meter)
	g.line.num, g.line.den = zpoly.Of(1), den.Primitive()
	g.scale = new(big.Rat).SetFrac(rawpoly.Den(char), new(big.Int).Mul(numsDen, den.Content()))
	return g
}

// Top returns the highest frequency, which is +Inf or the Nyquist frequency.
func (g Matrix) Top() float64 { return nearestFloat(g.line.frequency(&point{infinite: true})) }

// Entries returns the entries, each in lowest terms.
func (g Matrix) Entries(meter work.Meter) [][]Function {
	entries := make([]Function, len(g.nums))
	for k, num := range g.nums {
		a := g.line
		a.num, a.den = nil, zpoly.Of(1)
		if len(num) > 0 {
			_, a.num, a.den = zpoly.Poll(meter).GCD(num.Scale(g.scale.Num()), g.line.den.Scale(g.scale.Denom()))
		}
		entries[k] = a
	}
	return slices.Collect(slices.Chunk(entries, g.cols))
}

// Similar returns W g W⁻¹, for a square g and the diagonal W of positive weights.
func (g Matrix) Similar(weights []*big.Rat) Matrix {
	ratios, nums := make([]*big.Rat, len(g.nums)), make([]zpoly.Poly, len(g.nums))
	for k := range ratios {
		ratios[k] = new(big.Rat).Quo(weights[k/g.cols], weights[k%g.cols])
	}
	factors, den := nat.OverOne(ratios)
	for k, num := range g.nums {
		nums[k] = num.Scale(&factors[k])
	}
	g.nums, g.scale = nums, new(big.Rat).Quo(g.scale, new(big.Rat).SetInt(den))
	return g
}

// wide returns g or its transpose, whichever has no more rows than columns.
func (g Matrix) wide() Matrix {
	if g.rows <= g.cols {
		return g
	}
	nums := make([]zpoly.Poly, len(g.nums))
	for k, num := range g.nums {
		nums[k%g.cols*g.rows+k/g.cols] = num
	}
	g.nums, g.rows, g.cols = nums, g.cols, g.rows
	return g
}

// Responses returns a matrix for each frequency, from the values of each entry at all of them.
func Responses(rows, cols, frequencies int, entry func(i, j int) []complex128) [][][]complex128 {
	all := make([][][]complex128, frequencies)
	for k := range all {
		all[k] = slices.Collect(slices.Chunk(make([]complex128, rows*cols), cols))
	}
	for i := range rows {
		for j := range cols {
			for k, value := range entry(i, j) {
				all[k][i][j] = value
			}
		}
	}
	return all
}
