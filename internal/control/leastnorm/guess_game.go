package leastnorm

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// residualBits is how far the residual of each equation must lie below its slack, so that a row of them stays below it.
const residualBits = 12

// guessFuture returns a candidate for conditions 1 and 2.
//
// Let X solve the game's Riccati equation for the supply less ε (|x|² + |u|²), with the worst w = F x and the
// closed loop M. Let X₂ solve it for w = 0, and let ΔH = -|ξ|². Along the best u the state is ξ, and a
// departure e = x - ξ from that costs at least e'X₂ e. So
//
//	V = ξ'X ξ + 2 e'X ξ + e'X₂ e - ε ξ'H ξ
//
// has ΔV + s ≥ ε (|x|² + |ξ|² + |u|²).
func (g plant) guessFuture(e effort) (future, bool) {
	ar := g.ar
	n, disturbances, controls := g.dims()
	b, d := ar.Beside(g.b1, g.b2), ar.Beside(g.d11, g.d12)
	w := leading(ar, disturbances, disturbances+controls)
	u := ballmat.Identity(disturbances+controls).Rows(disturbances, disturbances+controls)
	q, r := ar.Mul(g.c1.T(), g.c1), supply(ar, d, w)
	epsilon := min(sizeOf(q), 0) - e.slack
	q = ar.Sub(q, ballmat.Identity(n).Shift(epsilon))
	r = ar.Sub(r, ar.Mul(u.T(), u).Shift(epsilon))

	game := riccati.Balls{Time: g.time, A: g.a, B: b, Q: q, R: r, N: ar.Mul(g.c1.T(), d)}
	x, gain, ok := game.Near(ar, e.doubling, epsilon-residualBits)
	if !ok {
		return future{}, false
	}
	calm := riccati.Balls{Time: g.time, A: g.a, B: g.b2, Q: q, R: ar.Mul(u, ar.Mul(r, u.T())), N: ar.Mul(g.c1.T(), g.d12)}
	x2, _, ok := calm.Near(ar, e.doubling, epsilon-residualBits)
	if !ok {
		return future{}, false
	}
	m, none := ar.Sub(g.a, ar.Mul(b, gain)).Mid(), ballmat.Zero(n, 1)
	decay := riccati.Balls{Time: g.time, A: m, B: none, Q: ballmat.Identity(n), R: ballmat.Identity(1), N: none}
	h, _, ok := decay.Near(ar, e.doubling, -residualBits)
	if !ok {
		return future{}, false
	}
	cross := ar.Sub(x, x2)
	v := ar.Above(ar.Beside(x2, cross), ar.Beside(cross, ar.Add(cross, h.Shift(epsilon)).Neg()))
	return future{f: gain.Rows(0, disturbances).Neg(), m: m, h: h, v: v.Symmetric()}, true
}

// guessPast returns a candidate for conditions 3 and 4. P is a U for the supply -|w|².
func (g plant) guessPast(e effort) (past, bool) {
	ar := g.ar
	a, z := g.drift()
	_, disturbances, _ := g.dims()
	outputs, _ := z.Dims()
	p, ok := g.guessStorage(e, a, g.c2, ballmat.Identity(disturbances))
	if !ok {
		return past{}, false
	}
	all := ballmat.Identity(outputs + disturbances)
	signs := supply(ar, all.Rows(0, outputs), all.Rows(outputs, outputs+disturbances))
	u, ok := g.guessStorage(e, a, ar.Above(z, g.c2), signs.Neg())
	return past{p, u}, ok
}

// guessStorage returns a U with ΔU < -x'c'J c x along x⁺ = a x, for a diagonal J of signs. It is -Y⁻¹, where
// Y solves the equation of a filter with the process noise -η I. So on the unstable modes the two sides are
// nearly equal, and on the stable ones U is positive, of the order of 1/η.
func (g plant) guessStorage(e effort, a, c, j ballmat.Matrix) (ballmat.Matrix, bool) {
	n, _ := a.Dims()
	eta := min(2*(sizeOf(a)-sizeOf(c)), 0) - e.slack
	filter := riccati.Balls{Time: g.time, A: a.T(), B: c.T(), Q: ballmat.Identity(n).Shift(eta).Neg(), R: j, N: ballmat.Zero(c.T().Dims())}
	y, _, ok := filter.Near(g.ar, e.doubling, eta-residualBits)
	if !ok {
		return y, false
	}
	inverse, ok := g.ar.GuessInverse(y)
	if !ok {
		return y, false
	}
	return inverse.Symmetric().Neg(), true
}

// balance returns units in which each control moves z by about 1, at once or after a step, and in which
// the Hamiltonian matrix is as well balanced as a change of states can make it.
func (p Problem) balance() (u units) {
	a, okA := guess.Dense(p.A)
	b, okB := guess.Dense(p.B1.Beside(p.B2))
	c, okC := guess.Dense(p.C1.Above(p.C2))
	d, okD := guess.Dense(p.D12)
	if !okA || !okB || !okC || !okD {
		return u
	}
	n, disturbances := p.B1.Dims()
	outputs, controls := d.Dims()
	var later mat.Dense
	later.Mul(c.Slice(0, outputs, 0, n), b.Slice(0, n, disturbances, disturbances+controls))
	u.controls = make(ballmat.Scale, controls)
	for j := range controls {
		effect := mat.Norm(d.ColView(j), 2)
		if p.Time == lyapunov.Discrete {
			effect += mat.Norm(later.ColView(j), 2)
		}
		_, exp := math.Frexp(effect) // 0 for an effect that is 0 or not finite
		u.controls[j] = -exp
		for i := range n {
			b.Set(i, disturbances+j, math.Ldexp(b.At(i, disturbances+j), -exp))
		}
	}
	var reach, sight mat.Dense
	reach.Mul(b, b.T())
	sight.Mul(c.T(), c)
	u.states = ballmat.BalanceHamiltonian(square(a, &reach, &sight, a.T()))
	return u
}

// square returns [a, b; c, d].
func square(a, b, c, d mat.Matrix) *mat.Dense {
	var top, bottom, all mat.Dense
	top.Augment(a, b)
	bottom.Augment(c, d)
	all.Stack(&top, &bottom)
	return &all
}
