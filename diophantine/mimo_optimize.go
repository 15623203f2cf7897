package diophantine

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/steering"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A Goal is what [Compensators.Optimize] makes small.
type Goal int

const (
	// LeastH2 is the H₂ norm of the loop, from white noises of intensity 1 at the plant's inputs and at its
	// sensors, to its outputs and the control signals. Its square is the cost that statespace.LQG minimizes by
	// default. In s the path from the sensors to the control signals is left out, since the compensator's
	// direct term makes its norm infinite. Scale the plant to weigh the signals.
	LeastH2 Goal = iota
	// LeastPeak is the peak of the greatest singular value of the output sensitivity, (I + P K)⁻¹.
	LeastPeak
)

// Optimize returns a family with exactly the poles of c, and the parameters of its best member, as short decimals.
// Pass them to [Compensators.Loop] or [Compensators.Controller] of the family returned.
//
// If the spec gave Poles, the family is c. Both goals are convex in its parameters, and the member is within about
// 0.1% of the least H₂ norm, or 2% of the least peak. That is found in floating point and is not proved:
// measure the loop with statespace.Model.Peak. Another kind of processor may give other parameters.
//
// If the spec gave Roots, Optimize also chooses the matrix Poles, among all with that determinant. That gives
// each pole its direction, and often matters more than the parameters: the diagonal Poles of [PlaceMIMO] can
// need a huge gain to turn the plant's modes to its axes. This search finds a local minimum, which is no worse than
// the best member of c.
//
// No choice makes up for poles that do not suit the plant. Put a pole near each of its slow stable poles and
// zeros, ask for no more speed than its dead times and unstable zeros allow, and add fast Roots for more freedom.
// LeastPeak alone does not restrain the gain at high frequencies, and LeastH2 does.
//
// With 2 inputs it takes about 0.2 s for 8 poles, and 3 s for 32.
func (c Compensators) Optimize(ctx context.Context, goal Goal) (best Compensators, params []*big.Rat, err error) {
	switch {
	case c.rows == nil:
		return best, nil, errNoCompensators
	case goal != LeastH2 && goal != LeastPeak:
		return best, nil, fmt.Errorf("diophantine: the goal is %d, but must be LeastH2 or LeastPeak", int(goal))
	case ctx == nil:
		return best, nil, errors.New("diophantine: the context is nil; pass context.Background()")
	}
	stopped := work.Guard(func() { best, params, err = c.optimize(goal, work.Watch(ctx)) })
	if err := errors.Join(stopped, err); err != nil {
		return Compensators{}, nil, refused(err)
	}
	return best, params, nil
}

func (c Compensators) optimize(goal Goal, meter work.Meter) (Compensators, []*big.Rat, error) {
	meter.Poll()
	var roots []complex128
	for _, factor := range determinantFactors(c.poles, meter) {
		more, err := factor.Complex128Roots()
		if err != nil {
			return c, nil, err
		}
		roots = append(roots, more...)
	}
	params, cost, err := c.problem(goal, roots).Parameters(meter)
	if err != nil || isSet(c.spec.Poles) || len(c.rows) == 1 {
		return c, params, err
	}
	poles, ok := c.problem(goal, roots).Denominator(meter)
	if !ok {
		return c, params, nil
	}
	turned, err := c.withPoles(poles, meter)
	if err != nil {
		return c, nil, err
	}
	others, otherCost, err := turned.problem(goal, roots).Parameters(meter)
	if err == nil && otherCost < cost {
		return turned, others, nil
	}
	return c, params, nil
}

func (c Compensators) problem(goal Goal, roots []complex128) steering.Problem {
	p := steering.Problem{Plant: c.plant.den.Above(c.plant.num), Poles: c.poles, Roots: roots, Models: c.plant.models, Peak: goal == LeastPeak}
	for _, row := range c.rows {
		r := steering.Row{Degree: row.degree, Base: c.forward(row, row.base)}
		for _, direction := range row.directions {
			r.Directions = append(r.Directions, c.forward(row, direction))
		}
		p.Rows = append(p.Rows, r)
	}
	return p
}

// forward returns entries of a row in s or z.
func (c Compensators) forward(row familyRow, entries []poly.Poly) []poly.Poly {
	if !c.plant.backward {
		return entries
	}
	inZ := make([]poly.Poly, len(entries))
	for j, p := range entries {
		inZ[j] = rawpoly.Reversed(p, poly.Z, row.degree)
	}
	return inZ
}

// withPoles returns the family for another denominator in s or z, which must have the same determinant.
func (c Compensators) withPoles(poles matrix.Poly, meter work.Meter) (Compensators, error) {
	if !productOf(determinantFactors(poles, meter)).Equal(productOf(determinantFactors(c.poles, meter))) {
		return c, errSelfCheck
	}
	c.poles = poles
	num, den, poles := c.Equation()
	return PlaceMIMO(MIMOSpec{Num: num, Den: den, Poles: poles, InternalModel: c.spec.InternalModel, Region: c.spec.Region})
}

func productOf(factors []poly.Poly) poly.Poly {
	product := factors[0]
	for _, f := range factors[1:] {
		product = product.Mul(f)
	}
	return product
}
