package routh_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// The points of a coarse grid often lie on walls, and on the seams between cells.
func TestStablePointsAreInComponents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := nearStable(3).Draw(t, "family")
		s := setOf(t, f)
		components, err := s.Components(background)
		require.NoError(t, err)
		for _, c := range components {
			stable, err := f.Stable(c.Sample)
			require.NoError(t, err)
			require.True(t, stable)
		}
		for range 5 {
			at := map[string]*big.Rat{}
			for _, name := range s.Parameters() {
				at[name] = big.NewRat(rapid.Int64Range(-6, 6).Draw(t, name), 2)
			}
			stable, err := f.Stable(at)
			require.NoError(t, err)
			require.Equal(t, stable, componentOf(t, s, at) >= 0)
		}
	})
}

// Planes cut space into convex pieces, so two points share a component just if they
// lie on the same sides. Bending the space keeps that so.
func TestComponentsBetweenBentPlanes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		small := func() int { return rapid.IntRange(-2, 2).Draw(t, "small") }
		var planes, squares []string
		for range 3 {
			plane := fmt.Sprintf("(%d)x + (%d)(y + x^2) + (%d)(w + x y) + 1/2", small(), small(), small())
			planes, squares = append(planes, plane), append(squares, "("+plane+")^2")
		}
		s, r := where(t, "x y w", squares...), familyOf("x y w", "1").Char.Ring()
		bySides, byIndex := map[string]int{}, map[int]string{}
		for range 6 {
			x, y, w := small(), small(), small()
			at, sides := pointOf(fmt.Sprintf("x=%d y=%d w=%d", x, y, w)), ""
			for _, plane := range planes {
				value, err := r.MustParse(plane).Eval(at)
				require.NoError(t, err)
				sides += fmt.Sprint(value.Sign())
			}
			index := componentOf(t, s, at)
			if _, seen := bySides[sides]; !seen {
				require.NotContains(t, byIndex, index)
				bySides[sides], byIndex[index] = index, sides
			}
			require.Equal(t, bySides[sides], index)
		}
	})
}

func TestComponentsOfHardShapes(t *testing.T) {
	for _, c := range []struct {
		parameters, positive string
		components           int
	}{
		{"x y", "(x^2 - 2)^2 + (y^2 - 3)^2", 1},                                // four points removed
		{"x y", "1e-50 - (x^2 - 2)^2 - (y^2 - 3)^2", 4},                        // four specks
		{"x y", "1e-50 - (x - 1e40)^2 - (y^2 - 3e80)^2", 2},                    // two, far away
		{"x y", "x y - 1; 1 + 1e-30 - x y", 2},                                 // thin and unbounded
		{"x y", "(x - 2)^2 + y^2 - 1; (x + 2)^2 + y^2 - 1; 10 - x^2 - y^2", 1}, // two holes
		{"x y", "(x - 1)^2 + y^2 - 1; (x + 1)^2 + y^2 - 1; 4 - x^2 - y^2", 2},  // that touch
		{"x y w", "(x^2 - 2)^2 + (y - x w)^2", 1},                              // two lines removed
		{"x y w", "((x^2 - 2) w - y)^2", 2},                                    // a wall with vertical lines
		{"x y w", "(x^2 + y^2 + w^2 - 2)^2 ((x - 1)^2 + y^2 + w^2 - 2)^2", 4},  // two spheres
		{"x y w", "w - x - y; 1e-30 + x + y - w; x^2 - 2", 2},                  // a thin slab, cut
		{"x y w", "w - x; y - w; x - y + 1e-30", 1},                            // linear bounds with room
		{"x y w", "w - x; y - w; x - y", 0},                                    // and without
	} {
		assert.Equal(t, c.components, countComponents(t, where(t, c.parameters, strings.Split(c.positive, ";")...)), c.positive)
	}
	// The leading coefficient changes sign at irrational values, and the others with it.
	assert.Equal(t, 3, countComponents(t, setOf(t, familyOf("s a b", "(a^2 - 2)s^2 + b s + b"))))
}

// Two polygons of the slice kp = -18 are one further down.
func TestPiecesOfASliceMeetElsewhere(t *testing.T) {
	for bounds, want := range map[string]int{"(kp + 18)^2 < 0.01": 2, "(kp + 18)^2 < 1": 1} {
		f, err := familyOf("s kp ki kd", pid7).Restrict(bounds)
		require.NoError(t, err)
		assert.Equal(t, want, countComponents(t, setOf(t, f)), bounds)
	}
}
