package sampled

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/run/work"
)

// multiply returns the product of the Entries of e and f, by the cheaper of two ways.
func multiply(e, f enclosure, meter work.Meter) zmat.Matrix {
	left, right := e.support(), f.support()
	bitsE, bitsF := e.bits(), f.bits()
	slot := nat.WordsFor(bitsE + bitsF + bits.Len(uint(e.Cols)) + 2) // a quarter of it holds any entry of the product
	var rows, terms work.Cost
	for _, row := range left {
		for _, k := range row {
			rows, terms = rows+1, terms+work.Cost(len(right[k]))
		}
	}
	// The costs in nanoseconds of a product and a sum of big.Ints apart from their words, and of a product of words.
	const callCost, wordCost = 40, 0.5
	wordsE, wordsF := work.Cost(nat.WordsFor(bitsE)), work.Cost(nat.WordsFor(bitsF))
	singly := terms * (callCost + wordCost*wordsE*wordsF)
	packed := rows*wordCost*(wordsE+1)*work.Cost(slot*f.Cols) + callCost*work.Cost((e.Rows+f.Rows)*f.Cols)
	meter.Spend(min(singly, packed) + work.Numbers(float64(e.Rows*f.Cols), work.Bits(bitsE+bitsF)))
	if packed < singly {
		return packedProduct(e.Matrix, f.Matrix, left, slot, packed)
	}
	p := blank(e.Rows, f.Cols, bitsE+bitsF, nil, nil).Matrix
	parallel.For(e.Rows, int64(singly), func(i int) {
		var term big.Int
		sums := p.Row(i)
		for _, k := range left[i] {
			x, ys := e.At(i, k), f.Row(k)
			for _, j := range right[k] {
				sums[j].Add(&sums[j], term.Mul(x, &ys[j]))
			}
		}
	})
	return p
}

// scratch holds room for one multiple of a packed row.
var scratch = sync.Pool{New: func() any { return new(big.Int) }}

// packedProduct returns e f, given the support of e. It writes each row of f as one integer, with an entry
// in each slot of so many words. A row of the product is then a sum of multiples of these, which math/big
// forms at full speed. Half a slot is added to each entry, so that none is negative and borrows from the next.
func packedProduct(e, f zmat.Matrix, support [][]int, slot int, cost work.Cost) zmat.Matrix {
	width := slot * f.Cols
	rows, negative := make([]big.Int, f.Rows), make([]big.Word, width)
	for k := range rows {
		positive := make([]big.Word, width)
		clear(negative)
		for j := range f.Cols {
			if y := f.At(k, j); y.Sign() < 0 {
				copy(negative[j*slot:], y.Bits())
			} else {
				copy(positive[j*slot:], y.Bits())
			}
		}
		rows[k].Sub(rows[k].SetBits(positive), new(big.Int).SetBits(negative))
	}
	half, halves := twoTo(slot*bits.UintSize-1), make([]big.Word, width)
	for j := range f.Cols {
		copy(halves[j*slot:], half.Bits())
	}
	p := zmat.Matrix{Rows: e.Rows, Cols: f.Cols, Entries: make([]big.Int, e.Rows*f.Cols)}
	parallel.For(e.Rows, int64(cost), func(i int) {
		var sum big.Int
		term := scratch.Get().(*big.Int)
		defer scratch.Put(term)
		sum.SetBits(append(make([]big.Word, 0, width+1), halves...))
		for _, k := range support[i] {
			sum.Add(&sum, term.Mul(&rows[k], e.At(i, k)))
		}
		words := sum.Bits() // all of the width, since the last slot is over a quarter full
		for j := range f.Cols {
			x := p.At(i, j).SetBits(words[j*slot : (j+1)*slot : (j+1)*slot])
			x.Sub(x, half)
		}
	})
	return p
}
