package metered

import (
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// EntryCost is that of making or copying one short entry of a matrix of numbers.
const EntryCost work.Cost = 300

// MulRat is m.Mul(n). Either may be empty.
func MulRat(m, n matrix.Rat, meter work.Meter) matrix.Rat {
	const zeroTest work.Cost = 2 // for each term of each sum
	rows, inner := m.Dims()
	_, cols := n.Dims()
	left, leftBits := census(m.Transpose())
	right, rightBits := census(n)
	var products work.Cost
	for k := range inner {
		products += work.Cost(left[k] * right[k])
	}
	entries := work.Cost(rows) * work.Cost(cols)
	meter.Spend(entries*(EntryCost+zeroTest*work.Cost(inner)) + products*work.Product(leftBits, rightBits) +
		min(products, entries)*work.GCD(leftBits+rightBits))
	if products == 0 {
		return matrix.Zero(rows, cols)
	}
	return m.Mul(n)
}

// census returns how many entries of each row are not 0, and the length of the longest number.
func census(m matrix.Rat) (terms []int, bits int) {
	rows, cols := m.Dims()
	terms = make([]int, rows)
	for i := range rows {
		for j := range cols {
			if x := m.At(i, j); x.Sign() != 0 {
				terms[i]++
				bits = max(bits, x.Num().BitLen(), x.Denom().BitLen())
			}
		}
	}
	return terms, bits
}

// RatTask is Task for a square matrix of numbers.
func RatTask(name string, m matrix.Rat) work.Task {
	terms, bits := census(m)
	return work.Task{Name: name, Order: len(terms), Bits: bits}
}
