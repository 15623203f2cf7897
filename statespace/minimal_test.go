package statespace_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

func TestMinimalKeepsTheTransferMatrixAtItsDegree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.Any(poly.S, 6).Draw(t, "model")
		least, err := m.Minimal()
		require.NoError(t, err)
		g := realizedFrac(t, m)
		require.True(t, g.Equal(realizedFrac(t, least)))
		require.Equal(t, g.McMillanDegree(), realizedStates(least))
		again, err := least.Minimal()
		require.NoError(t, err)
		require.Equal(t, least.String(), again.String())
	})
}

// The modes that B reaches are the poles of (z I - A)⁻¹ B, and likewise for C.
func TestHiddenModesAreThoseThatAreNoPoles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := testmodel.Any(poly.Z, 5).Filter(func(m statespace.Model) bool { return realizedStates(m) > 0 }).Draw(t, "model")
		all, err := m.Poles()
		require.NoError(t, err)
		identity := matrix.Identity(realizedStates(m))
		unreached, err := m.Uncontrollable()
		require.NoError(t, err)
		reached := realizedFrac(t, statespace.Model{A: m.A, B: m.B, C: identity, Var: m.Var}).Poles()
		require.Equal(t, all.String(), reached.Mul(unreached).String())
		unseen, err := m.Unobservable()
		require.NoError(t, err)
		seen := realizedFrac(t, statespace.Model{A: m.A, B: identity, C: m.C, Var: m.Var}).Poles()
		require.Equal(t, all.String(), seen.Mul(unseen).String())
	})
}

func TestAModeThatIsNearlyHiddenStays(t *testing.T) {
	m := statespace.Model{A: matrix.MustParseRat("[-1 0; 0 -1-1e-40]"), B: matrix.MustParseRat("[1; 1e-12]"), C: matrix.MustParseRat("[1e12 1]"), Var: poly.S}
	least, err := m.Minimal()
	require.NoError(t, err)
	assert.True(t, least.A.Equal(m.A) && least.B.Equal(m.B) && least.C.Equal(m.C))
}
