package rur

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A System is an ideal with finitely many zeros in some unknowns, and the other variables
// of its ring as functions of those.
type System struct {
	Ring     *mpoly.Ring
	Unknowns []int            // at least one
	Basis    []mpoly.Poly     // the reduced Gröbner basis
	Standard []mpoly.Monomial // all that no leading monomial divides
	Defined  []Definition     // each may use the unknowns, and the variables of later ones
}

// A Definition says that the variable Var is Num/Den.
type Definition struct {
	Var      int
	Num, Den mpoly.Poly
}

// weightBits are the lengths of the weights in the linear forms that are tried after the last
// unknown. Each bit adds one for each solution to the numbers of the representation. Two
// solutions agree with a chance of at most 2^-bits, so the last suits a thousand of them.
var weightBits = []int{4, 9, 21}

// Where the solutions outnumber the values of a variable fewValues times or more, they come from a
// symmetry or from separate systems. A form that tells them apart then has far longer numbers than
// the variables do.
const fewValues = 4

// Guess returns the likely representation of the zeros of s. It fails if some seem to be
// multiple, if a denominator seems to be 0 at one, or if the last unknown takes few values.
func Guess(s System) (Representation, bool) {
	g := &guesser{System: s, border: newBorder(s)}
	random := rand.New(rand.NewPCG(1, 1))
	// In grevlex, the products with the last unknown are mostly standard or leading monomials.
	weights := make([]int64, s.Ring.Vars())
	weights[s.Unknowns[len(s.Unknowns)-1]] = 1
	for try := 0; ; try++ {
		g.choose(weights)
		first, span := g.image(0)
		if first.lucky != 0 {
			return g.lift(first), true
		}
		if span == len(g.standard) || span*fewValues <= len(g.standard) || try == len(weightBits) {
			return Representation{}, false
		}
		for _, v := range s.Unknowns {
			weights[v] = 1 + random.Int64N(1<<weightBits[try])
		}
	}
}

// A guesser finds the images of the representation for one linear form t.
type guesser struct {
	System
	*border
	weights   []int64
	summands  []int   // the variables of t
	products  [][]int // the numbers of each of those times each standard monomial
	variables []int   // the numbers of the unknowns
}

func (g *guesser) choose(weights []int64) {
	g.weights, g.summands, g.products, g.variables = weights, nil, nil, nil
	for _, v := range g.Unknowns {
		g.variables = append(g.variables, g.times(v, 0))
		if weights[v] != 0 {
			products := make([]int, len(g.standard))
			for j := range products {
				products[j] = g.times(v, j)
			}
			g.summands, g.products = append(g.summands, v), append(g.products, products)
		}
	}
}

// lift adds images to the first until they give short fractions. Those in the lucky lanes
// are images of one list of fractions, whose length the modulus outgrows.
func (g *guesser) lift(first image) Representation {
	n := len(g.standard)
	cost := int64(n) * int64(n) * int64(n)
	images := []image{first}
	all := rebuild(images, g.Ring.Poll)
	for all == nil {
		const mostAtOnce = 4 // each holds a matrix
		have := len(images)
		more := max(min(runtime.GOMAXPROCS(0), mostAtOnce), have/retryShare)
		images = append(images, make([]image, more)...)
		parallel.For(more, cost*int64(more), func(i int) { images[have+i], _ = g.image(have + i) })
		all = rebuild(images, g.Ring.Poll)
	}
	r := Representation{Weights: g.weights, F: all[len(all)-n-1:]}
	for v := range g.Ring.Vars() {
		r.G = append(r.G, zpoly.Trim(all[v*n:][:n:n]))
	}
	return r
}

// image returns the coefficients of each g and then those of the monic f, in the engine's
// i-th Field. It also returns the dimension that the powers of t span. If that is D, no other
// form can do better.
//
// For a linear form ℓ and an element x, the series Σ ℓ(x tᵏ)/T^(k+1) is a fraction N/f. At a
// simple solution N(t) is x f'(t) times a weight that depends only on ℓ. So x is the ratio of
// its own N to that of 1.
func (g *guesser) image(i int) (im image, span int) {
	f, arena := modular.Current().Field(i), modular.NewArena()
	defer arena.Release()
	fs, lucky := g.modulo(f, arena)
	random := randomFor(i)
	ofOne, ofUnknowns := g.sequences(fs, arena, random)
	monic, inverse, regular := recurrence(f, arena, ofOne, g.Ring.Poll)
	lucky &= regular
	if lucky == 0 {
		return image{}, len(monic) - 1
	}
	q := newQuotient(f, arena, monic, g.Ring.Poll)
	slope := q.derivative()
	if i == 0 {
		_, simple := q.inverse(slope, random) // f' has an inverse if f has no multiple root
		lucky &= simple
	}
	values, overN := make([]vector, g.Ring.Vars()), q.multiplier(inverse)
	for k, v := range g.Unknowns {
		values[v] = q.times(overN, q.element(ofUnknowns[k]))
	}
	for _, d := range slices.Backward(g.Defined) {
		reciprocal, exists := q.inverse(q.eval(g.Ring, d.Den, values), random)
		lucky &= exists
		values[d.Var] = q.times(q.multiplier(reciprocal), q.eval(g.Ring, d.Num, values))
	}
	coeffs, bySlope := make(vector, 0, (len(values)+1)*q.n+1), q.multiplier(slope)
	for _, x := range values {
		coeffs = append(coeffs, q.times(bySlope, x)...)
	}
	return image{append(coeffs, monic...), lucky}, q.n
}

// randomFor returns the source of the random numbers in the i-th Field, the same in every run.
func randomFor(i int) *rand.Rand { return rand.New(rand.NewPCG(2, uint64(i))) }

// sequences returns ℓ(tᵏ) for k < 2D, and ℓ(x tᵏ) for k < D and each unknown x, where ℓ is a
// random linear form.
func (g *guesser) sequences(fs forms, arena *modular.Arena, random *rand.Rand) (ofOne vector, ofUnknowns []vector) {
	n := len(g.standard)
	// The products with a sum of variables get forms and numbers of their own.
	products := g.products[0]
	if len(g.summands) > 1 {
		products = make([]int, n)
		weights := arena.Take(len(g.summands))
		for k, v := range g.summands {
			fs.Set(&weights[k], big.NewInt(g.weights[v]))
		}
		for j := range products {
			g.Ring.Poll()
			sum := arena.Zeros(n)
			for k := range weights {
				fs.add(sum, &weights[k], g.products[k][j])
			}
			products[j], fs.of = len(fs.of), append(fs.of, sum)
		}
	}
	// form holds the values of e ↦ ℓ(e tᵏ) at the standard monomials.
	form, next := randomVector(fs.Field, arena.Take(n), random), arena.Take(n)
	ofOne = arena.Take(2 * n)
	for range g.variables {
		ofUnknowns = append(ofUnknowns, arena.Take(n))
	}
	for k := range ofOne {
		g.Ring.Poll()
		ofOne[k] = form[0]
		if k < n {
			for v, number := range g.variables {
				fs.apply(&ofUnknowns[v][k], form, number)
			}
		}
		for j, number := range products {
			fs.apply(&next[j], form, number)
		}
		form, next = next, form
	}
	return ofOne, ofUnknowns
}

// eval returns p at the given values of its variables.
func (q *quotient) eval(z *mpoly.Ring, p mpoly.Poly, values []vector) vector {
	multipliers := make([]*hankel, len(values))
	for _, v := range z.Support(p) {
		multipliers[v] = q.multiplier(values[v])
	}
	sum := q.arena.Zeros(q.n)
	for i := range p.Coeffs {
		term := q.constant(&p.Coeffs[i])
		for v, power := range z.Exponents(z.Monomial(p, i)) {
			for range power {
				term = q.times(multipliers[v], term)
			}
		}
		q.Combine2(sum, q.One(), sum, q.One(), term)
	}
	return sum
}
