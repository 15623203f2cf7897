package balance

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/matrix"
)

const (
	// spareBits is how far the effect of rounding one entry is to stay below the first value that is cut off. All of
	// them together then add about 1e-5 to the error.
	spareBits = 20
	// unstableDigits is the least precision of the matrices of the unstable part, relative to their largest entries.
	unstableDigits = 30
	// tieBits is the precision to which two values agree if they count as equal.
	tieBits = 30
	// spreadBits is how much wider the range of rates may get by a cut between equal values.
	spreadBits = 30
)

// Cut returns a model with the unstable modes and so many stable ones, fewer than [Balancer.States]. Its entries are
// decimals, and columns of B or rows of C that depended on others do so in the same way. Truncation keeps D.
// Residualization keeps the static gain exactly, by a D that may be a long fraction.
//
// It reports false if the cut does not seem stable, as can happen between equal values.
func (b *Balancer) Cut(states int, residualize bool) (realization.Model, bool) {
	first, ok := b.Value(states)
	if !ok {
		return realization.Model{}, false
	}
	allowed := magnitude(first) - spareBits
	_, inputs, outputs := b.model.Dims()
	cut := realization.Model{B: matrix.Zero(0, inputs), C: matrix.Zero(outputs, 0), D: b.model.D, Var: b.model.Var}
	if b.unstable > 0 {
		g, ok := b.unstableGains(allowed)
		if !ok {
			return cut, false
		}
		cut = joined(cut, g.round(b.unstablePart, allowed, unstableDigits))
	}
	if states > 0 {
		s, g, ok := b.leading(states, residualize)
		if !ok {
			return cut, false
		}
		cut = joined(cut, g.round(s, allowed, 0))
	}
	if states+b.unstable > 0 {
		cut.A = cut.A.Add(origin(cut, cut.A))
		cut.B = b.related(cut.B, b.model.B)
		cut.C = b.related(cut.C.Transpose(), b.model.C.Transpose()).Transpose()
	}
	if residualize {
		return b.withStaticGain(cut)
	}
	return cut, true
}

// joined returns m with the further states of part.
func joined(m, part realization.Model) realization.Model {
	m.A, m.B, m.C = blocks.Diagonal(m.A, part.A), m.B.Above(part.B), m.C.Beside(part.C)
	return m
}

// unstableGains returns those of the unstable part, once the precision has risen so far that the noise in that part
// changes the transfer matrix by less than 2^allowed. A mode near the boundary needs more than the balancing did.
func (b *Balancer) unstableGains(allowed int) (g gains, ok bool) {
	for more := true; more; more = b.refine() {
		mirror, ok := b.mirror(b.unstablePart)
		if !ok {
			continue
		}
		g, ok = b.gains(mirror)
		noise := max(b.stablePart.f.Magnitude(), b.unstablePart.f.Magnitude()) - b.Bits + clearBits
		if ok && slices.Max(g.out)+noise+slices.Max(g.in) < allowed {
			return g, true
		}
	}
	return g, false
}

// leading returns the system of the first balanced states, and their gains.
func (b *Balancer) leading(states int, residualize bool) (s system, g gains, ok bool) {
	reciprocal, ok := b.reciprocal(b.stablePart)
	if !ok {
		return s, g, false
	}
	s = b.stablePart
	if residualize {
		s = reciprocal
	}
	s, ok = b.project(s, b.w.Columns(states), b.v.Columns(states))
	if ok && residualize {
		s, ok = b.reciprocal(s)
	}
	if ok {
		g, ok = b.gains(s)
	}
	if !ok {
		return s, g, false
	}
	// Between equal values a cut may have a mode on the boundary or at infinity, which noise moves just inside.
	tooFast := s.f.Magnitude() > b.stablePart.f.Magnitude()+spreadBits
	tooSlow := g.duration > reciprocal.f.Magnitude()+spreadBits
	return s, g, !b.tied(states) || !tooFast && !tooSlow
}

// tied reports whether a value equals the one before it.
func (b *Balancer) tied(i int) bool {
	if i == len(b.values) {
		return false
	}
	gap := new(big.Rat).Sub(b.values[i-1], b.values[i])
	return gap.Sign() == 0 || magnitude(gap) < magnitude(b.values[i])-tieBits
}

// related returns the rounded matrix with the exact relations that hold between the columns of the original.
func (b *Balancer) related(rounded, original matrix.Rat) matrix.Rat {
	_, cols := original.Dims()
	span := krylov.Decompose(matrix.Zero(cols, cols), original.Transpose(), b.meter)
	if len(span.Rest) == 0 {
		return rounded
	}
	identity := matrix.Identity(cols)
	spread := blocks.Rows(identity, span.Kept).Add(span.W.Transpose().Mul(blocks.Rows(identity, span.Rest)))
	return metered.MulRat(blocks.Columns(rounded, span.Kept), spread, b.meter)
}

// withStaticGain returns the cut with the D that gives it the static gain of the model.
func (b *Balancer) withStaticGain(cut realization.Model) (realization.Model, bool) {
	want, err := b.model.StaticGain(b.meter)
	if err != nil {
		return cut, false
	}
	have, err := cut.StaticGain(b.meter)
	if err != nil {
		return cut, false
	}
	cut.D = cut.D.Add(want.Sub(have))
	return cut, true
}

// gains are the magnitudes of the peaks from the inputs to each state, and from each state to the outputs.
type gains struct {
	in, out  []int
	duration int // the magnitude of the time that the states take to decay
}

// gains estimates them for a stable system. The peak of an impulse response h is near the root of ∫ t h² dt, which is
// that of the sum of its squared Hankel singular values. For the states these integrals are on the diagonal of the
// solution of a Gramian's equation with the Gramian itself on the right.
func (k calculator) gains(s system) (g gains, ok bool) {
	p, q, ok := k.gramians(s)
	if !ok {
		return g, false
	}
	in, _ := p.solver.Solve(p.value)
	out, _ := q.solver.Solve(q.value)
	n, _ := s.f.Dims()
	g.duration = ballmat.Nothing
	for i := range n {
		g.in = append(g.in, max(in.MagnitudeAt(i, i), in.Magnitude()-k.Bits)/2+1)
		g.out = append(g.out, max(out.MagnitudeAt(i, i), out.Magnitude()-k.Bits)/2+1)
		g.duration = max(g.duration, in.MagnitudeAt(i, i)-p.value.MagnitudeAt(i, i))
	}
	return g, in.Magnitude() != ballmat.Nothing && out.Magnitude() != ballmat.Nothing
}

// round returns the drift, B and C of s in decimals. No entry's rounding changes the transfer matrix by more than about
// 2^allowed, and each matrix keeps so many digits of its largest entry, if digits is positive.
//
// To first order, a change of Fᵢⱼ acts through the gain to state j and that from state i. One of B acts through the
// second alone, and one of C through the first.
func (g gains) round(s system, allowed, digits int) realization.Model {
	round := func(m ballmat.Matrix, effect func(i, j int) int) matrix.Rat {
		rows, cols := m.Dims()
		return blocks.Fill(rows, cols, func(i, j int) *big.Rat {
			places := decimalPlaces(effect(i, j) - allowed)
			if digits > 0 {
				places = max(places, digits+1+decimalPlaces(-m.Magnitude()))
			}
			return decimal.RoundPlaces(m.At(i, j), places)
		})
	}
	return realization.Model{
		A: round(s.f, func(i, j int) int { return g.out[i] + g.in[j] }),
		B: round(s.b, func(i, _ int) int { return g.out[i] }),
		C: round(s.c, func(_, j int) int { return g.in[j] }),
	}
}

// decimalPlaces returns the decimal places that resolve so many binary ones.
func decimalPlaces(binary int) int { return int(math.Ceil(float64(binary) * math.Ln2 / math.Ln10)) }
