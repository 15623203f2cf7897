package modular

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/bezout/bezout/internal/nat"
)

// batch is the number of integers that are rebuilt together.
const batch = 4

// A wide is eight sums of products, each worth lo + hi·2^highShift.
type wide struct{ lo, hi Vec }

// A node of a basis stands for a run of Fields. It has two children or a table.
type node struct {
	modulus     *big.Int // M, the product of its primes
	words       int      // the length of M
	vecs        int      // the size of its tables
	left, right *node

	first, groups int
	limbs         int   // of each Mᵢ
	table         []Vec // strips of eight limbs, each with a Vec for every prime
}

// newNode also returns the sum of the Mᵢ.
func newNode(e *Engine, lanes []Mask, first, leaf int) (n *node, sum *big.Int) {
	n = &node{modulus: big.NewInt(1), first: first, groups: len(lanes)}
	if len(lanes) <= leaf {
		sum = n.fillTable(e, lanes)
	} else {
		half := len(lanes) / 2
		var rightSum *big.Int
		n.left, sum = newNode(e, lanes[:half], first, leaf)
		n.right, rightSum = newNode(e, lanes[half:], first+half, leaf)
		n.modulus.Mul(n.left.modulus, n.right.modulus)
		n.vecs = n.left.vecs + n.right.vecs
		n.join(sum, sum, rightSum)
	}
	n.words = len(n.modulus.Bits())
	return n, sum
}

// join sets z to the node's sum, given those of its children.
func (n *node) join(z, left, right *big.Int) {
	var cross big.Int
	cross.Mul(right, n.left.modulus)
	z.Add(z.Mul(left, n.right.modulus), &cross)
}

func (n *node) fillTable(e *Engine, lanes []Mask) (sum *big.Int) {
	rows := len(lanes) * Lanes
	eachPrime := func(do func(row int, p *big.Int)) {
		var p big.Int
		for row := range rows {
			if g, l := row/Lanes, row%Lanes; lanes[g]>>l&1 != 0 {
				do(row, p.SetUint64(e.Field(n.first + g).p[l]))
			}
		}
	}
	spare := new(big.Int)
	eachPrime(func(_ int, p *big.Int) { n.modulus, spare = spare.Mul(n.modulus, p), n.modulus })

	limbBits := int(e.limbBits)
	n.limbs = (n.modulus.BitLen() + limbBits - 1) / limbBits
	n.vecs = (n.limbs + Lanes - 1) / Lanes * rows
	n.table = make([]Vec, n.vecs)
	sum = new(big.Int)
	var cofactor, rest big.Int
	eachPrime(func(row int, p *big.Int) {
		cofactor.QuoRem(n.modulus, p, &rest)
		sum.Add(sum, &cofactor)
		for i := range n.limbs {
			n.table[i/Lanes*rows+row][i%Lanes] = nat.BitsAt(cofactor.Bits(), i*limbBits) & (1<<limbBits - 1)
		}
	})
	return sum
}

// sum sets out[i] to Σ y M/p over the node's primes p, where y is the weighted
// residue of integer j+i. There is at most one batch of them.
func (n *node) sum(e *Engine, out []big.Int, im images, j int, arena *Arena) {
	if n.left != nil {
		parts := nat.Slab(2*len(out), n.right.words+2)
		left, right := parts[:len(out)], parts[len(out):]
		n.left.sum(e, left, im, j, arena)
		n.right.sum(e, right, im, j, arena)
		for i := range out {
			n.join(&out[i], &left[i], &right[i])
		}
		return
	}
	mark := arena.used
	strips, rows := (n.limbs+Lanes-1)/Lanes, n.groups*Lanes
	sums := unsafe.Slice((*[batch]wide)(unsafe.Pointer(&arena.Take(strips * 2 * batch)[0])), strips)
	for s := range sums {
		e.spread(&sums[s], &im.of(n.first)[j], im.stride, &n.table[s*rows], n.groups)
	}
	for i := range out {
		out[i].SetBits(e.carry(out[i].Bits()[:0], sums, i, n.limbs))
	}
	arena.used = mark
}

// carry appends to words the i-th integer of sums, whose limbs overlap.
func (e *Engine) carry(words []big.Word, sums [][batch]wide, i, limbs int) []big.Word {
	var (
		hi, lo  uint64 // the carry
		pending uint64 // bits that do not yet fill 64
		filled  uint
	)
	size, up := e.limbBits%64, e.highShift
	for k := range limbs {
		w := &sums[uint(k)/Lanes][i%batch]
		high := w.hi[uint(k)%Lanes]
		var c uint64
		lo, c = bits.Add64(lo, w.lo[uint(k)%Lanes], 0)
		hi, _ = bits.Add64(hi, high>>((64-up)%64), c)
		lo, c = bits.Add64(lo, high<<up, 0)
		hi, _ = bits.Add64(hi, 0, c)

		limb := lo & (1<<size - 1)
		hi, lo = hi>>size, lo>>size|hi<<((64-size)%64)
		pending |= limb << (filled % 64)
		if filled += size; filled >= 64 {
			words = append64(words, pending)
			filled -= 64
			pending = limb >> ((size - filled) % 64)
		}
	}
	// The sum is below 512 M, and the limbs cover M: at most 9 bits remain.
	words = append64(words, pending|lo<<filled)
	if rest := lo >> (64 - filled); rest != 0 {
		words = append64(words, rest)
	}
	return words
}

func append64(words []big.Word, v uint64) []big.Word {
	if bits.UintSize == 32 {
		return append(words, big.Word(v), big.Word(v>>32))
	}
	return append(words, big.Word(v))
}
