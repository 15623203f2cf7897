package sampled

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Substitute replaces s by rate (z - 1)/(weight z + 1 - weight) in a model that has states, exactly.
//
// With h = 1/rate and N = (I - weight h A)⁻¹, the model in the states N⁻¹ x - weight h B u is
//
//	I + h N A,  h N B,  C N,  D + weight h C N B.
//
// The first is also I + (N - I)/weight, which spares a product of long numbers.
func Substitute(m realization.Model, rate, weight *big.Rat) (realization.Model, error) {
	states, _, _ := m.Dims()
	one, h := matrix.Identity(states), new(big.Rat).Inv(rate)
	if weight.Sign() == 0 {
		return realization.Model{A: one.Add(m.A.Scale(h)), B: m.B.Scale(h), C: m.C, D: m.D, Var: poly.Z}, nil
	}
	n, err := one.Sub(m.A.Scale(new(big.Rat).Mul(weight, h))).Inverse()
	if errors.Is(err, matrix.ErrSingular) {
		err = fmt.Errorf("this rule sends the mode at s = %s to infinity, and the result is not causal; change the period",
			decimal.Brief(new(big.Rat).Quo(rate, weight)))
	}
	if err != nil {
		return m, err
	}
	b := n.Mul(m.B.Scale(h))
	a := one.Add(n.Sub(one).Scale(new(big.Rat).Inv(weight)))
	return realization.Model{A: a, B: b, C: m.C.Mul(n), D: m.D.Add(m.C.Mul(b).Scale(weight)), Var: poly.Z}, nil
}
