package hinf

import (
	"slices"

	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// A game is λx = a x + b [w; u], with the cost [x; w; u]'[q n; n' r][x; w; u]. The first so many inputs are the foe's w,
// who would raise it. The friend's u knows x and w.
type game[M approx.Matrix[M]] struct {
	time          lyapunov.Time
	a, b, q, n, r M
	foes          int
}

// A strategy writes the cost of a game as |u - friend x + reply (w - foe x)|² - |w - foe x|², each square
// under a positive definite weight.
type strategy[M approx.Matrix[M]] struct {
	foe, friend, reply      M
	foeWeight, friendWeight M
	friendInverse           M // of friendWeight
}

// play returns the strategy, or false if the friend does not seem to win.
func (g game[M]) play() (strategy[M], bool) {
	var s strategy[M]
	// The friend cannot win if the foe can raise the cost at an infinite frequency. That is the cheapest test.
	if g.time == lyapunov.Continuous && !s.weigh(g.r, g.foes) {
		return s, false
	}
	x, ok := g.solve()
	if !ok {
		return s, false
	}
	cross, r := g.b.T().Mul(x), g.r
	if g.time == lyapunov.Discrete {
		cross, r = cross.Mul(g.a), approx.Symmetric(r.Add(cross.Mul(g.b)))
	}
	inverse, ok := r.Inverse()
	if !ok || !s.weigh(r, g.foes) {
		return s, false
	}
	states, inputs := g.b.Dims()
	gain := inverse.Mul(cross.Add(g.n.T())).Neg()
	s.foe, s.friend = gain.Slice(0, g.foes, 0, states), gain.Slice(g.foes, inputs, 0, states)
	// X is semidefinite if and only if the friend's play is stable while w = 0. Unlike X, which is often
	// singular, that needs no tolerance.
	alone := s.friend.Add(s.reply.Mul(s.foe))
	return s, seemsStable(g.time, g.a.Add(g.b.Slice(0, states, g.foes, inputs).Mul(alone)))
}

// weigh completes the squares of the inputs' weight r, and reports whether both have the right sign.
func (s *strategy[M]) weigh(r M, foes int) bool {
	r11, r12, r21, r22 := approx.Quarters(r, foes)
	inverse, ok := r22.Inverse()
	if !ok || !r22.Definite() {
		return false
	}
	s.friendWeight, s.friendInverse, s.reply = r22, inverse, inverse.Mul(r21)
	s.foeWeight = approx.Symmetric(r12.Mul(s.reply).Sub(r11))
	return s.foeWeight.Definite()
}

// solve returns the stabilizing solution X of the game's Riccati equation. The columns of [I; X] span the
// stable subspace of the Hamiltonian matrix, and so the kernel of its sign plus I (Roberts, 1980).
func (g game[M]) solve() (M, bool) {
	h, ok := g.hamiltonian()
	if !ok {
		return h, false
	}
	d, ok := h.Dense()
	if !ok {
		return h, false
	}
	n, _ := g.a.Dims()
	states := ballmat.BalanceHamiltonian(d)
	costates := states.Inverse()
	both := slices.Concat(states, costates)
	s, ok := sign(h.Scaled(both.Inverse(), both), nearestHamiltonian)
	if !ok {
		return h, false
	}
	s = s.Add(s.Identity(2 * n))
	x, ok := s.Slice(0, 2*n, n, 2*n).LeastSquares(s.Slice(0, 2*n, 0, n).Neg())
	if !ok {
		return h, false
	}
	return approx.Symmetric(x).Scaled(costates, costates), true
}

// hamiltonian returns the matrix that moves the state x and the costate p = X x.
//
// In discrete time they and the inputs v obey the pencil M - z L:
//
//	z x = a x + b v,   z a'p = p - q x - n v,   -z b'p = n'x + r v.
//
// The first two block rows and columns of (M + L)⁻¹(M - L) have the same subspaces, with (z - 1)/(z + 1) for each z.
// That needs no inverse of a or r, and M + L is singular only if the pencil has the eigenvalue -1, when the game is lost.
func (g game[M]) hamiltonian() (M, bool) {
	n, _ := g.a.Dims()
	if g.time == lyapunov.Continuous {
		inverse, ok := g.r.Inverse()
		if !ok {
			return inverse, false
		}
		free := approx.Above(g.a.Beside(g.a.Zero(n, n)), g.q.Beside(g.a.T()).Neg())
		return free.Sub(approx.Above(g.b, g.n.Neg()).Mul(inverse).Mul(g.n.T().Beside(g.b.T()))), true
	}
	one, zero := g.a.Identity(n), g.a.Zero(n, n)
	sum := approx.Above(approx.Above(
		g.a.Add(one).Beside(zero).Beside(g.b),
		g.q.Neg().Beside(one.Add(g.a.T())).Beside(g.n.Neg())),
		g.n.T().Beside(g.b.T().Neg()).Beside(g.r))
	difference := approx.Above(approx.Above(
		g.a.Sub(one).Beside(zero),
		g.q.Neg().Beside(one.Sub(g.a.T()))),
		g.n.T().Beside(g.b.T()))
	inverse, ok := sum.Inverse()
	if !ok {
		return inverse, false
	}
	return inverse.Mul(difference).Slice(0, 2*n, 0, 2*n), true
}

// nearestHamiltonian returns the nearest [A G; Q -A'] with symmetric G and Q. Rounding cannot move a simple
// eigenvalue of such a matrix off the imaginary axis.
func nearestHamiltonian[M approx.Matrix[M]](z M) M {
	size, _ := z.Dims()
	z11, z12, z21, z22 := approx.Quarters(z, size/2)
	a := z11.Sub(z22.T()).Shift(-1)
	return approx.Above(a.Beside(approx.Symmetric(z12)), approx.Symmetric(z21).Beside(a.T().Neg()))
}
