package gainsearch

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

const (
	// Barrier scales the cost of breaking a constraint above any other cost.
	Barrier = 1e100
	// leastBreach is added to the amount by which a requirement fails, so that one which
	// is exactly 0 fails too.
	leastBreach = 1e-30
	// Broken is the least Excess of a point at which a requirement fails.
	Broken = Barrier * leastBreach
)

const (
	// A descent has baseGenerations, and generationsPerVar more for each parameter, since
	// the shape of a valley takes longer to learn in more dimensions.
	baseGenerations, generationsPerVar = 50, 40
	// startsPerFold is the number of starts over which the spread of their sizes grows by
	// a factor of e.
	startsPerFold = 5
	// fitEvery is how often a start is first moved by fitted, which triples its cost.
	fitEvery = 3
	// nearParts makes a start near a point: within 1/nearParts of each coordinate, which
	// counts as at least 1/nearParts of its usual size.
	nearParts = 100
)

// A Landscape is some families in floating point. It only guesses.
type Landscape struct {
	z       *mpoly.Ring
	loops   []loop
	require []Poly
	logs    [][]float64 // of the sizes at which each parameter matters
	random  *rand.Rand
}

type loop struct {
	coeffs []Poly
	shapes []shape
	values []float64
	roots  []complex128 // at the last point
}

// A shape is a region.Part, rounded.
type shape struct {
	kind region.Kind
	a, b float64
}

// excess is about how far s is outside, and negative inside.
func (h shape) excess(s complex128) float64 {
	switch h.kind {
	case region.Sector:
		return real(s) + h.a*cmplx.Abs(s)
	case region.Disc:
		return cmplx.Abs(s-complex(h.a, 0)) - h.b
	}
	return real(s) - h.a
}

// NewLandscape rounds families whose parameters are the variables of z.
func NewLandscape(z *mpoly.Ring, families []hurwitz.Family) *Landscape {
	l := &Landscape{z: z, logs: make([][]float64, z.Vars()), random: rand.New(rand.NewPCG(1, 2))}
	for _, family := range families {
		p := loop{coeffs: Round(z, family.Coeffs...), values: make([]float64, len(family.Coeffs)), roots: make([]complex128, len(family.Coeffs)-1)}
		for _, part := range family.Parts() {
			p.shapes = append(p.shapes, shape{part.Kind, decimal.ToFloat(part.A), decimal.ToFloat(part.B)})
		}
		for _, f := range family.Require {
			l.require = append(l.require, Round(z, f)...)
		}
		for _, f := range slices.Concat(p.coeffs, l.require[len(l.require)-len(family.Require):]) {
			f.Balances(l.logs)
		}
		l.loops = append(l.loops, p)
	}
	return l
}

// Excess is that of the worst root, or far more where a requirement fails.
func (l *Landscape) Excess(x []float64) float64 {
	l.z.Poll()
	broken, worst := 0.0, -Barrier
	for _, f := range l.require {
		if value := f.At(x); !(value > 0) {
			broken += leastBreach - value
		}
	}
	if broken != 0 {
		return OrInf(Barrier * broken)
	}
	for _, p := range l.loops {
		for k, c := range p.coeffs {
			p.values[k] = c.At(x)
		}
		if !Roots(p.values, p.roots) {
			return math.Inf(1)
		}
		for _, s := range p.roots {
			for _, h := range p.shapes {
				worst = max(worst, h.excess(s))
			}
		}
	}
	return OrInf(worst)
}

// OrInf returns x, or +Inf for NaN, which a cost may not be.
func OrInf(x float64) float64 {
	if math.IsNaN(x) {
		return math.Inf(1)
	}
	return x
}

// Roots returns those of one family at the last point for which Excess got as far as
// finding them. They are valid until its next call.
func (l *Landscape) Roots(family int) []complex128 { return l.loops[family].roots }

// Scale returns the typical size of a parameter.
func (l *Landscape) Scale(v int) float64 {
	sum := 0.0
	for _, x := range l.logs[v] {
		sum += x
	}
	return math.Exp(sum / float64(max(1, len(l.logs[v]))))
}

// Run returns a descent. The first are from the origin, and later ones from points
// of ever more varied sizes.
func (l *Landscape) Run(number int, enough float64) Run {
	n := len(l.logs)
	r := Run{Start: make([]float64, n), Spread: make([]float64, n), Generations: baseGenerations + generationsPerVar*n, Enough: enough, Random: l.random, Poll: l.z.Poll}
	common := l.random.NormFloat64() * float64(number) / startsPerFold
	for v, logs := range l.logs {
		r.Spread[v] = l.Scale(v)
		switch {
		case number == 1:
			r.Spread[v] = 1
		case number > 1:
			if len(logs) > 0 && number%2 == 1 {
				r.Spread[v] = math.Exp(logs[l.random.IntN(len(logs))])
			}
			r.Spread[v] *= math.Exp(common + l.random.NormFloat64())
			r.Start[v] = 2 * r.Spread[v] * l.random.NormFloat64()
		}
	}
	if number%fitEvery == fitEvery-1 {
		return l.Near(r, l.fitted(r))
	}
	return r
}

// Near returns r with a start close to x.
func (l *Landscape) Near(r Run, x []float64) Run {
	r.Start, r.Spread = x, make([]float64, len(x))
	for v := range x {
		r.Spread[v] = max(math.Abs(x[v]), l.Scale(v)/nearParts) / nearParts
	}
	return r
}

// fitted returns parameters that bring each polynomial close to one with a multiple
// root in its region. That is a smooth problem, which leads to small sets that the
// roots give no hint of from afar. The last unknown is the logarithm of the root's depth.
func (l *Landscape) fitted(r Run) []float64 {
	n := len(r.Start)
	const depthSpread = 0.5 // the first depths are within a factor of about 2
	r.Start = slices.Concat(r.Start, []float64{l.random.NormFloat64()})
	r.Spread = slices.Concat(r.Spread, []float64{depthSpread})
	r.Generations *= 2
	x, _ := r.Minimize(func(x []float64) (sum float64) {
		for _, p := range l.loops {
			h, degree := p.shapes[0], len(p.roots)
			root := min(h.a, 0) - math.Exp(x[n])
			size := -root
			if h.kind == region.Disc {
				root, size = h.a, math.Abs(h.a)+h.b/2
			}
			lead, target, weight := p.coeffs[degree].At(x), 1.0, 1.0
			for k := 1; k <= degree; k++ {
				binomial := float64(degree-k+1) / float64(k)
				target, weight = -target*root*binomial, weight*size*binomial
				miss := (p.coeffs[degree-k].At(x)/lead - target) / weight
				sum += miss * miss
			}
		}
		return OrInf(sum)
	})
	return x[:n]
}
