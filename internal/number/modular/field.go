package modular

import (
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/bezout/bezout/internal/number/nat"
)

// Lanes is the number of primes in a Field.
const Lanes = 8

// A Vec is one number modulo each prime p of a Field, in Montgomery's form: x
// is stored as x R mod p, in [0, p). The zero value is 0.
type Vec [Lanes]uint64

// A Mask is a set of lanes.
type Mask uint8

const allLanes Mask = 1<<Lanes - 1

// firstLanes needs 1 ≤ n ≤ Lanes.
func firstLanes(n int) Mask { return allLanes >> (Lanes - n) }

// Nonzero returns the lanes in which v is not 0.
func (v *Vec) Nonzero() Mask {
	// A residue is below 2⁶³, so its negative has the top bit set unless it is 0.
	return Mask(-v[0]>>63 | -v[1]>>63<<1 | -v[2]>>63<<2 | -v[3]>>63<<3 |
		-v[4]>>63<<4 | -v[5]>>63<<5 | -v[6]>>63<<6 | -v[7]>>63<<7)
}

const (
	// foldWords is the number of input words that one kernel call reduces.
	foldWords = 15
	// dotTerms is the longest sum that the kernels' accumulators hold.
	dotTerms = 2048
)

// A Field is arithmetic modulo eight primes side by side. It is immutable. A
// destination may be one of the operands, but must not overlap one otherwise.
type Field struct {
	// The assembly finds the first four by their offsets.
	p, pInverse Vec // pInverse = 1/p mod R
	one, r      Vec // the numbers 1 and R

	zero, minusOne Vec
	chunk          Vec                // the number 2^(foldWords·word size)
	pieces         [2 * foldWords]Vec // the numbers R·2^(i·pieceBits)
	minusPieces    [2 * foldWords]Vec // and their negatives
	radixBits      uint
	kernels        kernels
	lanes          int // those in use; the Go kernels skip the others

	narrow *[Lanes]atomic.Pointer[Field] // copies with fewer lanes, made on demand
}

func newField(e *Engine, primes Vec) *Field {
	f := &Field{p: primes, radixBits: e.radixBits, kernels: e.kernels, lanes: Lanes, narrow: new([Lanes]atomic.Pointer[Field])}
	for l, p := range primes {
		radix := powMod(2, uint64(e.radixBits), p)
		f.pInverse[l] = nat.WordInverse(p) & (^uint64(0) >> (64 - e.radixBits))
		f.one[l], f.minusOne[l] = radix, p-radix
		f.r[l] = mulMod(radix, radix, p)
		f.chunk[l] = mulMod(radix, powMod(2, foldWords*bits.UintSize, p), p)
		x, step := f.r[l], powMod(2, uint64(e.pieceBits), p)
		for i := range f.pieces {
			f.pieces[i][l], f.minusPieces[i][l] = x, p-x
			x = mulMod(x, step, p)
		}
	}
	return f
}

// first returns the Field of the first n of f's primes.
func (f *Field) first(n int) *Field {
	if n >= Lanes {
		return f
	}
	g := f.narrow[n].Load()
	if g == nil {
		copied := *f
		g, copied.lanes = &copied, n
		f.narrow[n].Store(g)
	}
	return g
}

// All returns the lanes in use. What the others hold means nothing.
func (f *Field) All() Mask { return firstLanes(f.lanes) }

// Primes returns the moduli.
func (f *Field) Primes() [Lanes]uint64 { return f.p }

// MinusOne returns the constant -1, which must not be modified.
func (f *Field) MinusOne() *Vec { return &f.minusOne }

// One returns the constant 1, which must not be modified.
func (f *Field) One() *Vec { return &f.one }

// Mul sets z = x y.
func (f *Field) Mul(z, x, y *Vec) { f.scale(z, x, 1, y) }

// Neg sets z = -x.
func (f *Field) Neg(z, x *Vec) { f.scale(z, x, 1, &f.minusOne) }

// MulAdd sets z = a x + b y.
func (f *Field) MulAdd(z, a, x, b, y *Vec) { f.combine2(z, x, y, 1, a, b) }

// Inv sets z = 1/x, and 0 in the lanes where x is 0.
func (f *Field) Inv(z, x *Vec) { f.invert(z, x) }

// MulPow multiplies z by xⁿ.
func (f *Field) MulPow(z, x *Vec, n int) {
	var square Vec
	for ; n > 0; n >>= 1 {
		if n&1 != 0 {
			f.Mul(z, z, x)
		}
		if n > 1 {
			f.Mul(&square, x, x)
			x = &square
		}
	}
}

// Scale sets z[i] = a x[i] for each i in z.
func (f *Field) Scale(z []Vec, a *Vec, x []Vec) {
	if n := len(z); n > 0 {
		f.scale(&z[0], &x[:n][0], n, a)
	}
}

// Combine2 sets z[i] = a x[i] + b y[i] for each i in z.
func (f *Field) Combine2(z []Vec, a *Vec, x []Vec, b *Vec, y []Vec) {
	if n := len(z); n > 0 {
		f.combine2(&z[0], &x[:n][0], &y[:n][0], n, a, b)
	}
}

// Combine3 sets z[i] = a z[i] + b x[i] + c y[i] for each i in z.
func (f *Field) Combine3(z []Vec, a, b *Vec, x []Vec, c *Vec, y []Vec) {
	if n := len(z); n > 0 {
		f.combine3(&z[0], &x[:n][0], &y[:n][0], n, a, b, c)
	}
}

// MulAdd3 sets z = a z + b x + c y.
func (f *Field) MulAdd3(z, a, b, x, c, y *Vec) { f.combine3(z, x, y, 1, a, b, c) }

// AddDot adds x[i] y[i] to z for each i in x. z must not be among them.
func (f *Field) AddDot(z *Vec, x, y []Vec) {
	for len(x) > 0 {
		n := min(len(x), dotTerms)
		f.dot(z, &x[0], &y[:n][0], n)
		x, y = x[n:], y[n:]
	}
}

// Set sets z to the image of x.
func (f *Field) Set(z *Vec, x *big.Int) {
	words := x.Bits()
	if len(words) == 0 {
		*z = Vec{}
		return
	}
	pieces := &f.pieces[0]
	if x.Sign() < 0 {
		pieces = &f.minusPieces[0]
	}
	// Horner's rule over chunks of words, from the top.
	low := (len(words) - 1) / foldWords * foldWords
	f.fold(z, &f.zero, &words[low], pieces, len(words)-low)
	for low -= foldWords; low >= 0; low -= foldWords {
		f.Mul(z, z, &f.chunk)
		f.fold(z, z, &words[low], pieces, foldWords)
	}
}

// SetAll sets z[i] to the image of xs[i] for each i in xs, and returns z.
func (f *Field) SetAll(z []Vec, xs []big.Int) []Vec {
	for i := range xs {
		f.Set(&z[i], &xs[i])
	}
	return z
}
