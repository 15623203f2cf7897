package figure_test

import (
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/statespace"
)

func TestFiguresOfSharedInputsAreTheSameInEachGoroutine(t *testing.T) {
	g := lti.MustParse("1/(s + 1)")
	model, err := statespace.FromTF(g)
	assert.NoError(t, err)
	shared, err := figure.Nyquist(lti.MustParse("exp(-s)/(s + 1)^3"))
	assert.NoError(t, err)
	var texts [3]strings.Builder
	var running sync.WaitGroup
	for i := range texts {
		running.Add(1)
		go func() {
			defer running.Done()
			own, err := figure.ModelSteps(lti.Grid{Points: 5}, figure.Model{Model: model})
			assert.NoError(t, err)
			assert.NoError(t, own.Encode(&texts[i], figure.SVG))
			assert.NoError(t, shared.WithTitle("a").Encode(&texts[i], figure.SVG))
		}()
	}
	running.Wait()
	for i := range texts[1:] {
		assert.Equal(t, texts[i].String(), texts[i+1].String())
	}
}
