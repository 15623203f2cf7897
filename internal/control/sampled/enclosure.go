package sampled

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// An enclosure stands for a matrix each of whose entries is within radius/den of Entries/den. With
// the radius 0 it is exact. One denominator and one radius for the whole matrix make a product cost
// no more than its integer products. Only cut modifies its operand.
//
// A ball of package ballmat would not serve. It is binary, and rounds at every step. Here the same arithmetic
// also builds the result, which must be exact, over denominators that are decimal or the model's own.
type enclosure struct {
	zmat.Matrix
	den, radius *big.Int
}

// blank returns zeros, with room for numbers of so many bits.
func blank(rows, cols, bits int, den, radius *big.Int) enclosure {
	return enclosure{zmat.Matrix{Rows: rows, Cols: cols, Entries: nat.Slab(rows*cols, nat.WordsFor(bits)+2)}, den, radius}
}

func exactly(m matrix.Rat) enclosure {
	nums, den := blocks.OverOne(m)
	return enclosure{nums, den, new(big.Int)}
}

// scalar returns x times the identity.
func scalar(n int, x *big.Rat) enclosure {
	e := enclosure{zmat.Matrix{Rows: n, Cols: n, Entries: make([]big.Int, n*n)}, x.Denom(), new(big.Int)}
	for i := range n {
		e.At(i, i).Set(x.Num())
	}
	return e
}

func identity(n int) enclosure { return scalar(n, big.NewRat(1, 1)) }

func twoTo(bits int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(bits)) }

func product(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func (e enclosure) bits() int { return zpoly.Poly(e.Entries).Bits() }

// middle returns the midpoint of e in lowest terms.
func (e enclosure) middle(meter work.Meter) matrix.Rat {
	meter.Spend(work.Cost(len(e.Entries)) * work.GCD(e.den.BitLen()))
	return blocks.Fill(e.Rows, e.Cols, func(i, j int) *big.Rat { return nat.Rat(e.At(i, j), e.den) })
}

// noSize is the size of 0. It is below every other, and a few of it add up without overflow.
const noSize = math.MinInt32 / 8

// size returns log₂ |x/den|, to within 1.
func (e enclosure) size(x *big.Int) int {
	if x.Sign() == 0 {
		return noSize
	}
	return x.BitLen() - e.den.BitLen()
}

// norms returns the greatest sums of magnitudes in a row and in a column of Entries.
func (e enclosure) norms() (row, column *big.Int) {
	words := nat.WordsFor(e.bits()) + 2
	rows, columns := nat.Slab(e.Rows, words), nat.Slab(e.Cols, words)
	var magnitude big.Int
	for k := range e.Entries {
		if x := &e.Entries[k]; x.Sign() != 0 {
			nat.Share(&magnitude, x, x.Sign() < 0)
			rows[k/e.Cols].Add(&rows[k/e.Cols], &magnitude)
			columns[k%e.Cols].Add(&columns[k%e.Cols], &magnitude)
		}
	}
	greatest := func(sums []big.Int) *big.Int {
		most := new(big.Int)
		for i := range sums {
			if sums[i].Cmp(most) > 0 {
				most = &sums[i]
			}
		}
		return most
	}
	return greatest(rows), greatest(columns)
}

// growth returns a b ≥ 0 such that no row of the midpoint has magnitudes that add up to over 2^b.
func (e enclosure) growth() int {
	norm, _ := e.norms()
	if norm.Cmp(e.den) <= 0 {
		return 0
	}
	return new(big.Int).Quo(norm, e.den).BitLen()
}

// times returns e f. With the radii r and s, an entry of it is off by at most
// s Σ|e's row| + r Σ|f's column| + n r s.
func (e enclosure) times(f enclosure, meter work.Meter) enclosure {
	radius := product(product(e.radius, f.radius), big.NewInt(int64(e.Cols)))
	if f.radius.Sign() != 0 {
		row, _ := e.norms()
		radius.Add(radius, product(f.radius, row))
	}
	if e.radius.Sign() != 0 {
		_, column := f.norms()
		radius.Add(radius, product(e.radius, column))
	}
	return enclosure{multiply(e, f, meter), product(e.den, f.den), radius}
}

// support returns, for each row, the columns in which the midpoint is not 0.
func (e enclosure) support() [][]int {
	rows, all := make([][]int, e.Rows), make([]int, 0, len(e.Entries))
	for i := range rows {
		start := len(all)
		for j := range e.Cols {
			if e.At(i, j).Sign() != 0 {
				all = append(all, j)
			}
		}
		rows[i] = all[start:]
	}
	return rows
}

// combination returns the sum of weights[k] times terms[k], for one or more terms.
func combination(weights []*big.Rat, terms []enclosure) enclosure {
	den, bits := big.NewInt(1), 0
	for k, t := range terms {
		nat.LCM(den, den, product(t.den, weights[k].Denom()))
		bits = max(bits, t.bits()-t.den.BitLen())
	}
	sum := blank(terms[0].Rows, terms[0].Cols, bits+den.BitLen(), den, new(big.Int))
	var term big.Int
	for k, t := range terms {
		factor := product(weights[k].Num(), new(big.Int).Quo(den, product(t.den, weights[k].Denom())))
		sum.radius.Add(sum.radius, term.Abs(term.Mul(factor, t.radius)))
		for i := range t.Entries {
			if t.Entries[i].Sign() != 0 {
				sum.Entries[i].Add(&sum.Entries[i], term.Mul(factor, &t.Entries[i]))
			}
		}
	}
	return sum
}

func (e enclosure) plus(f enclosure) enclosure {
	return combination([]*big.Rat{big.NewRat(1, 1), big.NewRat(1, 1)}, []enclosure{e, f})
}

func (e enclosure) minus(f enclosure) enclosure {
	return combination([]*big.Rat{big.NewRat(1, 1), big.NewRat(-1, 1)}, []enclosure{e, f})
}

// over returns e/k, for k > 0.
func (e enclosure) over(k *big.Int) enclosure {
	return enclosure{e.Matrix, product(e.den, k), e.radius}
}

func (e enclosure) clone() enclosure {
	return combination([]*big.Rat{big.NewRat(1, 1)}, []enclosure{e})
}

// cut returns e over the denominator 2^bits, in e's own storage. An entry and the radius each move
// by under a unit: by under 1/odd in the shift, and by at most 1 - 1/odd in the division.
func (e enclosure) cut(bits int) enclosure {
	twos := int(e.den.TrailingZeroBits())
	odd := new(big.Int).Rsh(e.den, uint(twos))
	var rest big.Int
	rescale := func(x *big.Int) *big.Int {
		if bits < twos {
			x.Rsh(x, uint(twos-bits))
		} else {
			x.Lsh(x, uint(bits-twos))
		}
		if !nat.IsOne(odd) {
			x.QuoRem(x, odd, &rest)
		}
		return x
	}
	for k := range e.Entries {
		rescale(&e.Entries[k])
	}
	radius := rescale(new(big.Int).Set(e.radius))
	return enclosure{e.Matrix, twoTo(bits), radius.Add(radius, big.NewInt(2))}
}

// at returns p(e), for a square e.
func (e enclosure) at(p poly.Poly, meter work.Meter) enclosure {
	value := scalar(e.Rows, p.Coeff(max(p.Degree(), 0)))
	for i := p.Degree() - 1; i >= 0; i-- {
		value = value.times(e, meter).plus(scalar(e.Rows, p.Coeff(i)))
	}
	return value
}
