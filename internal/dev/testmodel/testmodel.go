// Package testmodel holds the state-space models that the tests of several packages share: random
// ones, and plants from the literature.
package testmodel

import (
	"math/big"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func source(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) } //nolint:gosec // for tests

// dense returns a matrix of decimals with three places, between -1 and 1.
func dense(r *rand.Rand, rows, cols int) matrix.Rat {
	return blocks.Fill(rows, cols, func(_, _ int) *big.Rat { return big.NewRat(r.Int64N(2001)-1000, 1000) })
}

// Random returns a dense model in s or z, with D = 0 and entries of three decimal places between -1 and 1.
// It is all but surely minimal, and is seldom stable. It has at least one state.
func Random(seed uint64, v poly.Var, states, inputs, outputs int) statespace.Model {
	r := source(seed)
	return statespace.Model{A: dense(r, states, states), B: dense(r, states, inputs), C: dense(r, outputs, states), D: matrix.Zero(outputs, inputs), Var: v}
}

// Stable is Random with A made [stabilized].
func Stable(seed uint64, v poly.Var, states, inputs, outputs int) statespace.Model {
	m := Random(seed, v, states, inputs, outputs)
	m.A = stabilized(m.A, v)
	return m
}

// stabilized shifts a, or in z scales it, by a whole number above the greatest sum of a row's absolute
// values. That bounds the eigenvalues, so the result is stable.
func stabilized(a matrix.Rat, v poly.Var) matrix.Rat {
	n, _ := a.Dims()
	bound := int64(1)
	for i := range n {
		sum := new(big.Rat)
		for j := range n {
			sum.Add(sum, new(big.Rat).Abs(a.At(i, j)))
		}
		bound = max(bound, new(big.Int).Quo(sum.Num(), sum.Denom()).Int64()+1)
	}
	if v == poly.S {
		return a.Sub(matrix.Identity(n).Scale(big.NewRat(bound, 1)))
	}
	return a.Scale(big.NewRat(1, bound))
}

// Any generates models in v with 0 to maxStates states, and 1 to 3 inputs and outputs. Their entries are
// short and often 0, so hidden, repeated and defective modes, modes on the boundary, zero and dependent
// columns and a D other than 0 are all common. Half have their structure hidden by a change of states.
// All four matrices have their full sizes.
func Any(v poly.Var, maxStates int) *rapid.Generator[statespace.Model] {
	return rapid.Custom(func(t *rapid.T) statespace.Model {
		r := source(rapid.Uint64().Draw(t, "seed"))
		n := rapid.IntRange(0, maxStates).Draw(t, "states")
		inputs, outputs := rapid.IntRange(1, 3).Draw(t, "inputs"), rapid.IntRange(1, 3).Draw(t, "outputs")
		sparse := func(rows, cols int) matrix.Rat {
			share := [...]float64{0.25, 0.5, 0.75, 1}[r.IntN(4)]
			return blocks.Fill(rows, cols, func(_, _ int) *big.Rat {
				if r.Float64() > share {
					return new(big.Rat)
				}
				return big.NewRat(r.Int64N(7)-3, 1+r.Int64N(2))
			})
		}
		m := statespace.Model{A: sparse(n, n), B: sparse(n, inputs), C: sparse(outputs, n), D: matrix.Zero(outputs, inputs), Var: v}
		if n == 0 || r.IntN(2) == 0 {
			m.D = sparse(outputs, inputs)
		}
		if r.IntN(2) == 0 {
			return Mixed(r.Uint64(), m)
		}
		return m
	})
}

// AnyStable is Any with every mode stable.
func AnyStable(v poly.Var, maxStates int) *rapid.Generator[statespace.Model] {
	return rapid.Map(Any(v, maxStates), func(m statespace.Model) statespace.Model {
		m.A = stabilized(m.A, v)
		return m
	})
}

// Mixed returns m in other states, which an integer matrix of determinant 1 mixes from those of m.
func Mixed(seed uint64, m statespace.Model) statespace.Model {
	n, _ := m.A.Dims()
	if n == 0 {
		return m
	}
	r := source(seed)
	triangle := func() matrix.Rat {
		return matrix.Identity(n).Add(blocks.Fill(n, n, func(i, j int) *big.Rat {
			if i != j+1 {
				return new(big.Rat)
			}
			return big.NewRat(2*r.Int64N(2)-1, 1)
		}))
	}
	change := triangle().Mul(triangle().Transpose())
	back, _ := change.Inverse() // its determinant is 1
	m.A, m.B, m.C = back.Mul(m.A).Mul(change), back.Mul(m.B), m.C.Mul(change)
	return m
}
