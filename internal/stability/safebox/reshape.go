package safebox

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/stability/gainsearch"
)

const (
	// The descent has baseGenerations, and generationsPerSide more for each side. It needs
	// only a rough optimum, since the faces are pushed afterwards.
	baseGenerations, generationsPerSide = 40, 30
	// firstSpread is about the share by which the first trials move and stretch a side.
	firstSpread = 0.2
	// cutOffDiscount is how much less a side loses for reaching past its limits than it
	// gains for its width.
	cutOffDiscount = 100
	// greatGain is the logarithm of a growth in volume so great that another round may well
	// follow. Such a box is worth proving even if it does not beat the rival yet.
	greatGain = 1
	// leastGainPercent is the least growth in volume that is worth a proof.
	leastGainPercent = 1
	// firstMargin is the share of a side by which each end of a guess is first drawn in.
	firstMargin = 1.0 / 1024

	// maxCornerVars is the most variables for which every corner is probed. With more, as
	// many corners as that gives are drawn at random.
	maxCornerVars = 8
)

// gridTicks is the probes along each side, by the number of variables, for a few dozen in
// all. More variables have the corners alone.
var gridTicks = []int{2, 17, 7, 4}

// probes returns points of the cube [0, 1]ⁿ: a grid, or many corners in high dimension.
func (g *grower) probes(n int) (all [][]float64) {
	if n > maxCornerVars {
		return g.randomCorners(n)
	}
	ticks := 2
	if n < len(gridTicks) {
		ticks = gridTicks[n]
	}
	count := 1
	for range n {
		count *= ticks
	}
	for k := range count {
		probe := make([]float64, n)
		for v := range probe {
			probe[v] = float64(k%ticks) / float64(ticks-1)
			k /= ticks
		}
		all = append(all, probe)
	}
	return all
}

func (g *grower) randomCorners(n int) [][]float64 {
	all := make([][]float64, 1<<maxCornerVars)
	for k := range all {
		all[k] = make([]float64, n)
		for v := range n {
			all[k][v] = float64(g.random.IntN(2))
		}
	}
	return all
}

// reshaped returns a proved box that is clearly larger than box and rival, or nil.
// A box whose corners touch the boundary can grow only if some faces give way, so all
// are moved at once, in floating point, with the conditions tested at probes.
func (g *grower) reshaped(box, rival sides) sides {
	n := len(box)
	probes := g.probes(n)
	x, lo, width := make([]float64, n), make([]float64, n), make([]float64, n)
	origin, unit, least, most := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	run := gainsearch.Run{Start: make([]float64, 2*n), Generations: baseGenerations + generationsPerSide*n, Enough: math.Inf(-1), Random: g.random, Poll: g.z.Poll}
	for v, i := range box {
		origin[v], unit[v] = decimal.ToFloat(i.Lo), decimal.ToFloat(i.width())
		least[v], most[v] = decimal.ToFloat(g.limits[v].Lo), decimal.ToFloat(g.limits[v].Hi)
		run.Spread = append(run.Spread, firstSpread, firstSpread)
	}
	// Side v has its middle moved by u[2v] widths, and is exp(u[2v+1]) times as wide.
	cost := func(u []float64) float64 {
		gain := 0.0
		for v := range n {
			middle, half := origin[v]+unit[v]*(0.5+u[2*v]), unit[v]*math.Exp(u[2*v+1])/2
			lo[v] = max(middle-half, least[v])
			width[v] = min(middle+half, most[v]) - lo[v]
			// What the limits cut off costs a little, or the search would drift there.
			gain += math.Log(width[v]/unit[v]) - math.Log(2*half/width[v])/cutOffDiscount
		}
		for k, probe := range probes {
			g.z.Poll()
			for v := range x {
				x[v] = lo[v] + probe[v]*width[v]
			}
			if slices.ContainsFunc(g.guesses, func(f gainsearch.Poly) bool { return !(f.At(x) > 0) }) {
				probes[0], probes[k] = probe, probes[0] // it is likely to fail again
				distance := 0.0
				for _, t := range u {
					distance += t * t
				}
				return gainsearch.Barrier * (1 + distance)
			}
		}
		return gainsearch.OrInf(-gain)
	}
	u, value := run.Minimize(cost)
	cost(u) // sets lo and width to those of the best box
	if value >= 0 {
		return nil
	}
	goal := box.volume()
	if rival != nil && value > -greatGain && rival.volume().Cmp(goal) > 0 {
		goal = rival.volume()
	}
	goal.Mul(goal, big.NewRat(100+leastGainPercent, 100))
	// The probes may have missed a bulge of the boundary, so the box shrinks until it is proved.
	for margin := firstMargin; margin < 0.5; margin *= 2 {
		next := make(sides, n)
		for v := range next {
			a, errLo := decimal.FromFloat(lo[v] + margin*width[v])
			b, errHi := decimal.FromFloat(lo[v] + (1-margin)*width[v])
			if errLo != nil || errHi != nil {
				return nil
			}
			next[v] = g.limits[v].meet(Interval{a, b})
		}
		if next.volume().Cmp(goal) <= 0 {
			break
		}
		if g.proved(next) {
			return next
		}
	}
	return nil
}
