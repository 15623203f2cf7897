package gain

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// Each model has B = C = 1. No candidate may prove a level at or below the peak, and some must prove one above it.
func TestNoCandidateProvesAFalseLevel(t *testing.T) {
	ar, m := ballmat.Arithmetic{Bits: 112}, matrix.MustParseRat
	for _, c := range []struct {
		time lyapunov.Time
		a, d string
		peak int64 // in tenths
	}{
		{lyapunov.Continuous, "-1", "0", 10}, {lyapunov.Continuous, "1", "0", 10},
		{lyapunov.Continuous, "-1", "1", 20}, {lyapunov.Continuous, "-1", "-2", 20},
		{lyapunov.Discrete, "0.5", "0", 20}, {lyapunov.Discrete, "-0.5", "-1", 30},
		{lyapunov.Discrete, "2", "0", 10}, {lyapunov.Discrete, "0", "1", 20},
	} {
		s := System{Time: c.time, A: m(c.a), B: m("1"), C: m("1"), D: m(c.d)}
		for _, tenths := range []int64{c.peak / 2, c.peak - 1, c.peak, c.peak + 3} {
			z, proved := s.scaled(ar, nil, big.NewRat(tenths, 10)), false
			for k := int64(-80); k <= 80; k++ {
				proved = proved || z.proves(ar.From(m("1").Scale(big.NewRat(k*max(k, -k), 400))))
			}
			require.Equal(t, tenths > c.peak, proved, "%v at %d tenths", c, tenths)
		}
	}
}

func TestAChangeOfStatesMustBeNonsingular(t *testing.T) {
	ar, id := ballmat.Arithmetic{Bits: 112}, matrix.Identity(2)
	_, ok := System{A: id, B: id, C: id, D: id}.scaled(ar, nil, one).changed(ar.From(matrix.MustParseRat("[1 3; 1/3 1]")))
	require.False(t, ok)
}
