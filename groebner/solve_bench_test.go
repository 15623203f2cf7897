package groebner_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/internal/dev/workload"
)

// The larger standard systems, as [equations] reads them.
const (
	eco8 = "x1 x2 x3 x4 x5 x6 x7 x8:" +
		"x1*x8 + x1*x2*x8 + x2*x3*x8 + x3*x4*x8 + x4*x5*x8 + x5*x6*x8 + x6*x7*x8 - 1;" +
		"x2*x8 + x1*x3*x8 + x2*x4*x8 + x3*x5*x8 + x4*x6*x8 + x5*x7*x8 - 2;" +
		"x3*x8 + x1*x4*x8 + x2*x5*x8 + x3*x6*x8 + x4*x7*x8 - 3;" +
		"x4*x8 + x1*x5*x8 + x2*x6*x8 + x3*x7*x8 - 4;" +
		"x5*x8 + x1*x6*x8 + x2*x7*x8 - 5;" +
		"x6*x8 + x1*x7*x8 - 6;" +
		"x7*x8 - 7;" +
		"x1 + x2 + x3 + x4 + x5 + x6 + x7 + 1"
)

// katsuraText returns Katsura's system in n + 1 unknowns, which has 2ⁿ solutions.
func katsuraText(n int) string {
	names, sum, rest := "x0", "x0 - 1", ""
	for m := range n {
		names += fmt.Sprintf(" x%d", m+1)
		sum += fmt.Sprintf(" + 2*x%d", m+1)
		var terms []string
		for l := m - n; l <= n; l++ {
			terms = append(terms, fmt.Sprintf("x%d*x%d", max(l, -l), max(m-l, l-m)))
		}
		rest += fmt.Sprintf("; %s - x%d", strings.Join(terms, " + "), m)
	}
	return names + ":" + sum + rest
}

func BenchmarkRealSolutionsOfLargerSystems(b *testing.B) {
	for _, s := range workload.SolvedSystems() {
		b.Run(s.Name, func(b *testing.B) {
			for range b.N {
				solutions, err := groebner.RealSolutions(background, s.Gens, nil)
				require.NoError(b, err)
				b.ReportMetric(float64(len(solutions)), "solutions")
			}
		})
	}
}
