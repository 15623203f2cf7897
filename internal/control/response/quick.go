package response

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
)

// pairLoss is the most bits that the modes may lose, as [sum.bitsFor] counts them, for a window to be
// computed in pairs. With some ten more that go in the squarings and the series, what is left is
// still below negligible. Tests lower it.
var pairLoss = 28.0

const (
	// Numbers within pairRange of 1, and decay down to exp(-pairDecay), keep the low half of a
	// product of two of them clear of underflow.
	pairRange = 1e100
	pairDecay = 300
	// pairSpeed is how many times faster a step is in pairs than in big.Floats.
	pairSpeed = 16
)

// A quickMode is a mode in pairs of float64.
type quickMode struct {
	pole complexPair
	q    []complexPair
}

// quick returns m in pairs, or nil if its numbers are out of their range.
func (m mode) quick() *quickMode {
	all := make([]complexPair, 0, len(m.q)+1)
	for _, x := range slices.Concat([]number{m.pole}, m.q) {
		p := complexPairOf(x)
		zero := x.Re.Sign() == 0 && x.Im.Sign() == 0
		if !zero && !(1/pairRange < p.size() && p.size() < pairRange) {
			return nil
		}
		all = append(all, p)
	}
	return &quickMode{all[0], all[1:]}
}

// quickSeries is [sum.series] in pairs. It reports whether they could hold the numbers. That they
// have enough bits is for the caller to check.
func (s sum) quickSeries(slow []mode, mid *big.Float, radius float64) (Series, bool) {
	var total []pair
	t := pairOf(mid)
	for _, m := range slow {
		if m.pairs == nil || -real(m.rate)*t.hi > pairDecay {
			return nil, false
		}
		s.meter.Spend(aroundCost(len(m.q), startBits) / work.Cost(pairSpeed))
		var ok bool
		total, ok = m.pairs.addAround(total, t, pair{hi: radius})
		if !ok {
			return nil, false
		}
	}
	series := make(Series, len(total))
	for k, c := range total {
		series[k] = c.hi
	}
	return series, true
}

// addAround adds to the total what [mode.around] returns, unless that overflows.
func (m *quickMode) addAround(total []pair, mid, radius pair) ([]pair, bool) {
	// Horner's rule gives q(mid + radius x).
	q := make([]complexPair, len(m.q))
	for _, c := range slices.Backward(m.q) {
		for j := len(q) - 1; j > 0; j-- {
			q[j] = q[j].scale(mid).add(q[j-1].scale(radius))
		}
		q[0] = q[0].scale(mid).add(c)
	}
	factor, size := m.pole.scale(mid).exp(), 0.0
	for j := range q {
		q[j] = q[j].mul(factor)
		size = max(size, q[j].size())
	}
	if !(size < pairRange) {
		return nil, false
	}
	// Multiply q by each term of the series of exp(pole radius x) in turn. Past twice the reach they halve.
	step := m.pole.scale(radius)
	for k := 0; k <= 2*reach || size > negligibleTerm; k++ {
		ratio := step.over(k + 1)
		for j := range q {
			if k+j == len(total) {
				total = append(total, pair{})
			}
			total[k+j] = total[k+j].add(q[j].re)
			q[j] = q[j].mul(ratio)
		}
		size *= math.Hypot(ratio.re.hi, ratio.im.hi)
	}
	return total, true
}
