package cover

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/multivar/mpoly"
)

// maxExponent keeps the gains below 2^maxExponent, far from overflow.
const maxExponent = 200

// A slab is the gains with |Σ weights[v] kᵥ| ≤ width.
type slab struct {
	weights []big.Rat
	width   big.Rat
}

// ceilings returns a bound on each coefficient of the stable members of c, or nil.
//
// The coefficients are positive, so their sum is a bound if it is constant, as it is for a
// sampled loop with a strictly proper plant. Otherwise the three highest must be constant.
// The minors of a stable polynomial's Hurwitz matrix are not negative, so aⱼ aⱼ₊₃ ≤ aⱼ₊₁ aⱼ₊₂.
// No ratio aⱼ/aⱼ₊₁ is therefore above the one two places higher, nor above the one of
// the top two that has its parity. The bounds have just those ratios.
func (c pencil) ceilings(z *mpoly.Ring) []*big.Rat {
	n := c.degree()
	most := make([]*big.Rat, n+1)
	if sum := sumOf(z, c.coeffs); sum.IsConstant() && !sum.IsZero() {
		for j := range most {
			most[j] = new(big.Rat).SetInt(sum.Lead())
		}
		return most
	}
	for j := n; j >= 0; j-- {
		switch a := c.coeffs[j]; {
		case j < n-2:
			most[j] = new(big.Rat).Mul(most[j+1], most[j+2])
			most[j].Quo(most[j], most[j+3])
		case a.IsConstant() && !a.IsZero() && a.Lead().Sign() > 0:
			most[j] = new(big.Rat).SetInt(a.Lead())
		default:
			return nil
		}
	}
	return most
}

// slabs returns some that hold the set.
func (p *problem) slabs() (all []*slab) {
	// If 0 < f₀ + Σ fᵥ kᵥ ≤ most, the sum is at most |most| + |f₀| in size.
	add := func(positive mpoly.Poly, most *big.Rat) {
		f, s := formOf(p.z, positive), &slab{weights: make([]big.Rat, p.z.Vars())}
		for v := range s.weights {
			s.weights[v].SetInt(&f[1+v])
		}
		s.width.Abs(s.width.SetInt(&f[0])).Add(&s.width, new(big.Rat).Abs(most))
		all = append(all, s)
	}
	for _, c := range p.pencils {
		for j, most := range c.ceilings(p.z) {
			p.z.Poll()
			add(c.coeffs[j], most)
		}
	}
	// Of two flat walls f and g that face each other, f + λ g is constant for some λ > 0.
	for i, f := range p.flats {
		for _, g := range p.flats[:i] {
			if f.IsConstant() || g.IsConstant() || f.Lead().Sign() == g.Lead().Sign() {
				continue
			}
			weight := new(big.Int).Abs(g.Lead())
			sum := p.z.Combine(weight, f, new(big.Int).Abs(f.Lead()), g)
			if sum.IsConstant() {
				add(f, new(big.Rat).SetFrac(&formOf(p.z, sum)[0], weight))
			}
		}
	}
	return all
}

// bound returns a box about 0 that holds the set, or nil if it finds none. Its sides are
// powers of 2, so that halving gives short numbers.
//
// This is Gaussian elimination on the slabs, in which their widths add. Substituting back
// then bounds one gain after another.
func (p *problem) bound() box {
	slabs := p.slabs()
	pivots := make([]*slab, p.z.Vars())
	for v := range pivots {
		pivots[v] = narrowest(slabs, v)
		if pivots[v] == nil {
			return nil
		}
		for i, s := range slabs {
			p.z.Poll()
			slabs[i] = s.without(v, pivots[v])
		}
	}
	whole := make(box, len(pivots))
	for v := len(pivots) - 1; v >= 0; v-- {
		s := pivots[v]
		reach := new(big.Rat).Set(&s.width)
		for u := v + 1; u < len(pivots); u++ {
			term := new(big.Rat).SetFloat64(whole[u].hi)
			reach.Add(reach, term.Mul(term, &s.weights[u]).Abs(term))
		}
		reach.Quo(reach, &s.weights[v])
		exponent := reach.Num().BitLen() - reach.Denom().BitLen() + 1
		if exponent > maxExponent || exponent < -maxExponent {
			return nil
		}
		whole[v] = side{-math.Ldexp(1, exponent), math.Ldexp(1, exponent)}
	}
	return whole
}

// narrowest returns about the narrowest slab in the direction of the gain v, or nil if
// none has that gain.
func narrowest(slabs []*slab, v int) (best *slab) {
	exponent := func(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }
	reach := func(s *slab) int { return exponent(&s.width) - exponent(&s.weights[v]) }
	for _, s := range slabs {
		if s.weights[v].Sign() != 0 && (best == nil || reach(s) < reach(best)) {
			best = s
		}
	}
	return best
}

// without returns a slab without the gain v, that holds what s and pivot have in common.
func (s *slab) without(v int, pivot *slab) *slab {
	ratio := new(big.Rat).Quo(&s.weights[v], &pivot.weights[v])
	rest := &slab{weights: make([]big.Rat, len(s.weights))}
	for u := v + 1; u < len(s.weights); u++ {
		rest.weights[u].Mul(ratio, &pivot.weights[u]).Sub(&s.weights[u], &rest.weights[u])
	}
	rest.width.Mul(ratio.Abs(ratio), &pivot.width).Add(&rest.width, &s.width)
	return rest
}
