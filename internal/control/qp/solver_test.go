package qp

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/matrix"
)

var inf = math.Inf(1)

func TestLevelsGiveWayInOrder(t *testing.T) {
	p, err := New(matrix.MustParseRat("[2 1 0; 1 2 1; 0 1 2]"), []Row{
		{[]float64{1, 0, 0}, Hard},
		{[]float64{1, 1, 0}, First}, {[]float64{0, 2, 0}, First}, {[]float64{0, 0, 0}, First},
		{[]float64{0, 1, 0}, Second},
	})
	require.NoError(t, err)
	s, x := p.NewSolver(), make([]float64, 3)
	for range 2 { // cold, and warm
		got := s.Solve([]float64{0, 0, 0}, []float64{-1, 6, -inf, 100, 3}, []float64{1, inf, 0, inf, 3}, x)
		require.Equal(t, Optimal, got.Status)
		require.InDeltaSlice(t, []float64{1, 1, -0.5}, x, 1e-14)
		require.InDeltaSlice(t, []float64{0, -4, 2, -100, -2}, s.Excess(), 1e-14)
		require.InDeltaSlice(t, []float64{0, 100, 2}, got.GaveWay[:], 1e-14)
	}
	got := s.Solve([]float64{3, 0, 0}, []float64{-1, -9, -inf, 0, -inf}, []float64{1, inf, 9, inf, inf}, x)
	require.Equal(t, [Levels]float64{}, got.GaveWay)
	require.InDeltaSlice(t, []float64{1, 4.0 / 3, -2.0 / 3}, x, 1e-14)
}

func TestWhereNoRowBindsTheAnswerIsTheCallers(t *testing.T) {
	p, err := New(matrix.MustParseRat("[3 1; 1 7]"), []Row{{[]float64{1, 3}, Hard}, {[]float64{0.1, 0}, First}})
	require.NoError(t, err)
	s, lower, upper := p.NewSolver(), []float64{-1, -inf}, []float64{1, 1}
	x := []float64{50, 50}
	require.Positive(t, s.Solve(x, lower, upper, x).Iterations)
	require.Equal(t, Result{}, s.Solve([]float64{0.1, 0.2}, lower, upper, x))
	require.Equal(t, []float64{0.1, 0.2}, x)
}

func TestARepeatedStepStartsFromItsAnswer(t *testing.T) {
	var cold, warm [2]int // where all rows hold, and where some give way
	for seed := range uint64(60) {
		s := families[1].sample(seed, 12)
		p, err := New(s.hessian, s.rows)
		require.NoError(t, err)
		solver, x := p.NewSolver(), make([]float64, p.n)
		first := solver.Solve(s.free, s.lower, s.upper, x)
		kind := 0
		if solver.relaxed {
			kind = 1
		}
		cold[kind] += first.Iterations
		warm[kind] += solver.Solve(s.free, s.lower, s.upper, x).Iterations
	}
	require.Less(t, 3*warm[0], cold[0])
	require.Less(t, 3*warm[1], cold[1])
}

func TestStepsDoNotAllocate(t *testing.T) {
	s := families[1].sample(3, 12)
	p, err := New(s.hessian, s.rows)
	require.NoError(t, err)
	solver, x := p.NewSolver(), make([]float64, p.n)
	for range 20 {
		require.Zero(t, testing.AllocsPerRun(1, func() {
			solver.Reset()
			solver.Solve(s.free, s.lower, s.upper, x)
			solver.Solve(s.free, s.lower, s.upper, x)
		}))
		s.next()
	}
}

// After any step, however wild, the next one is as good as a new solver's.
func TestWildDataEndsAndLeavesNoTrace(t *testing.T) {
	for _, f := range families {
		for seed := range uint64(*programs) * 4 {
			s := f.sample(seed, *variables)
			p, err := New(s.hessian, s.rows)
			require.NoError(t, err)
			solver, x, want := p.NewSolver(), make([]float64, p.n), make([]float64, p.n)
			for range stepsEach {
				s.spoil()
				require.LessOrEqual(t, solver.Solve(s.free, s.lower, s.upper, x).Iterations, p.MaxIterations())
				require.False(t, math.IsNaN(dot(x, x)))
				s.draw(1)
				require.Equal(t, Optimal, solver.Solve(s.free, s.lower, s.upper, x).Status, "%s, seed %d", f.name, seed)
				p.NewSolver().Solve(s.free, s.lower, s.upper, want)
				for j := range x {
					require.InDelta(t, want[j]/s.unit[j], x[j]/s.unit[j], f.within*(1+math.Abs(want[j]/s.unit[j])), "%s, seed %d", f.name, seed)
				}
			}
		}
	}
}

func TestAFarMinimumStillMeetsTheBounds(t *testing.T) {
	p, err := New(matrix.MustParseRat("[3 1; 1 7]"), []Row{{[]float64{1, 0}, Hard}, {[]float64{1, 1}, Hard}, {[]float64{0, 1}, First}})
	require.NoError(t, err)
	s, x := p.NewSolver(), make([]float64, 2)
	for _, far := range []float64{1e3, 1e9, 1e15, 1e20} {
		require.Equal(t, Optimal, s.Solve([]float64{far, 0}, []float64{-0.1, -0.3, -1}, []float64{0.1, 0.3, 1}, x).Status)
		require.InDeltaSlice(t, []float64{0.1, 0.2}, x, 1e-9, "%g", far)
		require.Equal(t, Optimal, s.Solve([]float64{0, 0}, []float64{-0.1, -0.3, far}, []float64{0.1, 0.3, inf}, x).Status)
		require.InDeltaSlice(t, []float64{-0.1, 0.4}, x, 1e-9, "%g", far)
	}
}

func TestBadDataGivesZero(t *testing.T) {
	p, err := New(matrix.Identity(1), []Row{{[]float64{1}, Hard}})
	require.NoError(t, err)
	nan := math.NaN()
	for _, d := range [][3]float64{{nan, 0, 1}, {inf, 0, 1}, {1e300, 0, 1}, {0, nan, 1}, {0, 0, nan}, {0, 2, 1}, {0, inf, inf}, {0, -inf, -1e300}} {
		x := []float64{7}
		require.Equal(t, Result{Status: BadData}, p.NewSolver().Solve(d[:1], d[1:2], d[2:], x), "%v", d)
		require.Zero(t, x[0])
	}
}

func TestARunThatReachesItsLimitSaysSo(t *testing.T) {
	p, err := New(matrix.Identity(3), []Row{
		{[]float64{1, 0, 0}, Hard}, {[]float64{0, 1, 0}, Hard}, {[]float64{0, 0, 1}, Hard}, {[]float64{1, 2, 3}, First},
	})
	require.NoError(t, err)
	p.runLimit = 2
	x := make([]float64, 3)
	got := p.NewSolver().Solve([]float64{5, 5, 5}, []float64{-1, -1, -1, 99}, []float64{1, 1, 1, inf}, x)
	require.Equal(t, Exhausted, got.Status)
	require.LessOrEqual(t, got.Iterations, p.MaxIterations())
	require.LessOrEqual(t, largest(x), 1+1e-9)
}

func TestNewRefuses(t *testing.T) {
	for _, hessian := range []string{"[0]", "[-1]", "[1 1; 1 1]", "[1 2; 2 1]", "[1 1; 1 1.000000000000000000000000000001]"} {
		_, err := New(matrix.MustParseRat(hessian), nil)
		require.ErrorIs(t, err, errHessian, hessian)
	}
	for _, hessian := range []matrix.Rat{{}, matrix.Zero(1, 2), matrix.MustParseRat("[1e200]")} {
		_, err := New(hessian, nil)
		require.Error(t, err)
	}
	for _, row := range []Row{{nil, Hard}, {[]float64{1}, Levels}, {[]float64{math.NaN()}, Hard}, {[]float64{inf}, First}} {
		_, err := New(matrix.Identity(1), []Row{row})
		require.Error(t, err, "%v", row)
	}
}
