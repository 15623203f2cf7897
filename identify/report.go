package identify

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/bezout/bezout/lti"
)

// A Report is what some data says of a model. It prints as a table. All of it is estimated, and nothing is proved.
type Report struct {
	Fit float64 // as in a Model, on this data

	// The residuals are the errors of predicting each row from those before it. For a process or an output error, that is
	// the measured output less the simulated one.
	//
	// Input is their correlation with past inputs. Values outside its limit show dynamics that the plant lacks, or
	// feedback during the test. It needs an input that changes often: a single step shows little.
	// Residuals is their correlation with their own past. Values outside its limit mean that they are not white. That
	// biases an ARX fit, but is usual and harmless for a process or an output error, which do not model the noise.
	Residuals, Input Correlation

	// Parameters and Plants are nil if the data does not determine the parameters, as when the input is constant or the
	// plant has a common factor.
	Parameters []Parameter

	// Plants are up to seven that span the uncertainty, for the Plants of a tune.Spec. The model's own is first. The others
	// are the ends of a 95% confidence ellipsoid, along the three axes that change the frequency response most before
	// its phase has fallen by 180°. They have the model's variable and period, and no negative lag or dead time. Their
	// parameters are rounded to as few digits as the uncertainty allows.
	//
	// What is proved for these plants is not proved for those between them, nor for the real one.
	Plants []lti.TF
}

// A Parameter is an estimate with its standard error. The true value is within two of these about 19 times in 20, or less
// often if the log is short beside the noise's memory.
//
// A process has the gain K, the lag T or the lags T1 ≥ T2, and the dead time L. Two lags of like size have great errors,
// since little but their sum shows. A discrete model has a1, b1, c1 and so on, each named for the power of z^-1 that it
// multiplies in the plant's denominator, its numerator or the Noise.
type Parameter struct {
	Name                 string
	Value, StandardError float64
}

// String returns a table of the parameters, and a line for the fit and for each correlation.
func (r Report) String() string {
	var text strings.Builder
	if len(r.Parameters) == 0 {
		text.WriteString("the data does not determine the parameters\n")
	} else {
		const gap = 2
		rows := []string{"parameter\testimate\tstandard error"}
		for _, p := range r.Parameters {
			rows = append(rows, fmt.Sprintf("%s\t%.5g\t%.2g", p.Name, p.Value, p.StandardError))
		}
		table := tabwriter.NewWriter(&text, 0, 0, gap, ' ', 0)
		_, _ = fmt.Fprintln(table, strings.Join(rows, "\n")) // a Builder does not fail
		_ = table.Flush()
	}
	fmt.Fprintf(&text, "fit %.1f%%\n", 100*r.Fit)
	fmt.Fprintf(&text, "residuals with their past: %s\n", r.Residuals.summary())
	fmt.Fprintf(&text, "residuals with past inputs: %s\n", r.Input.summary())
	text.WriteString("these are estimates, not proofs")
	return text.String()
}

func (c Correlation) summary() string {
	if len(c.Values) == 0 {
		return "no correlation, since a signal is constant"
	}
	greatest := slices.MaxFunc(c.Values, func(x, y float64) int { return cmp.Compare(math.Abs(x), math.Abs(y)) })
	return fmt.Sprintf("%d of %d lags outside ±%.2g; the greatest is %.2g, at lag %d",
		c.Outside(), len(c.Values), c.Limit, greatest, c.First+slices.Index(c.Values, greatest))
}
