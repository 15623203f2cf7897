package qp

import (
	"flag"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testqp"
)

var (
	programs  = flag.Int("programs", 12, "how many random programs of each family to solve exactly")
	variables = flag.Int("variables", 6, "the most variables of such a program")
)

// stepsEach is how many steps a random program is solved for, all but the first from a warm start.
const stepsEach = 5

// errorOf returns how far x and the excesses are from the exact ones, before the sample was
// scaled, and relative to the largest variable if that is above 1.
func (s *sample) errorOf(t *testing.T, x, excess []float64) float64 {
	problem := s.exact()
	guess := make([]float64, len(x)) // short numbers keep the exact solver fast
	for j := range x {
		guess[j] = math.Round(x[j]/s.unit[j]) * s.unit[j]
	}
	solution, err := problem.Solve(guess)
	require.NoError(t, err)
	worst, size := 0.0, 1.0
	for j, want := range testqp.Floats(solution.X) {
		worst, size = max(worst, math.Abs(x[j]-want)/s.unit[j]), max(size, math.Abs(want)/s.unit[j])
	}
	for i, row := range problem.Rows {
		want, _ := row.Excess(solution.X).Float64()
		worst = max(worst, math.Abs(excess[i]-want)/s.rowUnit[i])
		if want == 0 && excess[i] != 0 {
			return inf // a false alarm
		}
	}
	return worst / size
}

func TestStepsAgreeWithTheExactSolver(t *testing.T) {
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			worst, most, share, gaveWay := 0.0, 0, 0.0, 0
			for seed := range uint64(*programs) {
				s := f.sample(seed, *variables)
				p, err := New(s.hessian, s.rows)
				require.NoError(t, err)
				solver, x := p.NewSolver(), make([]float64, p.n)
				for step := range stepsEach {
					got := solver.Solve(s.free, s.lower, s.upper, x)
					off := s.errorOf(t, x, solver.Excess())
					assert.True(t, got.Status == Optimal && off <= f.within, "seed %d, step %d: off by %g, %+v", seed, step, off, got)
					worst, most = max(worst, off), max(most, got.Iterations)
					share = max(share, float64(got.Iterations)/float64(p.runLimit))
					if got.GaveWay != [Levels]float64{} {
						gaveWay++
					}
					s.next()
				}
			}
			steps := *programs * stepsEach
			require.True(t, 0 < gaveWay && gaveWay < steps)
			t.Logf("%d steps, %d gave way; worst error %.2g; at most %d iterations, and %.2f of one run's limit", steps, gaveWay, worst, most, share)
		})
	}
}
