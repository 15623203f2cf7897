package routh_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/routh"
)

var background = context.Background()

func setOf(t require.TestingT, f routh.Family) *routh.Set {
	s, err := routh.Stabilizing(background, f)
	require.NoError(t, err)
	return s
}

// where returns the set of the parameters at which each polynomial is positive.
func where(t require.TestingT, parameters string, positive ...string) *routh.Set {
	f := familyOf("s "+parameters, "s + 1")
	for _, text := range positive {
		f.Require = append(f.Require, f.Char.Ring().MustParse(text))
	}
	return setOf(t, f)
}

// countComponents also checks that each holds its sample.
func countComponents(t require.TestingT, s *routh.Set) int {
	components, err := s.Components(background)
	require.NoError(t, err)
	for i, c := range components {
		require.Equal(t, i, componentOf(t, s, c.Sample))
	}
	empty, err := s.Empty(background)
	require.NoError(t, err)
	require.Equal(t, len(components) == 0, empty)
	return len(components)
}

func componentOf(t require.TestingT, s *routh.Set, at map[string]*big.Rat) int {
	index, err := s.ComponentOf(background, at)
	require.NoError(t, err)
	return index
}

const pid7 = "s(s^6 + 2s^5 + 32s^4 + 26s^3 + 65s^2 - 8s + 1) + (kd s^2 + kp s + ki)(s^3 - 2s^2 - s - 1)"

var gain5 = familyOf("s k", "s^5 + 11s^4 + 22s^3 + 60s^2 + 47s + 25 + k(s^4 + 6s^3 + 12s^2 + 54s + 16)")

func TestKnownSets(t *testing.T) {
	for _, c := range []struct {
		family     routh.Family
		components int
		holds      string
	}{
		{gain5, 2, "k=23"},
		{familyOf("s k1 k2", "s^3 + k1 s^2 + (k2 - 5k1 - 13)s + k2"), 1, "k1=2 k2=47"},
		{twoLoops, 1, "k1=8 k2=8"},
		{firstOrder, 1, "k1=-5.837 k2=-13.176 k3=12.179"},
		{familyOf("s kp ki", "s(s + 1)^4(s^2 + s/5 + 4)(s^2 + 12s + 48) + (kp s + ki)(s^2 - 12s + 48)(s^2 + s/10 + 3)"), 1, "kp=2.227 ki=0.177"},
		{familyOf("s ki kd", strings.ReplaceAll(pid7, "kp", "(-18)")), 2, "ki=-20 kd=-10"},
		{familyOf("z k1 k2", "z^6 + k1 z^5 + 1.1z^4 + k2"), 5, ""},
		{familyOf("s kp ki kd", pid7), 1, "kp=-18 ki=-2 kd=-7"},
		{familyOf("s k", "s^3 + k s + 1"), 0, ""},
		{familyOf("s a b", "a s + b"), 2, "a=-1 b=-1"},
		{familyOf("s", "s + 1"), 1, ""},
		{familyOf("s", "s - 1"), 0, ""},
	} {
		s := setOf(t, c.family)
		assert.Equal(t, c.components, countComponents(t, s), "%v", c.family.Char)
		if c.holds != "" {
			assert.GreaterOrEqual(t, componentOf(t, s, pointOf(c.holds)), 0)
		}
	}
}

func TestComponentsOfShapes(t *testing.T) {
	for _, c := range []struct {
		parameters, positive string
		components           int
	}{
		{"x y", "1", 1},
		{"x y", "x^2 + y^2", 1},
		{"x y", "x^2", 2},
		{"x y", "x y", 2},
		{"x y", "(x^2 + y^2 - 2)^2", 2},
		{"x y", "x^2 + y^2 - 2; 3 - x^2 - y^2", 1},
		{"x y", "y^2 - (x^2 - 2)^2", 2},
		{"x y", "(x^2 - 2)^2 - y^2", 3},
		{"x y", "(x^2 - 2)^2 - y^2 + 1e-60", 1},
		{"x y", "y^2 - (x^2 - 2)^2 + 1e-60", 1},
		{"x y", "(x^2 - 2) y - 1", 3},
		{"x y", "((x^2 - 2) y - 1)^2", 4},
		{"x y", "y - x^2; x^2 + 1e-40 - y; x - 1e30", 1},
		{"x y", "-((x - 1)^2 + y^2 - 1)((x + 1)^2 + y^2 - 1)", 2},
		{"x y", "(y^2 - x^3)^2 (y - x)^2", 5},
		{"x y w", "x^2 + y^2", 1},
		{"x y w", "w^2 - x^2 - y^2", 2},
		{"x y w", "x^2 + y^2 - w^2", 1},
		{"x y w", "(x y w)^2", 8},
		{"x y w", "x w - y", 1},
		{"x y w", "(x w - y)^2", 2},
		{"x y w", "x^2 - y^2 w", 1},
		{"x y w", "y^2 w - x^2", 2},
		{"x y w", "16(x^2 + y^2) - (x^2 + y^2 + w^2 + 3)^2", 1},
		{"x y w", "(x^2 - 2)^2 - y^2 - w^2", 3},
		{"x y w", "(x^2 - 2)^2 + 1e-30 - (y - x)^2 - (w - x^2)^2", 1},
		{"x y w v", "x v - y w", 1},
		{"x y w v", "(x v - y w)^2", 2},
	} {
		assert.Equal(t, c.components, countComponents(t, where(t, c.parameters, strings.Split(c.positive, ";")...)), c.positive)
	}
}

// A polynomial change of variables with a polynomial inverse keeps the components,
// and changes all the cells.
func TestComponentsSurviveAShear(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := []string{"x", "y", "w"}[:rapid.IntRange(2, 3).Draw(t, "parameters")]
		small := func() int { return rapid.IntRange(-2, 2).Draw(t, "small") }
		var positive, sheared []string
		shear := strings.NewReplacer("y", fmt.Sprintf("(y + (%d)x)", small()), "x", fmt.Sprintf("(-x + (%d))", small()))
		if len(names) == 2 {
			shear = strings.NewReplacer("x", fmt.Sprintf("(x + (%d)y^2 + y)", small()))
		}
		for range rapid.IntRange(1, 5-len(names)).Draw(t, "walls") {
			text := fmt.Sprint(small())
			for range 4 {
				factor := rapid.SampledFrom(append([]string{"1"}, names...))
				text += fmt.Sprintf(" + (%d)*%s*%s", small(), factor.Draw(t, "first"), factor.Draw(t, "second"))
			}
			text = "(" + text + ")^" + rapid.SampledFrom([]string{"1", "2"}).Draw(t, "power")
			positive, sheared = append(positive, text), append(sheared, shear.Replace(text))
		}
		parameters := strings.Join(names, " ")
		require.Equal(t, countComponents(t, where(t, parameters, positive...)), countComponents(t, where(t, parameters, sheared...)), "%q", positive)
	})
}

func TestIntervalsAndRanges(t *testing.T) {
	intervals, err := setOf(t, gain5).Intervals(background)
	require.NoError(t, err)
	assert.Equal(t, "[(-0.788981442714185, 2.5034510391637) (22.4938951406693, +Inf)]", fmt.Sprintf("%.15g", intervals))
	intervals, err = setOf(t, familyOf("s a", "s + (a^2 - 2)^2 (a^2 - 3a + 1)^2 (1 - a)")).Intervals(background)
	require.NoError(t, err)
	assert.Equal(t, "(root(x^2 - 3*x + 1, 1), 1)", intervals[2].String())

	disc := where(t, "x y", "2 - x^2 - (y - 1)^2/2")
	for name, want := range map[string]string{"x": "(-1.414, 1.414)", "y": "(-1, 3)"} {
		span, ok, err := disc.Range(background, name)
		require.NoError(t, err)
		assert.True(t, ok)
		assert.Equal(t, want, fmt.Sprintf("%.4g", span))
	}
	_, ok, err := where(t, "x", "-1").Range(background, "x")
	require.NoError(t, err)
	assert.False(t, ok)
}

func TestSlicesAndIntersections(t *testing.T) {
	slice, err := setOf(t, familyOf("s kp ki kd", pid7)).Slice(background, pointOf("kp=-18"))
	require.NoError(t, err)
	assert.Equal(t, []string{"ki", "kd"}, slice.Parameters())
	assert.Equal(t, -1, componentOf(t, slice, pointOf("ki=-10 kd=-7")))
	assert.Equal(t, 1, componentOf(t, slice, pointOf("ki=-20 kd=-10"))+componentOf(t, slice, pointOf("ki=-2 kd=-7")))

	// Where the degree drops, nothing stabilizes.
	slice, err = setOf(t, familyOf("s a b", "a s^2 + s + b")).Slice(background, pointOf("a=0"))
	require.NoError(t, err)
	assert.Zero(t, countComponents(t, slice))

	both, err := setOf(t, familyOf("s k", "s - 1 + k")).Intersect(background, setOf(t, familyOf("z k", "z + k/3")))
	require.NoError(t, err)
	assert.Equal(t, "[(1, 3)] <nil>\n", fmt.Sprintln(both.Intervals(background)))
}

func TestBadQuestionsNameTheCause(t *testing.T) {
	s := where(t, "x y", "x y")
	_, missing := s.Contains(pointOf("x=1"))
	_, unknown := s.Slice(background, pointOf("k=1"))
	_, two := s.Intervals(background)
	_, _, noRange := s.Range(background, "s")
	_, unmade := new(routh.Set).Components(background)
	for want, err := range map[string]error{
		"no value for y": missing, `unknown variable "k"`: unknown, "this has 2": two, `unknown variable "s"`: noRange, "from Stabilizing": unmade,
	} {
		assert.ErrorContains(t, err, want)
	}
}

func TestACancelledSetCanBeAskedAgain(t *testing.T) {
	for _, stage := range []string{"projecting", "lifting", "joining"} {
		s := setOf(t, firstOrder)
		ctx, cancel := context.WithCancel(background)
		_, err := s.WithProgress(func(p routh.Progress) {
			if p.Stage == stage {
				cancel()
			}
		}).Components(ctx)
		cancel()
		assert.ErrorIs(t, err, context.Canceled, stage)
		assert.Equal(t, 1, countComponents(t, s))
	}
}

func BenchmarkComponents(b *testing.B) {
	for name, f := range map[string]routh.Family{
		"pid7": familyOf("s kp ki kd", pid7), "islands6": familyOf("z k1 k2", "z^6 + k1 z^5 + 1.1z^4 + k2"), "first-order4": firstOrder,
	} {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				_, err := setOf(b, f).Components(background)
				require.NoError(b, err)
			}
		})
	}
}
