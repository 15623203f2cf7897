// Package structured bounds the structured singular value μ of a square transfer matrix M over all frequencies, for
// a perturbation that is diagonal and complex.
//
// 1/μ is the least size of a diagonal Δ that makes I - M Δ singular. A positive diagonal W commutes with Δ, so at each
// frequency
//
//	μ ≤ σ(W M W⁻¹),
//
// where σ is the greatest singular value. The least such bound is μ itself for up to three channels (Doyle, IEE
// Proceedings D 129, 1982), and is seldom far above it for more.
//
// The best W changes with the frequency, but one W serves a whole band. So floats guess the best W at one frequency
// (scaling.go), and exact real roots give the frequencies at which it fails to keep σ within the level. The next W
// is guessed in the widest band on which all so far have failed. If even the best W there is above the level, the level
// rises. Once no frequency is left, the level is a proved bound, whatever the guesses were worth.
package structured

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/control/singular"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// The level is above the highest guess by a share, the slack. A flat peak may take as many scalings as one over
	// the slack's root, so the search goes in stages, each with slackGrowth times the slack and moreRounds
	// more scalings than the one before. The last has a slack of 0.66.
	firstSlack, slackGrowth, moreRounds, stages = 1e-5, 4, 4, 9
	// decade is how far from its other end an interval is tried that reaches 0 or infinity.
	decade = 10
)

// Peak returns a proved bound on μ at every frequency, to float64 precision, and the frequency at which μ seems to be
// greatest. m is square, and has no pole on the axis.
func Peak(m singular.Matrix, meter work.Meter) axis.Margin {
	plain := m.Singular(meter).Peak(meter)
	entries := m.Entries(meter)
	if len(entries) == 1 || plain.Value == 0 {
		return plain
	}
	guess := func(frequency float64) scaling { return scalingAt(entries, frequency, meter) }
	first := higher(higher(guess(plain.Frequency), guess(0)), guess(m.Top()))
	level, worst := cover(m, first, guess, meter)
	// Where one W serves all frequencies, its own peak has no slack.
	single := m.Similar(worst.weights).Singular(meter).Peak(meter)
	return axis.Margin{Value: min(level, single.Value, plain.Value), Frequency: worst.frequency}
}

// cover returns a level that μ never exceeds, which is +Inf if none was proved, and the scaling with the highest value.
// guess returns the best scaling at a frequency.
func cover(m singular.Matrix, next scaling, guess func(float64) scaling, meter work.Meter) (level float64, worst scaling) {
	var scaled []singular.Values
	open, slack := []singular.Interval{{From: 0, To: m.Top()}}, firstSlack
	worst = next
	for stage := 1; stage <= stages; stage++ {
		applied := 0 // the earlier scalings cover more at the new slack
		for range stage * moreRounds {
			worst = higher(worst, next)
			level = worst.value * (1 + slack)
			if level == 0 || math.IsInf(level, 0) {
				return math.Inf(1), worst
			}
			scaled = append(scaled, m.Similar(next.weights).Singular(meter))
			for ; applied < len(scaled); applied++ {
				open = common(open, scaled[applied].Above(new(big.Rat).SetFloat64(level), meter))
			}
			if len(open) == 0 {
				return level, worst
			}
			next = guess(middle(slices.MaxFunc(open, byWidth)))
		}
		slack *= slackGrowth
	}
	return math.Inf(1), worst
}

// higher returns the scaling with the higher value, or the first.
func higher(a, b scaling) scaling {
	if b.value > a.value {
		return b
	}
	return a
}

// common returns the frequencies that are in an interval of each list.
func common(first, second []singular.Interval) (both []singular.Interval) {
	for _, a := range first {
		for _, b := range second {
			if from, to := max(a.From, b.From), min(a.To, b.To); from <= to {
				both = append(both, singular.Interval{From: from, To: to})
			}
		}
	}
	return both
}

// byWidth orders intervals by their width on a logarithmic axis.
func byWidth(a, b singular.Interval) int { return cmp.Compare(a.To/a.From, b.To/b.From) }

// middle returns a frequency in an interval.
func middle(in singular.Interval) float64 {
	switch {
	case in.From == 0 && math.IsInf(in.To, 1):
		return 1
	case in.From == 0:
		return in.To / decade
	case math.IsInf(in.To, 1):
		return in.From * decade
	}
	return math.Sqrt(in.From) * math.Sqrt(in.To)
}
