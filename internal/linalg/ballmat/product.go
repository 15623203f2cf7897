package ballmat

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
)

// On numbers of a few words, math/big spends most of its time on calls and signs. So a product of
// matrices cuts its integers into signed limbs of 56 bits, and sums all products of limbs that have
// one weight in 128 bits, with no carry between them.
const (
	limbBytes = 7
	limbBits  = 8 * limbBytes
	limbMask  = 1<<limbBits - 1

	// maxTerms products of limbs, and a carry, stay below 2^127.
	maxTerms = 1 << (126 - 2*limbBits)
	// With sums of fewer terms than this, cutting the integers costs more than it saves.
	minInner = 6
	// From about so many limbs on, the assembly kernels of math/big are faster.
	maxLimbs = 12
	// limbCost is the cost of one term of dot.
	limbCost work.Cost = 1.5
)

// product returns the integers of x y', row by row.
func product(x, y Matrix, meter work.Meter) []big.Int {
	lengthX, lengthY := x.length(), y.length()
	limbsX, limbsY := limbsFor(lengthX), limbsFor(lengthY)
	entries := work.Cost(x.rows) * work.Cost(y.rows)
	meter.Spend(entries * passesPerEntry * work.Sum(lengthX+lengthY))

	terms, shorter := entries*work.Cost(x.cols), min(limbsX, limbsY)
	if x.cols < minInner || shorter > maxLimbs || shorter*x.cols > maxTerms {
		meter.Spend(terms * (work.Product(lengthX, lengthY) + work.Sum(lengthX+lengthY)))
		return plainProduct(x, y)
	}
	meter.Spend(terms * work.Cost(limbsX*limbsY) * limbCost)
	return limbProduct(x, y, limbsX, limbsY)
}

func limbsFor(length int) int { return max(1, (length+limbBits-1)/limbBits) }

func plainProduct(x, y Matrix) []big.Int {
	z, inner := make([]big.Int, x.rows*y.rows), x.cols
	for k := range z {
		i, j := k/y.rows, k%y.rows
		nat.Share(&z[k], zmat.Dot(x.mid[i*inner:][:inner], y.mid[j*inner:][:inner]), false)
	}
	return z
}

func limbProduct(x, y Matrix, limbsX, limbsY int) []big.Int {
	rowsX, rowsY := x.cut(limbsX), y.cut(limbsY)
	limbs := limbsX + limbsY + 1 // the last takes the growth of the sum, and its sign
	z := nat.Slab(x.rows*y.rows, nat.WordsFor(limbs*limbBits)+1)
	digits, buffer := make([]uint64, limbs), make([]byte, limbs*limbBytes+1)
	for k := range z {
		rowX, rowY := rowsX[k/y.rows], rowsY[k%y.rows]
		var hi, lo uint64
		for weight := range digits {
			for a := max(0, weight-limbsY+1); a <= min(weight, limbsX-1); a++ {
				hi, lo = dot(hi, lo, rowX[a], rowY[weight-a])
			}
			digits[weight] = lo & limbMask
			hi, lo = uint64(int64(hi)>>limbBits), hi<<(64-limbBits)|lo>>limbBits
		}
		join(&z[k], digits, int64(hi) < 0, buffer)
	}
	return z
}

// cut returns, for each row and each weight from the least, the limbs of the row's integers. A
// list of limbs that are all 0 is nil.
func (m Matrix) cut(limbs int) [][][]int64 {
	rows, store := make([][][]int64, m.rows), make([]int64, len(m.mid)*limbs)
	buffer := make([]byte, limbs*limbBytes+1)
	for i := range rows {
		rows[i] = make([][]int64, limbs)
		for j := range m.cols {
			sign := int64(m.at(i, j).Sign())
			if sign == 0 {
				continue
			}
			m.at(i, j).FillBytes(buffer)
			for a := range limbs {
				limb := binary.BigEndian.Uint64(buffer[(limbs-1-a)*limbBytes:]) & limbMask
				if limb != 0 {
					rows[i][a] = store[(i*limbs+a)*m.cols:][:m.cols]
					rows[i][a][j] = sign * int64(limb)
				}
			}
		}
	}
	return rows
}

// dot adds the sum of x[k] y[k] to a number of 128 bits in two's complement.
func dot(hi, lo uint64, x, y []int64) (uint64, uint64) {
	if x == nil || y == nil {
		return hi, lo
	}
	y = y[:len(x)]
	for k, a := range x {
		b := y[k]
		h, l := bits.Mul64(uint64(a), uint64(b))
		h -= uint64(a>>63&b + b>>63&a) // a negative factor was read as 2^64 too large
		var carry uint64
		lo, carry = bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
	}
	return hi, lo
}

// join sets z to the number that has these limbs in two's complement, from the least. The buffer is
// one byte longer than they are.
func join(z *big.Int, digits []uint64, negative bool, buffer []byte) {
	var flip uint64
	if negative {
		flip = limbMask
	}
	for a, digit := range digits { // the zero that is written above each limb gives way to the next
		binary.BigEndian.PutUint64(buffer[(len(digits)-1-a)*limbBytes:], digit^flip)
	}
	z.SetBytes(buffer)
	if negative {
		z.Not(z)
	}
}
