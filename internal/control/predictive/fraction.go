package predictive

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
)

// A fraction is a matrix of integers over one denominator, so that its arithmetic takes no gcd.
// Fractions may share their entries, and do not modify them.
type fraction struct {
	zmat.Matrix
	den *big.Int
}

func zeros(rows, cols int) zmat.Matrix {
	return zmat.Matrix{Rows: rows, Cols: cols, Entries: make([]big.Int, rows*cols)}
}

// gather returns the matrix of the given entries, in their storage. A nil entry is 0.
func gather(rows, cols int, entry func(i, j int) *big.Int) zmat.Matrix {
	m := zeros(rows, cols)
	for k := range m.Entries {
		if x := entry(k/cols, k%cols); x != nil {
			nat.Share(&m.Entries[k], x, false)
		}
	}
	return m
}

func bitsOf(m zmat.Matrix) int { return zpoly.Poly(m.Entries).Bits() }

func fractionOf(m matrix.Rat) fraction {
	nums, den := blocks.OverOne(m)
	return fraction{nums, den}
}

func (f fraction) bits() int { return max(bitsOf(f.Matrix), f.den.BitLen()) }

func (f fraction) nonzeros() (count int) {
	for k := range f.Entries {
		if f.Entries[k].Sign() != 0 {
			count++
		}
	}
	return count
}

// times returns f g, not in lowest terms.
func (f fraction) times(g fraction, meter work.Meter) fraction {
	products := min(float64(f.nonzeros())*float64(g.Cols), float64(g.nonzeros())*float64(f.Rows))
	meter.Spend(work.Cost(products) * work.Product(f.bits(), g.bits()))
	columns := gather(g.Cols, g.Rows, func(j, i int) *big.Int { return g.At(i, j) })
	product := gather(f.Rows, g.Cols, func(i, j int) *big.Int { return zmat.Dot(f.Row(i), columns.Row(j)) })
	return fraction{product, new(big.Int).Mul(f.den, g.den)}
}

// plus returns f + g, not in lowest terms.
func (f fraction) plus(g fraction, meter work.Meter) fraction {
	meter.Spend(work.Cost(f.nonzeros()+g.nonzeros()) * work.Product(f.bits(), g.bits()))
	sum := zeros(f.Rows, f.Cols)
	var term big.Int
	for k := range sum.Entries {
		sum.Entries[k].Add(sum.Entries[k].Mul(&f.Entries[k], g.den), term.Mul(&g.Entries[k], f.den))
	}
	return fraction{sum, new(big.Int).Mul(f.den, g.den)}
}

// rats returns the entries in lowest terms, row by row.
func (f fraction) rats(meter work.Meter) []*big.Rat {
	meter.Spend(f.reductionCost())
	nums := make([]big.Int, len(f.Entries))
	for k := range nums {
		nums[k].Set(&f.Entries[k])
	}
	return nat.Rats(nums, new(big.Int).Set(f.den))
}

// reduced returns f over its least denominator, and uses up f, which must share no entry.
func (f fraction) reduced(meter work.Meter) fraction {
	bits := f.bits()
	meter.Spend(2*work.GCD(bits) + work.Cost(f.nonzeros())*work.Quotient(bits/2, bits/2) + work.Numbers(float64(f.nonzeros()), work.Bits(bits)))
	nat.Reduce(f.Entries, f.den, new(big.Int).Set(f.den))
	return f
}

func (f fraction) reductionCost() work.Cost {
	return reductionCost(float64(f.nonzeros()), work.Bits(f.bits()))
}

// reductionCost is that of [nat.Rats] for so many numbers that are not 0.
func reductionCost(count float64, bits work.Bits) work.Cost {
	return 2*work.GCD(bits) + work.Cost(count)*(work.Product(bits, bits)+work.Quotient(bits, bits)) + work.Numbers(2*count, bits)
}

func (f fraction) rat(meter work.Meter) matrix.Rat {
	all := f.rats(meter)
	return blocks.Fill(f.Rows, f.Cols, func(i, j int) *big.Rat { return all[i*f.Cols+j] })
}
