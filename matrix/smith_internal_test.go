package matrix

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
)

// Smith screens its draws modulo a prime, so only an unlucky one brings these here.
func TestClearRowsRefusesAFormThatLacksTheInvariantFactors(t *testing.T) {
	for _, c := range []struct {
		entries [2][2]string
		ok      bool
	}{
		{[2][2]string{{"s", "0"}, {"0", "s+1"}}, false},
		{[2][2]string{{"s", "1"}, {"0", "s^2"}}, false},
		{[2][2]string{{"s", "s"}, {"0", "s^2"}}, true},
	} {
		m := Poly{fill(2, 2, func(i, j int) poly.Poly { return poly.MustParse(c.entries[i][j]) })}
		_, _, ok := m.clearRows(Identity(2).Poly())
		require.Equal(t, c.ok, ok, c.entries)
	}
}
