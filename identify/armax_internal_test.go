package identify

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func TestProvedStableMendsAWrongCandidate(t *testing.T) {
	for text, want := range map[string]string{
		"1 - 0.99999999z^-1": "1 - 0.99999999z^-1", "1 - z^-1": "1 - 0.9999999z^-1", "1 + z^-2": "1 + 0.9999998z^-2", "1 + 100z^-1": "1",
	} {
		c := provedStable(poly.MustParse(text))
		assert.True(t, routh.Stable(c), text)
		assert.Equal(t, want, c.String())
	}
}

func TestOnlyAProcessIsSimulatedAsOne(t *testing.T) {
	test, err := newProcessTest(Data{Time: []float64{0, 1, 2}, U: []float64{0, 1, 1}, Y: []float64{0, 0, 1}})
	assert.NoError(t, err)
	for _, text := range []string{"2", "1/(z - 0.5)", "s/(s + 1)", "1/(s + 1)^3", "1/s^2", "1/(s - 1)", "1/(s^2 + 1)", "1/(s^2 + s + 1)", "1/(1 + s - s^2)"} {
		_, err := test.process(lti.MustParse(text))
		assert.ErrorIs(t, err, errNoProcess, text)
	}
}
