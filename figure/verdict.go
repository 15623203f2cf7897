package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/tune"
)

// A verdict is what is proved of a controller against a spec, in the terms of its figure.
type verdict struct {
	met    bool
	loops  []judgedLoop
	limits []judgedLimit
}

type judgedLoop struct {
	lti.Loop
	name   string // "" for the only one, unless it was given a name
	stable bool
}

// A judgedLimit is a limit with its peaks, one for each loop. Without a Max it only marks those of a path.
type judgedLimit struct {
	tune.Limit
	name  string
	peaks []peak
}

// A peak is the greatest magnitude of a weighted path. That of a loop that is not stable is the zero peak.
type peak struct {
	magnitude, frequency float64
	broken               bool
}

const (
	// maxNamedLimits is the most limits that have a line in the legend.
	maxNamedLimits = 12
	// peakDigits shows the room that a design leaves, which may be under a thousandth of the limit.
	peakDigits = 5
)

func judge(spec tune.Spec, c lti.RST, names []string) (v verdict, err error) {
	if err := checkCount("plants", len(spec.Plants)); err != nil {
		return v, err
	}
	if len(names) > 0 && len(names) != len(spec.Plants) {
		return v, badData("there are %d names for %d plants; name all or none", len(names), len(spec.Plants))
	}
	report, err := tune.Check(spec, c)
	if err != nil {
		return v, badData("%w", err)
	}
	v.met = report.Met
	for i, g := range spec.Plants {
		l := judgedLoop{Loop: lti.Loop{Plant: g, Controller: c}, stable: report.Plants[i].Stable}
		if len(names) > 0 {
			l.name = names[i]
		}
		if l.name == "" && len(spec.Plants) > 1 {
			l.name = fmt.Sprintf("Plants[%d]", i)
		}
		v.loops = append(v.loops, l)
	}
	v.limits = limitsOf(report)
	if len(v.limits) == 0 {
		return v, v.markPeaks()
	}
	return v, nil
}

// limitsOf joins the limits of a report to their peaks.
func limitsOf(report tune.Report) (limits []judgedLimit) {
	for k, r := range report.Plants[0].Limits {
		limit := tune.Limit{Path: r.Path, Max: r.Max, Weight: r.Weight, Band: r.Band}
		l := judgedLimit{Limit: limit, name: r.Name, peaks: make([]peak, len(report.Plants))}
		for i, plant := range report.Plants {
			if r := plant.Limits[k]; plant.Stable {
				l.peaks[i] = peak{r.Peak, r.Frequency, !r.Met}
			}
		}
		limits = append(limits, l)
	}
	return limits
}

// markPeaks stands in for the limits of a spec that has none.
func (v *verdict) markPeaks() (err error) {
	v.limits = []judgedLimit{
		{Limit: tune.Limit{Path: lti.OutputPath}, name: "Ms"},
		{Limit: tune.Limit{Path: lti.ComplementaryPath}, name: "Mt"},
	}
	for k := range v.limits {
		l := &v.limits[k]
		l.peaks = make([]peak, len(v.loops))
		for i, loop := range v.loops {
			if !loop.stable {
				continue
			}
			l.peaks[i].magnitude, l.peaks[i].frequency, err = loop.Peak(l.Path, lti.Band{})
			if err != nil {
				return badData("Plants[%d]: %w", i, err)
			}
		}
	}
	return nil
}

func (l judgedLoop) discrete() bool {
	c := l.Controller
	return l.Plant.Var().Discrete() || l.Plant.Period != nil || cmp.Or(c.R.Var(), c.S.Var(), c.T.Var()).Discrete()
}

// label is the name of the loop's curves in the legend.
func (l judgedLoop) label() string {
	if l.stable {
		return l.name
	}
	return cmp.Or(l.name, "the plant") + notStable
}

func (l judgedLimit) broken() bool {
	return slices.ContainsFunc(l.peaks, func(p peak) bool { return p.broken })
}

// frequencies returns those of the peaks.
func (l judgedLimit) frequencies() (all []float64) {
	for _, p := range l.peaks {
		if p.magnitude > 0 {
			all = append(all, p.frequency)
		}
	}
	return all
}

// paths returns those that are limited, in their usual order.
func (v verdict) paths() (paths []lti.Path) {
	for _, l := range v.limits {
		paths = append(paths, l.Path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (v verdict) limitsOn(path lti.Path) []judgedLimit {
	return only(v.limits, func(l judgedLimit) bool { return l.Path == path })
}

// frequencies returns those that the curves of the i-th loop must pass through: its peaks, and the ends of the bands.
func (v verdict) frequencies(i int) (all []float64) {
	for _, l := range v.limits {
		all = append(all, l.Band.From, l.Band.To, l.peaks[i].frequency)
	}
	return all
}

// heading gives the verdict in words.
func (v verdict) heading() string {
	unstable := len(only(v.loops, func(l judgedLoop) bool { return !l.stable }))
	broken := len(only(v.limits, judgedLimit.broken))
	var faults []string
	if unstable > 0 {
		faults = append(faults, counted(unstable, "loop")+" not stable")
	}
	if broken > 0 {
		faults = append(faults, counted(broken, "limit")+" broken")
	}
	switch {
	case !v.met:
		return "The spec is not met: " + strings.Join(faults, ", and ")
	case v.limits[0].Max == nil:
		return "The spec has no limits, and every loop is stable"
	}
	return "The spec is met"
}

// counted returns "1 loop is" or "2 loops are".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun + " is"
	}
	return fmt.Sprintf("%d %ss are", n, noun)
}

// only returns the items that pass a test, in a new slice.
func only[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// explain adds a line to the legend for each limit, with its highest peak. The broken ones come first.
func (v verdict) explain(p *panel, s sweep) {
	limits := slices.Concat(only(v.limits, judgedLimit.broken), only(v.limits, func(l judgedLimit) bool { return !l.broken() }))
	for _, l := range limits[:min(len(limits), maxNamedLimits)] {
		var key layer = marker{at: gap, shape: dot, color: ink}
		if l.Max != nil {
			key = l.forbidden()
		}
		p.add(v.line(l, s), key)
	}
	if rest := len(limits) - maxNamedLimits; rest > 0 {
		p.add(fmt.Sprintf("… and %d more limits", rest), notice(""))
	}
}

// line returns what the legend says of a limit, or "" if there is nothing to say.
func (v verdict) line(l judgedLimit, s sweep) string {
	peaks := l.peaks
	if l.broken() { // a peak that is kept may round to the same float
		peaks = only(peaks, func(p peak) bool { return p.broken })
	}
	worst := slices.MaxFunc(peaks, func(p, q peak) int { return cmp.Compare(p.magnitude, q.magnitude) })
	loop := v.loops[slices.Index(l.peaks, worst)]
	size, where := rounded(worst.magnitude, peakDigits), s.at(worst.frequency)
	if loop.name != "" {
		where += " (" + loop.name + ")"
	}
	if l.Max == nil {
		if !loop.stable {
			return ""
		}
		return l.name + " is " + size + where
	}
	level, kind := rounded(decimal.ToFloat(l.Max), peakDigits), "peak "
	if !l.Weight.Equal(lti.TF{}) {
		kind = "weighted peak "
	}
	switch {
	case !loop.stable:
		return l.name + ": at most " + level
	case !l.broken():
		return l.name + ": " + kind + size + " ≤ " + level + where
	case size == level:
		return l.name + " is broken: " + kind + "just over " + level + where
	}
	return l.name + " is broken: " + kind + size + " > " + level + where
}
