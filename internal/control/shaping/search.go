package shaping

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A Limit asks that |Weight · Path| ≤ Max throughout Band. No field is left out.
type Limit struct {
	Path   lti.Path
	Max    *big.Rat
	Weight lti.TF
	Band   lti.Band
}

// A Problem asks for a controller of at most Order. All its polynomials are in s, or all in z.
type Problem struct {
	Plants   []lti.TF
	Limits   []Limit
	Discrete bool
	Period   float64 // 1 if there is none

	Order    int
	InR, InS poly.Poly // monic factors of R and S
	RollOff  int       // the least by which the degree of S is below that of R
	Start    lti.RST   // has the factors, or is zero

	// Judge reports whether a controller meets the limits, and if not, at which frequencies it fails.
	Judge func(lti.RST) (met bool, frequencies []float64)
	// Progress, unless nil, is told the work done, out of [work.Whole].
	Progress func(done int)
}

const (
	// goal is the worst ratio at which a descent stops. It leaves room for rounding to a few digits.
	goal = 0.98
	// budget is the work after which the search gives up, and maxRounds the climbs through the orders.
	budget    = 10 * work.Second
	maxRounds = 24
	// A descent is given up if at the pace of its last few steps it would need more than patience steps.
	recentSteps, patience = 4, 60
	maxSteps              = 300
)

// A peak often falls a little further as a pole runs off to infinity, or to 0, where it undoes an
// integrator. Nobody wants such a controller if there is another. So each two rounds have a fence on the
// drift, and only the later ones let it be wide.
var fences = [...]float64{30, 1000, widest}

var errSpent = errors.New("the work is used up")

// A search is the state of Search.
type search struct {
	*model
	problem Problem
	meter   work.Meter
	random  *rand.Rand
	fence   float64 // on the drift, in this round

	best          trial
	leastUnstable controller // the nearest to stable, while there is no best
	leastShift    float64
	answer        *lti.RST // what the judge has accepted
}

// Search returns a controller that the judge has accepted, or else the best that it found.
// Its only error is that of the context.
func Search(ctx context.Context, p Problem) (c lti.RST, met bool, err error) {
	s := newSearch(ctx, p)
	if err := work.Guard(s.run); err != nil && !errors.Is(err, errSpent) {
		return lti.RST{}, false, err
	}
	if s.answer != nil {
		return *s.answer, true, nil
	}
	s.meter = nil
	return s.nearest(), false, nil
}

func newSearch(ctx context.Context, p Problem) *search {
	s := &search{problem: p, fence: fences[1], best: noTrial, leastShift: math.Inf(1)}
	s.random = rand.New(rand.NewPCG(1, 1)) //nolint:gosec // every run is to be the same
	allowance := work.Allowance{Limit: int64(budget), Progress: p.Progress}
	s.meter = func(cost, _ work.Cost) {
		left := allowance.Spend(int64(cost))
		work.Poll(ctx)
		if !left {
			work.Abort(errSpent)
		}
	}
	if len(p.Limits) == 0 { // any stable loop will do, but a robust one is better
		unit, two := lti.TF{Num: one, Den: one}, big.NewRat(2, 1)
		p.Limits = []Limit{{Path: lti.OutputPath, Max: two, Weight: unit}, {Path: lti.ComplementaryPath, Max: two, Weight: unit}}
	}
	s.model = newModel(p)
	return s
}

func (s *search) run() {
	s.meter.Poll()
	if !s.problem.Start.R.IsZero() {
		s.fromStart()
	}
	for round := 0; round < maxRounds && s.answer == nil; round++ {
		s.fence = fences[min(round/2, len(fences)-1)]
		s.climb(round)
	}
}

// fromStart descends from the caller's controller, at its own order and then at the greatest.
func (s *search) fromStart() {
	c, ok := s.free(s.problem.Start)
	if !ok {
		return
	}
	if accepted, _ := s.problem.Judge(s.problem.Start); accepted {
		s.answer = &s.problem.Start
		return
	}
	t := s.sweep(s.meter, c)
	for _, frequency := range s.frequencies() {
		if !t.stable() {
			t = s.stabilized(c, frequency)
		}
	}
	t = s.descend(t)
	if t.stable() && s.answer == nil && s.order(c) < s.problem.Order {
		s.descend(s.raised(t, s.problem.Order))
	}
}

// climb goes once through the orders. The first round takes the best start at each, and later rounds
// take any, since the best are apt to lead to one local optimum.
func (s *search) climb(round int) {
	below := noTrial
	for _, order := range s.orders(round) {
		here := noTrial
		if below.stable() {
			here = s.descend(s.raised(below, order))
		}
		if s.answer != nil {
			return
		}
		if starts := s.starts(order); len(starts) > 0 {
			fresh := s.descend(starts[s.random.IntN(min(round+1, len(starts)))])
			here = either(fresh.worst < here.worst, fresh, here)
		}
		if s.answer != nil {
			return
		}
		below = either(here.worst < below.worst, here, below)
	}
}

// orders returns those of a round, rising. Strides grow with the order, and every other round has only
// the greatest order, where no lower one can lead it astray.
func (s *search) orders(round int) []int {
	least := max(s.inR.degree(), s.inS.degree())
	var orders []int
	for order := least; order < s.problem.Order && round%2 == 0; order += 1 + (order-least)/3 {
		orders = append(orders, order)
	}
	return append(orders, s.problem.Order)
}

// descend steps from t until the goal is reached or out of reach, and offers the result to the judge.
func (s *search) descend(t trial) trial {
	if !t.stable() {
		return t
	}
	var history []float64
	for moved := true; moved && t.worst > goal && len(history) < maxSteps; {
		s.best = either(t.worst < s.best.worst, t, s.best)
		history = append(history, t.worst)
		t, moved = s.step(s.meter, t, s.fence)
		if n := len(history); n >= recentSteps {
			pace := math.Log(history[n-recentSteps]/t.worst) / recentSteps
			moved = moved && pace*patience > math.Log(t.worst/either(t.worst > 1, 1, goal))
		}
	}
	s.best = either(t.worst < s.best.worst, t, s.best)
	s.offer(t)
	return t
}
