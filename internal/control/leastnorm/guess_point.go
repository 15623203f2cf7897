package leastnorm

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// Beside the crossings, the frequencies 2^k are tried for every gridStep-th k within ±gridReach.
	gridReach, gridStep = 30, 3
	// The costs of the Hamiltonian's eigenvalues and of one response, for each n³.
	eigenCost, responseCost work.Cost = 100, 4
)

// worstPoint returns the point of the boundary at which the part of z that no control can cancel seems greatest.
func (g plant) worstPoint() (point, bool) {
	ar := g.ar
	n, disturbances, _ := g.dims()
	cube := work.Cost(math.Pow(float64(n), 3))
	system, ok := ar.Above(ar.Beside(g.a, g.b1, g.b2), ar.Beside(g.c1, g.d11, g.d12)).Dense()
	if !ok {
		return point{}, false
	}
	ar.Meter.Spend(eigenCost * cube)
	var worst point
	greatest := 0.0
	for _, t := range g.frequencies() {
		ar.Meter.Spend(responseCost * cube)
		at := pointAt(g.time, new(big.Rat).SetFloat64(t))
		guess.Try(func() bool {
			if gain := uncancelled(system, n, disturbances, at); gain > greatest {
				worst, greatest = at, gain
			}
			return true
		})
	}
	return worst, greatest > 0
}

// frequencies returns finite candidates, as pointAt takes them: a coarse grid, and those between the crossings.
func (g plant) frequencies() (all []float64) {
	for k := -gridReach; k <= gridReach; k += gridStep {
		all = append(all, math.Ldexp(1, k))
	}
	crossings := append(g.crossings(), 0)
	slices.Sort(crossings)
	for i, t := range crossings[1:] {
		all = append(all, crossings[i]/2+t/2, math.Sqrt(crossings[i])*math.Sqrt(t))
	}
	return all
}

// crossings returns the frequencies of the Hamiltonian's eigenvalues that are anywhere near the axis. The
// form of the supply is singular at those that are on it.
func (g plant) crossings() (all []float64) {
	ar := g.ar
	n, disturbances, controls := g.dims()
	a, b, c, d := g.a, ar.Beside(g.b1, g.b2), g.c1, ar.Beside(g.d11, g.d12)
	if g.time == lyapunov.Discrete { // put (1 + s)/(1 - s) for z
		inverse, ok := ar.GuessInverse(ar.Add(ballmat.Identity(n), a))
		if !ok {
			return nil
		}
		a, b = ar.Sub(ballmat.Identity(n), inverse.Shift(1)), ar.Mul(inverse, b)
		c, d = ar.Mul(c, inverse).Shift(1), ar.Sub(d, ar.Mul(c, b))
	}
	inverse, ok := ar.GuessInverse(supply(ar, d, leading(ar, disturbances, disturbances+controls)))
	if !ok {
		return nil
	}
	cross := ar.Mul(d.T(), c)
	gain := ar.Mul(inverse, cross)
	closed := ar.Sub(a, ar.Mul(b, gain))
	hamiltonian, ok := ar.Above(
		ar.Beside(closed, ar.Mul(b, ar.Mul(inverse, b.T())).Neg()),
		ar.Beside(ar.Sub(ar.Mul(cross.T(), gain), ar.Mul(c.T(), c)), closed.T().Neg())).Dense()
	var eigen mat.Eigen
	if !ok || !guess.Try(func() bool { return eigen.Factorize(hamiltonian, mat.EigenNone) }) {
		return nil
	}
	for _, s := range eigen.Values(nil) {
		if math.Abs(real(s)) < imag(s) && !math.IsInf(imag(s), 0) {
			all = append(all, imag(s))
		}
	}
	return all
}

// uncancelled returns about the least gain from w to z that a control can leave at one point, or 0 or NaN if it cannot
// tell. The system is [A, B1, B2; C1, D11, D12], and complex matrices stand as in exceedsAt.
func uncancelled(system *mat.Dense, n, disturbances int, at point) float64 {
	rows, cols := system.Dims()
	block := func(i, k, j, l int) *mat.Dense {
		zero := mat.NewDense(k-i, l-j, nil)
		return square(system.Slice(i, k, j, l), zero, zero, system.Slice(i, k, j, l))
	}
	re, _ := at.re.Float64()
	im, _ := at.im.Float64()
	pencil := block(0, n, 0, n)
	pencil.Scale(-1, pencil)
	for i := range n {
		pencil.Set(i, i, pencil.At(i, i)+re)
		pencil.Set(n+i, n+i, pencil.At(n+i, n+i)+re)
		pencil.Set(i, n+i, -im)
		pencil.Set(n+i, i, im)
	}
	var seen mat.Dense
	if seen.Solve(pencil.T(), block(n, rows, 0, n).T()) != nil {
		return 0
	}
	response := func(j, l int) *mat.Dense {
		var p mat.Dense
		p.Mul(seen.T(), block(0, n, j, l))
		p.Add(&p, block(n, rows, j, l))
		return &p
	}
	p11, p12 := response(n, n+disturbances), response(n+disturbances, cols)
	var control, left mat.Dense
	if !guess.Finite(p11) || !guess.Finite(p12) || control.Solve(p12, p11) != nil {
		return 0
	}
	left.Mul(p12, &control)
	left.Sub(p11, &left)
	return guess.SpectralNorm(&left)
}
