package statespace

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func TestModesAreThoseOfTheClosedLoop(t *testing.T) {
	m := matrix.MustParseRat
	plants := []Model{{A: m("[1 2; 3 4]"), B: m("[5 6; 7 8]"), C: m("[9 2]"), Var: poly.Z}, {D: m("[0 0]")}}
	controllers := []Model{{A: m("0.5"), B: m("[2 3]"), C: m("[5; 7]"), D: m("[1 4; 6 8]"), Var: poly.Z}, {D: m("[1 4; 6 8]")}}
	for _, plant := range plants {
		for _, controller := range controllers {
			l, err := Loop{plant, controller}.checked()
			require.NoError(t, err)
			want, err := l.closed()
			require.NoError(t, err)
			require.True(t, want.A.Equal(l.modes()))
		}
	}
}
