package boxes

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/bezout/bezout/internal/mpoly"
	"github.com/bezout/bezout/internal/parallel"
)

// The most Bernstein coefficients of one condition, and of all together. Past
// them a condition has the sign-definite bound alone.
var (
	maxDense      = 1 << 15
	maxDenseTotal = 1 << 17
)

// A Problem is a system of conditions on a box. It is immutable.
type Problem struct {
	sides      []*Side
	conditions []*condition // the cheapest first
}

// poller returns a function that unwinds to mpoly.Guard once ctx has ended.
func poller(ctx context.Context) func() {
	done := ctx.Done()
	return func() {
		select {
		case <-done:
			mpoly.Abort(ctx.Err())
		default:
		}
	}
}

// New returns the problem of f > 0 for each of positive and f = 0 for each of
// zero. There is an entry of sides for every variable of r, which may be nil if
// it does not occur, and there may be more.
func New(ctx context.Context, r *mpoly.Ring, positive, zero []mpoly.Poly, sides []*Side) (*Problem, error) {
	p := &Problem{sides: sides}
	fixed := make([]*big.Rat, len(sides))
	anyFixed := false
	for v, s := range sides {
		if s != nil && s.isPoint() {
			fixed[v], anyFixed = s.Lo, true
		}
	}
	poll := poller(ctx)
	err := mpoly.Guard(func() {
		for i, f := range slices.Concat(positive, zero) {
			poll()
			if anyFixed && !f.IsConstant() {
				f, _ = r.Fix(f, fixed)
			}
			c := newCondition(r, f, i >= len(positive), poll)
			c.size = c.denseSize(maxDense)
			p.conditions = append(p.conditions, c)
		}
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(p.conditions, func(a, b *condition) int { return cmp.Compare(a.cost(), b.cost()) })
	total := 0
	for _, c := range p.conditions {
		if total+c.size > maxDenseTotal {
			c.size = 0
		}
		total += c.size
	}
	return p, nil
}

// cost is about the nanoseconds that c takes on a cell.
func (c *condition) cost() int64 {
	degree := int64(0)
	for _, d := range c.degrees {
		degree += int64(d)
	}
	if c.size > 0 {
		return 50 + int64(c.size)*(10+3*degree/int64(max(1, len(c.vars))))
	}
	return 50 + int64(len(c.terms))*(10+5*degree)
}

// Cost is about the nanoseconds that a cell takes if every condition is open.
func (p *Problem) Cost() int64 {
	cost := int64(200)
	for _, c := range p.conditions {
		cost += c.cost()
	}
	return cost
}

// Limits say where Pave stops.
type Limits struct {
	Levels []int // how often the side of each variable may be halved
	Cells  int   // the most cells in the result, at least 1
	// Progress, if not nil, is called after each round with the number of cells
	// and the share of the volume that is decided.
	Progress func(cells int, decided float64)
}

// Pave halves the undecided cells, round by round, and returns cells that tile
// the box, the larger ones first. It is complete if Limits.Cells did not stop it.
// A side is halved only while its variable occurs in an open condition.
func (p *Problem) Pave(ctx context.Context, limits Limits) (cells []*Cell, complete bool, err error) {
	poll := poller(ctx)
	judges := make([]*judge, runtime.GOMAXPROCS(0))
	for i := range judges {
		judges[i] = p.newJudge(limits.Levels, poll)
	}
	all := make([]pending, len(p.conditions))
	for i := range all {
		all[i].index = int32(i)
	}
	round := []*Cell{{Sides: p.sides}}
	if err := mpoly.Guard(func() { poll(); judges[0].decide(round[0], all) }); err != nil {
		return nil, false, err
	}
	count, decided, complete := 1, 0.0, true
	for len(round) > 0 {
		var parents []*Cell
		for _, c := range round {
			if c.split >= 0 && count < limits.Cells {
				parents, count = append(parents, c), count+1
				continue
			}
			cells, complete = append(cells, c), complete && c.split < 0
			if c.Verdict != Undecided {
				decided += math.Ldexp(1, -c.depth)
			}
		}
		if limits.Progress != nil {
			limits.Progress(count-len(parents), min(decided, 1))
		}
		if round, err = p.halveAll(parents, judges); err != nil {
			return nil, false, err
		}
	}
	return cells, complete, nil
}

// halveAll returns the halves of the cells, in order and judged.
func (p *Problem) halveAll(parents []*Cell, judges []*judge) ([]*Cell, error) {
	halves := make([]*Cell, 2*len(parents))
	// Neighbours share ancestors, so each judge takes a run of them.
	run := min(128, 1+len(parents)/(4*len(judges)))
	var next atomic.Int64
	errs := make([]error, len(judges))
	parallel.For(len(judges), int64(len(halves))*p.Cost(), func(w int) {
		errs[w] = mpoly.Guard(func() {
			for {
				start := int(next.Add(int64(run))) - run
				if start >= len(parents) {
					return
				}
				for i := 2 * start; i < min(2*(start+run), len(halves)); i++ {
					parent := parents[i/2]
					halves[i] = parent.half(i % 2)
					judges[w].decide(halves[i], parent.open)
				}
			}
		})
	})
	return halves, cmp.Or(errs...)
}
