package tune

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// The scales of a problem, from which the default box is chosen. They are guesses, and are kept as
// decimal logarithms so that no plant's numbers are out of range.

// decades returns about log₁₀|x|.
func decades(x *big.Rat) float64 {
	var mantissa big.Float
	exp := new(big.Float).SetRat(x).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(math.Abs(m)) + float64(exp)*math.Log10(2)
}

// An asymptote is the logarithms of a polynomial's coefficients, with -Inf for 0.
type asymptote []float64

// asymptoteOf takes p in s. A sampled p is written in the backward difference, without its dead time.
func (p problem) asymptoteOf(q poly.Poly) asymptote {
	if p.variable.Discrete() && !q.IsZero() {
		lag, _ := poly.Ascending(poly.S, big.NewRat(1, 1), new(big.Rat).Neg(p.timeUnit()))
		q = withoutShift(q).Compose(lag)
	}
	a := make(asymptote, q.Degree()+1)
	for i := range a {
		a[i] = decades(q.Coeff(i))
	}
	return a
}

// at returns the size of the greatest term at a frequency, which is the straight line of a Bode plot.
func (a asymptote) at(frequency float64) float64 {
	size := math.Inf(-1)
	for i, c := range a {
		size = max(size, c+float64(i)*frequency)
	}
	return size
}

// corners returns the frequencies at which the greatest term changes.
func (a asymptote) corners() (all []float64) {
	for low := 0; low < len(a)-1; {
		if math.IsInf(a[low], -1) {
			low++
			continue
		}
		next, corner := len(a), math.Inf(1)
		for high := low + 1; high < len(a); high++ {
			if meet := (a[low] - a[high]) / float64(high-low); meet <= corner {
				next, corner = high, meet
			}
		}
		all, low = append(all, corner), next
	}
	return all
}

// frequencies returns those at which something happens in the loop with a plant, and at which a loop
// could have its crossover. There is at least one.
func (c structure) frequencies(plant lti.TF) []float64 {
	g := inZInv(plant)
	num, den := c.asymptoteOf(g.Num), c.asymptoteOf(g.Den)
	all := append(num.corners(), den.corners()...)
	top := min(c.topFrequency(g), steepFrom(num, den, all))
	if c.tf.Sign() > 0 {
		all = append(all, -decades(c.tf))
	}
	if !math.IsInf(top, 1) {
		all = append(all, top)
	}
	if len(all) == 0 {
		return []float64{0}
	}
	for i := range all {
		all[i] = min(all[i], top)
	}
	return all
}

// steepFrom returns the corner from which num/den falls too steeply for a PID's crossover, or +Inf.
func steepFrom(num, den asymptote, corners []float64) float64 {
	const (
		tooSteep = 4.5  // a loop that falls as 1/s³ at its crossover is unstable, and kd takes off only one power
		step     = 1e-6 // in decades, over which a slope is measured
	)
	from := math.Inf(1)
	for _, f := range slices.Backward(slices.Sorted(slices.Values(corners))) {
		fall := (den.at(f+step) - den.at(f) - num.at(f+step) + num.at(f)) / step
		if !(fall > tooSteep) {
			break
		}
		from = f
	}
	return from
}

// topFrequency returns that at which a dead time, or else a sample, lags by half a turn.
func (p problem) topFrequency(g lti.TF) float64 {
	switch {
	case p.variable.Discrete():
		samples := max(1, g.Num.Degree()-withoutShift(g.Num).Degree())
		return math.Log10(math.Pi/float64(samples)) - decades(p.timeUnit())
	case hasDelay(g):
		return math.Log10(math.Pi) - decades(g.Delay)
	}
	return math.Inf(1)
}

// typical returns powers of 2 on either side of the plants' frequencies, in rad/s or rad/sample.
func (c structure) typical() gainspace.Side {
	var all []float64
	for _, plant := range c.plants {
		all = append(all, c.frequencies(plant)...)
	}
	octaves := func(f float64) float64 { return clampDecades(f+decades(c.timeUnit())) / math.Log10(2) }
	return gainspace.Side{Lo: math.Exp2(math.Floor(octaves(slices.Min(all))) - 1), Hi: math.Exp2(math.Ceil(octaves(slices.Max(all))) + 1)}
}

func clampDecades(x float64) float64 { return max(-widestDecades, min(x, widestDecades)) }

// headroom is by how many decades the default box exceeds the gains that bring a loop's gain to 1.
const headroom = 1

// crossing returns the least and the greatest gain that bring the asymptote of a plant's loop to 1 at a
// frequency where something happens.
func (c structure) crossing(plant lti.TF, gain int) (least, most float64) {
	slope := [...]float64{gainspace.Kp: 0, gainspace.Ki: -1, gainspace.Kd: 1}[gain]
	g := inZInv(plant)
	num, den := c.asymptoteOf(g.Num), c.asymptoteOf(g.Den)
	least, most = math.Inf(1), math.Inf(-1)
	for _, f := range c.frequencies(plant) {
		k := den.at(f) - num.at(f) - slope*f
		least, most = min(least, k), max(most, k)
	}
	return least, most
}

// reach returns, for each gain, the power of 10 that the default box starts with. A gain beyond it makes
// the asymptote of some plant's loop greater than 10 at every frequency where something happens.
func (c structure) reach() (powers [gainspace.Gains]int) {
	for gain := range powers {
		limit := math.Inf(1)
		for _, plant := range c.plants {
			_, most := c.crossing(plant, gain)
			limit = min(limit, most)
		}
		powers[gain] = int(math.Ceil(clampDecades(limit + headroom)))
	}
	return powers
}

// floor returns a ki that is negligible for every plant, and on the side searched. Some specs are missed by
// ever less as all gains tend to 0, and a search for gains that meet one has to stop somewhere.
func (c structure) floor(ki gainspace.Side) float64 {
	const negligibleDecades = 16
	limit := math.Log10(ki.Reach())
	for _, plant := range c.plants {
		least, _ := c.crossing(plant, gainspace.Ki)
		limit = min(limit, least)
	}
	return math.Pow(10, limit-negligibleDecades)
}
