package cone

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// The least circle around a regular polygon and points inside it is the polygon's own. The centre's
// columns are scaled apart, and one is repeated.
func TestLeastEnclosingCircle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		centre := complex(rapid.Float64Range(-3, 3).Draw(t, "x"), rapid.Float64Range(-3, 3).Draw(t, "y"))
		corners := rapid.IntRange(3, 12).Draw(t, "corners")
		scale := math.Pow(10, rapid.Float64Range(-12, 12).Draw(t, "scale"))
		const first = 10 // radius
		p := Program{Cost: []float64{0, 0, 0, 1}, Columns: make([][]float64, 4)}
		for k := range 2 * corners {
			point := centre + cmplx.Rect(1/float64(1+k%2), math.Pi*float64(k)/float64(corners))
			p.Offset = append(p.Offset, first, -real(point), -imag(point))
			for j, rows := range [][]float64{{0, scale, 0}, {0, 0, 1}, {0, 0, 3}, {1, 0, 0}} {
				p.Columns[j] = append(p.Columns[j], rows...)
			}
		}
		y := p.Solve(nil, func(_, gap float64) bool { return gap < 1e-8 })
		require.InDelta(t, 1, first+y[3], 1e-7)
		require.InDelta(t, 0, cmplx.Abs(centre-complex(scale*y[0], y[1]+3*y[2])), 1e-6)
	})
}

func TestAProgramWithoutEffectStaysAtZero(t *testing.T) {
	p := Program{Cost: []float64{0}, Offset: []float64{1, 0, 0}, Columns: [][]float64{{0, 0, 0}}}
	require.Equal(t, []float64{0}, p.Solve(nil, func(_, _ float64) bool { return false }))
}

func TestScalingJoinsBothPoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		inside := func() vector {
			b, c := rapid.Float64Range(-5, 5).Draw(t, "b"), rapid.Float64Range(-5, 5).Draw(t, "c")
			return vector{math.Hypot(b, c) + rapid.Float64Range(0.01, 5).Draw(t, "depth"), b, c}
		}
		same := func(u, v vector) {
			require.InDeltaSlice(t, []float64{u.a, u.b, u.c}, []float64{v.a, v.b, v.c}, 1e-8)
		}
		s, z := inside(), inside()
		w := newScaling(s, z)
		same(w.apply(z), w.inverse().apply(s))
		same(z, s.times(s.divide(z)))
		require.True(t, math.IsInf(s.reach(z), 1))
	})
}
