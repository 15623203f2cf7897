package hinf

import (
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// A game is λx = a x + b [w; u], with the cost [x; w; u]'[q n; n' r][x; w; u]. The first so many inputs are the foe's w,
// who would raise it. The friend's u knows x and w.
type game[M rounded[M]] struct {
	time          lyapunov.Time
	a, b, q, n, r M
	foes          int
}

// A strategy writes the cost of a game as |u - friend x + reply (w - foe x)|² - |w - foe x|², each square
// under a positive definite weight.
type strategy[M rounded[M]] struct {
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
	cross, r := g.b.t().mul(x), g.r
	if g.time == lyapunov.Discrete {
		cross, r = cross.mul(g.a), symmetric(r.add(cross.mul(g.b)))
	}
	inverse, ok := r.inverse()
	if !ok || !s.weigh(r, g.foes) {
		return s, false
	}
	states, inputs := g.b.dims()
	gain := inverse.mul(cross.add(g.n.t())).neg()
	s.foe, s.friend = gain.slice(0, g.foes, 0, states), gain.slice(g.foes, inputs, 0, states)
	// X is semidefinite if and only if the friend's play is stable while w = 0. Unlike X, which is often
	// singular, that needs no tolerance.
	alone := s.friend.add(s.reply.mul(s.foe))
	return s, seemsStable(g.time, g.a.add(g.b.slice(0, states, g.foes, inputs).mul(alone)))
}

// weigh completes the squares of the inputs' weight r, and reports whether both have the right sign.
func (s *strategy[M]) weigh(r M, foes int) bool {
	r11, r12, r21, r22 := quarters(r, foes)
	inverse, ok := r22.inverse()
	if !ok || !r22.definite() {
		return false
	}
	s.friendWeight, s.friendInverse, s.reply = r22, inverse, inverse.mul(r21)
	s.foeWeight = symmetric(r12.mul(s.reply).sub(r11))
	return s.foeWeight.definite()
}

// solve returns the stabilizing solution X of the game's Riccati equation. The columns of [I; X] span the
// stable subspace of the Hamiltonian matrix, and so the kernel of its sign plus I (Roberts, 1980).
func (g game[M]) solve() (M, bool) {
	h, ok := g.hamiltonian()
	if !ok {
		return h, false
	}
	d, ok := h.dense()
	if !ok {
		return h, false
	}
	n, _ := g.a.dims()
	balance, both := lyapunov.Balance(d), make(ballmat.Scale, 2*n)
	for i := range n { // a change of states scales the costates inversely
		both[i] = (balance[i] - balance[n+i]) / 2
		both[n+i] = -both[i]
	}
	s, ok := sign(h.scaled(both.Inverse(), both), nearestHamiltonian)
	if !ok {
		return h, false
	}
	s = s.add(s.identity(2 * n))
	x, ok := s.slice(0, 2*n, n, 2*n).leastSquares(s.slice(0, 2*n, 0, n).neg())
	if !ok {
		return h, false
	}
	return symmetric(x).scaled(both[n:], both[n:]), true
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
	n, _ := g.a.dims()
	if g.time == lyapunov.Continuous {
		inverse, ok := g.r.inverse()
		if !ok {
			return inverse, false
		}
		free := above(g.a.beside(g.a.zero(n, n)), g.q.beside(g.a.t()).neg())
		return free.sub(above(g.b, g.n.neg()).mul(inverse).mul(g.n.t().beside(g.b.t()))), true
	}
	one, zero := g.a.identity(n), g.a.zero(n, n)
	sum := above(above(
		g.a.add(one).beside(zero).beside(g.b),
		g.q.neg().beside(one.add(g.a.t())).beside(g.n.neg())),
		g.n.t().beside(g.b.t().neg()).beside(g.r))
	difference := above(above(
		g.a.sub(one).beside(zero),
		g.q.neg().beside(one.sub(g.a.t()))),
		g.n.t().beside(g.b.t()))
	inverse, ok := sum.inverse()
	if !ok {
		return inverse, false
	}
	return inverse.mul(difference).slice(0, 2*n, 0, 2*n), true
}

// nearestHamiltonian returns the nearest [A G; Q -A'] with symmetric G and Q. Rounding cannot move a simple
// eigenvalue of such a matrix off the imaginary axis.
func nearestHamiltonian[M rounded[M]](z M) M {
	size, _ := z.dims()
	z11, z12, z21, z22 := quarters(z, size/2)
	a := z11.sub(z22.t()).shift(-1)
	return above(a.beside(symmetric(z12)), symmetric(z21).beside(a.t().neg()))
}
