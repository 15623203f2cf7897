package figure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
)

// A sweep is an open loop, with what decides its frequencies.
type sweep struct {
	factored
	period, delay float64  // the period is 1 where there is none
	asked         lti.Band // the caller's range, with 0 for an end that is left open
	margins       lti.Margins
	unmeasured    bool // the margins of a dead time were past a limit, and are left out
}

const (
	// A grid has about a point to each point of the page over the usual few decades, and
	// at most maxGridPoints over many.
	pointsPerDecade, maxGridPoints = 100, 4000
	// A delay turns the phase evenly in frequency, and gets a point for each lagStep radians.
	// A dead time gets lagPoints of them, which is some fifty turns. A discrete system gets
	// at least evenPoints.
	lagStep, lagPoints, evenPoints = 0.1, 3000, 1000
	// A root is a resonance if its frequency is over sharpness times its real part. The
	// grid then has resonancePoints within that real part, on each side.
	sharpness, resonancePoints = 4, 25
	// A root on the boundary is approached as if its damping ratio were nominalDamping, and
	// the grid keeps a share keepOff of its frequency away from it.
	nominalDamping, keepOff = 1e-2, 1e-9
	// roundingSlack keeps the top of a band in it, after a logarithm and a power.
	roundingSlack = 1e-12
	// maxDecade bounds the logarithm of a frequency, so that its square is a float64.
	maxDecade = 150
	// undamped is the damping ratio below which a root counts as on the boundary.
	undamped = 1e-12
	// offCircle is how far rounding may take a root off the unit circle.
	offCircle = 0x1p-51
)

var errNoFrequencies = badData("the band holds little but a pole or zero on the stability boundary; widen it")

// checkBand checks a range of frequencies, and writes a To of +Inf as 0.
func checkBand(b lti.Band) (lti.Band, error) {
	if math.IsInf(b.To, 1) {
		b.To = 0
	}
	for _, w := range []float64{b.From, b.To} {
		if w != 0 && !(1/maxScale <= w && w <= maxScale) {
			return b, badData("an end of the band is %v, but must be 0 or from 1e-100 to 1e100", w)
		}
	}
	if b.To != 0 && b.To <= b.From*(1+keepOff) {
		return b, badData("the band is from %v to %v, but To must be above From, by at least 1e-9 of it", b.From, b.To)
	}
	return b, nil
}

// newSweep returns the sweep of g in lowest terms. It takes a band that checkBand has returned.
func newSweep(g lti.TF, asked lti.Band) (s sweep, err error) {
	if err := g.Validate(); err != nil {
		return s, badData("%w", err)
	}
	if g.Num.IsZero() {
		return s, badData("the transfer function is 0, which has no phase")
	}
	s, err = bareSweep(g.Minimal(), g.Var().Discrete(), asked)
	if err != nil {
		return s, err
	}
	s.margins, err = g.Margins()
	if err != nil && s.delay == 0 {
		return s, badData("%w", err)
	}
	s.unmeasured = err != nil
	outside := func(m lti.Margin) bool { return !s.holds(m.Frequency) }
	s.margins.Gain, s.margins.Phase = slices.DeleteFunc(s.margins.Gain, outside), slices.DeleteFunc(s.margins.Phase, outside)
	return s, nil
}

// bareSweep returns the sweep of g as it is written, without margins. A g that is a mere gain
// does not show whether it is discrete.
func bareSweep(g lti.TF, discrete bool, asked lti.Band) (s sweep, err error) {
	s.factored, err = factor(g)
	if err != nil {
		return s, err
	}
	s.discrete, s.period = s.discrete || discrete, 1
	if g.Period != nil {
		s.period = decimal.ToFloat(g.Period)
	}
	if g.Delay != nil {
		s.delay = decimal.ToFloat(g.Delay)
	}
	if s.period < 1/maxScale || max(s.period, s.delay) > maxScale {
		return s, badData("the period or dead time is beyond 1e±100; change the unit of time")
	}
	if asked.From >= s.top() {
		return s, badData("the band starts at %v, but must start below the Nyquist frequency %.6g", asked.From, s.top())
	}
	s.asked = asked
	return s, nil
}

// holds reports whether a frequency is in the range asked for.
func (s sweep) holds(w float64) bool {
	return s.asked.From <= w && (s.asked.To == 0 || w <= s.asked.To)
}

// limited returns a band of logarithms with the ends that were asked for. An open end
// that is on the wrong side of the other moves to a decade from it.
func limited(band span, asked lti.Band) span {
	from, to := math.Log10(asked.From), math.Log10(asked.To)
	switch {
	case asked.From > 0 && asked.To > 0:
		return spanOf(from, to)
	case asked.From > 0 && band.hi <= from:
		return spanOf(from, from+1)
	case asked.From > 0:
		return spanOf(from, band.hi)
	case asked.To > 0:
		return spanOf(min(band.lo, to-1), to)
	}
	return band
}

// top returns the highest frequency that there is.
func (s sweep) top() float64 {
	if s.discrete {
		return math.Pi / s.period
	}
	return math.Inf(1)
}

// unit returns the unit of frequency.
func (s sweep) unit() string {
	if s.discrete && s.Period == nil {
		return "rad/sample"
	}
	return "rad/s"
}

// inS returns the roots as points of the s plane, without those at z = 0.
func (s sweep) inS(roots []complex128) (mapped []complex128) {
	if !s.discrete {
		return roots
	}
	for _, z := range roots {
		if z == 0 {
			continue
		}
		r := cmplx.Log(z)
		if imag(r) != 0 && math.Abs(real(r)) < offCircle {
			r = complex(0, imag(r))
		}
		mapped = append(mapped, r/complex(s.period, 0))
	}
	return mapped
}

func onBoundary(r complex128) bool { return math.Abs(real(r)) <= undamped*cmplx.Abs(r) }

// crossovers returns the frequencies of the margins.
func (s sweep) crossovers() (frequencies []float64) {
	for _, m := range slices.Concat(s.margins.Gain, s.margins.Phase) {
		frequencies = append(frequencies, m.Frequency)
	}
	return frequencies
}

// band returns the logarithms of the frequencies between which things happen, with those of more.
func (s sweep) band(more ...float64) span {
	corners := slices.Concat(s.crossovers(), more, []float64{s.top(), 1 / s.delay})
	for _, r := range s.inS(s.roots()) {
		corners = append(corners, cmplx.Abs(r))
	}
	var band span
	for _, w := range corners {
		if w > 0 && drawable(w) {
			band = band.with(max(-maxDecade, min(maxDecade, math.Log10(w))))
		}
	}
	return spanOf(math.Floor(band.lo-1), min(math.Ceil(band.hi+1), math.Log10(s.top())))
}

// frequencies returns a rising grid over a band. It has the crossovers, and closes
// in on each resonance, but keeps off roots on the boundary. It has those of more too.
func (s sweep) frequencies(band span, more []float64) []float64 {
	lo, hi := math.Pow(10, band.lo), min(math.Pow(10, band.hi)*(1+roundingSlack), s.top())
	grid := slices.Concat(s.crossovers(), more, []float64{hi})
	n := min(maxGridPoints, math.Ceil(band.width()*pointsPerDecade))
	for i := 0.0; i < n; i++ {
		grid = append(grid, math.Pow(10, band.lo+band.width()*i/n))
	}
	if s.discrete {
		// Each root turns the phase by up to π over the whole range.
		even := max(evenPoints, math.Pi*float64(max(len(s.poles), len(s.zeros)))/lagStep)
		for i := 1.0; i < even; i++ {
			grid = append(grid, s.top()*i/even)
		}
	}
	for i := 1.0; i <= lagPoints && s.delay > 0; i++ {
		grid = append(grid, s.asked.From+lagStep*i/s.delay)
	}
	var singular []float64
	for _, r := range s.inS(s.roots()) {
		w, width := imag(r), math.Abs(real(r))
		if w < 1/huge || width > w/sharpness {
			continue
		}
		if onBoundary(r) {
			singular, width = append(singular, w), nominalDamping*w
		}
		grid = append(grid, w)
		// Off the boundary too, the width is a share of w, and d grows by a fixed share or more.
		for d := width / resonancePoints; d < w/sharpness; d += max(width, d) / resonancePoints {
			grid = append(grid, w-d, w+d)
		}
	}
	grid = slices.DeleteFunc(grid, func(w float64) bool {
		return w < lo || w > hi || slices.ContainsFunc(singular, func(x float64) bool { return math.Abs(w-x) < keepOff*x })
	})
	slices.Sort(grid)
	return slices.Compact(grid)
}

// respond returns the frequencies of a band and the response at them.
func (s sweep) respond(band span, more ...float64) (grid []float64, values []complex128, err error) {
	grid = s.frequencies(band, more)
	if len(grid) == 0 {
		return nil, nil, errNoFrequencies
	}
	values, err = s.FrequencyResponse(grid...)
	if err != nil {
		return nil, nil, badData("%w", err)
	}
	return grid, values, nil
}

// turn returns the phase, up to a constant, as a sum of continuous terms, one for
// each root. A root on the boundary counts as just inside.
func (s sweep) turn(w float64) float64 {
	term := func(r complex128) float64 {
		if s.discrete {
			z := cmplx.Rect(1, w*s.period)
			if cmplx.Abs(r) <= 1+undamped {
				return w*s.period + cmplx.Phase(1-r/z)
			}
			return cmplx.Phase(1 - z/r)
		}
		angle := math.Atan2(w-imag(r), math.Abs(real(r)))
		if real(r) > 0 && !onBoundary(r) {
			return -angle
		}
		return angle
	}
	sum := -w * s.delay
	for _, r := range s.zeros {
		sum += term(r)
	}
	for _, r := range s.poles {
		sum -= term(r)
	}
	return sum
}

// start returns the phase at frequency 0, or just to the right of a root there: 0, or -π for
// a negative gain. It is found from the value at any frequency w.
func (s sweep) start(w float64, value complex128) float64 {
	if math.Cos(cmplx.Phase(value)-s.turn(w)+s.turn(0)) < 0 {
		return -math.Pi
	}
	return 0
}

// phases returns the unwrapped phase in radians, and its start. The roots choose the number of
// whole turns, so no grid is too coarse, and it may begin anywhere. At low frequencies the
// phase is -90° for each integrator, and 180° lower for a negative gain.
func (s sweep) phases(grid []float64, values []complex128) (phases []float64, start float64) {
	phases, offset := make([]float64, len(grid)), math.NaN()
	for i, w := range grid {
		phases[i] = math.NaN()
		if isGap(values[i]) || values[i] == 0 {
			continue
		}
		if math.IsNaN(offset) {
			start = s.start(w, values[i])
			offset = start - s.turn(0)
		}
		guess := offset + s.turn(w)
		phases[i] = guess + math.Remainder(cmplx.Phase(values[i])-guess, 2*math.Pi)
	}
	return phases, start
}

// lastTurn returns the frequency up to which the grid follows each turn of a dead time.
func (s sweep) lastTurn() float64 { return s.asked.From + lagStep*lagPoints/s.delay }
