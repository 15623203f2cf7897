package figure

import (
	"slices"
	"strings"

	"github.com/bezout/bezout/lti"
)

// maxNamedMargins is the most margins of one kind that a legend gives for a system.
const maxNamedMargins = 4

// notStable follows the name of a loop in the legend.
const notStable = " (closed loop not stable)"

// rounded prints x to so many digits, or as ∞.
func rounded(x float64, digits int) string {
	return strings.Replace(number(x, digits), "+Inf", "∞", 1)
}

// at says where something is, after its value.
func (s sweep) at(frequency float64) string { return " at " + rounded(frequency, 3) + " " + s.unit() }

func (s sweep) gainText(name string) string {
	margins := named(s.margins.Gain, s.margins.GainFall(), s.margins.GainRise())
	return s.marginText(name, "gain margin ", margins, len(s.margins.Gain), func(x float64) string { return number(decibels(x), 3) + " dB" })
}

func (s sweep) phaseText(name string) string {
	margins := named(s.margins.Phase, s.margins.LeastPhase())
	return s.marginText(name, "phase margin ", margins, len(s.margins.Phase), func(x float64) string { return number(x, 3) + "°" })
}

// named returns the margins that a legend has room for: the decisive ones, and the first of the rest.
func named(all []lti.Margin, decisive ...lti.Margin) (kept []lti.Margin) {
	room := maxNamedMargins
	for _, m := range decisive {
		if slices.Contains(all, m) {
			room--
		}
	}
	for _, m := range all {
		switch {
		case slices.Contains(decisive, m):
			kept = append(kept, m)
		case room > 0:
			kept = append(kept, m)
			room--
		}
	}
	return kept
}

// marginText returns the legend's line for some of the total margins of one kind.
func (s sweep) marginText(name, kind string, margins []lti.Margin, total int, value func(float64) string) string {
	var texts []string
	for _, m := range margins {
		texts = append(texts, value(m.Value)+s.at(m.Frequency))
	}
	if total > len(margins) {
		texts = append(texts, "…")
	}
	text := of(name, kind) + strings.Join(texts, ", ")
	if !s.margins.Stable {
		text += notStable
	}
	return text
}

// noteUnmeasured says in the legend if the margins are missing, lest it seem that there are none.
func (s sweep) noteUnmeasured(p *panel, name string) {
	if s.unmeasured {
		p.add(of(name, "margins not marked: TF.Margins refuses this loop"), notice(""))
	}
}

// of puts the name of a system, if it has one, before a line of the legend.
func of(name, text string) string {
	if name == "" {
		return text
	}
	return name + ": " + text
}
