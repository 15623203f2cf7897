package fitting

import (
	"cmp"
	"math"
	"slices"

	"github.com/bezout/bezout/internal/run/parallel"
)

const (
	// Every start gets trialSteps, and the best few then get finalSteps.
	trialSteps, finalists, finalSteps = 12, 3, 200
	// Points whose costs differ by under this share are taken for one minimum.
	sameCost = 1e-9
	// rowCost is about the nanoseconds that a descent spends on a row.
	rowCost = 1000
)

// race descends a little from every start and then to the end from the best few, and returns the lowest point. A second
// trial measures the pace of those few, and drops any that would not catch up with the leader.
func race(starts [][]float64, rows int, descend func(x []float64, steps int) point) point {
	type runner struct {
		point
		gained float64 // in the latest round
	}
	runners := make([]runner, len(starts))
	for i, x := range starts {
		runners[i].x = x
	}
	round := func(steps int) {
		parallel.For(len(runners), int64(len(runners))*int64(rows)*rowCost, func(i int) {
			next := descend(runners[i].x, steps)
			runners[i] = runner{next, runners[i].cost - next.cost}
		})
		slices.SortStableFunc(runners, func(a, b runner) int { return cmp.Compare(a.cost, b.cost) })
		runners = slices.CompactFunc(runners, func(a, b runner) bool { return math.Abs(a.cost-b.cost) <= sameCost*min(a.cost, b.cost) })
		runners = runners[:min(finalists, len(runners))]
	}
	round(trialSteps)
	round(trialSteps)
	lead := runners[0].cost
	runners = slices.DeleteFunc(runners, func(r runner) bool { return r.cost-r.gained*finalSteps/trialSteps > lead })
	round(finalSteps)
	return runners[0].point
}
