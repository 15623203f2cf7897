package fglm

import (
	"math/big"

	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Multiplication is the square matrix of the product with one element of a
// quotient ring whose first coordinate is that of 1. The powers of the element
// are taken modulo primes, where they do not grow.
type Multiplication struct {
	columns       []Form
	dense, single []int // the columns with several entries other than 0, and with one
	row           []int // of the last such entry in each column
	poll          func()
}

// NewMultiplication takes the columns, each best in lowest terms. poll is called
// often, from any goroutine, and may end a computation by a panic.
func NewMultiplication(columns []Form, poll func()) *Multiplication {
	m := &Multiplication{columns: columns, row: make([]int, len(columns)), poll: poll}
	for j, c := range columns {
		count := 0
		for i := range c.Num {
			if c.Num[i].Sign() != 0 {
				count, m.row[j] = count+1, i
			}
		}
		if count > 1 {
			m.dense = append(m.dense, j)
		} else if count == 1 {
			m.single = append(m.single, j)
		}
	}
	return m
}

// Degree estimates that of the element's minimal polynomial, and never overstates it.
func (m *Multiplication) Degree() int {
	arena := modular.NewArena()
	defer arena.Release()
	return m.modulo(modular.Current().Field(0), arena).chain()
}

// Bits returns b such that an integer multiple of the characteristic polynomial, other than
// 0, is below 2^b on the unit circle. So are its coefficients.
//
// With the numerators N and the denominators D of the columns, that multiple is det(x D - N),
// and Hadamard's inequality bounds it. Columns that only move a monomial add next to nothing.
func (m *Multiplication) Bits() (size int) {
	var norm, entry big.Int
	for _, c := range m.columns {
		m.poll()
		norm.Abs(c.Den)
		for i := range c.Num {
			norm.Add(&norm, entry.Abs(&c.Num[i]))
		}
		size += norm.BitLen()
	}
	return size
}

// CharPoly returns the primitive characteristic polynomial.
func (m *Multiplication) CharPoly() zpoly.Poly {
	n := len(m.columns)
	coeffs := modular.Lift(modular.Job{Count: n + 1, Bits: m.Bits(), Products: int64(n) * int64(n) * int64(n), Image: m.charPoly})
	m.poll()
	return zpoly.Poly(coeffs).Primitive()
}

// A krylov is the multiplication modulo the primes of a Field, with the
// elimination of its powers.
type krylov struct {
	*Multiplication
	*modular.Echelon
	f                     *modular.Field
	det                   modular.Vec   // the product of the denominators
	rows                  []modular.Vec // of the dense columns
	entries               []modular.Vec // of the single ones, by column
	power, next, gathered []modular.Vec
}

func (m *Multiplication) modulo(f *modular.Field, arena *modular.Arena) *krylov {
	n, width := len(m.columns), len(m.dense)
	k := &krylov{
		Multiplication: m, f: f, Echelon: modular.NewEchelon(f, arena, n, n), det: *f.One(), rows: arena.Take(n * width),
		entries: arena.Take(n), power: arena.Take(n), next: arena.Take(n), gathered: arena.Take(width),
	}
	for j, c := range m.columns {
		scale := &k.entries[j]
		f.Set(scale, c.Den)
		f.Mul(&k.det, &k.det, scale)
		if *scale != *f.One() {
			f.Inv(scale, scale)
		}
	}
	k.Lucky &= k.det.Nonzero()
	for l, j := range m.dense {
		m.poll()
		for i := range f.SetAll(k.next, m.columns[j].Num) {
			f.Mul(&k.rows[i*width+l], &k.next[i], &k.entries[j])
		}
	}
	for _, j := range m.single {
		f.Set(&k.next[0], &m.columns[j].Num[m.row[j]])
		f.Mul(&k.entries[j], &k.entries[j], &k.next[0])
	}
	return k
}

// chain keeps a unit vector without a pivot, and its images, until one depends on the
// vectors kept. It returns how many it added.
func (k *krylov) chain() (length int) {
	f, width := k.f, len(k.dense)
	clear(k.power)
	k.power[k.Order()[k.Rank()]] = *f.One()
	// Each vector kept raises the rank.
	for ; ; length++ {
		k.poll()
		if !k.Add(k.power) {
			return length
		}
		clear(k.next)
		for _, j := range k.single {
			f.MulAdd(&k.next[k.row[j]], f.One(), &k.next[k.row[j]], &k.entries[j], &k.power[j])
		}
		for l, j := range k.dense {
			k.gathered[l] = k.power[j]
		}
		for i := 0; i < len(k.next) && width > 0; i++ {
			f.AddDot(&k.next[i], k.gathered, k.rows[i*width:][:width])
		}
		k.power, k.next = k.next, k.power
	}
}

// charPoly is the image of det(x D - N). On the chains the matrix is block
// triangular, and each block is the companion of the dependence that ends its chain.
func (m *Multiplication) charPoly(f *modular.Field, arena *modular.Arena, out []modular.Vec) modular.Mask {
	k, y, product := m.modulo(f, arena), arena.Take(len(out)), arena.Take(len(out))
	out[0] = k.det
	for k.Rank() < len(m.columns) && k.Lucky != 0 {
		before := k.Rank()
		after := before + k.chain()
		k.Dependence(y[:after])
		y[after] = *f.One()
		clear(product)
		for i := range y[before : after+1] {
			part := product[i:][:before+1]
			f.Combine2(part, f.One(), part, &y[before+i], out[:before+1])
		}
		copy(out, product)
	}
	return k.Lucky
}
