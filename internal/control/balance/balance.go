package balance

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

const (
	// The precision doubles from firstBits to lastBits. A Gramian holds the squares of the values, so they are resolved
	// down to about 1e-22 of the greatest at first, and 1e-520 at last.
	firstBits = 224
	lastBits  = 16 * firstBits
	// clearBits is how far a value has to stand above the noise to count as resolved, so that a cut can be made there.
	clearBits = 32
	// visibleBits is how far it has to for an estimate. The noise is in its square, which is then right to 16 bits.
	visibleBits = 8
)

// A Balancer finds the balanced states of one model, in the precision that its caller's questions need.
type Balancer struct {
	model    realization.Model
	unstable int
	bits     int // the last precision tried
	meter    work.Meter
	balanced // in the last precision that gave an answer
}

// balanced is the balancing in one precision.
type balanced struct {
	calculator
	stablePart, unstablePart system
	estimates, values        []*big.Rat     // the Hankel singular values that are visible, and those that are resolved
	floor                    *big.Rat       // about the least value that is resolved
	w, v                     ballmat.Matrix // the balanced states are w'x, and x is v times them
}

// New returns the Balancer of a minimal model with so many unstable modes, and none on the boundary.
func New(m realization.Model, unstable int, meter work.Meter) *Balancer {
	return &Balancer{model: m, unstable: unstable, bits: firstBits / 2, meter: meter}
}

// States returns the number of stable modes, which is that of the Hankel singular values.
func (b *Balancer) States() int {
	n, _, _ := b.model.Dims()
	return n - b.unstable
}

// Value returns about the i-th Hankel singular value of the stable part, from 0. For the first that the greatest
// precision does not resolve, it returns about the least that would be. It reports false for later ones.
func (b *Balancer) Value(i int) (*big.Rat, bool) {
	if i >= b.States() {
		return nil, false
	}
	for i >= len(b.values) {
		if !b.refine() {
			return b.floor, i > 0 && i == len(b.values)
		}
	}
	return b.values[i], true
}

// refine balances the model in twice the precision, or reports false if the last was the greatest.
func (b *Balancer) refine() bool {
	if b.bits == lastBits {
		return false
	}
	b.bits *= 2
	next, ok := b.balance(calculator{ballmat.Arithmetic{Bits: b.bits, Meter: b.meter}, lyapunov.TimeOf(b.model.Var)})
	if ok && len(next.values) >= len(b.values) {
		b.balanced = next
	}
	return true
}

// Estimates returns the values that stand above the noise so far, from the greatest down.
func (b *Balancer) Estimates() []*big.Rat { return b.estimates }

// balance is the method of square roots (Tombs and Postlethwaite, 1987). With P = R R', Q = L L' and L'R = U Σ V', the
// balanced states are w'x for w = L U Σ^-½, and v = R V Σ^-½ = P w Σ⁻¹.
func (b *Balancer) balance(k calculator) (result balanced, ok bool) {
	result = balanced{calculator: k, stablePart: k.scaled(b.model)}
	if b.unstable > 0 {
		whole := result.stablePart
		projector, ok := k.unstableProjector(whole.f)
		if !ok {
			return result, false
		}
		result.stablePart = k.without(whole, projector)
		result.unstablePart, ok = k.restrict(whole, projector, b.unstable)
		if !ok {
			return result, false
		}
	}
	p, q, ok := k.gramians(result.stablePart)
	if !ok {
		return result, false
	}
	r, noiseP := k.root(p)
	l, noiseQ := k.root(q)
	values, u := k.GuessSingular(k.product(l.T(), r))

	// The squares of the values are the eigenvalues of P Q.
	noise := max(noiseP+q.value.Magnitude(), noiseQ+p.value.Magnitude()) / 2
	result.estimates = above(values[:b.States()], noise+visibleBits)
	result.values = above(result.estimates, noise+clearBits)
	result.floor, _ = new(big.Float).SetMantExp(big.NewFloat(1), noise+clearBits).Rat(nil)
	if len(result.values) == 0 {
		return result, false
	}
	weights := k.inverseRoots(result.values)
	result.w = k.product(l, u.Columns(len(result.values)), weights)
	result.v = k.product(r, k.product(r.T(), result.w), weights, weights)
	return result, true
}

// above returns those of some falling values that have at least the given magnitude.
func above(values []*big.Rat, least int) []*big.Rat {
	for i, value := range values {
		if value.Sign() == 0 || magnitude(value) < least {
			return values[:i]
		}
	}
	return values
}

// scaled returns m in states that powers of two have brought to like sizes.
func (k calculator) scaled(m realization.Model) system {
	f := m.A.Sub(origin(m, m.A))
	d := ballmat.BalanceRat(f)
	return system{k.Scaled(d.Inverse(), f, d).Mid(), k.Scaled(d.Inverse(), m.B, nil).Mid(), k.Scaled(nil, m.C, d).Mid()}
}

// origin returns A - F, for a matrix of the size of a in the time of m.
func origin(m realization.Model, a matrix.Rat) matrix.Rat {
	n, _ := a.Dims()
	if lyapunov.TimeOf(m.Var) == lyapunov.Discrete {
		return matrix.Identity(n)
	}
	return matrix.Zero(n, n)
}

// root returns a square root of a Gramian, which is first lifted clear of its noise, and the magnitude of that lift.
func (k calculator) root(g gramian) (root ballmat.Matrix, lift int) {
	n, _ := g.value.Dims()
	lift = k.noise(g) + 2*bits.Len(uint(n)) + 1 // n for the norm, and n for the errors of the factoring
	return k.GuessRoot(k.Add(g.value, ballmat.Identity(n).Shift(lift))), lift
}

// inverseRoots returns the diagonal matrix of 1/√x for positive values x.
func (k calculator) inverseRoots(values []*big.Rat) ballmat.Matrix {
	n := len(values)
	return k.From(blocks.Fill(n, n, func(i, j int) *big.Rat {
		if i != j {
			return new(big.Rat)
		}
		x := new(big.Float).SetPrec(uint(k.Bits)).SetRat(values[i])
		root, _ := x.Sqrt(x).Rat(nil)
		return root.Inv(root)
	}))
}

// magnitude returns log₂ x, within 1, for a positive x.
func magnitude(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }
