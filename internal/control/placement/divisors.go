package placement

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A mode is an irreducible factor of the poles, and the sizes of the Jordan blocks at each of its roots.
// They do not rise, and there is one for each input, which may be 0. Each other size gives an elementary
// divisor, the factor to that power.
type mode struct {
	factor poly.Poly
	sizes  []int
}

// longBlocks returns the modes with a single block for each root, which any pair can have.
func longBlocks(factors []poly.Factor, inputs int) []mode {
	modes := make([]mode, len(factors))
	for i, f := range factors {
		modes[i] = mode{f.Poly, make([]int, inputs)}
		modes[i].sizes[0] = f.Multiplicity
	}
	return modes
}

// shortBlocks returns modes with blocks about as short as chains of the given lengths allow.
//
// Rosenbrock's condition is that for each j, the first j blocks of all the roots together have at least as many
// states as the longest j chains. The blocks start even. Where the condition fails, a state moves from
// a later block to an earlier one. That lowers none of the sums, and once all are moved the condition holds.
func shortBlocks(factors []poly.Factor, degrees []int) []mode {
	m := len(degrees)
	modes := longBlocks(factors, m)
	for i, f := range factors {
		for j := range m {
			modes[i].sizes[j] = (f.Multiplicity + m - 1 - j) / m
		}
	}
	longest := slices.Sorted(slices.Values(degrees))
	slices.Reverse(longest)
	for j := range m - 1 {
		for shortfall(modes, longest[:j+1]) > 0 {
			var sizes []int // of the mode whose block j is the shortest, among those with a later one
			for _, md := range modes {
				if md.sizes[j+1] > 0 && (sizes == nil || md.sizes[j] < sizes[j]) {
					sizes = md.sizes
				}
			}
			from := j + 1
			for from+1 < m && sizes[from+1] == sizes[from] {
				from++
			}
			sizes[slices.Index(sizes, sizes[j])]++
			sizes[from]--
		}
	}
	return modes
}

// shortfall returns how many more states the chains have than as many of the first blocks.
func shortfall(modes []mode, chains []int) (states int) {
	for j, length := range chains {
		states += length
		for _, md := range modes {
			states -= md.sizes[j] * md.factor.Degree()
		}
	}
	return states
}

// A divisor is an elementary divisor φ of the loop, with its vector w.
type divisor struct {
	power     poly.Poly
	direction []poly.Poly
}

// denominator returns the coefficients of the P with P w = 0 modulo φ for each divisor, or false if
// there is not just one.
func (p *Pair) denominator(divisors []divisor) ([]scaled, bool) {
	// The system has a column for each sˡ wⱼ: first those with l < kⱼ, and then those with l = kⱼ.
	var lower, highest [][]*big.Rat
	for j, k := range p.degrees {
		columns := make([][]*big.Rat, k+1)
		for _, d := range divisors {
			term, s := d.direction[j], rawpoly.Monomial(d.power.Var(), 1)
			for l := range columns {
				_, term = term.QuoRem(d.power)
				for i := range d.power.Degree() {
					columns[l] = append(columns[l], term.Coeff(i))
				}
				term = term.Mul(s)
			}
		}
		lower, highest = append(lower, columns[:k]...), append(highest, columns[k])
	}
	all := slices.Concat(lower, highest)
	system, _ := wholeRows(blocks.Fill(len(lower), len(all), func(i, j int) *big.Rat { return all[j][i] }))
	x, ok := solveSquare(system, p.meter)
	if !ok {
		return nil, false
	}
	m := len(p.degrees)
	closed := make([]scaled, len(p.den))
	for l := range closed {
		closed[l] = zeros(m, m, x.den)
	}
	unknown := 0
	for j, k := range p.degrees {
		for l := range k {
			for i := range m {
				closed[l].At(i, j).Neg(x.At(unknown, i))
			}
			unknown++
		}
		closed[k].At(j, j).Set(x.den)
	}
	return closed, true
}
