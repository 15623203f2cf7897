package coprime

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Controller returns about the central K of u = -K y for a level above γ₀, with entries of so many digits. It proves
// nothing, and reports false for the few levels at which the law has no solution.
//
// The estimator is Var x = F x + E u + H y, with F = A - H C and E = B - H D. The law is u = -(P x + Q y), with
//
//	[P, Q] = [B'W, D']                           in continuous time,
//	[P, Q] = (I + B'W E)⁻¹ [B'W F, D' + B'W H]   in discrete time.
func (s Solution) Controller(level *big.Rat, digits int) (realization.Model, bool) {
	ar := s.ar
	a, b, c, d := ar.From(s.plant.A), ar.From(s.plant.B), ar.From(s.plant.C), ar.From(s.plant.D)
	x, z, h := ar.From(s.x.X), ar.From(s.z.X), ar.From(s.z.Gain).T()
	n, inputs := b.Dims()
	square := ar.From(matrix.Identity(n).Scale(new(big.Rat).Mul(level, level)))
	inverse, ok := ar.GuessInverse(ar.Sub(ar.Sub(square, ballmat.Identity(n)), ar.Mul(z, x)))
	if !ok {
		return realization.Model{}, false
	}
	f, e := ar.Sub(a, ar.Mul(h, c)), ar.Sub(b, ar.Mul(h, d))
	bw := ar.Mul(ar.Mul(ar.Mul(b.T(), x), square), inverse)
	p, q := bw, d.T()
	if s.plant.Var == poly.Z {
		solved, ok := ar.GuessInverse(ar.Add(ballmat.Identity(inputs), ar.Mul(bw, e)))
		if !ok {
			return realization.Model{}, false
		}
		p, q = ar.Mul(solved, ar.Mul(bw, f)), ar.Mul(solved, ar.Add(q, ar.Mul(bw, h)))
	}
	return realization.Model{
		Var: s.plant.Var,
		A:   rounded(ar.Sub(f, ar.Mul(e, p)), digits),
		B:   rounded(ar.Sub(h, ar.Mul(e, q)), digits),
		C:   rounded(p, digits),
		D:   rounded(q, digits),
	}, true
}

// rounded returns the centre of m to so many significant digits. An entry that lies twice as many below the largest
// is taken for what the errors have left of a 0.
func rounded(m ballmat.Matrix, digits int) matrix.Rat {
	rows, cols := m.Dims()
	noise := m.Mid().Magnitude() - 2*decimal.BitsFor(digits)
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat {
		if m.MagnitudeAt(i, j) < noise {
			return new(big.Rat)
		}
		return decimal.Round(m.At(i, j), digits)
	})
}
