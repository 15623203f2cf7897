package krylov

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

type vec = modular.Vec

const vecBytes = 8 * modular.Lanes

// slack is how many bits shorter than the modulus a fraction must be to be tried.
const slack = 40

// A sparse matrix is a multiple of a rational one, with whole entries. A multiple has the same span.
type sparse struct {
	rows, cols int
	row, col   []int // of each entry that is not 0
	values     []big.Int
}

func sparseOf(m matrix.Rat) sparse {
	var (
		s      sparse
		values []*big.Rat
	)
	s.rows, s.cols = m.Dims()
	for i := range s.rows {
		for j := range s.cols {
			if x := m.At(i, j); x.Sign() != 0 {
				s.row, s.col, values = append(s.row, i), append(s.col, j), append(values, x)
			}
		}
	}
	s.values, _ = nat.OverOne(values)
	return s
}

// loadProducts counts the products that take the entries modulo one Field.
func (s sparse) loadProducts() (products float64) {
	for i := range s.values {
		products += work.ProductsPerWord * float64(1+s.values[i].BitLen()/64)
	}
	return products
}

// A search gathers images of the span, Field by Field.
type search struct {
	a, b  sparse
	meter work.Meter

	kept, rest []int          // as in a graph, from the first Field that showed the greatest dimension
	images     [][]vec        // of w, row by row
	lucky      []modular.Mask // the lanes in which each image holds
}

func newSearch(a, b matrix.Rat, meter work.Meter) *search {
	n, inputs := b.Dims()
	meter.Spend(work.Cost(n) * work.Cost(n+inputs) * metered.EntryCost)
	return &search{a: sparseOf(a), b: sparseOf(b), meter: meter}
}

func (s *search) spansAtOnce() bool {
	scratch := modular.NewArena()
	defer scratch.Release()
	basis, _ := s.basis(modular.Current().Field(0), scratch)
	return len(basis) == s.a.rows
}

// basis returns vectors of the span that are independent modulo f, as many as there are, and their
// elimination. It follows each column of B through the powers of A, until that gives nothing new.
func (s *search) basis(f *modular.Field, scratch *modular.Arena) ([][]vec, *modular.Echelon) {
	const callProducts = 4 // a product by itself costs about so many of those in a sum
	n := s.a.rows
	size := float64(n)
	elimination, powers := size*size*(size/2+float64(s.b.cols)), callProducts*size*float64(len(s.a.values))
	s.meter.Spend(work.Images(1, elimination+powers+s.a.loadProducts()+s.b.loadProducts()))
	s.meter.Spend(work.Memory(vecBytes * (2*size*size + float64(len(s.a.values)))))
	a := f.SetAll(scratch.Take(len(s.a.values)), s.a.values)
	columns := scratch.Zeros(n * s.b.cols)
	for k := range s.b.values {
		f.Set(&columns[s.b.col[k]*n+s.b.row[k]], &s.b.values[k])
	}
	var basis [][]vec
	e := modular.NewEchelon(f, scratch, n, n)
	for j := range s.b.cols {
		for v := columns[j*n : (j+1)*n]; len(basis) < n && e.Add(v); {
			basis = append(basis, v)
			next := make([]vec, n) // an arena that grew so often would hold many times as much
			for k := range a {
				f.AddDot(&next[s.a.row[k]], a[k:k+1], v[s.a.col[k]:])
			}
			v = next
		}
	}
	return basis, e
}

// grow takes the images in the first so many Fields, or stops at one that shows the span to be everything.
func (s *search) grow(fields int) {
	s.meter.Expect(work.Memory(vecBytes * float64(fields) * float64(len(s.kept)*len(s.rest))))
	for len(s.images) < fields && (len(s.images) == 0 || len(s.rest) > 0) {
		s.add(modular.Current().Field(len(s.images)))
	}
}

func (s *search) add(f *modular.Field) {
	scratch := modular.NewArena()
	defer scratch.Release()
	basis, e := s.basis(f, scratch)
	if rank := len(basis); len(s.images) == 0 || rank > len(s.kept) {
		s.kept, s.rest = slices.Sorted(slices.Values(e.Order()[:rank])), slices.Sorted(slices.Values(e.Order()[rank:]))
		clear(s.lucky)
	}
	var (
		image []vec
		lucky modular.Mask
	)
	if len(basis) == len(s.kept) && len(s.rest) > 0 {
		image, lucky = s.weights(f, scratch, basis, e.Lucky)
	}
	s.images, s.lucky = append(s.images, image), append(s.lucky, lucky)
}

// weights returns the image of w, which writes the other coordinates of a basis in terms of those kept.
func (s *search) weights(f *modular.Field, scratch *modular.Arena, basis [][]vec, lucky modular.Mask) ([]vec, modular.Mask) {
	rank, others := len(s.kept), len(s.rest)
	r := float64(rank)
	s.meter.Spend(work.Images(1, r*r*(r/3+float64(others))))
	e, v := modular.NewEchelon(f, scratch, rank, rank), scratch.Take(rank)
	e.Lucky = lucky
	coordinate := func(i int) []vec {
		for k := range v {
			v[k] = basis[k][i]
		}
		return v
	}
	for _, i := range s.kept {
		if !e.Add(coordinate(i)) {
			return nil, 0
		}
	}
	image := make([]vec, others*rank)
	for k, i := range s.rest {
		row := image[k*rank : (k+1)*rank]
		e.Reduce(coordinate(i))
		e.Dependence(row)
		f.Scale(row, f.MinusOne(), row)
	}
	return image, e.Lucky
}

// rebuild returns the subspace that the images suggest, if they look like those of short fractions.
func (s *search) rebuild() (graph, bool) {
	rank, others := len(s.kept), len(s.rest)
	if rank == 0 {
		return graph{s.kept, s.rest, matrix.Zero(others, 0)}, true
	}
	count := rank * others
	length := work.Bits(len(s.images) * modular.Lanes * bits.Len64(modular.Current().Field(0).Primes()[0]))
	s.meter.Spend(work.Lift(float64(count), length, 0))
	residues := modular.Combine(count, s.lucky, func(group int, out []vec) {
		if s.lucky[group] != 0 {
			copy(out, s.images[group])
		}
	})
	// Most entries share their denominator with an earlier one, and a product with it shows them.
	modulus, den, w := residues.Modulus, big.NewInt(1), make([]*big.Rat, count)
	for k := range w {
		num := &residues.Values[k]
		if num.Sign() != 0 {
			s.meter.Spend(work.GCD(modulus.BitLen()))
			modular.Center(num.Mul(num, den), modulus)
		}
		if num.BitLen()+den.BitLen()+slack >= modulus.BitLen() {
			short, factor, ok := nat.Reconstruct(num, modulus, slack+den.BitLen())
			if !ok {
				return graph{}, false
			}
			num = short
			den.Mul(den, factor)
		}
		w[k] = nat.Rat(num, den)
	}
	return graph{s.kept, s.rest, blocks.Fill(others, rank, func(i, j int) *big.Rat { return w[i*rank+j] })}, true
}
