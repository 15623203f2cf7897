package gainspace

import (
	"math"

	"github.com/bezout/bezout/internal/number/trig"
)

const (
	// roundingRoom is added to every enclosure, as a fraction of its size. It covers the few
	// dozen roundings that excess makes, each of 2^-53 of the terms' sizes.
	roundingRoom = 0x1p-44
	// underflowRoom covers what is lost when a square underflows, or a scaled coefficient does
	// and is then multiplied by a gain.
	underflowRoom = 0x1p-500
)

// A form encloses a complex function that is affine in the gains: each of its terms is within
// err of value. The nil form is 0.
type form struct {
	value [Gains + 1]complex128
	err   [Gains + 1]float64
}

func (f *form) at(k *weights) complex128 {
	v := &f.value
	return complex(
		real(v[0])*k[0]+real(v[1])*k[1]+real(v[2])*k[2]+real(v[3]),
		imag(v[0])*k[0]+imag(v[1])*k[1]+imag(v[2])*k[2]+imag(v[3]))
}

func (f *form) errAt(k *weights) float64 {
	return f.err[0]*math.Abs(k[0]) + f.err[1]*math.Abs(k[1]) + f.err[2]*math.Abs(k[2]) + f.err[3]
}

// size returns about |f(k)|.
func (f *form) size(k *weights) float64 {
	if f == nil {
		return 0
	}
	return trig.Abs(f.at(k))
}

// ceiling bounds |f(k)| from above.
func (f *form) ceiling(k *weights) float64 {
	if f == nil {
		return 0
	}
	return trig.Abs(f.at(k)) + f.errAt(k)
}

// direction returns a number of size 1 that points along f(k).
func (f *form) direction(k *weights) complex128 {
	z := f.at(k)
	size := trig.Abs(z)
	if size < underflowRoom {
		return 1
	}
	return complex(real(z)/size, imag(z)/size)
}

// excess bounds |a| - |b| - |c| from below on the convex hull of the corners, for any u of size 1.
//
// |a| is at least Re(conj(u) a), which is affine. The sizes of b and c, and the errors, are
// convex. So the bound is concave, and is least at a corner. It is the exact least value where a
// does not depend on the gains, which is the case of the gains inside an ellipse. Otherwise the
// tangent plane loses an amount of the second order in the box's width.
func excess(u complex128, a, b, c *form, corners []weights) float64 {
	least := math.Inf(1)
	for i := range corners {
		k := &corners[i]
		z := a.at(k)
		along := real(u)*real(z) + imag(u)*imag(z)
		least = min(least, along-a.errAt(k)-b.ceiling(k)-c.ceiling(k))
	}
	return least - underflowRoom
}

// A line encloses an affine function of the gains on a cell: at its middle, and between its ends.
// At each frequency of the cell the function is enclosed by a weighted mean of the two ends, with
// the same weights for all lines of that cell.
type line struct {
	middle form
	ends   [2]form
}

func (l *line) atMiddle() *form {
	if l == nil {
		return nil
	}
	return &l.middle
}

func (l *line) atEnd(end int) *form {
	if l == nil {
		return nil
	}
	return &l.ends[end]
}

// excessAtMiddle bounds |a| - |b| - |c| from below at the middle of a cell, on a box.
func excessAtMiddle(a, b, c *line, h *hull) float64 {
	if a == nil {
		return math.Inf(-1)
	}
	return excess(a.middle.direction(&h.centre), &a.middle, b.atMiddle(), c.atMiddle(), h.corners)
}

// excessThroughout is excessAtMiddle for the whole cell. The bound is concave in the frequency
// too, as long as both ends use one direction.
func excessThroughout(a, b, c *line, h *hull) float64 {
	if a == nil {
		return math.Inf(-1)
	}
	u := a.middle.direction(&h.centre)
	return min(
		excess(u, &a.ends[0], b.atEnd(0), c.atEnd(0), h.corners),
		excess(u, &a.ends[1], b.atEnd(1), c.atEnd(1), h.corners))
}
