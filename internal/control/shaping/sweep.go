package shaping

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	spacing = 1.37 // the ratio of neighbours on a grid before it adapts: seven to a decade
	beyond  = 20   // how far a grid reaches past every root; one more point lies at the square of that
	widest  = 1e9  // a loop with a root so far beyond the dynamics is given up, which ends a drift
	finest  = 1e-9 // the relative width below which an interval is not split
	// maxTurn is the most that P may turn, in radians, between neighbours. A resonance then peaks at most
	// 1 - cos(maxTurn/2), or 1%, above the grid. Each of peakPasses quarters that.
	maxTurn    = 0.3
	peakPasses = 3
	// Where the loop gain exceeds ripple, a delay may turn by at most maxLag between neighbours.
	ripple, maxLag = 0.005, 0.6
	maxSamples     = 20000 // of one plant; only rounding noise asks for more
)

// A sample is one loop at one frequency.
type sample struct {
	omega, lag float64
	a, b, p    complex128 // b has the delay
	loopGain   float64
	ratios     []float64 // of each weighted path to its limit
}

// A trial is a controller with its sweep.
type trial struct {
	controller
	samples [][]sample // of each plant, by rising frequency
	worst   float64    // the greatest ratio; +Inf unless every loop seems stable
	peakAt  float64    // its frequency
	drift   float64    // about the factor by which a pole of a loop lies outside the model's dynamics
}

func (t trial) stable() bool { return !math.IsInf(t.worst, 1) }

var noTrial = trial{worst: math.Inf(1)}

// sweep judges a controller in floats.
func (m *model) sweep(meter work.Meter, c controller) trial {
	t := trial{controller: c, peakAt: 1}
	for i := range m.plants {
		l := loop{model: m, plant: &m.plants[i], r: m.inR.times(c.r), s: m.inS.times(c.s)}
		samples, stable := l.wind()
		if stable {
			samples = l.sharpen(samples)
		}
		meter.Spend(l.cost())
		for _, x := range samples {
			for _, ratio := range x.ratios {
				stable = stable && !math.IsNaN(ratio)
				if ratio > t.worst {
					t.worst, t.peakAt = ratio, x.omega
				}
			}
		}
		if !stable {
			return trial{controller: c, worst: math.Inf(1)}
		}
		t.samples, t.drift = append(t.samples, samples), max(t.drift, l.drift)
	}
	return t
}

// A loop is one plant under the controller s/r, which has its fixed factors.
type loop struct {
	model *model
	plant *plant
	r, s  form
	taken int       // samples so far
	spare []float64 // room for their ratios
	drift float64   // as in a trial, once the grid is made
}

// cost estimates that of the samples taken.
func (l *loop) cost() work.Cost {
	return work.Cost(10000 + l.taken*(250+6*(len(l.r)+len(l.plant.a))+40*len(l.model.limits)))
}

func (l *loop) sample(omega float64) sample {
	g, limits := l.plant, l.model.limits
	x := sample{omega: omega, a: g.a.at(omega), b: g.b.at(omega), lag: g.lag(min(omega, g.tail))}
	r, s := l.r.at(omega), l.s.at(omega)
	sizeA, sizeB, sizeR, sizeS := trig.Abs(x.a), trig.Abs(x.b), trig.Abs(r), trig.Abs(s)
	x.loopGain = sizeB * sizeS / (sizeA * sizeR)
	switch {
	case omega > g.tail: // the phase that makes the loop's gain negative
		x.b *= -cmplx.Rect(1, cmplx.Phase(x.a*r)-cmplx.Phase(x.b*s))
	case x.lag != 0:
		x.b *= cmplx.Rect(1, -x.lag)
	}
	x.p = x.a*r + x.b*s
	const batch = 128 // samples to an allocation
	if len(l.spare) < len(limits) {
		l.spare = make([]float64, batch*len(limits))
	}
	x.ratios, l.spare = l.spare[:len(limits)], l.spare[len(limits):]
	sizeP := trig.Abs(x.p)
	for i := range limits {
		lim := &limits[i]
		x.ratios[i] = lim.weight(omega) * either(lim.ofB, sizeB, sizeA) * either(lim.ofS, sizeS, sizeR) / sizeP
	}
	l.taken++
	return x
}

func either[T any](first bool, x, y T) T {
	if first {
		return x
	}
	return y
}

// between samples near the middle of an interval. Not at it, where a root on the axis may well be.
func (l *loop) between(x, y sample) sample {
	const share = 0.4973
	if y.omega > 2*x.omega {
		return l.sample(math.Sqrt(x.omega * y.omega * 2 * share))
	}
	return l.sample(x.omega + share*(y.omega-x.omega))
}

// grid returns the frequencies to start from, or none if the loop's roots have drifted too far.
func (l *loop) grid() []float64 {
	g, known := l.plant, l.model.dynamics
	reach := known.withRoots(g.a.times(l.r).plus(1, g.b.times(l.s)))
	l.drift = max(known.low/reach.low, reach.high/known.high)
	if !(l.drift < widest) {
		return nil
	}
	reach = reach.withRoots(l.r).withRoots(l.s)
	low, high := max(reach.low, known.low/widest)/beyond, min(reach.high, known.high*widest)*beyond
	if !(low > 0 && high < math.MaxFloat64/beyond) {
		return nil
	}
	grid := slices.Concat(l.model.marks, g.marks, []float64{low / beyond, high * beyond})
	for omega := low * math.Sqrt(spacing); omega < high; omega *= spacing {
		grid = append(grid, omega)
	}
	slices.Sort(grid)
	return slices.Compact(grid)
}

// wind samples the loop closely enough to follow the phase of P, and reports whether that rises by a
// quarter turn for each root, as it does if they are all stable.
func (l *loop) wind() (samples []sample, stable bool) {
	grid := l.grid()
	if grid == nil {
		return nil, false
	}
	samples = append(make([]sample, 0, 2*len(grid)), l.sample(grid[0]))
	var phase float64
	var ahead []sample // a stack of samples above the last, with the nearest on top
	for _, omega := range grid[1:] {
		ahead = append(ahead, l.sample(omega))
		for len(ahead) > 0 { // each pass takes a sample, of which there are at most maxSamples, or uses one
			x, y := samples[len(samples)-1], ahead[len(ahead)-1]
			turn := cmplx.Phase(y.p * cmplx.Conj(x.p))
			coarse := math.Abs(turn) > maxTurn || y.lag-x.lag > maxLag && max(x.loopGain, y.loopGain) > ripple
			switch {
			case l.taken > maxSamples, y.omega > l.plant.tail && y.loopGain >= 1:
				return nil, false
			case coarse && y.omega > x.omega*(1+finest):
				ahead = append(ahead, l.between(x, y))
			case !(math.Abs(turn) < math.Pi/2): // a root on the axis
				return nil, false
			default:
				phase += turn
				samples, ahead = append(samples, y), ahead[:len(ahead)-1]
			}
		}
	}
	roots := l.plant.a.degree() + l.r.degree()
	return samples, math.Round(phase/(math.Pi/2)) == float64(roots)
}

// sharpen adds samples on both sides of each peak that comes near to the highest.
func (l *loop) sharpen(samples []sample) []sample {
	const near, flat = 0.7, 1e-5 // shares of the highest peak, and of a peak's own height
	var highest float64
	for _, x := range samples {
		highest = max(highest, slices.Max(x.ratios))
	}
	isPeak := func(i int) bool {
		if i == 0 || i == len(samples)-1 {
			return false
		}
		for k, ratio := range samples[i].ratios {
			before, after := samples[i-1].ratios[k], samples[i+1].ratios[k]
			if ratio > near*highest && ratio >= max(before, after) && ratio*(1-flat) > min(before, after) {
				return true
			}
		}
		return false
	}
	for range peakPasses {
		finer := append(make([]sample, 0, len(samples)+len(samples)/4), samples[0])
		for i := 1; i < len(samples); i++ {
			if isPeak(i-1) || isPeak(i) {
				finer = append(finer, l.between(samples[i-1], samples[i]))
			}
			finer = append(finer, samples[i])
		}
		samples = finer
	}
	return samples
}
