package tune_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

// reportOfUnitFeedback checks the controller 1 on the plants.
func reportOfUnitFeedback(t *testing.T, spec tune.Spec, plants ...string) tune.Report {
	for _, plant := range plants {
		spec.Plants = append(spec.Plants, lti.MustParse(plant))
	}
	report, err := tune.Check(spec, lti.RST{R: poly.MustParse("1"), S: poly.MustParse("1")})
	require.NoError(t, err)
	return report
}

func reportWithInfinities(t *testing.T) tune.Report {
	ramp := tune.Limit{Max: big.NewRat(10, 1), Weight: lti.MustParse("1/s")}
	return reportOfUnitFeedback(t, tune.Spec{Ms: big.NewRat(4, 3), Limits: []tune.Limit{ramp}}, "1/(s + 1)", "-2/(s + 1)")
}

func TestAReportPrintsAsATable(t *testing.T) {
	report := reportWithInfinities(t)
	const want = `plant  limit      path    peak  frequency  max      room  verdict
0      Ms         Output  1     +Inf       1.33333  25%   met
0      Limits[0]  Output  +Inf  0          10       -     BROKEN
1      -          -       -     -          -        -     NOT STABLE
the spec is not met: a loop is not stable`
	assert.Equal(t, want, report.String())
	assert.Equal(t, want, fmt.Sprint(report))
	assert.Contains(t, fmt.Sprintf("%.2f", report), " 1.33 ")

	assert.Equal(t, `plant  limit  path  peak  frequency  max  room  verdict
0      -      -     -     -          -    -     stable
the spec is met`, reportOfUnitFeedback(t, tune.Spec{}, "1/s").String())
}

func TestATableShowsALimitThatIsBrokenByLessThanItsDigits(t *testing.T) {
	ms, _ := new(big.Rat).SetString("0.999999999")
	assert.Equal(t, `plant  limit  path    peak  frequency  max  room     verdict
0      Ms     Output  1     +Inf       1    -1e-07%  BROKEN
the spec is not met: the worst peak is just above its limit`, reportOfUnitFeedback(t, tune.Spec{Ms: ms}, "1/s").String())
}

func TestAReportIsStoredWithItsInfinities(t *testing.T) {
	report := reportWithInfinities(t)
	data, err := json.Marshal(report)
	require.NoError(t, err)
	var read tune.Report
	require.NoError(t, json.Unmarshal(data, &read))
	assert.Equal(t, report, read)
}
