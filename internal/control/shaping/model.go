package shaping

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A model is a Problem in w and in floats.
type model struct {
	chart    chart
	plants   []plant
	limits   []limit
	inR, inS form      // the fixed factors M and N
	marks    []float64 // frequencies that every grid has
	dynamics span      // of the plants, the weights, the bands and the fixed factors
}

// A plant is b/a with a delay.
type plant struct {
	a, b     form
	deadTime float64 // a factor exp(-deadTime w)
	samples  int     // a factor ((1 - unit w)/(1 + unit w))^samples
	unit     float64
	// Above tail, a dead time turns the loop too fast to follow, and is taken to have the worst phase.
	tail  float64
	marks []float64
}

// lag returns the phase that the delay takes away.
func (g *plant) lag(omega float64) float64 {
	if g.samples > 0 {
		return 2 * float64(g.samples) * math.Atan(g.unit*omega)
	}
	return g.deadTime * omega
}

// A limit asks that |num/den · Q/P| ≤ 1 on a band, where Q is the product of A or B with R or S.
type limit struct {
	num, den form
	band     span
	ofB, ofS bool
}

// Factors says whether the numerator of a path has B rather than A, and S rather than R, when T = S.
func Factors(p lti.Path) (ofB, ofS bool) {
	ofB = p == lti.ComplementaryPath || p == lti.ReferencePath || p == lti.LoadPath
	ofS = p != lti.OutputPath && p != lti.LoadPath
	return ofB, ofS
}

// weight returns the modulus of the weight, or 0 outside the band and at a pole.
func (l *limit) weight(omega float64) float64 {
	if omega < l.band.low || omega > l.band.high {
		return 0
	}
	den := trig.Abs(l.den.at(omega))
	if den == 0 {
		return 0
	}
	return trig.Abs(l.num.at(omega)) / den
}

// A controller is the free parts of R = M r and S = N s.
type controller struct{ r, s form }

func (m *model) order(c controller) int { return m.inR.degree() + c.r.degree() }

// The tail starts where the dead time has taken this much phase, in radians: at the least six turns,
// and up to sixty if the plant has resonances there.
const leastTailLag, mostTailLag = 40, 400

func newModel(p Problem) *model {
	m := &model{chart: chart{discrete: p.Discrete, period: p.Period, unit: big.NewRat(1, 1)}}
	m.chart.unit = unitOf(m.chart, p.Plants)
	m.dynamics = emptySpan.with(1)
	for _, g := range p.Plants {
		m.addPlant(g)
	}
	for _, l := range p.Limits {
		m.addLimit(l)
	}
	m.inR = m.chart.form(p.InR, p.InR.Degree())
	m.inS = m.chart.form(p.InS, p.InS.Degree()+p.RollOff)
	m.marks = slices.Concat(m.marks, m.note(p.InR), m.note(p.InS))
	return m
}

// unitOf returns the power of ten nearest to the geometric mean of the plants' poles, zeros and delays.
func unitOf(c chart, plants []lti.TF) *big.Rat {
	var sum, count float64
	for _, g := range plants {
		den, _ := withoutDelay(g, c.discrete)
		for _, root := range slices.Concat(c.roots(g.Num), c.roots(den)) {
			sum, count = sum+math.Log10(trig.Abs(root)), count+1
		}
		if g.Delay != nil && g.Delay.Sign() > 0 {
			sum, count = sum-float64(decimal.Magnitude(g.Delay)), count+1
		}
	}
	return decimal.Scaled(big.NewInt(1), int(math.Round(sum/max(count, 1))))
}

// withoutDelay returns the denominator of g without the whole samples of delay, and their number.
func withoutDelay(g lti.TF, discrete bool) (den poly.Poly, samples int) {
	for discrete && samples < g.Den.Degree()-max(g.Num.Degree(), 0) && g.Den.Coeff(samples).Sign() == 0 {
		samples++
	}
	if samples == 0 {
		return g.Den, 0
	}
	den, _ = g.Den.QuoRem(poly.MustParse("z").Pow(samples))
	return den, samples
}

func (m *model) addPlant(g lti.TF) {
	den, samples := withoutDelay(g, m.chart.discrete)
	out := plant{samples: samples, tail: math.Inf(1)}
	out.unit, _ = m.chart.unit.Float64()
	out.b, out.a = m.chart.ratio(g.Num, den)
	out.marks = slices.Concat(m.note(g.Num), m.note(den))
	if samples > 0 {
		m.dynamics = m.dynamics.with(1 / (2 * out.unit * float64(samples))).with(1 / out.unit)
	}
	if g.Delay != nil && g.Delay.Sign() > 0 {
		out.deadTime, _ = new(big.Rat).Mul(g.Delay, m.chart.unit).Float64()
		m.dynamics = m.dynamics.with(1 / out.deadTime)
		resonance := slices.Max(append([]float64{0}, out.marks...))
		out.tail = min(max(2*resonance, leastTailLag/out.deadTime), mostTailLag/out.deadTime)
		out.marks = append(out.marks, out.tail, out.tail*(1+finest/2))
	}
	m.plants = append(m.plants, out)
}

func (m *model) addLimit(l Limit) {
	out := limit{band: span{m.chart.omega(l.Band.From), math.Inf(1)}}
	if l.Band.To != 0 {
		out.band.high = m.chart.omega(l.Band.To)
	}
	out.ofB, out.ofS = Factors(l.Path)
	out.num, out.den = m.chart.ratio(l.Weight.Num, l.Weight.Den.Scale(l.Max))
	m.limits = append(m.limits, out)
	m.marks = slices.Concat(m.marks, m.note(l.Weight.Num), m.note(l.Weight.Den))
	const farOut = 1e4 // an edge so far beyond the dynamics stands for 0 or the top
	for _, edge := range []float64{out.band.low, out.band.high} {
		m.mark(edge)
		if edge > m.dynamics.low/farOut && edge < m.dynamics.high*farOut && edge < m.chart.omega(topOfBand/m.chart.period) {
			m.dynamics = m.dynamics.with(edge)
		}
	}
}

// topOfBand is the angle, in radians a sample, above which the edge of a band says nothing of the dynamics.
const topOfBand = 3

// mark adds a frequency to every grid, unless it is 0 or infinite.
func (m *model) mark(omega float64) {
	if omega > 0 && !math.IsInf(omega, 0) {
		m.marks = append(m.marks, omega)
	}
}

// note widens the dynamics to the roots of p, and returns frequencies across each resonance.
// None is at a root on the axis, where a weight may be infinite.
func (m *model) note(p poly.Poly) (marks []float64) {
	const leastDamping = 1e-5
	for _, root := range m.chart.roots(p) {
		m.dynamics = m.dynamics.with(trig.Abs(root))
		width := max(math.Abs(real(root)), leastDamping*imag(root))
		if imag(root) > 2*width {
			for _, k := range []float64{-1.5, -0.5, 0.1, 0.6, 1.6} {
				marks = append(marks, imag(root)+k*width)
			}
		}
	}
	return marks
}
