package hinf

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/control/floor"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// withState returns p with at least one state, since no arithmetic here has empty matrices. An added one is stable,
// and connected to nothing.
func withState(p floor.Problem) floor.Problem {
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

// stateUnits returns the scales that balance [A B; C 0], with all inputs as one and all outputs as one.
func stateUnits(p floor.Problem) ballmat.Scale {
	a, okA := guess.Dense(p.A)
	b, okB := guess.Dense(p.B1.Beside(p.B2))
	c, okC := guess.Dense(p.C1.Above(p.C2))
	if !okA || !okB || !okC {
		return nil
	}
	n, _ := a.Dims()
	system := mat.NewDense(n+1, n+1, nil)
	system.Copy(a)
	for i := range n {
		system.Set(i, i, 0) // no scale changes it, and it would hide how weakly a state is coupled
		system.Set(i, n, mat.Norm(b.RowView(i), math.Inf(1)))
		system.Set(n, i, mat.Norm(c.ColView(i), math.Inf(1)))
	}
	units := lyapunov.Balance(system)
	for i := range n {
		units[i] -= units[n]
	}
	return units[:n]
}

// plantOf returns p in the arithmetic of like, with its states in the given units.
func plantOf[M rounded[M]](like M, p floor.Problem, units ballmat.Scale) plant[M] {
	in := func(left ballmat.Scale, m matrix.Rat, right ballmat.Scale) M {
		return like.from(scaled(left, m, right))
	}
	per := units.Inverse()
	return plant[M]{
		time: p.Time, a: in(per, p.A, units),
		b1: in(per, p.B1, nil), b2: in(per, p.B2, nil), c1: in(nil, p.C1, units), c2: in(nil, p.C2, units),
		d11: like.from(p.D11), d12: like.from(p.D12), d22: like.from(p.D22),
	}
}

// scaled returns the product of left, m and right, exactly.
func scaled(left ballmat.Scale, m matrix.Rat, right ballmat.Scale) matrix.Rat {
	rows, cols := m.Dims()
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat {
		x := m.At(i, j)
		if x.Sign() == 0 {
			return x
		}
		return x.Mul(x, powerOfTwo(left.At(i)+right.At(j)))
	})
}

func powerOfTwo(k int) *big.Rat {
	z := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(k, -k))))
	if k < 0 {
		z.Inv(z)
	}
	return z
}
