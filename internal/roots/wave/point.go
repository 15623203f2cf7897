package wave

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/run/work"
)

// A Point is an angle above 0 that can be had to any precision. It serves one goroutine.
type Point struct {
	angle  *big.Int // in fixed point; nil until it is needed
	places int
	table  *table
	meter  work.Meter

	given func(places int) *big.Int // the angle within 3 units, unless it is a root
	root  *root
}

// A root is the one zero of a wave on a cell.
type root struct {
	of    *search
	cell  cell
	guess float64 // of t
	slope int     // the derivative by θ is at least 2^slope in size, throughout the cell

	// At the point's angle:
	step    *big.Int // Newton's, to be taken off
	radius  int      // the root is within 2^radius
	stalled bool     // the residual is lost in the noise
}

// usualPlaces give most values in one go: their own bits, and those that the degree and a mild cancellation cost.
const usualPlaces = 128

// Angles returns a function that makes the point at a number of radians above 0. Those
// points share their storage, and so together serve one goroutine.
func Angles(meter work.Meter) func(radians *big.Rat) *Point {
	shared := new(table)
	return func(radians *big.Rat) *Point {
		return &Point{places: usualPlaces, table: shared, meter: meter, given: func(places int) *big.Int {
			angle := new(big.Int).Lsh(radians.Num(), uint(places))
			return angle.Quo(angle, radians.Denom())
		}}
	}
}

func (s *search) newRoot(c cell, f series) *Point {
	const steps = 6 // of Newton's method, which reach float64's precision on a straight cell
	r := &root{of: s, cell: c}
	for range steps {
		value, slope := f.at(r.guess)
		r.guess = min(max(r.guess-value/slope, -1), 1)
	}
	// The derivative by t is above half of coeffs[1], and so above 2^(exp-2). The half width is below 4/2^BitLen.
	_, exp := math.Frexp(f.coeffs[1])
	r.slope = f.exp + exp - 2 + c.den.BitLen() - 2
	lost := max(0, s.size-r.slope) / placesStep * placesStep
	return &Point{places: usualPlaces + lost, table: &s.table, meter: s.meter, root: r}
}

// start finds a first angle, if there is none.
func (at *Point) start() {
	switch {
	case at.angle != nil:
	case at.root == nil:
		at.angle = at.given(at.places)
	default:
		c := at.root.cell
		at.places = max(at.places, c.den.BitLen()+firstPlaces)
		offset := c.halfWidth()
		offset.Mul(offset, big.NewFloat(at.root.guess))
		angle, _ := offset.SetMantExp(offset, at.places).Int(nil)
		at.moveTo(angle.Add(angle, halfTurns(c.num, c.den, at.places)))
	}
}

// moveTo takes any angle for a root, and proves how near it is: on the cell, by the mean value theorem, within
// the residual over the least slope.
func (at *Point) moveTo(angle *big.Int) {
	r, inside := at.root, big.NewInt(3) // the error of an edge
	if lo := r.cell.edge(-1, at.places); angle.Cmp(lo.Add(lo, inside)) < 0 {
		angle = lo
	}
	if hi := r.cell.edge(1, at.places); angle.Cmp(hi.Sub(hi, inside)) > 0 {
		angle = hi
	}
	stuck := at.angle != nil && at.angle.Cmp(angle) == 0
	at.angle = angle
	at.table.turnTo(angle, at.places)
	value, slope := r.of.at(at.table, at.meter)
	residual, noise := value.BitLen()+r.of.unitAt(at.places), r.of.noiseAt(at.places)
	r.radius = max(residual, noise) + 1 - r.slope
	r.stalled = stuck || residual <= noise+2 || slope.Sign() == 0
	r.step = new(big.Int)
	if slope.Sign() != 0 {
		r.step.Quo(value.Lsh(value, uint(at.places)), slope)
	}
}

// improve takes a step of Newton's method, with more places if these are used up. Repeated, it brings the
// error of the angle and the noise of every exact wave towards 0.
func (at *Point) improve() {
	more := at.places / 2
	if at.root == nil {
		at.places += more
		at.angle = at.given(at.places)
		return
	}
	angle := new(big.Int).Sub(at.angle, at.root.step)
	if at.root.stalled {
		at.places += more
		at.root.of.checkPlaces(at.places)
		angle.Lsh(angle, uint(more))
	}
	at.moveTo(angle)
}

// radius returns an e such that the true angle is within 2^e of the present one.
func (at *Point) radius() int {
	if at.root == nil {
		return 2 - at.places
	}
	return at.root.radius
}

// Angle returns the angle, with a relative error below 2^-accuracy.
func (at *Point) Angle(accuracy int) *big.Float {
	at.start()
	for at.angle.BitLen()-at.places-2 < at.radius()+accuracy {
		at.improve()
	}
	return exactFloat(at.angle, -at.places)
}

// Above reports whether a zero's angle is above a number of radians. The two differ, since by Lindemann's
// theorem z is transcendental at a rational angle other than 0.
func (z Zero) Above(radians *big.Rat) bool {
	z.start()
	for {
		gap := new(big.Int).Lsh(radians.Num(), uint(z.places))
		gap.Sub(z.angle, gap.Quo(gap, radians.Denom()))
		if gap.BitLen() > max(z.radius()+z.places, 0)+1 {
			return gap.Sign() > 0
		}
		z.improve()
	}
}

func exactFloat(x *big.Int, exp int) *big.Float {
	f := new(big.Float).SetInt(x)
	return f.SetMantExp(f, exp)
}

// enclose returns w at the present angle, and an e such that it is within 2^e of w at the true one. The derivative
// of w is at most degree·2^size.
func (at *Point) enclose(w *Wave) (value *big.Float, noise int) {
	at.start()
	at.table.turnTo(at.angle, at.places)
	sum := w.valueAt(at.table, at.meter)
	noise = max(w.noiseAt(at.places), w.size+bits.Len(uint(w.degree))+at.radius()) + 1
	return exactFloat(sum, w.unitAt(at.places)), noise
}

func outgrows(value *big.Float, noise int) bool {
	return value.Sign() != 0 && value.MantExp(nil) > noise+1
}

// Value returns w at the point, with a relative error below 2^-accuracy. It is 0 only if w is.
func (at *Point) Value(w *Wave, accuracy int) *big.Float {
	const placesBeforeZeroTest = 3 * usualPlaces // the test costs more than these do
	if w.IsZero() {
		return new(big.Float)
	}
	// Only a root can be a zero of w. The test finds that, and any other value outgrows the noise.
	untested := at.root != nil && at.root.of.exact() && w.exact()
	for {
		value, noise := at.enclose(w)
		if outgrows(value, noise+accuracy) {
			return value
		}
		if untested && !outgrows(value, noise) && (at.places >= placesBeforeZeroTest || at.root.of.hasSplit(w)) {
			if at.vanishes(w) {
				return new(big.Float)
			}
			untested = false
		}
		w.checkPlaces(at.places)
		at.improve()
	}
}

// Pair returns two waves that are not both 0 at the point, each with an error below 2^-accuracy of the greater.
func (at *Point) Pair(v, w *Wave, accuracy int) (x, y *big.Float) {
	for {
		x, noiseX := at.enclose(v)
		y, noiseY := at.enclose(w)
		bar := max(noiseX, noiseY) + accuracy
		if outgrows(x, bar) || outgrows(y, bar) {
			return x, y
		}
		v.checkPlaces(at.places)
		w.checkPlaces(at.places)
		at.improve()
	}
}

// signAtEdge returns the sign at an edge of a root's cell, of a wave that is not 0 there.
func (at *Point) signAtEdge(w *Wave, side int64) int {
	edge := Point{places: usualPlaces, table: at.table, meter: at.meter}
	edge.given = func(places int) *big.Int { return at.root.cell.edge(side, places) }
	return edge.Value(w, 0).Sign()
}
