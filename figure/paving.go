package figure

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/routh"
)

// A View says how a region is laid on the page. The zero value takes the variables
// in the order of their names.
type View struct {
	X, Y string // the variables across and up

	// Slices are the values at which a third variable is cut. By default there are
	// four, spread over the part of its range that the region may reach.
	Slices []*big.Rat
}

const (
	maxSlices    = maxPanels
	slicesPerRow = 4
)

// Paving draws a stability region, or the gains that meet a spec: what is proved
// inside, and what is undecided. The rest, left white, is proved outside.
//
// One variable is drawn as intervals, two as a plane, and three as a row of slices.
// A variable that the paving fixes does not count, and is named above the axes.
// Several pavings are drawn side by side. Paving each slice by itself, with its
// third variable fixed, gives far sharper pictures than cutting a solid.
func Paving(view View, pavings ...routh.Paving) (Figure, error) {
	var panels []panel
	for i, p := range pavings {
		whole, err := hull(slices.Concat(p.Inside, p.Undecided, p.Outside))
		if err != nil {
			return Figure{}, err
		}
		reached, _ := hull(slices.Concat(p.Inside, p.Undecided)) // nil for an empty region
		cuts, err := view.cuts(whole, reached)
		if err != nil {
			return Figure{}, err
		}
		for _, c := range cuts {
			panels = append(panels, c.paved(p))
		}
		if len(panels) > maxSlices {
			return Figure{}, badData("paving %d takes the figure past the limit of %d panels", i+1, maxSlices)
		}
	}
	if len(panels) == 0 {
		return Figure{}, badData("there is no paving")
	}
	return tiled(panels), nil
}

// tiled sets panels out in rows.
func tiled(panels []panel) (f Figure) {
	rows := (len(panels) + slicesPerRow - 1) / slicesPerRow
	for some := range slices.Chunk(panels, (len(panels)+rows-1)/rows) {
		r := row{panels: some, height: sliceHeight}
		if some[0].y.scale == blank {
			r.height = stripeHeight
		} else if len(panels) == 1 {
			r.height = planeHeight
		}
		f.rows = append(f.rows, r)
	}
	return f
}

// hull returns the least box that holds the boxes.
func hull(boxes []routh.Box) (routh.Box, error) {
	if len(boxes) == 0 {
		return nil, badData("the paving has no boxes")
	}
	whole := maps.Clone(boxes[0])
	names := slices.Sorted(maps.Keys(whole))
	for _, b := range boxes {
		if len(b) != len(whole) {
			return nil, badData("the boxes of the paving differ in their variables")
		}
		for _, name := range names {
			side, all := b[name], whole[name]
			if side.Lo == nil || side.Hi == nil || side.Lo.Cmp(side.Hi) > 0 {
				return nil, badData("a box has a missing or inverted interval for %s", name)
			}
			if side.Lo.Cmp(all.Lo) < 0 {
				all.Lo = side.Lo
			}
			if side.Hi.Cmp(all.Hi) > 0 {
				all.Hi = side.Hi
			}
			whole[name] = all
		}
	}
	return whole, nil
}

// A slice is a line or a plane through a box.
type slice struct {
	whole routh.Box
	x, y  string // y is "" for a line
	fixed map[string]*big.Rat
}

// cuts returns the slices that show a region which lies within reached.
func (v View) cuts(whole, reached routh.Box) ([]slice, error) {
	s := slice{whole: whole, fixed: map[string]*big.Rat{}}
	var free []string
	for _, name := range slices.Sorted(maps.Keys(whole)) {
		switch side := whole[name]; {
		case !drawable(decimal.ToFloat(side.Lo)) || !drawable(decimal.ToFloat(side.Hi)):
			return nil, badData("the range of %s is beyond float64", name)
		case side.Lo.Cmp(side.Hi) == 0:
			s.fixed[name] = side.Lo
		default:
			free = append(free, name)
		}
	}
	if len(free) == 0 || len(free) > 3 {
		return nil, badData("%d variables vary, but from 1 to 3 can be drawn; fix the others in the box", len(free))
	}
	rest := slices.Clone(free)
	for _, name := range []string{v.X, v.Y} {
		if i := slices.Index(rest, name); i >= 0 {
			rest = slices.Delete(rest, i, i+1)
		} else if name != "" {
			return nil, badData("the view has the axis %q, but must choose different ones of %v", name, free)
		}
	}
	take := func(name string) string {
		if name == "" && len(rest) > 0 {
			name, rest = rest[0], rest[1:]
		}
		return name
	}
	s.x, s.y = take(v.X), take(v.Y)
	switch {
	case s.x == "":
		return nil, badData("the only variable, %s, must be the view's X", s.y)
	case len(rest) == 0 && len(v.Slices) > 0:
		return nil, badData("the view has slices, but there is no third variable to cut")
	case len(rest) == 0:
		return []slice{s}, nil
	case len(v.Slices) > maxSlices:
		return nil, badData("the view has %d slices, past the limit of %d", len(v.Slices), maxSlices)
	case len(v.Slices) > 0:
		return s.along(rest[0], v.Slices)
	}
	return s.along(rest[0], spread(cmp.Or(reached[rest[0]], whole[rest[0]])))
}

// spread returns round numbers near the middles of equal parts of an interval.
func spread(side routh.Interval) (values []*big.Rat) {
	width := decimal.ToFloat(new(big.Rat).Sub(side.Hi, side.Lo))
	unit, ok := new(big.Rat).SetString(fmt.Sprintf("1e%.0f", math.Floor(math.Log10(width/(2*slicesPerRow)))))
	for i := range int64(slicesPerRow) {
		x := new(big.Rat).Sub(side.Hi, side.Lo)
		x.Add(side.Lo, x.Mul(x, big.NewRat(2*i+1, 2*slicesPerRow)))
		if ok { // it is not if the width is 0
			x.Add(x.Quo(x, unit), big.NewRat(1, 2))
			x.Mul(x.SetInt(new(big.Int).Div(x.Num(), x.Denom())), unit)
		}
		values = append(values, x)
	}
	return values
}

// along returns s with one more variable fixed, at each of the values.
func (s slice) along(name string, values []*big.Rat) (cuts []slice, err error) {
	for _, x := range values {
		if x == nil || !holds(s.whole[name], x) {
			return nil, badData("a slice is nil or outside %s = %v", name, s.whole[name])
		}
		s.fixed = maps.Clone(s.fixed)
		s.fixed[name] = x
		cuts = append(cuts, s)
	}
	return cuts, nil
}

func holds(side routh.Interval, x *big.Rat) bool { return side.Lo.Cmp(x) <= 0 && x.Cmp(side.Hi) <= 0 }

// sides returns the extent of a box on the axes.
func (s slice) sides(b routh.Box) (x, y span) {
	x, y = spanOf(decimal.ToFloat(b[s.x].Lo), decimal.ToFloat(b[s.x].Hi)), spanOf(0, 1)
	if s.y != "" {
		y = spanOf(decimal.ToFloat(b[s.y].Lo), decimal.ToFloat(b[s.y].Hi))
	}
	return x, y
}

// axes returns the empty panel of s.
func (s slice) axes() panel {
	var title []string
	for _, name := range slices.Sorted(maps.Keys(s.fixed)) {
		title = append(title, name+" = "+number(decimal.ToFloat(s.fixed[name]), 6))
	}
	x, y := s.sides(s.whole)
	p := panel{title: strings.Join(title, ", "), x: axis{label: s.x, span: x.padded(0)}, y: axis{label: s.y, span: y.padded(0)}}
	if s.y == "" {
		p.y.scale = blank
	}
	return p
}

func (s slice) paved(paving routh.Paving) panel {
	p := s.axes()
	p.add("proved inside", area{polygons: s.section(paving.Inside), fill: sky})
	// The edge keeps the thinnest boxes in sight.
	p.add("undecided", area{s.section(paving.Undecided), vermilion, draw.LineStyle{Color: vermilion, Width: 0.6}})
	p.add("proved outside", area{fill: paper, edge: framePen})
	return p
}

// section returns the rectangles in which s meets the boxes.
func (s slice) section(boxes []routh.Box) (rectangles [][]complex128) {
	for _, b := range boxes {
		meets := true
		for name, x := range s.fixed {
			meets = meets && holds(b[name], x)
		}
		if meets {
			rectangles = append(rectangles, rectangle(s.sides(b)))
		}
	}
	return rectangles
}
