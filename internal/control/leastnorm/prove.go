package leastnorm

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A future is a candidate for conditions 1 and 2 of the package's comment. Its matrices have the radius 0,
// and h and v are symmetric.
type future struct{ f, m, h, v ballmat.Matrix }

// A past is a candidate for conditions 3 and 4. Its matrices are symmetric, with the radius 0.
type past struct{ p, u ballmat.Matrix }

// winsFromRest reports whether f proves the bound with x₀ = 0.
func (g plant) winsFromRest(f future) bool {
	n, _, _ := g.dims()
	atRest := f.v.Rows(n, 2*n).T().Rows(n, 2*n)
	return positives(g.ar, atRest) > 0 && g.holdsAfter(f)
}

// wins reports whether p and f prove the bound.
func (g plant) wins(p past, f future) bool {
	ar := g.ar
	n, _, _ := g.dims()
	k, ok := g.holdsBefore(p)
	x := leading(ar, n, 2*n)
	total := ar.Add(f.v, ar.Mul(x.T(), ar.Mul(p.u, x)))
	return ok && positives(ar, total) > n-k && g.holdsAfter(f)
}

// holdsBefore reports whether it proves conditions 3 and 4, and for which k.
func (g plant) holdsBefore(p past) (k int, ok bool) {
	ar := g.ar
	a, z := g.drift()
	k, ok = g.unstableModes(a, p.p)
	return k, ok && ar.PositiveDefinite(ar.Sub(supply(ar, z, g.c2), g.time.Apply(ar, a, p.u)))
}

// holdsAfter reports whether it proves conditions 1 and 2. The variables of 2 are x, ξ and u, in that order.
func (g plant) holdsAfter(f future) bool {
	ar := g.ar
	if k, ok := g.unstableModes(f.m, f.h); !ok || k > 0 {
		return false
	}
	n, disturbances, controls := g.dims()
	w := ar.Beside(ballmat.Zero(disturbances, n), f.f, ballmat.Zero(disturbances, controls))
	z := ar.Beside(g.c1, ar.Mul(g.d11, f.f), g.d12)
	now := leading(ar, 2*n, 2*n+controls)
	next := ar.Above(
		ar.Beside(g.a, ar.Mul(g.b1, f.f), g.b2),
		ar.Beside(ballmat.Zero(n, n), f.m, ballmat.Zero(n, controls)))
	return ar.PositiveDefinite(ar.Add(g.change(f.v, now, next), supply(ar, z, w)))
}

// change returns the form ΔV, given the matrices that give V's variables and their successors.
func (g plant) change(v, now, next ballmat.Matrix) ballmat.Matrix {
	ar := g.ar
	ahead := ar.Mul(v, next)
	if g.time == lyapunov.Discrete {
		return ar.Sub(ar.Mul(next.T(), ahead), ar.Mul(now.T(), ar.Mul(v, now)))
	}
	half := ar.Mul(now.T(), ahead)
	return ar.Add(half, half.T())
}

// unstableModes returns how many eigenvalues a has beyond the boundary, if a matrix near p proves that
// and that none is on it.
func (g plant) unstableModes(a, p ballmat.Matrix) (int, bool) {
	near, negative := g.ar.WithInertia(p)
	return negative, g.ar.PositiveDefinite(g.time.Apply(g.ar, a, near).Neg())
}

// positives returns a number of positive eigenvalues that every symmetric matrix in m has at least. It is
// that of a matrix which they all exceed, or 0.
func positives(ar ballmat.Arithmetic, m ballmat.Matrix) int {
	const spare = 20 // bits by which the step down exceeds the radius and the rounding
	n, _ := m.Dims()
	step := ballmat.Identity(n).Shift(max(m.RadiusMagnitude(), sizeOf(m)-ar.Bits) + spare)
	lowered := ar.Sub(m, step)
	for range 2 { // a leading minor of 0 leaves a pivot as small as the step, which takes twice the bits
		lower, negative := ar.WithInertia(lowered)
		if negative == n || ar.PositiveDefinite(ar.Sub(m, lower)) {
			return n - negative
		}
		ar.Bits *= 2
	}
	return 0
}

// exceedsAtInfinity reports whether D11 and D12 prove the bound. In discrete time infinity is beyond the
// circle, where the maximum principle bounds a stable loop too.
func (p Problem) exceedsAtInfinity(meter work.Meter) bool {
	ar := ballmat.Arithmetic{Bits: pointBits, Meter: meter}
	return exceeds(ar, ar.From(p.D11), ar.From(p.D12))
}

// exceedsAt reports whether one point of the boundary proves the bound. A complex matrix X + jY stands as
// [X, -Y; Y, X], which doubles the count of eigenvalues and of controls alike.
func (g plant) exceedsAt(at point) bool {
	ar := g.ar
	n, _, _ := g.dims()
	times := func(x *big.Rat) ballmat.Matrix { return ar.From(matrix.Identity(n).Scale(x)) }
	complexOf := func(x, y ballmat.Matrix) ballmat.Matrix { return ar.Above(ar.Beside(x, y.Neg()), ar.Beside(y, x)) }
	realOf := func(x ballmat.Matrix) ballmat.Matrix { return complexOf(x, ballmat.Zero(x.Dims())) }
	resolvent, ok := ar.Inverse(complexOf(ar.Sub(times(at.re), g.a), times(at.im)))
	if !ok {
		return false
	}
	seen := ar.Mul(realOf(g.c1), resolvent)
	response := func(b, d ballmat.Matrix) ballmat.Matrix { return ar.Add(ar.Mul(seen, realOf(b)), realOf(d)) }
	return exceeds(ar, response(g.b1, g.d11), response(g.b2, g.d12))
}

// exceeds reports whether it proves that the supply of z = p11 w + p12 u has more positive eigenvalues than u has entries.
func exceeds(ar ballmat.Arithmetic, p11, p12 ballmat.Matrix) bool {
	_, disturbances := p11.Dims()
	_, controls := p12.Dims()
	w := leading(ar, disturbances, disturbances+controls)
	return positives(ar, supply(ar, ar.Beside(p11, p12), w)) > controls
}
