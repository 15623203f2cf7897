package hinf

import (
	"github.com/bezout/bezout/internal/control/leastnorm"
	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// withState returns p with at least one state, since no arithmetic here has empty matrices. An added one is stable,
// and connected to nothing.
func withState(p leastnorm.Problem) leastnorm.Problem {
	if n, _ := p.A.Dims(); n > 0 {
		return p
	}
	costs, inputs := p.D12.Dims()
	outputs, _ := p.D22.Dims()
	p.A = matrix.Zero(1, 1)
	if p.Time == lyapunov.Continuous {
		p.A = blocks.Neg(matrix.Identity(1))
	}
	p.B1, p.B2 = matrix.Zero(1, outputs), matrix.Zero(1, inputs)
	p.C1, p.C2 = matrix.Zero(costs, 1), matrix.Zero(outputs, 1)
	return p
}

// stateUnits returns the scales that balance [A B; C 0], and leave the signals in their own units.
func stateUnits(p leastnorm.Problem) ballmat.Scale {
	units, signals := ballmat.BalanceSystem(p.A, p.B1.Beside(p.B2), p.C1.Above(p.C2))
	for i := range units {
		units[i] -= signals
	}
	return units
}

// plantOf returns p in the arithmetic of like, with its states in the given units.
func plantOf[M approx.Matrix[M]](like M, p leastnorm.Problem, units ballmat.Scale) plant[M] {
	in := func(left ballmat.Scale, m matrix.Rat, right ballmat.Scale) M {
		return like.From(ballmat.Rescale(left, m, right))
	}
	per := units.Inverse()
	return plant[M]{
		time: p.Time, a: in(per, p.A, units),
		b1: in(per, p.B1, nil), b2: in(per, p.B2, nil), c1: in(nil, p.C1, units), c2: in(nil, p.C2, units),
		d11: like.From(p.D11), d12: like.From(p.D12), d22: like.From(p.D22),
	}
}
