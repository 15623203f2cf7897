package tune

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"text/tabwriter"

	"github.com/bezout/bezout/internal/control/axis"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/lti"
)

// A Report says whether a controller meets a [Spec], and by how much. It prints as a table. In JSON
// an infinite number is the string "+Inf" or "-Inf".
//
// The verdicts are proved, and the floats are rounded so as to agree with them: Worst is above 1 just if
// Met is false, and a Room is negative just if its limit is broken.
type Report struct {
	Met    bool          // every loop is stable and keeps every limit; proved, either way
	Worst  float64       // the greatest ratio of a peak to its Max; +Inf if a loop is unstable, and 0 without limits
	Plants []PlantReport // in the order of Spec.Plants
}

// A PlantReport is the part of a [Report] for the loop with one plant.
type PlantReport struct {
	Stable bool          // proved, either way
	Limits []LimitReport // for Ms, Mt and then Spec.Limits, as far as they are given
}

// A LimitReport is how one loop fares against one limit. An unstable loop breaks every
// limit, with a Peak of +Inf at the Frequency 0.
type LimitReport struct {
	Name string // the limit's place in the Spec: "Ms", "Mt" or "Limits[2]"

	// The [Limit], as in the Spec.
	Path   lti.Path
	Max    *big.Rat
	Weight lti.TF
	Band   lti.Band

	Met       bool    // the peak is at most Max; proved, either way
	Peak      float64 // the greatest |Weight · Path| in the band; +Inf at a pole of the weight that the path does not cancel
	Frequency float64 // of the peak, in the units of lti.Band; +Inf if the peak is only approached
	Room      float64 // 1 - Peak/Max: the share of the limit that is left
}

// newLimitReport moves a peak that rounding has put on the wrong side of its limit to the proved side.
func newLimitReport(l limit, peak axis.Margin, met bool) LimitReport {
	weight := l.asked
	weight.Period, weight.Delay = nat.CloneRat(weight.Period), nat.CloneRat(weight.Delay)
	r := LimitReport{Name: l.name, Path: l.Path, Max: nat.CloneRat(l.Max), Weight: weight, Band: l.Band, Met: met, Frequency: peak.Frequency}
	level, _ := l.Max.Float64()
	r.Peak = max(peak.Value, level)
	if met {
		r.Peak = min(peak.Value, level)
	}
	r.Room = 1 - r.ratio()
	return r
}

// ratio returns Peak/Max, on the side of 1 that was proved.
func (r LimitReport) ratio() float64 {
	const bits = 53 // so that a Peak that is Max rounded gives 1
	level := new(big.Float).SetPrec(bits).SetRat(r.Max)
	ratio, _ := level.Quo(big.NewFloat(r.Peak), level).Float64()
	if r.Met {
		return min(ratio, 1)
	}
	return max(ratio, math.Nextafter(1, 2))
}

// add enters the next plant.
func (r *Report) add(plant PlantReport) {
	r.Plants = append(r.Plants, plant)
	if !plant.Stable {
		r.Met, r.Worst = false, math.Inf(1)
	}
	for _, l := range plant.Limits {
		r.Met, r.Worst = r.Met && l.Met, max(r.Worst, l.ratio())
	}
}

// String returns a table with a row for each plant and limit, to six digits, and a line for the verdict.
func (r Report) String() string { return r.table(decimal.Rounded('g', 6)) }

// Format implements [fmt.Formatter]: %v is [Report.String], and %g, %e and %f round the table's numbers as asked.
func (r Report) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "tune.Report", func(style decimal.Style) string {
		if strings.ContainsRune("eEfFgG", verb) {
			return r.table(style)
		}
		return r.String()
	})
}

func (r Report) table(style decimal.Style) string {
	number := func(x float64) string {
		exact, err := decimal.FromFloat(x)
		if err != nil {
			return fmt.Sprint(x)
		}
		return style(exact)
	}
	rows := []string{"plant\tlimit\tpath\tpeak\tfrequency\tmax\troom\tverdict"}
	stable := true
	for i, plant := range r.Plants {
		stable = stable && plant.Stable
		switch {
		case !plant.Stable:
			rows = append(rows, fmt.Sprintf("%d\t-\t-\t-\t-\t-\t-\tNOT STABLE", i))
			continue
		case len(plant.Limits) == 0:
			rows = append(rows, fmt.Sprintf("%d\t-\t-\t-\t-\t-\t-\tstable", i))
		}
		for _, l := range plant.Limits {
			level, room, verdict := "-", "-", "BROKEN"
			if l.Max != nil {
				level = style(l.Max)
			}
			if !math.IsInf(l.Room, 0) {
				room = fmt.Sprintf("%.3g%%", 100*l.Room)
			}
			if l.Met {
				verdict = "met"
			}
			rows = append(rows, fmt.Sprintf("%d\t%s\t%v\t%s\t%s\t%s\t%s\t%s",
				i, l.Name, l.Path, number(l.Peak), number(l.Frequency), level, room, verdict))
		}
	}
	verdict := "the spec is not met"
	if r.Met {
		verdict = "the spec is met"
	}
	switch {
	case !stable:
		verdict += ": a loop is not stable"
	case !r.Met && number(r.Worst) == number(1):
		verdict += ": the worst peak is just above its limit"
	case r.Worst > 0:
		verdict += ": the worst peak is " + number(r.Worst) + " times its limit"
	}
	return aligned(rows) + verdict
}

// aligned returns rows of cells, which tabs part, as lines in which the columns align.
func aligned(rows []string) string {
	const gap = 2
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, gap, ' ', 0)
	_, _ = fmt.Fprintln(w, strings.Join(rows, "\n")) // a Builder does not fail
	_ = w.Flush()
	return text.String()
}
