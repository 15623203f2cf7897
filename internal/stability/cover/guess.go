package cover

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/stability/gainsearch"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// worstRoots is how many roots of each pencil choose the side to halve. One or two would
	// not do: a root next to 0 heeds only the integral gain.
	worstRoots = 4
	// probes is how many of the worst roots are tried as probes.
	probes = 3
	// probeBits is the length of a probe's parts. The test's numbers are the degree times as long.
	probeBits = 30
)

// A guide is a problem in floating point. It finds the roots in each family's own
// variable, in which they are far better conditioned than in a pencil's.
type guide struct {
	roots   *gainsearch.Landscape // without the requirements, so that it always has roots
	require []gainsearch.Poly
	pencils []roundedPencil
	flats   [][]float64
}

type roundedPencil struct {
	family int
	terms  [][]float64 // in the family's variable
	u, v   []float64   // that variable is u(s)/v(s)
}

func newGuide(p *problem) *guide {
	z, families := p.z, p.families
	free := slices.Clone(families)
	g := &guide{}
	for i, f := range families {
		for _, r := range f.Require {
			g.require = append(g.require, gainsearch.Round(z, r)...)
		}
		free[i].Require = nil
	}
	g.roots = gainsearch.NewLandscape(z, free)
	for _, c := range p.pencils {
		u, v := c.part.Map()
		mobius := floats(2, u, v)
		terms := floats(c.degree()+1, termsOf(z, p.frame.express(z, families[c.family].Coeffs...))...)
		g.pencils = append(g.pencils, roundedPencil{c.family, terms, mobius[0], mobius[1]})
	}
	for _, wall := range p.flats {
		g.flats = append(g.flats, floats(1+z.Vars(), zpoly.Poly(formOf(z, wall)))[0])
	}
	return g
}

// floats returns so many coefficients of each of ps, over one power of 2.
func floats(length int, ps ...zpoly.Poly) [][]float64 {
	bits, all := 0, make([][]float64, len(ps))
	for _, p := range ps {
		bits = max(bits, p.Bits())
	}
	for i, p := range ps {
		all[i] = make([]float64, length)
		for j := range p {
			x := new(big.Float).SetInt(&p[j])
			all[i][j], _ = x.SetMantExp(x, -bits).Float64()
		}
	}
	return all
}

// A root is one of a pencil.
type root struct {
	pencil int
	own, s complex128 // in the family's variable, and in the pencil's
	excess float64    // about its distance from the axis on Riemann's sphere; negative if stable
}

// excess is negative where the gains x seem to be in the set, and lower the more stable they are.
func (g *guide) excess(x []float64) float64 {
	excess := g.roots.Excess(x)
	if slices.ContainsFunc(g.require, func(r gainsearch.Poly) bool { return !(r.At(x) > 0) }) {
		return math.Inf(1)
	}
	return excess
}

// excessAt is excess at the center of a box.
func (p *problem) excessAt(b box) float64 {
	return p.guide.excess(gainsearch.Floats(p.frame.gains(b.center())))
}

// worst returns the least stable roots where excess was last asked, the worst first, without
// their conjugates.
func (g *guide) worst() (roots []root) {
	const nearlyReal = 1e-6 // the iteration leaves a real root on either side of the axis
	worseFirst := func(a, b root) int { return cmp.Compare(b.excess, a.excess) }
	for i, c := range g.pencils {
		first := len(roots)
		for _, own := range g.roots.Roots(c.family) {
			s := (complex(c.u[0], 0) - own*complex(c.v[0], 0)) / (own*complex(c.v[1], 0) - complex(c.u[1], 0))
			size := cmplx.Abs(s)
			if imag(s) >= -nearlyReal*size && size < math.MaxFloat64 {
				roots = append(roots, root{i, own, s, real(s) / (1 + size*size)})
			}
		}
		slices.SortStableFunc(roots[first:], worseFirst)
		roots = roots[:min(len(roots), first+worstRoots)]
	}
	slices.SortStableFunc(roots, worseFirst)
	return roots
}

// probe returns a short number near r.
func (r root) probe() *probe {
	_, exponent := math.Frexp(cmplx.Abs(r.s))
	s := &probe{shift: uint(max(0, probeBits-exponent))}
	big.NewFloat(math.Ldexp(real(r.s), int(s.shift))).Int(&s.re)
	big.NewFloat(math.Ldexp(imag(r.s), int(s.shift))).Int(&s.im)
	return s
}

// longest returns the gain across which to halve b. If the center is beyond a flat wall, it
// is the one whose side moves that wall most. Otherwise it has the greatest share in moving the roots.
func (g *guide) longest(b box, roots []root) int {
	greatest := func(xs []float64) int { return max(0, slices.Index(xs, slices.Max(xs))) } // 0 with a NaN
	center, shares, moves := b.center(), make([]float64, len(b)), make([]float64, len(b))
	for _, wall := range g.flats {
		value := wall[0]
		for v, s := range b {
			value, moves[v] = value+wall[1+v]*center[v], (s.hi-s.lo)*math.Abs(wall[1+v])
		}
		if value <= 0 {
			return greatest(moves)
		}
	}
	for _, r := range roots {
		total := 0.0
		for v, s := range b {
			var value complex128
			for _, c := range slices.Backward(g.pencils[r.pencil].terms[1+v]) {
				value = value*r.own + complex(c, 0)
			}
			moves[v] = (s.hi - s.lo) * cmplx.Abs(value)
			total += moves[v]
		}
		for v := 0; v < len(b) && total > 0 && total < math.MaxFloat64; v++ {
			shares[v] += moves[v] / total
		}
	}
	if slices.Max(shares) == 0 {
		for v, s := range b {
			shares[v] = s.hi - s.lo
		}
	}
	return greatest(shares)
}

// shortened returns gains with few digits near k that seem stable, or nil.
func (g *guide) shortened(k []*big.Rat) []*big.Rat {
	x := gainsearch.Floats(k)
	// Rounding may use up half of the distance from the boundary.
	return gainsearch.Shorten(x, g.excess, g.excess(x)/2)
}

// likeliest returns the anchors that b may see: the nearest few, as measured in its sides.
func likeliest(b box, anchors [][]float64) []int {
	const tries = 4
	center, distances := b.center(), make([]float64, len(anchors))
	var nearest []int
	for i, a := range anchors {
		for v, s := range b {
			distances[i] += math.Abs(a[v]-center[v]) / (s.hi - s.lo)
		}
		rank, _ := slices.BinarySearchFunc(nearest, distances[i], func(j int, d float64) int { return cmp.Compare(distances[j], d) })
		nearest = slices.Insert(nearest, rank, i)[:min(i+1, tries)]
	}
	return nearest
}
