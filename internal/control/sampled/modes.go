package sampled

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A cluster is a greatest set of states that all act on each other. Listed cluster by cluster, a matrix
// and every function of it are block triangular.
type cluster struct {
	states []int
	poles  poly.Poly
}

// clusters returns the states of each cluster of a square midpoint.
func (e enclosure) clusters() [][]int {
	return zmat.Clusters(e.Rows, func(i, j int) bool { return e.At(i, j).Sign() != 0 })
}

// charPoly returns the characteristic polynomial of the cluster's block of m.
func (c cluster) charPoly(m matrix.Rat, v poly.Var, meter work.Meter) (poly.Poly, error) {
	block := blocks.Pick(m, c.states, c.states)
	meter.Spend(zmat.CharPolyCost(exactly(block).Matrix))
	return block.CharPoly(v)
}

// likelyCost is about what sampling a cluster of so many states takes: the dense products of a series and a
// few doublings, and the characteristic polynomial of the result.
func likelyCost(states, digits int) work.Cost {
	const products, wordCost = 24, 2
	n, bits := float64(states), work.Bits(decimal.BitsFor(digits))
	words := work.Cost(decimal.BitsFor(digits+floorDigits)/64 + 1)
	return products*work.Cost(n*n*n)*wordCost*words*words + work.Images(n*bits, n*n*n)
}

// hiddenModes returns a polynomial whose roots are the modes that b does not reach or c does not show. It
// leaves out either kind if the subspace lies along the axes, where the zeros of the matrices keep it.
func hiddenModes(m, b, c matrix.Rat, meter work.Meter) (poly.Poly, error) {
	hidden := rawpoly.One()
	for _, split := range []krylov.Split{krylov.Decompose(m, b, meter), krylov.Decompose(m.Transpose(), c.Transpose(), meter)} {
		if blocks.IsZero(split.W) {
			continue
		}
		poles, err := split.A22.CharPoly(poly.S)
		if err != nil {
			return poles, err
		}
		hidden = hidden.Mul(poles)
	}
	return hidden, nil
}

// delicateModes returns the irreducible factors of m's minimal polynomial, with their powers there, whose
// modes a rounding of each entry would spoil: those on the imaginary axis, those repeated within a
// cluster, and the roots of hidden.
func delicateModes(m enclosure, clusters []cluster, hidden poly.Poly, meter work.Meter) []poly.Factor {
	suspects := hidden
	for _, c := range clusters {
		suspects = suspects.Mul(poly.GCD(c.poles, c.poles.Derivative()))
		for _, f := range poly.GCD(c.poles, rawpoly.Mirror(c.poles)).Factors() {
			if f.Poly.Equal(variable) || undamped(f.Poly, meter) {
				suspects = suspects.Mul(f.Poly)
			}
		}
	}
	modes := suspects.Factors()
	for i, f := range modes {
		multiplicity := 0
		for _, c := range clusters {
			multiplicity += multiplicityIn(c.poles, f.Poly)
		}
		modes[i].Multiplicity = longestChain(m, f.Poly, multiplicity, meter)
	}
	return modes
}

// multiplicityIn returns how often q divides p ≠ 0.
func multiplicityIn(p, q poly.Poly) int {
	count := 0
	for quo, rest := p.QuoRem(q); rest.IsZero(); quo, rest = quo.QuoRem(q) {
		count++
	}
	return count
}

// longestChain returns the power of q in m's minimal polynomial, given that in its characteristic one.
func longestChain(m enclosure, q poly.Poly, multiplicity int, meter work.Meter) int {
	if multiplicity == 1 {
		return 1
	}
	factor, power := m.at(q, meter), identity(m.Rows)
	for k := 1; k < multiplicity; k++ {
		power = power.times(factor, meter)
		if zmat.Rank(power.Matrix, meter) == m.Rows-multiplicity*q.Degree() {
			return k
		}
	}
	return multiplicity
}

// interpolant returns a polynomial f that agrees with φ_order on the modes: exactly at 0, and elsewhere to
// about so many digits, on a matrix whose norm is 2^growth. It is built as e = 1 + … + s^order f ≈ exp(s),
// by Newton's interpolation: each mode adds a multiple of those before it, which leaves them as they are.
func interpolant(modes []poly.Factor, order, digits, growth int, meter work.Meter) (poly.Poly, error) {
	terms := order
	for _, f := range modes {
		if f.Poly.Equal(variable) {
			terms += f.Multiplicity
		}
	}
	e, done := taylor(big.NewRat(1, 1), terms), rawpoly.Monomial(poly.S, terms)
	for _, f := range modes {
		if f.Poly.Equal(variable) {
			continue
		}
		r := ring{f.Poly.Pow(f.Multiplicity), meter}
		value, err := r.exp(big.NewRat(1, 1), 2*decimal.BitsFor(digits)+growth*r.modulus.Degree())
		if err != nil {
			return poly.Poly{}, err
		}
		step := rounded(r.quo(value.Sub(e), done), digits)
		if undamped(f.Poly, meter) {
			value, ok := r.onCircle(value, digits)
			if !ok {
				return poly.Poly{}, errCoarse
			}
			step = r.quo(value.Sub(e), done)
		}
		e, done = e.Add(step.Mul(done)), done.Mul(r.modulus)
	}
	f, _ := e.QuoRem(rawpoly.Monomial(poly.S, order))
	return f, nil
}

// groupInverse returns a matrix that commutes with g and undoes it on its range. The range and the null
// space of g must span all. With P the projection on the second along the first, it is (g + P)⁻¹.
func groupInverse(exact enclosure, meter work.Meter) (matrix.Rat, error) {
	const eliminations = 3
	meter.Spend(eliminations * zmat.CharPolyCost(exact.Matrix)) // each takes as many primes, and as many products
	g := exact.middle(meter)
	right, left := g.Kernel(), g.Transpose().Kernel().Transpose()
	weights, err := left.Mul(right).Solve(left)
	if err != nil {
		return matrix.Rat{}, err
	}
	return g.Add(right.Mul(weights)).Inverse()
}
