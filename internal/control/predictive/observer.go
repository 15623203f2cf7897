package predictive

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
)

// An Observer is x(t) = A x(t-1) + B Δu(t-1) + L Δy(t). A steady plant has x = 0. The eigenvalues of
// A are the roots of the model's C, and 0.
type Observer struct{ A, B, L matrix.Rat }

// A state is what the past adds to a row of the model, lag samples from now.
type state struct{ row, lag int }

// states lists those of the observer, row by row, with the lags ascending from 1.
func (m ARX) states() (all []state) {
	for i := range m.A {
		for l := range max(degree(m.A[i]), degree(m.B[i])-1, m.C[i].Degree()) {
			all = append(all, state{i, l + 1})
		}
	}
	return all
}

// Order returns the number of states of the observer.
func (m ARX) Order() int { return len(m.states()) }

// Observer returns the observer of m. With a subscript for the power of z^-1, the model gives
//
//	e(t) = A₀ Δy(t) - B₁ Δu(t-1) - x₁(t-1),
//	xₗ(t) = xₗ₊₁(t-1) + Bₗ₊₁ Δu(t-1) - Aₗ Δy(t) + Cₗ e(t).
func (m ARX) Observer() Observer {
	inputs, outputs := m.dims()
	states := m.states()
	filter := func(s state, x *big.Rat) *big.Rat { return x.Mul(x, m.C[s.row].Coeff(s.lag)) }
	return Observer{
		A: blocks.Fill(len(states), len(states), func(i, j int) *big.Rat {
			switch states[j] {
			case state{states[i].row, states[i].lag + 1}:
				return big.NewRat(1, 1)
			case state{states[i].row, 1}:
				return filter(states[i], big.NewRat(-1, 1))
			}
			return new(big.Rat)
		}),
		B: blocks.Fill(len(states), inputs, func(i, j int) *big.Rat {
			s, b := states[i], m.B[states[i].row][j]
			return new(big.Rat).Sub(b.Coeff(s.lag+1), filter(s, b.Coeff(1)))
		}),
		L: blocks.Fill(len(states), outputs, func(i, j int) *big.Rat {
			s, a := states[i], m.A[states[i].row][j]
			return new(big.Rat).Sub(filter(s, a.Coeff(0)), a.Coeff(s.lag))
		}),
	}
}
