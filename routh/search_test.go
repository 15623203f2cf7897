package routh

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
)

// Each family has a stable member planted in it, far from the origin.
func TestSearchFindsPlantedPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for gains := 4; gains <= 9; gains++ {
		if gains > 4 && testing.Short() {
			break
		}
		names, char := []string{"s"}, "(s+1)^2 (s+2)^2 (s^2+s+3)(s^2+2s+2)"
		for v := range gains {
			names = append(names, fmt.Sprint("k", v))
			char += fmt.Sprintf(" + (k%d - (%d))(0", v, random.IntN(200)-100)
			for k := range 7 {
				char += fmt.Sprintf(" + (%d)s^%d", random.IntN(19)-9, k)
			}
			char += ")"
		}
		r := ring.MustNew(ring.Lex(), names...)
		c, err := Family{Char: r.MustParse(char), Var: poly.S}.checked()
		require.NoError(t, err)
		s := &Set{ring: c.ring, members: []member{c.member}, known: newKnowledge()}
		point := s.search(context.Background())
		require.NotNil(t, point, char)
		require.True(t, c.stable(c.ring.Z(), point))
		require.Equal(t, point, s.search(context.Background()))
	}
}

func TestSearchFindsNothingInAnEmptySet(t *testing.T) {
	r := ring.MustNew(ring.Lex(), "s", "a", "b")
	s, err := Stabilizing(context.Background(), Family{Char: r.MustParse("s^2 + (a - b)s + b - a"), Var: poly.S})
	require.NoError(t, err)
	require.Nil(t, s.search(context.Background()))
}
