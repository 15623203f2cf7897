// Package lagsum sums the products of delayed signals exactly: these are the normal equations of a difference equation.
//
// Two things make that as cheap as in floats. First, a sample keeps its own power of ten, so its digits fit a word, and
// products are added up in three words for each power of ten. Only these totals become long integers, so
// a sample of 1e-300 beside one of 1 costs the others nothing. Second, with S(i, j) = Σ x[t-i] y[t-j] for t from T to N-1,
//
//	S(i+1, j+1) = S(i, j) + x[T-1-i] y[T-1-j] - x[N-1-i] y[N-1-j],
//
// so each diagonal of the matrix takes one pass over the data, and corrections at the ends.
package lagsum

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/parallel"
)

// A Column is a series, delayed by Lag samples.
type Column struct {
	Series *Series
	Lag    int
}

// Lags returns so many columns of s, with the lags from first on.
func (s *Series) Lags(first, count int) []Column {
	columns := make([]Column, count)
	for i := range columns {
		columns[i] = Column{s, first + i}
	}
	return columns
}

// Gram returns the sums of the columns' products over the rows from the given one on, each series in its own unit.
// The series have one length, which is at least from, and no lag is above from. It is fastest where the lags of a series
// are adjacent and ascend. It calls poll before each pass over the data.
func Gram(columns []Column, from int, poll func()) zmat.Matrix {
	n := len(columns)
	g := zmat.Matrix{Rows: n, Cols: n, Entries: make([]big.Int, n*n)}
	follows := func(i int) bool {
		return 0 < i && i < n && columns[i] == Column{columns[i-1].Series, columns[i-1].Lag + 1}
	}
	var starts [][2]int // of the diagonals
	for i := range n {
		for j := i; j < n; j++ {
			if !follows(i) || !follows(j) {
				starts = append(starts, [2]int{i, j})
			}
		}
	}
	end := len(columns[0].Series.digits)
	const productCost = 2 // in nanoseconds
	parallel.For(len(starts), productCost*int64(len(starts))*int64(end-from), func(k int) {
		poll()
		i, j := starts[k][0], starts[k][1]
		sum := dot(columns[i], columns[j], from, end)
		for { // until the diagonal leaves its block
			g.At(i, j).Set(sum)
			g.At(j, i).Set(sum)
			i, j = i+1, j+1
			if !follows(i) || !follows(j) {
				return
			}
			sum.Add(sum, product(columns[i], columns[j], from))
			sum.Sub(sum, product(columns[i], columns[j], end))
		}
	})
	return g
}

// product returns x y in one row.
func product(x, y Column, row int) *big.Int {
	i, j := row-x.Lag, row-y.Lag
	p := big.NewInt(x.Series.digits[i])
	p.Mul(p, big.NewInt(y.Series.digits[j]))
	return p.Mul(p, decimal.Pow10(int(x.Series.shifts[i]+y.Series.shifts[j])))
}

// dot returns the sum of x y over the rows from from, up to end.
func dot(x, y Column, from, end int) *big.Int {
	xDigits, xShifts := x.Series.digits[from-x.Lag:end-x.Lag], x.Series.shifts[from-x.Lag:end-x.Lag]
	yDigits, yShifts := y.Series.digits[from-y.Lag:end-y.Lag], y.Series.shifts[from-y.Lag:end-y.Lag]
	totals := make([]total, x.Series.widest+y.Series.widest+1)
	for t, digits := range xDigits {
		totals[xShifts[t]+yShifts[t]].addProduct(digits, yDigits[t])
	}
	sum, ten := new(big.Int), big.NewInt(10)
	for shift := len(totals) - 1; shift >= 0; shift-- {
		sum.Mul(sum, ten)
		sum.Add(sum, totals[shift].value())
	}
	return sum
}

// A total is an integer of three words in two's complement. It holds the sum of 2^63 products of words.
type total struct {
	low, middle uint64
	high        int64
}

func (s *total) addProduct(x, y int64) {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	hi -= uint64(x>>63&y + y>>63&x) // a negative factor was read as 2^64 too much
	var carry uint64
	s.low, carry = bits.Add64(s.low, lo, 0)
	s.middle, carry = bits.Add64(s.middle, hi, carry)
	s.high += int64(hi)>>63 + int64(carry)
}

func (s total) value() *big.Int {
	v := big.NewInt(s.high)
	for _, word := range [...]uint64{s.middle, s.low} {
		v.Lsh(v, 64)
		v.Add(v, new(big.Int).SetUint64(word))
	}
	return v
}
