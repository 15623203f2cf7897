package shaping

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func problemOf(plant string, order int) Problem {
	g := lti.MustParse(plant)
	return Problem{
		Plants: []lti.TF{g}, Discrete: g.Var().Discrete(), Period: 1, Order: order, InR: one, InS: one,
		Limits: []Limit{{Path: lti.OutputPath, Max: big.NewRat(2, 1), Weight: lti.TF{Num: one, Den: one}}},
	}
}

func TestSweepAgreesWithTheProvedVerdict(t *testing.T) {
	for _, plant := range []string{"1/((s+1)(s^2+0.01s+9))", "(s+2)exp(-0.3s)/(s+0.5)", "1000/(s(s+300))", "(z+0.3)/(z^4(z-0.9))"} {
		s, verdicts := newSearch(context.Background(), problemOf(plant, 1)), map[bool]int{}
		for range 30 {
			c := s.rounded(s.randomController(1, s.frequencies()[0]), 4)
			loop := lti.Loop{Plant: s.problem.Plants[0], Controller: c}
			stable, err := loop.Stable()
			require.NoError(t, err)
			free, ok := s.free(c)
			require.True(t, ok)
			swept := s.sweep(nil, free)
			require.Equal(t, stable, swept.stable(), "%s under %v", plant, c)
			verdicts[stable]++
			if stable {
				peak, _, err := loop.Peak(lti.OutputPath, lti.Band{})
				require.NoError(t, err)
				require.InEpsilon(t, peak/2, swept.worst, 2e-3, "%s under %v", plant, c)
			}
		}
		require.Len(t, verdicts, 2, plant)
	}
}

func TestBarrierIsASumOverPairsOfRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 9 {
		p, roots := form{-3}, []float64{}
		for range n {
			v := -math.Exp(random.NormFloat64())
			p, roots = p.times(form{-v, 1}), append(roots, (1+v)/(1-v))
		}
		var want float64
		for _, x := range roots {
			for _, y := range roots {
				want -= math.Log(1 - x*y)
			}
		}
		least, _ := barrier(form{1, 1}.power(n))
		value, gradient := barrier(slices.Clone(p))
		require.InDelta(t, want, value-least, 1e-9)
		for k := range p {
			const step = 1e-7
			moved := slices.Clone(p)
			moved[k] *= 1 + step
			next, _ := barrier(moved)
			require.InDelta(t, gradient[k]*p[k], (next-value)/step, 1e-4)
		}
		unstable, _ := barrier(p.times(form{1, -0.01, 1}))
		require.True(t, math.IsInf(unstable, 1))
	}
}

func TestShiftsAdd(t *testing.T) {
	f := form{1, -2, 0, 4}
	require.InDeltaSlice(t, f.shifted(0.3), f.shifted(0.7).shifted(-0.4), 1e-12)
}

// A pole at p and a zero at z keep Ms at or above (z + p)/(z - p), and a controller of order 1 comes near that.
func TestStepsApproachTheKnownOptimum(t *testing.T) {
	s := newSearch(context.Background(), problemOf("(3-s)/((s-1)(s+2))", 1))
	now := s.starts(1)[0]
	for range 60 {
		next, moved := s.step(nil, now, widest)
		require.Equal(t, moved, next.worst < now.worst)
		now = next
	}
	require.InDelta(t, 2, 2*now.worst, 0.005)
}

func TestTheJudgeHasTheLastWord(t *testing.T) {
	for _, refusals := range []int{0, 3, math.MaxInt} {
		t.Run(fmt.Sprint(refusals), func(t *testing.T) {
			p, offers := problemOf("1/(s+1)", 1), []lti.RST{}
			p.InR = poly.MustParse("s")
			p.Judge = func(c lti.RST) (bool, []float64) {
				offers = append(offers, c)
				return len(offers) > refusals, []float64{0, 1, math.Inf(1)}
			}
			c, met, err := Search(context.Background(), p)
			require.NoError(t, err)
			require.Equal(t, refusals < maxRefusals, met)
			if met {
				require.Equal(t, offers[refusals], c)
			}
		})
	}
}
