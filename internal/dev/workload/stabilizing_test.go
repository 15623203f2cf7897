package workload

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestLargeSetsHaveTheirComponents(t *testing.T) {
	for _, l := range LargeSets() {
		for _, q := range Questions() {
			require.NoError(t, l.Answer(context.Background(), q))
		}
	}
}

func BenchmarkLargeSets(b *testing.B) {
	for _, l := range LargeSets() {
		for _, q := range Questions() {
			b.Run(l.Name+"/"+q.Name, func(b *testing.B) {
				for range b.N {
					require.NoError(b, l.Answer(context.Background(), q))
				}
			})
		}
	}
}
