package tune_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/tune"
)

func TestABadSpecIsRefusedWithItsCause(t *testing.T) {
	tf, two := lti.MustParse, big.NewRat(2, 1)
	plants := func(texts ...string) (spec tune.Spec) {
		for _, text := range texts {
			spec.Plants = append(spec.Plants, tf(text))
		}
		return spec
	}
	limited := func(plant string, l tune.Limit) tune.Spec {
		return tune.Spec{Plants: []lti.TF{tf(plant)}, Ms: two, Limits: []tune.Limit{{Max: two}, l}}
	}
	banded := func(plant string, from, to float64) tune.Spec {
		return limited(plant, tune.Limit{Max: two, Band: lti.Band{From: from, To: to}})
	}
	for _, c := range []struct {
		spec tune.Spec
		want string
	}{
		{tune.Spec{Ms: two}, "no plant"},
		{tune.Spec{Plants: []lti.TF{tf("1/s"), {}}}, "Plants[1]: lti: the denominator is zero"},
		{plants("2", "1/s", "1/z"), "Plants[1] is in s, and Plants[2] in z"},
		{plants("1/z", "z^-1/(1 - z^-1)"), "mixed variables"},
		{plants("exp(-s)", "1/z"), "mixed variables"},
		{plants("1/z, dt = 0.1", "1/z, dt = 0.2"), "Plants[0] has the period 0.1, and Plants[1] has the period 0.2"},
		{plants("1/z, dt = 0.1", "1/z"), "Plants[1] has no period"},
		{tune.Spec{Plants: []lti.TF{tf("1/s")}, Ms: new(big.Rat)}, "Ms: the limit is 0, but must be positive"},
		{tune.Spec{Plants: []lti.TF{tf("1/s")}, Mt: big.NewRat(-3, 1)}, "Mt: the limit is -3"},
		{limited("1/s", tune.Limit{}), "Limits[1]: Max is nil"},
		{limited("1/s", tune.Limit{Max: two, Path: -1}), "the path is -1"},
		{limited("1/s", tune.Limit{Max: two, Path: lti.CommandPath + 1}), "the path is 6"},
		{limited("1/s", tune.Limit{Max: two, Weight: tf("0")}), "the weight is 0"},
		{limited("1/s", tune.Limit{Max: two, Weight: lti.TF{Num: poly.MustParse("s")}}), "the weight: lti: the denominator is zero"},
		{limited("1/s", tune.Limit{Max: two, Weight: tf("1/z")}), "the weight is in z, and the plants in s"},
		{limited("1/z, dt = 1", tune.Limit{Max: two, Weight: tf("1/z, dt = 2")}), "mixed periods"},
		{banded("1/s", 2, 1), "is empty"},
		{banded("1/s", -1, 1), "numbers from 0 up"},
		{banded("1/s", 0, -1), "numbers from 0 up"},
		{banded("1/s", math.NaN(), 0), "numbers from 0 up"},
		{banded("1/s", 0, math.NaN()), "numbers from 0 up"},
		{banded("1/s", math.Inf(1), 0), "numbers from 0 up"},
		{banded("1/z", 3.15, 0), "above the Nyquist frequency"},
		{banded("1/z, dt = 0.1", 32, 40), "above the Nyquist frequency"},
	} {
		report, err := tune.Check(c.spec, lti.RST{R: poly.MustParse("1")})
		assert.ErrorContains(t, err, c.want)
		assert.Zero(t, report)
	}
}
