package tune

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

func TestAnUnfinishedSearchAsksForAMarginIfItHasNone(t *testing.T) {
	two := big.NewRat(2, 1)
	for _, c := range []struct {
		spec Spec
		want string
	}{
		{Spec{}, "give Ms and Mt"},
		{Spec{Limits: []Limit{{Path: lti.ControlPath, Max: two}, {Max: two, Band: lti.Band{To: 0.1}}}}, "give Ms and Mt"},
		{Spec{Ms: two}, "narrow Within"},
		{Spec{Mt: two}, "narrow Within"},
	} {
		c.spec.Plants = []lti.TF{lti.MustParse("1/(s+1)^6")}
		p, err := c.spec.problem()
		require.NoError(t, err)
		require.Contains(t, p.remedy(), c.want)
	}
}
