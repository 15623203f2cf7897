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
// is guessed in the middle of what all so far have failed on. If even the best W there is above the level, the level
// rises. Once no frequency is left, the level is a proved bound, whatever the guesses were worth.
package structured

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	// firstSlack is the share by which the level is above the highest guess. The less it is, the narrower are the
	// bands near a flat peak, so it doubles after each roundsPerSlack scalings. After maxRounds it is about 1.
	firstSlack, roundsPerSlack, maxRounds = 1e-5, 6, 100
	// decade is how far from its other end an interval is tried that reaches 0 or infinity.
	decade = 10
)

// Peak returns a proved bound on μ at every frequency, to float64 precision, and the frequency at which μ seems to be
// greatest. m is square, and has no pole on the axis.
func Peak(m axis.Matrix, meter work.Meter) axis.Margin {
	plain := m.Singular(meter).Peak(meter)
	entries := m.Entries(meter)
	if len(entries) == 1 || plain.Value == 0 {
		return plain
	}
	guess := func(frequencies ...float64) scaling { return worstOf(entries, frequencies, meter) }
	first := guess(plain.Frequency, 0, m.Top())
	level, worst := cover(m, first, guess, meter)
	// Where one W serves all frequencies, its own peak has no slack.
	single := m.Similar(worst.weights).Singular(meter).Peak(meter)
	return axis.Margin{Value: min(level, single.Value, plain.Value), Frequency: worst.frequency}
}

// cover returns a level that μ never exceeds, which is +Inf if none was proved, and the scaling with the highest value.
// guess returns the worst of the best scalings at some frequencies.
func cover(m axis.Matrix, next scaling, guess func(...float64) scaling, meter work.Meter) (level float64, worst scaling) {
	open := []axis.Interval{{From: 0, To: m.Top()}}
	worst = next
	for round := range maxRounds {
		if next.value > worst.value {
			worst = next
		}
		level = worst.value * (1 + math.Ldexp(firstSlack, round/roundsPerSlack))
		if level == 0 || math.IsInf(level, 0) {
			break
		}
		open = common(open, m.Similar(next.weights).Singular(meter).Above(new(big.Rat).SetFloat64(level), meter))
		if len(open) == 0 {
			return level, worst
		}
		next = guess(middles(open)...)
	}
	return math.Inf(1), worst
}

// common returns the frequencies that are in an interval of each list.
func common(first, second []axis.Interval) (both []axis.Interval) {
	for _, a := range first {
		for _, b := range second {
			if from, to := max(a.From, b.From), min(a.To, b.To); from <= to {
				both = append(both, axis.Interval{From: from, To: to})
			}
		}
	}
	return both
}

// middles returns a frequency in each interval.
func middles(intervals []axis.Interval) (frequencies []float64) {
	for _, in := range intervals {
		w := math.Sqrt(in.From) * math.Sqrt(in.To)
		switch {
		case in.From == 0 && math.IsInf(in.To, 1):
			w = 1
		case in.From == 0:
			w = in.To / decade
		case math.IsInf(in.To, 1):
			w = in.From * decade
		}
		frequencies = append(frequencies, w)
	}
	return frequencies
}
