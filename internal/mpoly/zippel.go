package mpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/bezout/bezout/internal/nat"
)

// A zippel finds the gcd g of a and b by sparse interpolation.
//
// With values for all variables but v, Euclid's algorithm gives g up to a scalar.
// The gcd γ of the leading coefficients in v is a multiple of g's, so γ times the
// monic images are those of one polynomial h. Its monomials are found a variable
// at a time, modulo one prime, on the assumption that a coefficient which is zero
// at a random point is zero. Further primes only solve for its coefficients.
//
// None of that is trusted. An image has at least the degree of g in v, so if the
// primitive part of h has that degree and divides a and b, it is that of g.
type zippel struct {
	ring   *Ring
	polys  [3]Poly // a, b and γ
	v      int
	others []int // the other variables
	bounds []int // on the degrees of h
	source *rand.Rand

	primes   int // how many have been taken
	f        primeField
	residues [3][]uint64 // of the coefficients of polys

	// What is known of the coefficient of each power of v in h.
	monomials, coeffs [][]uint64
}

// zippel returns the Normal gcd of the primitive parts of a and b in the variable
// v, with a and b over it. The degrees of the gcd are within bounds.
func (r *Ring) zippel(a, b Poly, v int, bounds []int) (g, restA, restB Poly) {
	x, y := a.Primitive(), b.Primitive()
	leadX, leadY := r.LeadIn(x, v), r.LeadIn(y, v)
	gamma := r.GCDOf(leadX, leadY).Scale(nat.GCD(new(big.Int), leadX.Content(), leadY.Content()))
	z := zippel{ring: r, polys: [3]Poly{x, y, gamma}, v: v, bounds: r.degrees(gamma), source: newRandom()}
	for w, bound := range bounds {
		if z.bounds[w] += bound; w != v && z.bounds[w] > 0 {
			z.others = append(z.others, w)
		}
	}
	for {
		if z.nextPrime(); !z.findMonomials() {
			continue
		}
		h, modulus := make([]big.Int, len(slices.Concat(z.coeffs...))), big.NewInt(1)
		for ok := true; ok; z.coeffs, ok = z.solve(z.f.ones(r.Vars()), z.others) {
			if z.lift(h, modulus) {
				g = z.primitivePart(h)
				if restA, restB, ok := r.quoBoth(a, b, g); ok && r.DegreeIn(g, v) == len(z.monomials)-1 {
					return g, restA, restB
				}
			}
			z.nextPrime()
		}
	}
}

func (z *zippel) nextPrime() {
	z.f = nthField(z.primes)
	z.primes++
	for i, p := range z.polys {
		z.residues[i] = z.ring.termValues(z.f, p, nil)
	}
}

// lift makes h agree with the present images too. It reports whether h is so much
// shorter than the modulus as to be likely to stay.
func (z *zippel) lift(h []big.Int, modulus *big.Int) bool {
	const margin = 12
	f, inverse := z.f, z.f.inv(z.f.reduce(modulus))
	var step big.Int
	for i, image := range slices.Concat(z.coeffs...) {
		z.ring.pollAt(i)
		step.SetInt64(f.integer(f.mul(f.sub(image, f.reduce(&h[i])), inverse)))
		h[i].Add(&h[i], step.Mul(&step, modulus))
	}
	modulus.Mul(modulus, step.SetUint64(f.p))
	return Poly{Coeffs: h}.Bits()+margin < modulus.BitLen()
}

func (z *zippel) primitivePart(coeffs []big.Int) Poly {
	r := z.ring
	s := r.NewSum()
	s.AddMul(one, r.Pack(), Poly{slices.Concat(z.monomials...), coeffs})
	h := s.Poly().Normal()
	return r.Exact(h, r.ContentIn(h, z.v))
}

// images returns those of h at the points start·ratioʲ, for j = 1..count. It fails
// if a or b loses its degree, or if the images differ in theirs.
func (z *zippel) images(start, ratio []uint64, count int) (images [][]uint64, ok bool) {
	r, f := z.ring, z.f
	var (
		terms, ratios, at [3][]uint64
		degrees           [3]int
	)
	for i, p := range z.polys {
		terms[i] = r.scaleByMonomials(f, slices.Clone(z.residues[i]), p.Monomials, start)
		ratios[i], degrees[i] = r.monomialValues(f, p.Monomials, ratio), r.DegreeIn(p, z.v)
	}
	for range count {
		for i, p := range z.polys {
			for k, x := range ratios[i] {
				terms[i][k] = f.mul(terms[i][k], x)
			}
			if at[i] = r.collect(f, p, terms[i], z.v, degrees[i]); at[i][degrees[i]] == 0 {
				return nil, false
			}
		}
		g := r.gcdModulo(f, at[0], at[1])
		f.scale(g, f.mul(at[2][0], f.inv(g[len(g)-1])))
		if images = append(images, g); len(g) != len(images[0]) {
			return nil, false
		}
	}
	return images, true
}

// findMonomials interpolates h modulo the present prime.
func (z *zippel) findMonomials() bool {
	r, f := z.ring, z.f
	point := f.randomPoint(z.source, r.Vars())
	point[z.v] = f.one
	first, ok := z.images(point, nil, 1)
	if !ok {
		return false
	}
	z.monomials, z.coeffs = make([][]uint64, len(first[0])), make([][]uint64, len(first[0]))
	for n, c := range first[0] {
		if c != 0 {
			z.monomials[n], z.coeffs[n] = r.Power(z.v, n).Monomials, []uint64{c}
		}
	}
	for k, w := range z.others {
		if !z.addVariable(point, z.others[:k], w) {
			return false
		}
		point[w] = f.one
	}
	return true
}

// addVariable frees w, which so far has its value at the point. Newton's
// interpolation goes on until a new value changes nothing.
func (z *zippel) addVariable(point []uint64, free []int, w int) bool {
	r, f := z.ring, z.f
	powers := [][]uint64{slices.Concat(z.coeffs...)} // the coefficients of each power of w
	vanishing := []uint64{f.sub(0, point[w]), f.one} // zero at the values so far
	for range z.bounds[w] {
		x := f.random(z.source)
		point[w] = x
		solved, ok := z.solve(point, free)
		if !ok {
			return false
		}
		missing, power := slices.Concat(solved...), f.one
		for _, coeffs := range powers {
			f.addMul(missing, f.sub(0, power), coeffs)
			power = f.mul(power, x)
		}
		if slices.Max(missing) == 0 {
			break
		}
		f.scale(missing, f.inv(f.eval(vanishing, x)))
		powers = append(powers, make([]uint64, len(missing)))
		for n, c := range vanishing {
			r.Poll()
			f.addMul(powers[n], c, missing)
		}
		vanishing = f.addRoot(vanishing, x)
	}
	term := 0
	for i, old := range z.monomials {
		z.monomials[i], z.coeffs[i] = nil, nil
		for m := range slices.Chunk(old, r.words) {
			for n, coeffs := range powers {
				if coeffs[term] != 0 {
					z.monomials[i], z.coeffs[i] = append(z.monomials[i], m...), append(z.coeffs[i], coeffs[term])
					r.Raise(z.monomials[i][len(z.monomials[i])-r.words:], w, n)
				}
			}
			term++
		}
	}
	return true
}

// solve returns the coefficients of the known monomials, in the free variables,
// when the others are at the point. It fails if a spare image does not fit them.
func (z *zippel) solve(point []uint64, free []int) (coeffs [][]uint64, ok bool) {
	r, f := z.ring, z.f
	ratio, count := f.ones(r.Vars()), 0
	for _, w := range free {
		ratio[w] = f.random(z.source)
	}
	for _, monomials := range z.monomials {
		count = max(count, len(monomials)/r.words+1)
	}
	images, ok := z.images(point, ratio, count)
	if !ok || len(images[0]) != len(z.monomials) {
		return nil, false
	}
	sums := make([]uint64, count)
	for n, monomials := range z.monomials {
		for j, image := range images {
			sums[j] = image[n]
		}
		solved, ok := r.vandermonde(f, r.monomialValues(f, monomials, ratio), sums)
		if !ok {
			return nil, false
		}
		coeffs = append(coeffs, solved)
	}
	return coeffs, true
}

// vandermonde solves Σ cᵢ nodesᵢ^(j+1) = sums[j], for j up to len(nodes). The
// polynomial that is zero at all nodes but one combines the equations into one for
// that node's c, and the one that is zero at all must combine them into 0.
func (r *Ring) vandermonde(f primeField, nodes, sums []uint64) (c []uint64, ok bool) {
	vanishing := []uint64{f.one}
	for _, x := range nodes {
		r.Poll()
		vanishing = f.addRoot(vanishing, x)
	}
	var excess uint64
	for j, q := range vanishing {
		excess = f.add(excess, f.mul(q, sums[j]))
	}
	for _, x := range nodes {
		r.Poll()
		var q, num, den uint64
		for j := len(nodes) - 1; j >= 0; j-- {
			q = f.add(f.mul(q, x), vanishing[j+1])
			num, den = f.add(num, f.mul(q, sums[j])), f.mul(f.add(den, q), x)
		}
		if den == 0 {
			return nil, false
		}
		c = append(c, f.mul(num, f.inv(den)))
	}
	return c, excess == 0
}
