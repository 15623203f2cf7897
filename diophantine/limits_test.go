package diophantine

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Each of these takes up to ten seconds, so only its estimate is run.
func TestLargeRealDesignsPassTheirEstimates(t *testing.T) {
	for plant, poles := range map[string]string{
		"(s+2.5)^99/(s+1.2345)^100":                           "(s+2)^199",
		"1/(s+1.2345)^200":                                    "(s+2)^399",
		"0.0951625819640404z^-1000/(1-0.904837418035959z^-1)": "1-0.5z^-1",
		"0.0951625819640404/(z^1000*(z-0.904837418035959))":   "z^2000*(z-0.5)",
		"z^-1000*(0.0046788401604445+0.0043770768456183z^-1)/(1-1.8096748360719z^-1+0.81873075307798z^-2)": "(1-0.5z^-1)^2",
	} {
		eq, err := PlaceSpec{Plant: lti.MustParse(plant), Poles: poly.MustParse(poles)}.equation()
		require.NoError(t, err, plant)
		require.NoError(t, eq.checkCost(), plant)
	}
	for _, plant := range []string{"1/(s+1.2345)^80", "z^-199/(1-0.9z^-1)"} {
		g := lti.MustParse(plant)
		require.NoError(t, regulation{a: g.Den, b: g.Num, rho: big.NewRat(1, 1), digits: lqgDigits}.checkCost(), plant)
	}
}
