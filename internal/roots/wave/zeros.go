package wave

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A cell is the angles π x with x within 1/(2 den) of num/den.
//
// The first cells have a power of 2 for den, above twice the degree, and later ones 3ˡ times that. So z at an
// edge is a root of unity whose degree is at least twice that power, and no edge is a zero.
type cell struct{ num, den *big.Int }

// third returns the left, the middle or the right third, for a side of -1, 0 or 1.
func (c cell) third(side int64) cell {
	three := big.NewInt(3)
	num := new(big.Int).Mul(c.num, three)
	return cell{num.Add(num, big.NewInt(side)), new(big.Int).Mul(c.den, three)}
}

// edge returns the angle of the left or the right edge, in fixed point and within 3 units.
func (c cell) edge(side int64, places int) *big.Int {
	num := new(big.Int).Lsh(c.num, 1)
	return halfTurns(num.Add(num, big.NewInt(side)), new(big.Int).Lsh(c.den, 1), places)
}

// halfWidth returns π/(2 den), with less than two roundings of float64.
func (c cell) halfWidth() *big.Float {
	return shortFloat().Quo(big.NewFloat(math.Pi/2), shortFloat().SetInt(c.den))
}

// span returns the cell's x, rounded outwards.
func (c cell) span() Span {
	exp := c.den.BitLen()
	num, den, half := nat.Float(c.num, exp), nat.Float(c.den, exp), math.Ldexp(0.5, -exp)
	return Span{(num - half) / den, (num + half) / den}.Widened()
}

// A Span is the angles from π Lo to π Hi.
type Span struct{ Lo, Hi float64 }

// Widened returns s with room for a dozen roundings or underflows in each end.
func (s Span) Widened() Span {
	const room, tiny = 16 * unit, 0x1p-1000
	return Span{s.Lo*(1-room) - tiny, s.Hi*(1+room) + tiny}
}

// A Zero is a point at which a wave is 0, with the wave's signs on either side.
type Zero struct {
	*Point
	Before, After int
	Span          Span // which holds it
}

// The depths at which a search suspects a multiple zero. A rounded wave goes further, since its remedy costs more.
const exactDepth, roundedDepth = 12, 80

// Zeros returns, ascending, zeros of w ≠ 0 strictly between 0 and π. They are all those in the spans, and perhaps
// some beside them. The spans are ascending in both ends. The zeros together serve one goroutine.
func (w *Wave) Zeros(spans []Span, meter work.Meter) []Zero {
	if !w.exact() {
		zeros, ok := w.simpleZeros(spans, roundedDepth, meter)
		if !ok {
			work.Abort(errBlurred)
		}
		return zeros
	}
	if zeros, ok := w.simpleZeros(spans, exactDepth, meter); ok {
		return zeros
	}
	zeros, _ := w.squareFree(meter).simpleZeros(spans, math.MaxInt, meter)
	for i := range zeros {
		z := &zeros[i]
		z.Before, z.After = z.signAtEdge(w, -1), z.signAtEdge(w, 1)
	}
	return zeros
}

// A search isolates the zeros of one wave.
type search struct {
	*Wave
	spans  []Span
	meter  work.Meter
	places int // at which the next cell is tried first, since neighbours are alike
	table  table
	found  []Zero
	splits map[*Wave]split
}

// firstPlaces stands for float64, and placesStep is the least change in precision.
const firstPlaces, placesStep = 64, 32

// simpleZeros reports false if it would have to cut a cell more than depth times. Without such a limit it ends if
// the zeros inside are simple, since a narrow enough cell is then clear or straight.
func (w *Wave) simpleZeros(spans []Span, depth int, meter work.Meter) ([]Zero, bool) {
	s := &search{Wave: w, spans: spans, meter: meter, places: firstPlaces, splits: map[*Wave]split{}}
	count := int64(1) << bits.Len(uint(2*max(w.degree, 1)))
	den := big.NewInt(count)
	for num := range count + 1 {
		if !s.visit(cell{big.NewInt(num), den}, depth) {
			return nil, false
		}
	}
	return s.found, true
}

// wanted reports whether a cell meets a span.
func (s *search) wanted(c cell) bool {
	own := c.span()
	first, _ := slices.BinarySearchFunc(s.spans, own.Lo, func(span Span, lo float64) int {
		if span.Hi < lo {
			return -1
		}
		return 1
	})
	return first < len(s.spans) && s.spans[first].Lo <= own.Hi
}

func (s *search) visit(c cell, depth int) bool {
	if c.num.Sign() < 0 || c.num.Cmp(c.den) > 0 || !s.wanted(c) || s.settle(c) {
		return true
	}
	return depth > 0 && s.visit(c.third(-1), depth-1) && s.visit(c.third(0), depth-1) && s.visit(c.third(1), depth-1)
}

// settle reports whether it has found all the zeros of a cell. If not, the cell is too wide.
func (s *search) settle(c cell) bool {
	const (
		enough = 0x1p-10                             // an error below this share of the wave is not what leaves a cell open
		plenty = enough * 0x1p-8 / (1 << placesStep) // one below this allows a step down
	)
	order, atEnd := 0, c.num.Sign() == 0 || c.num.Cmp(c.den) == 0
	if atEnd {
		order, _ = s.orderAt(zpoly.End(c.num.Sign()), s.meter)
	}
	// This ends, because the wave is not 0 throughout the cell, and the error falls as the places rise.
	for {
		f := s.expand(c)
		settled := f.clear(order) || !atEnd && s.settleStraight(c, f)
		size := f.sizeFrom(order)
		if settled || f.noise < enough*size {
			if f.noise < plenty*size {
				s.places = max(firstPlaces, s.places-placesStep)
			}
			return settled
		}
		s.places += max(placesStep, s.places/2)
		s.checkPlaces(s.places)
	}
}

func (s *search) expand(c cell) series {
	if s.places == firstPlaces && c.den.BitLen()+bits.Len(uint(s.degree)) < quickBits {
		return s.quickSeries(c, s.meter)
	}
	return s.carefulSeries(c, &s.table, s.places, s.meter)
}

// settleStraight settles a cell on which the wave is monotonic, by the signs at its edges.
func (s *search) settleStraight(c cell, f series) bool {
	before, after := f.signAt(-1), f.signAt(1)
	if !f.straight() || before == 0 || after == 0 {
		return false
	}
	if before != after {
		s.found = append(s.found, Zero{s.newRoot(c, f), before, after, c.span()})
	}
	return true
}
