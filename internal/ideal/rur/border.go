package rur

import (
	"encoding/binary"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/number/modular"
)

// A border is a recipe for the normal forms of some monomials modulo any primes. A normal
// form lists the coefficients of the standard monomials below its own.
//
// The monomials have numbers: first the standard ones, ascending, and then the others, each
// after those that its form is made from.
type border struct {
	z        *mpoly.Ring
	basis    []mpoly.Poly
	standard []mpoly.Monomial
	numbers  map[string]int
	steps    []step // for the monomials that are not standard
}

// A step makes one normal form. That of a leading monomial is minus the tail of its member.
// Any other monomial is x m, with m not standard, and x times each term of the form of m is
// a smaller monomial.
type step struct {
	length int
	member mpoly.Poly // 0 unless it is the first kind
	lower  int        // the number of m
	terms  []int      // the numbers of the tail's monomials, or of x times each standard one below m
}

func newBorder(s System) *border {
	b := &border{z: s.Ring, basis: s.Basis, standard: slices.Clone(s.Standard), numbers: map[string]int{}}
	slices.SortFunc(b.standard, s.Ring.Compare)
	for i, m := range b.standard {
		b.numbers[Key(m)] = i
	}
	return b
}

// Key returns a monomial as the key of a map.
func Key(m mpoly.Monomial) string {
	text := make([]byte, 0, 64)
	for _, word := range m {
		text = binary.LittleEndian.AppendUint64(text, word)
	}
	return string(text)
}

// times returns the number of the variable v times the j-th standard monomial.
func (b *border) times(v, j int) int {
	m := slices.Clone(b.standard[j])
	b.z.Raise(m, v, 1)
	return b.number(m)
}

// number returns that of m, and adds the steps that its form needs.
func (b *border) number(m mpoly.Monomial) int {
	if n, known := b.numbers[Key(m)]; known {
		return n
	}
	z := b.z
	z.Poll()
	var s step
	s.length, _ = slices.BinarySearchFunc(b.standard, m, z.Compare)
	p := b.basis[slices.IndexFunc(b.basis, func(p mpoly.Poly) bool { return mpoly.Divides(z.Monomial(p, 0), m) })]
	if lead := z.Monomial(p, 0); slices.Equal(lead, m) {
		s.member = p
		for i := 1; i < p.Len(); i++ {
			s.terms = append(s.terms, b.numbers[Key(z.Monomial(p, i))])
		}
	} else {
		x := z.Vars() - 1
		for z.Exponent(m, x) == z.Exponent(lead, x) {
			x--
		}
		lower := slices.Clone(m)
		z.Raise(lower, x, -1)
		s.lower = b.number(lower)
		for j := range b.steps[s.lower-len(b.standard)].length {
			s.terms = append(s.terms, b.times(x, j))
		}
	}
	n := len(b.standard) + len(b.steps)
	b.numbers[Key(m)], b.steps = n, append(b.steps, s)
	return n
}

// forms is the normal forms of a border in one Field, by number. Those of the standard
// monomials are left out.
type forms struct {
	*modular.Field
	of       []vector
	standard int
}

// modulo follows the recipe, and returns the lanes in which no leading coefficient is 0.
func (b *border) modulo(f *modular.Field, arena *modular.Arena) (forms, modular.Mask) {
	n := len(b.standard)
	fs, lucky := forms{f, make([]vector, n, n+len(b.steps)), n}, f.All()
	for _, s := range b.steps {
		b.z.Poll()
		form := arena.Zeros(s.length)
		if s.member.IsZero() {
			for j, term := range s.terms {
				fs.add(form, &fs.of[s.lower][j], term)
			}
		} else {
			var scale modular.Vec
			f.Set(&scale, s.member.Lead())
			lucky &= scale.Nonzero()
			f.Inv(&scale, &scale)
			f.Neg(&scale, &scale)
			for i, term := range s.terms {
				f.Set(&form[term], &s.member.Coeffs[i+1])
			}
			f.Scale(form, &scale, form)
		}
		fs.of = append(fs.of, form)
	}
	return fs, lucky
}

// add adds c times the form of a monomial to sum.
func (fs forms) add(sum vector, c *modular.Vec, number int) {
	if number < fs.standard {
		fs.MulAdd(&sum[number], fs.One(), &sum[number], fs.One(), c)
	} else if c.Nonzero() != 0 {
		form := fs.of[number]
		fs.Combine2(sum[:len(form)], fs.One(), sum, c, form)
	}
}

// apply sets z to the value at a monomial of the linear form that has the given values at
// the standard ones.
func (fs forms) apply(z *modular.Vec, values vector, number int) {
	if number < fs.standard {
		*z = values[number]
		return
	}
	*z = modular.Vec{}
	fs.AddDot(z, fs.of[number], values)
}
