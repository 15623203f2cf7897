package diophantine

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// Loop returns the member that [Compensators.At] does together with the plant, both in state space, to be
// analysed, simulated and run. The period is nil in s, or where it is not known. The loop's poles are exactly
// those placed, and a design in z^-1 is realized in z.
//
// The control law is X u = T r - Y y. T is the least constant that brings the static gain from r to y nearest
// to I, without delay in z. With an InternalModel, T is Y, so that the loop tracks the model's signals; a
// multiple of the model is added if it has no integrator. So the static gain is exactly I, unless the plant
// has fewer inputs than outputs, or a zero at s = 0 or z = 1.
//
// The plant is a minimal realization. Any other of the same transfer matrix may take its place in the Loop.
func (c Compensators) Loop(period *big.Rat, params ...*big.Rat) (statespace.Loop, error) {
	x, y, err := c.At(params...)
	if err != nil {
		return statespace.Loop{}, err
	}
	if c.plant.backward {
		x, y = reciprocal(x, poly.Z, c.rowDegrees(), nil), reciprocal(y, poly.Z, c.rowDegrees(), nil)
	}
	t, err := c.reference(y)
	if err != nil {
		return statespace.Loop{}, refused(err)
	}
	plant, err := c.plant.model(c.plant.num, c.plant.den, period)
	if err != nil {
		return statespace.Loop{}, err
	}
	// X is row reduced, so the transpose of X⁻¹ [T, -Y] has a controller form.
	minusY := entrywise(y, func(_, _ int, p poly.Poly) poly.Poly { return p.Neg() })
	dual, err := c.plant.model(t.Beside(minusY).Transpose(), x.Transpose(), period)
	if err != nil {
		return statespace.Loop{}, err
	}
	dual.A, dual.B, dual.C, dual.D = dual.A.Transpose(), dual.C.Transpose(), dual.B.Transpose(), dual.D.Transpose()
	return statespace.Loop{Plant: plant, Controller: dual}, nil
}

// model realizes num den⁻¹ in the plant's variable.
func (g mimoPlant) model(num, den matrix.Poly, period *big.Rat) (m statespace.Model, err error) {
	m.A, m.B, m.C, m.D, err = realization.ControllerForm(num, den)
	if err != nil {
		return m, refused(err)
	}
	if states, _ := m.A.Dims(); states == 0 {
		m.A, m.B, m.C = matrix.Rat{}, matrix.Rat{}, matrix.Rat{}
	}
	m.Var = g.v
	if period != nil {
		m.Period = new(big.Rat).Set(period)
	}
	return m, m.Validate()
}

// reference returns T, for a Y in s or z. The path from r to y is Num Poles⁻¹ T.
func (c Compensators) reference(y matrix.Poly) (matrix.Poly, error) {
	rest := new(big.Rat)
	if c.plant.v == poly.Z {
		rest.SetInt64(1)
	}
	model, tracking := orOne(c.spec.InternalModel).ToZ(), y
	if model.Eval(rest).Sign() == 0 {
		return y, nil
	}
	if model.Degree() == 0 {
		tracking = matrix.Zero(y.Dims()).Poly()
	}
	inverse, err := c.poles.Eval(rest).Inverse() // the poles are stable
	if err != nil {
		return y, err
	}
	static, err := blocks.PseudoInverse(c.plant.num.Eval(rest).Mul(inverse))
	if err != nil {
		return y, err
	}
	missing := static.Sub(tracking.Eval(rest)).Scale(new(big.Rat).Inv(model.Eval(rest)))
	return entrywise(tracking, func(i, j int, p poly.Poly) poly.Poly {
		term := model.Scale(missing.At(i, j))
		if c.plant.v == poly.Z {
			term = term.Mul(rawpoly.Monomial(poly.Z, c.rows[i].degree-model.Degree()))
		}
		return p.Add(term)
	}), nil
}
