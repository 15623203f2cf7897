package figure

import (
	"fmt"
	"io"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

func realized(t *testing.T, text string) statespace.Model {
	m, err := statespace.Realize(lti.MustParseMatrix(text))
	require.NoError(t, err)
	return m
}

func TestSingularValuesReachEveryResonance(t *testing.T) {
	// The resonance at 3 reaches 10, and so is not the peak. It lifts the lesser value to the other channel's.
	f, err := SingularValues(Model{Model: realized(t, "[100/(10s+1), 0; 0, 6e-9/(s^2 + 2e-10s + 9)]")})
	require.NoError(t, err)
	require.InDelta(t, 20, swing(f, 0, 2).hi, 0.01)
	require.Len(t, layersOf[curve](f, 0), 2)
	require.InDelta(t, 40, imag(layersOf[marker](f, 0)[0].at), 1e-9)
}

func TestAWeightIsDrawnAsItsInverseInTheModelsTime(t *testing.T) {
	f, err := SingularValuesWithin(lti.Band{From: 1, To: 20}, Model{Model: realized(t, "[1/(z-0.5)], dt = 0.1"), Weight: realized(t, "[0.1, 0; 0, 1/(z-1)]")})
	require.NoError(t, err)
	for _, z := range layersOf[curve](f, 0)[0].points {
		require.InDelta(t, decibels(2*math.Sin(math.Pow(10, real(z))*0.1/2)), imag(z), 1e-9)
	}
	require.Empty(t, layersOf[marker](f, 0)) // the peak is at 0, outside the band
}

func TestAwkwardModelsAreDrawnOrRefused(t *testing.T) {
	lag := realized(t, "[1/(s+1)]")
	for _, text := range []string{"[2]", "[1, 2; 2, 4]", "[1/s^2, 1/(s^2+1)]", "[s/(s+1); 0]", "[1/(z+1), 0; 0, 1/z^9]", "[1e400/(s+1)]"} {
		m := realized(t, text)
		f, err := SingularValues(Model{Model: m, Weight: m})
		require.NoError(t, err, text)
		require.NoError(t, f.Encode(io.Discard, SVG), text)
	}
	for i, models := range [][]Model{
		nil, {{}}, {{Model: realized(t, "[0]")}}, {{Model: realized(t, "[1e-400/(s+1)]")}}, {{Model: realized(t, "[1/(s+1e400)]")}},
		{{Model: lag}, {Model: realized(t, "[1/z]")}}, {{Model: lag, Weight: realized(t, "[1/z]")}},
	} {
		_, err := SingularValues(models...)
		require.ErrorIs(t, err, ErrData, fmt.Sprint(i))
	}
}
