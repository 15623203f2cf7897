package gainset

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/stability/cad"
	"github.com/bezout/bezout/internal/stability/cover"
)

// knowledge is what has been computed of a set.
type knowledge struct {
	turn       chan struct{} // held by the one who computes; unlike a mutex, it can be given up on
	layers     []*decomposition
	cover      *cover.Cover // nil if none was found
	coverTried bool
	ranges     map[int]Span // those that came from the cover

	bounds atomic.Pointer[bounds] // not guarded by turn
}

func newKnowledge() *knowledge {
	return &knowledge{turn: make(chan struct{}, 1), ranges: map[int]Span{}}
}

// A decomposition is the cells of a set, for one order of its parameters.
type decomposition struct {
	*cad.Decomposition
	order      []int // the parameter of each level
	components []int // of each cell; nil until they are needed
}

// anyBase lets the decomposition choose its first parameter.
const anyBase = -1

// inTurn is compute for arithmetic that uses what is known of s.
func (s *Set) inTurn(ctx context.Context, arithmetic func(z *mpoly.Ring)) error {
	if ctx == nil {
		return errors.New("the context is nil; pass context.Background()")
	}
	select {
	case s.known.turn <- struct{}{}:
		defer func() { <-s.known.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	return s.compute(ctx, arithmetic)
}

// decomposed calls use with a decomposition that has the given parameter as its
// base. Only then may it be modified.
func (s *Set) decomposed(ctx context.Context, base int, use func(z *mpoly.Ring, d *decomposition)) error {
	return s.inTurn(ctx, func(z *mpoly.Ring) {
		order := upTo(z.Vars())
		if len(order) > 1 {
			order = cad.Order(z, s.bounds(z).walls, order)
		}
		if base != anyBase {
			order = append([]int{base}, slices.DeleteFunc(order, func(v int) bool { return v == base })...)
		}
		i := slices.IndexFunc(s.known.layers, func(d *decomposition) bool { return slices.Equal(d.order, order) })
		if i < 0 {
			i = len(s.known.layers)
			s.known.layers = append(s.known.layers, s.decompose(z, order))
		}
		use(z, s.known.layers[i])
	})
}

func (s *Set) decompose(z *mpoly.Ring, order []int) *decomposition {
	d, levels := &decomposition{order: order}, make([]int, len(order))
	for level, v := range order {
		levels[v] = level
	}
	p := s.problem(z)
	p.Walls, p.Positive = z.ImportAll(z, p.Walls, levels), z.ImportAll(z, p.Positive, levels)
	d.Decomposition = cad.New(z, p)
	return d
}

// sample returns that of a cell, in the order of the parameters.
func (d *decomposition) sample(cell int) []*big.Rat {
	point := make([]*big.Rat, len(d.order))
	for level, v := range d.order {
		point[v] = d.Cells[cell].Sample[level]
	}
	return point
}

// shortest returns the sample with the fewest digits among the cells that are
// chosen, or nil.
func (d *decomposition) shortest(chosen func(cell int) bool) (point []*big.Rat) {
	least := 0
	for i, c := range d.Cells {
		bits := 0
		for _, x := range c.Sample {
			bits += x.Num().BitLen() + x.Denom().BitLen()
		}
		if chosen(i) && (point == nil || bits < least) {
			point, least = d.sample(i), bits
		}
	}
	return point
}
