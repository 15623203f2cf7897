package rur

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A spectrum is the polynomial whose roots are the values of one variable at the roots of one
// factor of F, once for each root.
type spectrum struct {
	factor, v int
	measure   int
	fields    int        // how many images are due
	images    []image    // of the monic polynomial
	poly      zpoly.Poly // the candidate, or nil
}

// isProvedBy reports whether the images show a candidate C to be the polynomial, up to a
// constant factor.
//
// Let P be the polynomial, primitive and of degree n. It divides one that is at most 2^measure on
// the unit circle, so that bounds its Mahler measure, and its coefficients are at most
// 2^(measure + n). If C is its own lead times the image at each prime, then lead(P) C - lead(C) P
// is 0 modulo their product. Once that exceeds the two terms together, the difference is 0.
func (s *spectrum) isProvedBy(candidate zpoly.Poly, poll func()) bool {
	if len(candidate) == 0 {
		return false
	}
	modulus, gaps := big.NewInt(1), make(vector, len(candidate))
	for i, im := range s.images {
		if im.lucky == 0 {
			continue
		}
		if len(im.coeffs) != len(candidate) {
			return false
		}
		poll()
		f := modular.Current().Field(i)
		lead := f.SetAll(gaps, candidate)[candidate.Degree()]
		f.Combine2(gaps, f.MinusOne(), gaps, &lead, im.coeffs)
		if slices.ContainsFunc(gaps, func(gap modular.Vec) bool { return gap.Nonzero()&im.lucky != 0 }) {
			return false
		}
		for l, p := range f.Primes() {
			if im.lucky>>l&1 != 0 {
				modulus.Mul(modulus, new(big.Int).SetUint64(p))
			}
		}
	}
	return modulus.BitLen() > s.proofBits(candidate)
}

// proofBits returns b such that the difference in isProvedBy is below 2^b.
func (s *spectrum) proofBits(candidate zpoly.Poly) int {
	return s.measure + candidate.Degree() + candidate.Bits() + 1
}

// advance takes in new images. It reports whether they prove the candidate, and otherwise asks for
// more: as many as the proof needs if there is a candidate, and a share more if not.
func (s *spectrum) advance(poll func()) bool {
	if s.isProvedBy(s.poly, poll) {
		return true
	}
	s.poly = rebuild(s.images, poll)
	if s.poly == nil {
		s.fields += 1 + s.fields/retryShare
		return false
	}
	s.poly = s.poly.Primitive()
	s.fields = max(s.fields+1, modular.Current().FieldsFor(s.proofBits(s.poly)))
	return s.isProvedBy(s.poly, poll)
}

// solveSpectra finds the polynomial of each spectrum. Few primes are unlucky, and the
// others outgrow both its coefficients and the bound.
func (r Representation) solveSpectra(factors []zpoly.Poly, pending []*spectrum, poll func()) {
	for _, s := range pending {
		// The numerators and the denominator are likely to be as long as those of the factor.
		s.fields = modular.Current().FieldsFor(2*factors[s.factor].Bits() + slack)
	}
	for len(pending) > 0 {
		due := 0
		for _, s := range pending {
			s.images = append(s.images, make([]image, s.fields-len(s.images))...)
			due = max(due, s.fields)
		}
		cost := r.passCost() * int64(len(pending))
		parallel.For(due, cost, func(i int) { r.addImages(i, factors, pending, poll) })
		parallel.For(len(pending), cost, func(k int) {
			if pending[k].advance(poll) {
				pending[k].images = nil
			}
		})
		pending = slices.DeleteFunc(slices.Clone(pending), func(s *spectrum) bool { return s.images == nil })
	}
}

// addImages gives the spectra their images in the engine's i-th Field, where those are due. The
// spectra of one factor are neighbours.
//
// A prime is lucky if the factor keeps its degree, and F' has an inverse modulo it. Every step is
// then the image of the same step over Q.
func (r Representation) addImages(i int, factors []zpoly.Poly, spectra []*spectrum, poll func()) {
	spectra = slices.DeleteFunc(slices.Clone(spectra), func(s *spectrum) bool { return i >= s.fields || s.images[i].coeffs != nil })
	if len(spectra) == 0 {
		return
	}
	f, arena := modular.Current().Field(i), modular.NewArena()
	defer arena.Release()
	set := func(p zpoly.Poly) vector { return f.SetAll(arena.Take(len(p)), p) }
	slope, nums, degree := set(r.F.Derivative()), make([]vector, len(r.G)), 0
	for _, s := range spectra {
		degree = max(degree, factors[s.factor].Degree())
		if nums[s.v] == nil {
			nums[s.v] = set(r.G[s.v])
		}
	}
	newton := newtonFactors(f, degree)
	var q *quotient
	var overSlope *hankel
	var lucky modular.Mask
	for k, s := range spectra {
		if k == 0 || s.factor != spectra[k-1].factor {
			monic := set(factors[s.factor])
			lead := monic[len(monic)-1]
			f.Inv(&lead, &lead)
			f.Scale(monic, &lead, monic)
			q = newQuotient(f, arena, monic, poll)
			inverse, exists := q.inverse(slope, randomFor(i))
			overSlope, lucky = q.multiplier(inverse), exists&lead.Nonzero()
		}
		q.arena = modular.NewArena() // the same memory serves one variable after another
		s.images[i] = image{q.charPoly(q.times(overSlope, q.reduced(nums[s.v])), newton), lucky}
		q.arena.Release()
	}
}
