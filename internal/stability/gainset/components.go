package gainset

import (
	"context"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/multivar/qring"
	"github.com/bezout/bezout/internal/stability/cad"
)

// joined is decomposed, with the components known.
// A cover, if there is one, has numbered them already.
func (s *Set) joined(ctx context.Context, use func(z *mpoly.Ring, d *decomposition)) error {
	c, err := s.covered(ctx)
	if err != nil {
		return err
	}
	return s.decomposed(ctx, anyBase, func(z *mpoly.Ring, d *decomposition) {
		switch {
		case d.components != nil:
		case c != nil:
			for cell := range d.Cells {
				d.components = append(d.components, c.ComponentOf(d.sample(cell)))
			}
		default:
			d.components = d.Components(z, s.progress)
		}
		use(z, d)
	})
}

// componentSamples returns the shortest sample of each component, once they are known.
func (d *decomposition) componentSamples() (points [][]*big.Rat) {
	for number := range 1 + slices.Max(append([]int{-1}, d.components...)) {
		points = append(points, d.shortest(func(cell int) bool { return d.components[cell] == number }))
	}
	return points
}

// Components returns a short point of each connected piece of s, in a fixed order.
func (s *Set) Components(ctx context.Context) (points [][]*big.Rat, err error) {
	c, err := s.covered(ctx)
	if err != nil {
		return nil, err
	}
	if c != nil {
		return slices.Clone(c.Samples), nil
	}
	err = s.joined(ctx, func(_ *mpoly.Ring, d *decomposition) { points = d.componentSamples() })
	return points, err
}

// ComponentOf returns the index of the component that holds a point, or -1 if the point
// is not in s.
func (s *Set) ComponentOf(ctx context.Context, point []*big.Rat) (index int, err error) {
	index = -1
	if !s.Contains(s.Ring.Z(), point) {
		return index, nil
	}
	c, err := s.covered(ctx)
	if err != nil {
		return index, err
	}
	if c != nil {
		return c.ComponentOf(point), nil
	}
	err = s.joined(ctx, func(z *mpoly.Ring, d *decomposition) {
		if slices.Max(d.components) == 0 {
			index = 0
			return
		}
		ordered := make([]*big.Rat, len(point))
		for level, v := range d.order {
			ordered[level] = point[v]
		}
		index = d.components[d.Near(z, ordered)]
	})
	return index, err
}

// A Piece is a component, with its cells.
type Piece struct {
	Sample []*big.Rat // in the order of the parameters
	Cells  []*cad.Cell
}

// Pieces calls use with the components of s. The cells are in the variables of levels,
// which are the parameters in the order of the decomposition.
func (s *Set) Pieces(ctx context.Context, use func(z *mpoly.Ring, levels *qring.Ring, pieces []Piece)) error {
	return s.joined(ctx, func(z *mpoly.Ring, d *decomposition) {
		var pieces []Piece
		samples := d.componentSamples()
		if s.known.cover != nil {
			samples = s.known.cover.Samples
		}
		for _, point := range samples {
			pieces = append(pieces, Piece{Sample: point})
		}
		for i, c := range d.Cells {
			piece := &pieces[d.components[i]]
			piece.Cells = append(piece.Cells, c)
		}
		var names []string
		for _, v := range d.order {
			names = append(names, s.Ring.Names()[v])
		}
		levels, _ := Space(names) // the names are those of a ring already
		use(z, levels, pieces)
	})
}

// Scatter adds to points a sample of each component, and then up to cells more, from
// cells that are spread evenly over s.
func (s *Set) Scatter(ctx context.Context, points [][]*big.Rat, cells int) ([][]*big.Rat, error) {
	c, err := s.covered(ctx)
	if err != nil {
		return nil, err
	}
	if c != nil {
		return slices.Concat(points, c.Samples, c.Anchors(cells)), nil
	}
	err = s.joined(ctx, func(_ *mpoly.Ring, d *decomposition) {
		points = append(points, d.componentSamples()...)
		for cell := 0; cell < len(d.Cells); cell += 1 + len(d.Cells)/cells {
			point := d.sample(cell)
			same := func(other []*big.Rat) bool {
				return slices.EqualFunc(other, point, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
			}
			if !slices.ContainsFunc(points, same) {
				points = append(points, point)
			}
		}
	})
	return points, err
}
