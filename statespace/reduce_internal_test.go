package statespace

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

func TestTheProofOfAReductionRefusesWrongCandidates(t *testing.T) {
	model := func(text string) Model {
		m, err := Realize(lti.MustParseMatrix(text))
		require.NoError(t, err)
		return m
	}
	for _, c := range []struct {
		why, original, reduced, bound string
		want                          bool
	}{
		{"the peak is 0.1", "1/s + 1/(s+10)", "1/s", "0.10000000000000000000001", true},
		{"the bound is just too low", "1/s + 1/(s+10)", "1/s", "0.09999999999999999999999", false},
		{"a residue has changed", "1/s + 1/(s+10)", "1.00000000000000000001/s", "1e30", false},
		{"an integrator has moved", "1/(z-1) + 1/z", "1/(z-0.99999999999999999999)", "1e30", false},
		{"an unstable mode is lost", "1/(s+1) + 1e-9/(s-1)", "1/(s+1)", "1", false},
		{"an unstable mode is new", "1/(z-0.5)", "1/(z-0.5) + 1e-9/(z-2)", "1", false},
		{"an unstable mode has only moved", "1/(s-1) + 1/(s+10)", "1/(s-1.001)", "1", true},
	} {
		m, reduced := model(c.original), model(c.reduced)
		bound, _ := new(big.Rat).SetString(c.bound)
		d, err := m.deviation(reduced, big.NewRat(1, 100), nil)
		require.NoError(t, err)
		proved, err := m.provesReduction(reduced, d, bound)
		require.NoError(t, err)
		require.Equal(t, c.want, proved, c.why)
	}
}
