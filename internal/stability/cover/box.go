package cover

import (
	"math/big"
	"slices"
)

// A box is a closed interval for each gain. Its ends are exactly these floats.
type box []side

type side struct{ lo, hi float64 }

// A point is integers d, d k₁, d k₂, … for some d > 0.
type point []big.Int

func rationals(x []float64) []*big.Rat {
	k := make([]*big.Rat, len(x))
	for v := range x {
		k[v] = new(big.Rat).SetFloat64(x[v])
	}
	return k
}

// corners returns those of b, over one denominator. They share their storage.
func (b box) corners() []point {
	var ends []*big.Rat
	bits := 1
	for _, s := range b {
		for _, end := range rationals([]float64{s.lo, s.hi}) {
			ends, bits = append(ends, end), max(bits, end.Denom().BitLen())
		}
	}
	nums := make([]big.Int, len(ends))
	for i, end := range ends {
		nums[i].Lsh(end.Num(), uint(bits-end.Denom().BitLen())) // each denominator is a power of 2
	}
	den := new(big.Int).Lsh(big.NewInt(1), uint(bits-1))
	corners := make([]point, 1<<len(b))
	for i := range corners {
		corners[i] = append(make(point, 0, 1+len(b)), *den)
		for v := range b {
			corners[i] = append(corners[i], nums[2*v+i>>v&1])
		}
	}
	return corners
}

func (b box) center() []float64 {
	x := make([]float64, len(b))
	for v, s := range b {
		x[v] = (s.lo + s.hi) / 2
	}
	return x
}

// halves cuts b across the gain v. It reports false if float64 has no room for that.
func (b box) halves(v int) (low, high box, ok bool) {
	middle := b.center()[v]
	low, high = slices.Clone(b), slices.Clone(b)
	low[v].hi, high[v].lo = middle, middle
	return low, high, b[v].lo < middle && middle < b[v].hi
}

// meet returns what two boxes have in common, or nil.
func (b box) meet(c box) box {
	for v := range b {
		if b[v].hi < c[v].lo || c[v].hi < b[v].lo {
			return nil
		}
	}
	both := make(box, len(b))
	for v := range b {
		both[v] = side{max(b[v].lo, c[v].lo), min(b[v].hi, c[v].hi)}
	}
	return both
}

func (b box) holds(k []*big.Rat) bool {
	var end big.Rat
	for v, s := range b {
		if k[v].Cmp(end.SetFloat64(s.lo)) < 0 || k[v].Cmp(end.SetFloat64(s.hi)) > 0 {
			return false
		}
	}
	return true
}
