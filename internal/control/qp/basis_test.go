package qp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFactorsStayTrueAsRowsComeAndGo(t *testing.T) {
	s := families[1].sample(3, 12)
	p, err := New(s.hessian, s.rows)
	require.NoError(t, err)
	b, renewed := newBasis(&p.metric, p.n, p.m), 0
	for range 10 * wearLimit {
		i := s.random.IntN(p.m)
		if b.side[i] == 0 && !b.add(i, atUpper) && b.k > 0 {
			b.drop(s.random.IntN(b.k))
		}
		if b.wear == wearLimit {
			requireFactored(t, &b)
			members := b.k
			b.renew()
			require.Equal(t, []int{members, 0}, []int{b.k, b.wear})
			requireFactored(t, &b)
			renewed++
		}
	}
	require.Positive(t, renewed)
}

// requireFactored checks that the members are L Q, and that Q Q' is D.
func requireFactored(t *testing.T, b *basis) {
	for j, i := range b.member[:b.k] {
		require.Equal(t, atUpper, b.side[i])
		q, rest := rowOf(b.q, j, b.n), make([]float64, b.n)
		addTimes(rest, 1, rowOf(b.rows, i, b.n))
		addTimes(rest, -1, q)
		for c := range j {
			addTimes(rest, -b.l[j*b.n+c], rowOf(b.q, c, b.n))
			require.Less(t, math.Abs(dot(q, rowOf(b.q, c, b.n))), tolerance*math.Sqrt(b.d[j]*b.d[c]))
		}
		require.Less(t, largest(rest), tolerance*b.noise[i])
		require.InEpsilon(t, b.d[j], dot(q, q), tolerance)
	}
}
