package tune

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// drawLimitCase returns a limit on a loop that is mostly stable, in s with or without a dead time, in z or in z^-1.
func drawLimitCase(t *rapid.T) limitCase {
	one := func(texts ...string) string { return rapid.SampledFrom(texts).Draw(t, "choice") }
	tenths := func(most int) float64 { return float64(rapid.IntRange(1, most).Draw(t, "tenths")) / 10 }
	c := limitCase{path: lti.Path(rapid.IntRange(0, int(lti.CommandPath)).Draw(t, "path"))}
	switch v := one("s", "delay", "z", "z^-1"); v {
	case "s", "delay":
		c.plant = one("1", "(1 - s)", "(s^2 + 2)") + "/(" + one("(s+1)^2", "(s+1)(s^2 + 0.4s + 3)", "(s+2)^4", "(s+0.5)(s+3)") + ")"
		if v == "delay" {
			c.plant = fmt.Sprintf("exp(-%gs) * %s", tenths(40), c.plant)
		}
		c.s, c.r = fmt.Sprintf("%gs + %g", tenths(8), tenths(20)/8), one("s", "s + 1", "0.1s^2 + s")
		c.weight = one("1", "1/s", "(s + 1)/(s - 0.1)", "s + 2", "1/(s^2 + 2)", "(s^2 + 1)/(s^2 + 0.1s + 5)")
	case "z":
		c.plant = fmt.Sprintf("%s/(z^%d (%s)), dt = 0.5", one("0.2", "(0.1z + 0.2)"), rapid.IntRange(0, 9).Draw(t, "delay"), one("z - 0.8", "z^2 - z + 0.6"))
		c.s, c.r = fmt.Sprintf("%g(z - 0.75)", tenths(8)), one("z - 1", "z + 0.5")
		c.weight = one("1", "1/(z - 1)", "z^2 - 3", "1/(z^2 + 1)", "(z + 1)/z")
	default:
		c.plant = fmt.Sprintf("0.2z^-%d/(1 - 0.8z^-1)", rapid.IntRange(1, 12).Draw(t, "delay"))
		c.s, c.r = fmt.Sprintf("%g(1 - 0.75z^-1)", tenths(8)), "1 - z^-1"
		c.weight = one("1", "1/(1 - z^-1)", "1 - 2z^-1")
	}
	if rapid.Bool().Draw(t, "from") {
		c.band.From = tenths(30)
	}
	if rapid.Bool().Draw(t, "to") {
		c.band.To = c.band.From + float64(rapid.IntRange(0, 8).Draw(t, "width"))
	}
	return c
}

// magnitude returns |weight · path| as a function of frequency, in plain float64, and the top of a grid.
func (c limitCase) magnitude() (_ func(float64) float64, top float64) {
	g, law, weight := lti.MustParse(c.plant), errorFeedback(c.s, c.r), lti.MustParse(c.weight)
	period, delay := 1.0, 0.0
	if g.Period != nil {
		period, _ = g.Period.Float64()
	}
	if g.Delay != nil {
		delay, _ = g.Delay.Float64()
	}
	var coeffs [][]float64
	for _, p := range []poly.Poly{g.Den, g.Num, law.R, law.S, weight.Num, weight.Den} {
		coeffs = append(coeffs, p.DescendingFloats())
	}
	top = 1e3
	if g.Var().Discrete() {
		top = math.Pi / period
	}
	return func(w float64) float64 {
		x := complex(0, w)
		if g.Var().Discrete() {
			x = cmplx.Rect(1, w*period) // z^-1 would give the conjugate
		}
		var values [6]complex128
		for i := range values {
			for _, k := range coeffs[i] {
				values[i] = values[i]*x + complex(k, 0)
			}
		}
		a, b, r, s := values[0], values[1]*cmplx.Rect(1, -w*delay), values[2], values[3]
		num := []complex128{a * r, b * s, b * r, a * s, b * s, a * s}[c.path]
		return cmplx.Abs(values[4] / values[5] * num / (a*r + b*s))
	}, top
}

// The peak is a value of the path that no point of a grid exceeds, and the verdict turns there.
func TestCheckAgreesWithADenseGrid(t *testing.T) {
	const points, slack = 2000, 1e-7
	rapid.Check(t, func(t *rapid.T) {
		c := drawLimitCase(t)
		t.Logf("%+v", c)
		// A Peak is moved to agree with the verdict, so the two limits show it from either side.
		tight, loose := c.report(t, exactNumber("1e-30")), c.report(t, exactNumber("1e30"))
		if !loose.Plants[0].Stable {
			return
		}
		found := tight.Plants[0].Limits[0]
		require.Equal(t, math.IsInf(found.Peak, 1), !loose.Met)
		if !loose.Met || tight.Met {
			return
		}

		magnitude, top := c.magnitude()
		lo, hi := max(c.band.From, 1e-4), top
		if c.band.To != 0 {
			hi = min(c.band.To, top)
		}
		grid := make([]float64, points+1)
		for k := range grid {
			grid[k] = magnitude(lo * math.Pow(hi/lo, float64(k)/points))
		}
		require.LessOrEqual(t, slices.Max(grid), found.Peak*(1+slack))
		if at := found.Frequency; at > 0 && !math.IsInf(at, 1) {
			require.True(t, lo*(1-slack) <= at && at <= hi*(1+slack), "the peak is at %v", at)
			require.InEpsilon(t, found.Peak, magnitude(at*(1+1e-9)), 1e-5) // beside a pole that is cancelled
		}
		require.True(t, c.report(t, new(big.Rat).SetFloat64(found.Peak*(1+slack))).Met)
		require.False(t, c.report(t, new(big.Rat).SetFloat64(found.Peak*(1-slack))).Met)
	})
}
