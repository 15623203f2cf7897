package singular

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Matrix is a proper transfer matrix scale·N/d in the variable w of its line. d is primitive, and a multiple of
// the denominator of every minor, as the characteristic polynomial of a realization is.
type Matrix struct {
	line       axis.Line
	den        zpoly.Poly   // d
	nums       []zpoly.Poly // N, row by row
	rows, cols int
	scale      *big.Rat // positive
	degree     int      // bounds those of d, and of d times any minor
}

// NewMatrix returns nums/char, which is in s, or in z if period is not nil. char is the characteristic polynomial of a
// realization, and nums is not empty.
func NewMatrix(nums [][]poly.Poly, char poly.Poly, period *big.Rat, meter work.Meter) Matrix {
	g := Matrix{line: axis.Line{Period: period}, rows: len(nums), cols: len(nums[0]), degree: char.Degree()}
	entries, numsDen := rawpoly.OverOne(slices.Concat(nums...))
	for _, entry := range entries {
		g.nums = append(g.nums, g.line.Mapped(entry, g.degree, meter))
	}
	den := g.line.Mapped(rawpoly.Num(char), g.degree, meter)
	g.den = den.Primitive()
	g.scale = new(big.Rat).SetFrac(rawpoly.Den(char), new(big.Int).Mul(numsDen, den.Content()))
	return g
}

// Top returns the highest frequency, which is +Inf or the Nyquist frequency.
func (g Matrix) Top() float64 { return g.line.Top() }

// Entries returns the entries, each in lowest terms.
func (g Matrix) Entries(meter work.Meter) [][]axis.Function {
	entries, den := make([]axis.Function, len(g.nums)), g.den.Scale(g.scale.Denom())
	for k, num := range g.nums {
		entries[k] = g.line.Ratio(num.Scale(g.scale.Num()), den, meter)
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
