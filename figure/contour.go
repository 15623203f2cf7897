package figure

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// The image of Nyquist's contour is unbounded at a pole on the stability boundary, and at
// infinity for an improper loop. To draw it, each stretch that holds such a point and lies outside
// a circle about 0, of radius above 1, is replaced by an arc just outside that circle. The arc has
// the same ends and turns through the same angle, which the unwrapped phase gives. One can be bent
// into the other without entering the circle, so the number of turns about -1 is kept.

const (
	// extraDecades widens the band of a Bode plot at each end, so that the curve is seen to
	// reach its limits.
	extraDecades = 2
	// The view of an unbounded curve holds what is within leastReach of the origin, and
	// pastCrossing times the furthest crossing of the negative real axis.
	leastReach, pastCrossing = 3, 1.2
	// It holds pastNearest times the nearest point of the curve. It does so for each branch
	// between poles too, up to branchReach, beyond which -1 could not be told from 0.
	pastNearest, branchReach = 1.5, 30
	// An arc swells by this share of its radius, and each further one by as much again, up to
	// arcLanes times. Arcs, and the turns of one, then do not hide each other.
	arcSwell, arcLanes = 0.08, 4
	// closingRatio is that of one distance to the next, as the grid closes in on a pole.
	closingRatio = 1.2
)

// A station is a point of the curve with its unwrapped phase. At a pole its size is +Inf.
type station struct{ frequency, size, phase float64 }

func (a station) infinite() bool { return math.IsInf(a.size, 1) }

// A contour is the half of a Nyquist curve whose frequencies are not negative.
type contour struct {
	stations []station // by rising frequency
	later    span      // the sizes in the turns of a dead time that are past the last station
	reach    float64   // the radius of what is in view; +Inf for all of a bounded curve
}

func (s sweep) contour() (c contour, err error) {
	poles := s.boundaryPoles()
	band := s.band()
	band = limited(spanOf(band.lo-extraDecades, band.hi+extraDecades), s.asked)
	grid, values, err := s.respond(spanOf(band.lo, min(band.hi, math.Log10(s.top()))), closingIn(poles)...)
	if err != nil {
		return c, err
	}
	phases, start := s.phases(grid, values)
	for i, w := range grid {
		if !math.IsNaN(phases[i]) {
			c.stations = append(c.stations, station{w, cmplx.Abs(values[i]), phases[i]})
		}
	}
	if len(c.stations) == 0 {
		return c, badData("the frequency response is beyond float64; scale the gain")
	}
	for _, w := range poles {
		c.stations = append(c.stations, station{w, math.Inf(1), start + s.turnAt(w) - s.turn(0)})
	}
	slices.SortStableFunc(c.stations, func(a, b station) int { return cmp.Compare(a.frequency, b.frequency) })
	c.reach = s.reach(c.stations)
	if s.delay > 0 {
		c.cutAt(s.lastTurn())
	}
	return c, nil
}

// boundaryPoles returns the frequencies asked for at which the response is infinite.
func (s sweep) boundaryPoles() (frequencies []float64) {
	for _, r := range s.inS(s.poles) {
		if onBoundary(r) {
			frequencies = append(frequencies, math.Abs(imag(r)))
		}
	}
	if !s.discrete && !s.Proper() {
		frequencies = append(frequencies, math.Inf(1))
	}
	slices.Sort(frequencies)
	return slices.DeleteFunc(slices.Compact(frequencies), func(w float64) bool { return !s.holds(w) })
}

// closingIn returns frequencies ever nearer to each pole. A weak pole, or one beside a zero,
// takes the curve out of view only there.
func closingIn(poles []float64) (frequencies []float64) {
	for _, w := range poles {
		for share := nominalDamping; share > keepOff && drawable(w); share /= closingRatio {
			frequencies = append(frequencies, w*(1-share), w*(1+share))
		}
	}
	return frequencies
}

// turnAt is turn where the contour passes a pole, half way round it.
func (s sweep) turnAt(w float64) float64 {
	switch {
	case w == 0:
		return s.turn(0)
	case math.IsInf(w, 1):
		// The contour comes back to the positive real axis, a quarter turn for each excess zero.
		return s.turn(huge) - math.Pi/2*float64(len(s.zeros)-len(s.poles))
	}
	return (s.turn(w*(1-keepOff)) + s.turn(w*(1+keepOff))) / 2
}

// reach returns the radius of the view.
func (s sweep) reach(stations []station) float64 {
	if !slices.ContainsFunc(stations, station.infinite) {
		return math.Inf(1)
	}
	reach := float64(leastReach)
	for _, m := range s.margins.Gain {
		reach = max(reach, pastCrossing/m.Value)
	}
	nearest, ofBranch := math.Inf(1), math.Inf(1)
	for i, a := range stations {
		nearest, ofBranch = min(nearest, a.size), min(ofBranch, a.size)
		if a.infinite() || i == len(stations)-1 {
			if pastNearest*ofBranch <= branchReach {
				reach = max(reach, pastNearest*ofBranch)
			}
			ofBranch = math.Inf(1)
		}
	}
	return max(reach, pastNearest*nearest)
}

// cutAt keeps only the sizes of the stations above a frequency, where the grid no longer
// follows the turns of a dead time.
func (c *contour) cutAt(w float64) {
	last := slices.IndexFunc(c.stations, func(a station) bool { return a.frequency > w }) - 1
	if last < 0 {
		return
	}
	for _, a := range c.stations[last:] {
		c.later = c.later.with(min(a.size, huge))
	}
	c.stations = c.stations[:last+1]
}

// drawnIn returns the curve, with a gap for each stretch about a pole, and the arcs that fill the gaps.
func (c contour) drawnIn() (line []complex128, arcs [][]complex128) {
	all := c.stations
	for i := 0; i < len(all); {
		end := i // of the stretch that is out of reach
		for end < len(all) && all[end].size > c.reach {
			end++
		}
		if !slices.ContainsFunc(all[i:end], station.infinite) {
			for end = max(end, i+1); i < end; i++ {
				line = append(line, cmplx.Rect(all[i].size, all[i].phase))
			}
			continue
		}
		a := arc{from: all[i].phase, to: all[end-1].phase, leaves: i > 0, returns: end < len(all)}
		if a.leaves {
			a.from = c.crossing(all[i-1], all[i])
			line = append(line, cmplx.Rect(c.reach, a.from), gap)
		}
		if a.returns {
			a.to = c.crossing(all[end], all[end-1])
			line = append(line, cmplx.Rect(c.reach, a.to))
		}
		arcs = append(arcs, a.points(c.reach, arcSwell*float64(1+len(arcs)%arcLanes)))
		i = end
	}
	return line, arcs
}

// crossing returns the phase at which the curve passes the edge of the view, between a station
// inside and one outside. Towards a pole it runs straight out.
func (c contour) crossing(in, out station) float64 {
	return in.phase + (out.phase-in.phase)*(c.reach-in.size)/(out.size-in.size)
}

// An arc turns from one phase to another. An end at which the curve neither leaves nor returns
// is an end of the contour, where the arc meets its mirror image.
type arc struct {
	from, to        float64
	leaves, returns bool
}

// points returns the arc outside a circle, which it touches where it meets the curve.
func (a arc) points(radius, swell float64) []complex128 {
	// The swelling is a half wave of a sine, or the part up to or from its crest.
	first, last := math.Pi/2, math.Pi/2
	if a.leaves {
		first = 0
	}
	if a.returns {
		last = math.Pi
	}
	sides := min(lagPoints, circleSides*(1+math.Abs(a.to-a.from)/(2*math.Pi)))
	points := make([]complex128, int(sides)+1)
	for i := range points {
		t := float64(i) / float64(len(points)-1)
		points[i] = cmplx.Rect(radius*(1+swell*math.Sin(first+t*(last-first))), a.from+t*(a.to-a.from))
	}
	return points
}
