package sampled

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/sampling"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

const (
	floatRange = 1024 // float64 ends at 2^floatRange
	// The first attempt expects to lose seriesLoss bits in the series, and doublingLoss in each doubling.
	seriesLoss, doublingLoss = 10, 2
)

var errOverflow = fmt.Errorf("the sampled model %w: a state grows by more than 1e308 within a period; shorten the period", sampling.ErrOverflow)

// phis encloses φ₀(m), …, φ_order(m), with a radius of at most 2^-bits, for an order of up to 2.
// They are φ₀(x) = eˣ and φₖ₊₁(x) = (φₖ(x) - 1/k!)/x.
//
// It balances m, halves it until its norm is at most 1, sums the series there, and doubles back by
//
//	φ₀(2x) = φ₀²,  φ₁(2x) = (φ₀ φ₁ + φ₁)/2,  φ₂(2x) = (φ₁² + 2 φ₂)/4.
//
// The radius shows how many bits that lost, and the next attempt has so many more. The loss does not
// grow with the precision, and the meter bounds the attempts anyway.
func phis(m matrix.Rat, order, bits int, meter work.Meter) ([]enclosure, error) {
	x := exactly(m)
	scales := make([]int, x.Rows)
	copy(scales, ballmat.BalanceRat(m))
	if balanced := x.similar(scales, -1); balanced.growth() < x.growth() {
		x = balanced
	} else {
		clear(scales)
	}
	halvings := x.growth()
	x = x.over(twoTo(halvings))
	for precision := bits + slices.Max(scales) - slices.Min(scales) + seriesLoss + doublingLoss*halvings; ; {
		phi, done := series(x, order, precision, meter), 0
		for ; done < halvings && phi[0].informative(); done++ {
			phi = doubled(phi, precision, meter)
			if phi[0].overflows(scales) {
				return nil, errOverflow
			}
		}
		if done < halvings {
			precision *= 2
			continue
		}
		missing := noSize
		for k := range phi {
			phi[k] = phi[k].similar(scales, 1)
			missing = max(missing, phi[k].size(phi[k].radius)+1+bits)
		}
		if missing <= 0 {
			return phi, nil
		}
		precision += missing + seriesLoss
	}
}

// similar returns S e S⁻¹, where S is the diagonal of 2^(sign·exponents).
func (e enclosure) similar(exponents []int, sign int) enclosure {
	spread := slices.Max(exponents) - slices.Min(exponents)
	s := blank(e.Rows, e.Cols, e.bits()+spread, product(e.den, twoTo(spread)), product(e.radius, twoTo(2*spread)))
	for k := range e.Entries {
		s.Entries[k].Lsh(&e.Entries[k], uint(spread+sign*(exponents[k/e.Cols]-exponents[k%e.Cols])))
	}
	return s
}

// informative reports whether the radius is below 1, or below the largest entry.
func (e enclosure) informative() bool { return e.radius.BitLen() < max(e.den.BitLen(), e.bits()) }

// overflows reports whether an entry of e.similar(exponents, 1) is surely past the range of float64.
func (e enclosure) overflows(exponents []int) bool {
	var least big.Int
	for k := range e.Entries {
		least.Sub(least.Abs(&e.Entries[k]), e.radius)
		if least.Sign() > 0 && e.size(&least)+exponents[k/e.Cols]-exponents[k%e.Cols] >= floatRange {
			return true
		}
	}
	return false
}

// series is phis for an x whose rows have magnitudes that add up to at most 1.
//
// φₖ(x) is Σ xʲ/(j+k)!. No entry of xʲ exceeds 1, so the terms from j = N ≥ 1 on add up to at most
// 2/N!. The first N are summed in groups of √N, by Horner's rule in x^√N, which takes 2√N products
// (Paterson and Stockmeyer, 1973).
func series(x enclosure, order, precision int, meter work.Meter) []enclosure {
	terms := 1
	for factorial := big.NewInt(1); factorial.BitLen() <= precision+1; factorial.Mul(factorial, big.NewInt(int64(terms))) {
		terms++
	}
	group := int(math.Sqrt(float64(terms))) + 1
	powers := []enclosure{identity(x.Rows), x.clone().cut(precision)}
	for j := 1; j < group; j++ {
		powers = append(powers, powers[1].times(powers[j], meter).cut(precision))
	}
	// After the step for a j, sum is (j + order)! times the series from its j-th term on, over xʲ.
	// Its error is divided by j! in the end, so it needs that many bits fewer.
	sum := scalar(x.Rows, new(big.Rat))
	for j := (terms - 1) / group * group; j >= 0; j -= group {
		weights := []*big.Rat{big.NewRat(1, 1)}
		for i := 1; i <= group; i++ {
			weights = append(weights, new(big.Rat).Quo(weights[i-1], big.NewRat(int64(j+order+i), 1)))
		}
		meter.Spend(work.Cost(group*len(x.Entries)) * work.Product(precision, weights[group].Denom().BitLen()))
		needed := precision + 1 - new(big.Int).MulRange(1, int64(j)).BitLen()
		rest := powers[group].times(sum, meter).cut(needed)
		sum = combination(weights, append(powers[:group:group], rest)).cut(needed)
	}
	sum.radius.Add(sum.radius, big.NewInt(1)) // the terms left out, since N! ≥ 2^(precision+1)
	phi := make([]enclosure, order+1)
	phi[order] = sum.over(big.NewInt(int64(max(order, 1))))
	for k := order - 1; k >= 0; k-- {
		phi[k] = powers[1].times(phi[k+1], meter).plus(powers[0]).cut(precision)
	}
	return phi
}

// doubled returns the φₖ(2x), given the φₖ(x).
func doubled(phi []enclosure, precision int, meter work.Meter) []enclosure {
	next := []enclosure{phi[0].times(phi[0], meter).cut(precision)}
	if len(phi) > 1 {
		next = append(next, phi[0].plus(identity(phi[0].Rows)).times(phi[1], meter).over(big.NewInt(2)).cut(precision))
	}
	if len(phi) > 2 {
		weights := []*big.Rat{big.NewRat(1, 4), big.NewRat(1, 2)}
		next = append(next, combination(weights, []enclosure{phi[1].times(phi[1], meter), phi[2]}).cut(precision))
	}
	return next
}
