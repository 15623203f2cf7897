// Package realization goes between state-space models and fractions of polynomial
// matrices, exactly.
package realization

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

// ControllerForm realizes a proper num den^-1, where den is column reduced.
//
// With den ξ = u and y = num ξ, the states are the derivatives of each ξⱼ below the
// degree kⱼ of its column, the highest first. The kⱼ-th derivatives are then
// H^-1 (u - L x), for the leading coefficients H of den and the others L.
func ControllerForm(num, den matrix.Poly) (a, b, c, d matrix.Rat, err error) {
	outputs, inputs := num.Dims()
	degrees := den.ColumnDegrees()
	type state struct{ column, power int }
	var states []state
	for j, k := range degrees {
		for power := k - 1; power >= 0; power-- {
			states = append(states, state{j, power})
		}
	}
	lower := func(m matrix.Poly, rows int) matrix.Rat {
		return blocks.Fill(rows, len(states), func(i, x int) *big.Rat { return m.At(i, states[x].column).Coeff(states[x].power) })
	}
	inverse, err := den.ColumnLead().Inverse()
	if err != nil {
		return a, b, c, d, err
	}
	feedback := inverse.Mul(lower(den, inputs))
	top := func(x int) bool { return states[x].power == degrees[states[x].column]-1 }
	a = blocks.Fill(len(states), len(states), func(x, y int) *big.Rat {
		switch {
		case top(x):
			return new(big.Rat).Neg(feedback.At(states[x].column, y))
		case y == x-1:
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	})
	b = blocks.Fill(len(states), inputs, func(x, j int) *big.Rat {
		if top(x) {
			return inverse.At(states[x].column, j)
		}
		return new(big.Rat)
	})
	lead := blocks.Fill(outputs, inputs, func(i, j int) *big.Rat { return num.At(i, j).Coeff(degrees[j]) })
	return a, b, lower(num, outputs).Sub(lead.Mul(feedback)), lead.Mul(inverse), nil
}
