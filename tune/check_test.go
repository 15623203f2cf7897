package tune

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func exactNumber(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

// errorFeedback returns the controller S/R, with T = S.
func errorFeedback(s, r string) lti.RST {
	return lti.RST{R: poly.MustParse(r), S: poly.MustParse(s), T: poly.MustParse(s)}
}

// A limitCase is one limit on one loop, as text.
type limitCase struct {
	plant, s, r string
	path        lti.Path
	weight      string
	band        lti.Band
}

// report checks the loop against a level, and that the report agrees with itself and with meets.
func (c limitCase) report(t require.TestingT, level *big.Rat) Report {
	l := Limit{Path: c.path, Max: level, Band: c.band}
	if c.weight != "" {
		l.Weight = lti.MustParse(c.weight)
	}
	spec, controller := Spec{Plants: []lti.TF{lti.MustParse(c.plant)}, Limits: []Limit{l}}, errorFeedback(c.s, c.r)
	report, err := Check(spec, controller)
	require.NoError(t, err)
	p, err := spec.problem()
	require.NoError(t, err)
	met, err := p.meets(controller)
	require.NoError(t, err)
	only := report.Plants[0].Limits[0]
	require.Equal(t, []bool{met, met, met, met}, []bool{report.Met, only.Met, report.Worst <= 1, only.Room >= 0})
	return report
}

// moved returns x (1 + side 10^-digits).
func moved(x *big.Rat, side int64, digits int) *big.Rat {
	step := decimal.Scaled(big.NewInt(side), -digits)
	return step.Add(x, step.Mul(step, x))
}

func TestAPeakThatEqualsItsLimitMeetsItAndNoLess(t *testing.T) {
	inf := math.Inf(1)
	for name, c := range map[string]struct {
		limitCase
		peak      string
		frequency float64 // NaN where the peak is at several
	}{
		"a tangency":              {limitCase{plant: "1/(s(s+1)^2)", s: "s/6 + 1/84", r: "s"}, "1.4", math.NaN()},
		"Mt at 0":                 {limitCase{plant: "1/(s+1)^3", s: "0.1s + 0.1", r: "s", path: lti.ComplementaryPath}, "1", 0},
		"Ms at infinity":          {limitCase{plant: "1/(s+1)", s: "s + 1", r: "s"}, "1", inf},
		"a flat path":             {limitCase{plant: "3", s: "1", r: "1"}, "1/4", 0},
		"a band's upper end":      {limitCase{plant: "1/s", s: "0.4", r: "1", band: lti.Band{To: 0.3}}, "0.6", 0.3},
		"a band's lower end":      {limitCase{plant: "1/s", s: "0.4", r: "1", path: lti.ComplementaryPath, band: lti.Band{From: 0.3}}, "0.8", 0.3},
		"a band of one point":     {limitCase{plant: "1/s", s: "0.4", r: "1", band: lti.Band{From: 0.3, To: 0.3}}, "0.6", 0.3},
		"a band up to +Inf":       {limitCase{plant: "1/s", s: "0.4", r: "1", band: lti.Band{From: 1, To: inf}}, "1", inf},
		"a cancelled weight":      {limitCase{plant: "1/s", s: "0.4", r: "1", weight: "1/s"}, "2.5", 0},
		"an odd weight":           {limitCase{plant: "1/s", s: "1", r: "1", path: lti.ComplementaryPath, weight: "exp(-s) * (s+1)^2/(s-1)"}, "1", 0},
		"Nyquist":                 {limitCase{plant: "0.5/(z-1)", s: "1", r: "1"}, "4/3", math.Pi},
		"Nyquist in z^-1":         {limitCase{plant: "0.5z^-1, dt = 0.1", s: "1", r: "1 - z^-1"}, "4/3", 10 * math.Pi},
		"a band past Nyquist":     {limitCase{plant: "0.5/(z-1)", s: "1", r: "1", band: lti.Band{From: 3, To: 7}}, "4/3", math.Pi},
		"from just below Nyquist": {limitCase{plant: "0.5/(z-1)", s: "1", r: "1", band: lti.Band{From: math.Pi, To: math.Pi}}, "4/3", math.Pi},
		"from just above Nyquist": {limitCase{plant: "0.5/(z-1)", s: "1", r: "1", path: lti.ComplementaryPath, band: lti.Band{From: math.Nextafter(math.Pi, 4)}}, "1/3", math.Pi},
		"a sampled gain":          {limitCase{plant: "0.5, dt = 1", s: "z^-1", r: "1 - z^-1"}, "4/3", math.Pi},
		"delay, in every turn":    {limitCase{plant: "exp(-s)", s: "0.5", r: "1"}, "2", math.NaN()},
		"delay, all-pass":         {limitCase{plant: "exp(-s) * (1-s)/(1+s)", s: "0.5", r: "1", band: lti.Band{From: 100, To: 110}}, "2", math.NaN()},
		"delay, at infinity":      {limitCase{plant: "exp(-s) * s/(s+1)", s: "0.5", r: "1"}, "2", inf},
		"delay, Mt at 0":          {limitCase{plant: "exp(-s)/s", s: "0.25", r: "1", path: lti.ComplementaryPath}, "1", 0},
		"delay, Mt flat at 0":     {limitCase{plant: "exp(-s)/s", s: "0.5", r: "1", path: lti.ComplementaryPath}, "1", 0},
		"delay, cancelled weight": {limitCase{plant: "exp(-s)/s", s: "0.25", r: "1", weight: "1/s"}, "4", 0},
		"delay, at a notch":       {limitCase{plant: "exp(-s)/(s+1)^3", s: "0.1s^2 + 0.4", r: "1", band: lti.Band{From: 2, To: 2}}, "1", 2},
		"delay, up to a notch":    {limitCase{plant: "exp(-0.1s)/(s+1)^3", s: "0.1s^2 + 0.001", r: "1", band: lti.Band{To: 0.1}}, "1", 0.1},
		"delay, from a notch":     {limitCase{plant: "exp(-0.1s)/(s+1)^3", s: "-0.1s^2 - 0.001", r: "1", band: lti.Band{From: 0.1, To: 0.2}}, "1", 0.1},
		"delay, no feedback":      {limitCase{plant: "exp(-s)/(s+2)", s: "0", r: "1", path: lti.LoadPath}, "0.5", 0},
	} {
		t.Run(name, func(t *testing.T) {
			peak := exactNumber(c.peak)
			report := c.report(t, peak)
			assert.True(t, report.Met)
			assert.InDelta(t, 1, report.Worst, 1e-9)
			found := report.Plants[0].Limits[0].Frequency
			assert.True(t, math.IsNaN(c.frequency) || found == c.frequency || math.Abs(found-c.frequency) < 1e-9, "at %v", found)
			for _, digits := range []int{20, 60} {
				assert.True(t, c.report(t, moved(peak, 1, digits)).Met)
				assert.False(t, c.report(t, moved(peak, -1, digits)).Met)
			}
		})
	}
}

// The peaks are from mpmath, at 200 digits.
func TestATranscendentalPeakIsToldFromALimitThatAgreesTo60Digits(t *testing.T) {
	for peak, c := range map[string]limitCase{
		"1.4375914140619194599238685027400316520925061248919870218889857651698651": {plant: "exp(-s)/(5s+1)", s: "2s + 0.4", r: "s"},
		"1.0703184021356625858449571387481635930347397921911373572102692443103252": {plant: "exp(-s)/(5s+1)", s: "2s + 0.4", r: "s", band: lti.Band{To: 0.5}},
		"0.5505899091411935471809863646805517117958766560835880057220079515350951": {plant: "0.5/(z-1), dt = 0.1", s: "1", r: "1", band: lti.Band{To: 3}},
	} {
		for _, digits := range []int{8, 20, 60} {
			assert.True(t, c.report(t, moved(exactNumber(peak), 1, digits)).Met, "%v", c)
			assert.False(t, c.report(t, moved(exactNumber(peak), -1, digits)).Met, "%v", c)
		}
	}
}

// Under PI the envelope of exp(-s) falls to 1/(1 - kp), so every turn has a peak above that, however far out.
func TestALimitThatIsApproachedFromAboveIsBroken(t *testing.T) {
	c := limitCase{plant: "exp(-s)", s: "0.2s + 0.4", r: "s", band: lti.Band{From: 1e9}}
	limit := big.NewRat(5, 4)
	assert.False(t, c.report(t, limit).Met)
	assert.False(t, c.report(t, moved(limit, 1, 60)).Met)
	assert.True(t, c.report(t, moved(limit, 1, 17)).Met)
}

// The sensitivity is exactly 1 at a notch, and is above 1 on one side of it, which the sign of the gain picks.
func TestALimitThatIsCrossedAtANotchIsBroken(t *testing.T) {
	const notch = 0.1
	below, above := math.Nextafter(notch, 0), math.Nextafter(notch, 1)
	for s, metBelow := range map[string]bool{"0.1s^2 + 0.001": true, "-0.1s^2 - 0.001": false} {
		for band, want := range map[lti.Band]bool{
			{From: below, To: notch}: metBelow,
			{From: notch, To: notch}: true,
			{From: notch, To: above}: !metBelow,
			{From: below, To: above}: false,
		} {
			c := limitCase{plant: "exp(-0.1s)/(s+1)^3", s: s, r: "1", band: band}
			assert.Equal(t, want, c.report(t, big.NewRat(1, 1)).Met, "%v", c)
		}
	}
}

func TestAPoleOfTheWeightBreaksALimitOnlyWithinItsBand(t *testing.T) {
	huge := exactNumber("1e40")
	for _, plant := range []string{"1/(s+1)", "exp(-s)/(s+1)"} {
		for _, c := range []struct {
			weight       string
			holds, lacks lti.Band
			pole         float64
		}{
			{"1/s", lti.Band{}, lti.Band{From: 1e-9}, 0},
			{"1/(s^2 + 4)", lti.Band{From: 2, To: 2}, lti.Band{To: math.Nextafter(2, 0)}, 2},
			{"1/(s^2 + 2)", lti.Band{From: 1, To: 2}, lti.Band{From: 1.5}, math.Sqrt2},
			{"s", lti.Band{From: 1}, lti.Band{To: 1e3}, math.Inf(1)},
		} {
			loop := limitCase{plant: plant, s: "0.5", r: "1", weight: c.weight, band: c.holds}
			report := loop.report(t, huge)
			assert.True(t, report.Plants[0].Stable)
			assert.Equal(t, math.Inf(1), report.Worst, "%v", loop)
			assert.Equal(t, c.pole, report.Plants[0].Limits[0].Frequency, "%v", loop)
			loop.band = c.lacks
			assert.True(t, loop.report(t, huge).Met, "%v", loop)
		}
	}
	atNyquist := limitCase{plant: "0.5/z", s: "1", r: "1", weight: "1/(z+1)"}
	assert.Equal(t, math.Inf(1), atNyquist.report(t, huge).Worst)
	atNyquist.band.From = math.Nextafter(math.Pi, 4)
	assert.False(t, atNyquist.report(t, huge).Met)
	atNyquist.band = lti.Band{To: 3.14}
	assert.True(t, atNyquist.report(t, huge).Met)
}

func TestAnUnstableLoopFailsWithoutAnError(t *testing.T) {
	for name, c := range map[string]limitCase{
		"too much gain":      {plant: "1/(s+1)^3", s: "9", r: "1"},
		"on the boundary":    {plant: "1/(s+1)^3", s: "8", r: "1"},
		"a hidden mode":      {plant: "(s-1)/((s-1)(s+1))", s: "1", r: "1"},
		"a cancelled pole":   {plant: "exp(-s)/(s-1)", s: "0.1s - 0.1", r: "s + 1"},
		"ill-posed":          {plant: "(s+2)/(s+1)", s: "-1", r: "1"},
		"no characteristic":  {plant: "1", s: "-1", r: "1"},
		"neutral":            {plant: "exp(-s)", s: "1", r: "1"},
		"not causal":         {plant: "0.1/z^2", s: "z", r: "1"},
		"an idle integrator": {plant: "1/(s+1)", s: "s", r: "s"},
	} {
		report := c.report(t, big.NewRat(1000, 1))
		assert.False(t, report.Plants[0].Stable, name)
		assert.Equal(t, math.Inf(1), report.Worst, name)
	}
}

func TestASpecWithoutLimitsAsksForStability(t *testing.T) {
	spec := Spec{Plants: []lti.TF{lti.MustParse("1/(s+1)^3"), lti.MustParse("2/(s+1)^3")}}
	for gain, want := range map[string]Report{
		"3": {Met: true, Plants: []PlantReport{{Stable: true}, {Stable: true}}},
		"5": {Worst: math.Inf(1), Plants: []PlantReport{{Stable: true}, {}}},
	} {
		report, err := Check(spec, errorFeedback(gain, "1"))
		require.NoError(t, err)
		assert.Equal(t, want, report)
	}
}

// The models and limits are those of Landau, Rey, Karimi, Voda and Franco (1995). The peaks were measured on
// a grid of 400,000 frequencies.
func TestCheckOfTheFlexibleTransmissionAgreesWithAFineGrid(t *testing.T) {
	spec := Spec{
		Ms: exactNumber("1.995"),
		Limits: []Limit{
			{Path: lti.OutputPath, Max: big.NewRat(1, 1), Band: lti.Band{To: 0.4 * math.Pi}},
			{Path: lti.ControlPath, Max: exactNumber("3.162277"), Band: lti.Band{From: 16 * math.Pi, To: 20 * math.Pi}},
		},
	}
	for _, model := range []string{
		"(0.28261z^-3 + 0.50666z^-4)/(1 - 1.41833z^-1 + 1.58939z^-2 - 1.31608z^-3 + 0.88642z^-4)",
		"(0.10276z^-3 + 0.18123z^-4)/(1 - 1.99185z^-1 + 2.20265z^-2 - 1.84083z^-3 + 0.89413z^-4)",
		"(0.06408z^-3 + 0.10407z^-4)/(1 - 2.09679z^-1 + 2.31962z^-2 - 1.93353z^-3 + 0.87129z^-4)",
	} {
		spec.Plants = append(spec.Plants, lti.MustParse(model+", dt = 0.05"))
	}
	c := errorFeedback("0.632 - 1.781z^-1 + 1.895z^-2 - 1.062z^-3 + 0.5247z^-4 - 0.3399z^-5 + 0.1887z^-6", "1 - z^-1")
	report, err := Check(spec, c)
	require.NoError(t, err)
	assert.True(t, report.Met)
	for i, want := range [][2]float64{{5.910, 9.204}, {4.434, 9.863}, {5.154, 9.99992}} {
		limits := report.Plants[i].Limits
		assert.InDelta(t, want[0], 20*math.Log10(limits[0].Peak), 5e-4)
		assert.InDelta(t, want[1], 20*math.Log10(limits[2].Peak), 5e-4)
	}

	spec.Limits[1].Max = exactNumber("3.1622")
	report, err = Check(spec, c)
	require.NoError(t, err)
	assert.False(t, report.Met)
	assert.True(t, report.Plants[1].Limits[2].Met)
	assert.False(t, report.Plants[2].Limits[2].Met)
}

func TestCheckRefusesAControllerThatItCannotJudge(t *testing.T) {
	mixed := errorFeedback("s", "1")
	mixed.R = poly.MustParse("z")
	for _, c := range []struct {
		plant      string
		controller lti.RST
		want       string
	}{
		{"1/s", lti.RST{}, "R is zero"},
		{"1/s", mixed, "R, S and T are in"},
		{"1/s", errorFeedback("z", "z - 1"), "the controller is in z, and the plants in s"},
		{"exp(-s)", errorFeedback("z", "z - 1"), "the controller is in z, and the plants in s"},
		{"2, dt = 1", errorFeedback("1", "s"), "the controller is in s, and the plants in z"},
		{"1/z", errorFeedback("1", "1 - z^-1"), "RST.ToZ"},
		{"1/s", lti.RST{R: poly.MustParse("1"), S: poly.MustParse("1")}, "Limits[0] is on the Reference path, but the controller's T is zero"},
	} {
		spec := Spec{Plants: []lti.TF{lti.MustParse(c.plant)}, Limits: []Limit{{Path: lti.ReferencePath, Max: big.NewRat(2, 1)}}}
		_, err := Check(spec, c.controller)
		assert.ErrorContains(t, err, c.want)
		p, err := spec.problem()
		require.NoError(t, err)
		met, err := p.meets(c.controller)
		assert.ErrorContains(t, err, c.want)
		assert.False(t, met)
	}
}

func TestCheckRefusesALoopThatIsPastTheLimitOnWork(t *testing.T) {
	spec := Spec{Plants: []lti.TF{lti.MustParse("1/(s + 1)")}, Limits: []Limit{{Weight: lti.MustParse("1/(1e99999(s + 1)^300 + 1)"), Max: big.NewRat(2, 1)}}}
	_, err := Check(spec, errorFeedback("1", "s"))
	assert.ErrorContains(t, err, "Plants[0]")
	assert.ErrorContains(t, err, "past the limit")
}

func TestAReportSharesNoNumberWithItsSpec(t *testing.T) {
	level := big.NewRat(2, 1)
	limitCase{plant: "1/s", s: "1", r: "1"}.report(t, level).Plants[0].Limits[0].Max.SetInt64(5)
	assert.Equal(t, "2", level.RatString())
}

func TestLimitsOutsideTheRangeOfFloat64AreJudged(t *testing.T) {
	for _, plant := range []string{"1/s", "exp(-0.1s)/s"} {
		c := limitCase{plant: plant, s: "1", r: "1"}
		assert.Less(t, c.report(t, exactNumber("1e400")).Worst, 1e-90)
		assert.False(t, c.report(t, exactNumber("1e-400")).Met)
		c.weight = "1e400"
		assert.True(t, c.report(t, exactNumber("2e400")).Met)
		assert.False(t, c.report(t, exactNumber("0.9e400")).Met)
	}
}

func BenchmarkCheck(b *testing.B) {
	for _, c := range []struct{ name, plant, s, r string }{
		{"PID", "1/(s+1)^3", "2.21s^2 + 3.13s + 1.71", "0.01s^2 + s"},
		{"delay", "exp(-15s)/(s+1)^3", "0.164s + 0.02662", "s"},
		{"pure_delay", "exp(-s)", "0.158s + 0.4724", "s"},
		{"100_samples", "0.01z^-100/(1 - 0.99z^-1)", "0.3 - 0.297z^-1", "1 - z^-1"},
		{"300_samples", "0.01z^-300/(1 - 0.99z^-1)", "0.1 - 0.0991z^-1", "1 - z^-1"},
		{"40_samples", "0.01z^-40/(1 - 0.99z^-1)", "0.6 - 0.5941z^-1", "1 - z^-1"},
		{"600_samples", "0.01z^-600/(1 - 0.99z^-1)", "0.05 - 0.04951z^-1", "1 - z^-1"},
	} {
		p, err := Spec{Plants: []lti.TF{lti.MustParse(c.plant)}, Ms: big.NewRat(7, 5), Mt: big.NewRat(7, 5)}.problem()
		require.NoError(b, err)
		controller := errorFeedback(c.s, c.r)
		b.Run(c.name+"/report", func(b *testing.B) {
			for range b.N {
				_, err := p.check(controller)
				require.NoError(b, err)
			}
		})
		b.Run(c.name+"/verdict", func(b *testing.B) {
			for range b.N {
				_, err := p.meets(controller)
				require.NoError(b, err)
			}
		})
	}
}
