package identify

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/control/fitting"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A lagged is the structure K exp(-L s)/D or K exp(-L s)/(s D), where D = 1 + d₁ s + d₂ s², or less. Its parameters are K,
// the d and L. The lags themselves would not do: where two are equal, the response has the same slope in both.
type lagged struct {
	data        Data
	test        processTest
	values      []float64
	integrating bool
}

func newLagged(g lti.TF, d Data) (structure, error) {
	test, err := newProcessTest(d)
	if err != nil {
		return nil, err
	}
	p, err := test.process(g)
	if err != nil {
		return nil, fmt.Errorf("%w; sample any other with Discretize", err)
	}
	lowest := 0
	if p.Integrates {
		lowest = 1
	}
	scale, delay := new(big.Rat).Inv(g.Den.Coeff(lowest)), 0.0
	if g.Delay != nil {
		delay = decimal.ToFloat(g.Delay)
	}
	values := slices.Concat(g.Num.Scale(scale).AscendingFloats(), g.Den.Scale(scale).AscendingFloats()[lowest+1:], []float64{delay})
	s := lagged{data: d, test: test, values: values, integrating: p.Integrates}
	if !bounded(s.values) || slices.Contains(values[:len(values)-1], 0) {
		return nil, errors.New("identify: the model's gain, lags or dead time are too great or too small to simulate")
	}
	return s, nil
}

func (s lagged) size() int { return len(s.values) }

func (s lagged) twoLags() bool { return len(s.values) == 4 }

// lags returns the T, the greater first, of the factors T s + 1 of D. One that is absent is 0.
func (s lagged) lags(values []float64) (slow, fast float64) {
	d := append(slices.Clone(values[1:len(values)-1]), 0, 0)
	if d[0] == 0 {
		return 0, 0
	}
	return fitting.Lags(d[0], min(1, 4*d[1]/d[0]/d[0]))
}

// parameters turns d₁ and d₂ into lags, which are (d₁ ± √Δ)/2 with Δ = d₁² - 4 d₂. The slope of the square root has no
// bound at 0, so it is taken no nearer to 0 than the standard error of Δ.
func (s lagged) parameters(root *mat.Dense) []Parameter {
	last := len(s.values) - 1
	all := []Parameter{{"K", s.values[0], rowLength(root, 0)}}
	if s.twoLags() {
		slow, fast := s.lags(s.values)
		lags, ofSum := []float64{slow, fast}, root.RawRowView(1)
		ofDelta := floats.ScaleTo(make([]float64, len(ofSum)), 2*s.values[1], ofSum)
		floats.AddScaled(ofDelta, -4, root.RawRowView(2))
		gap := max(slow-fast, math.Sqrt(floats.Norm(ofDelta, 2)), math.SmallestNonzeroFloat64)
		for i, sign := range []float64{1, -1} {
			ofLag := make([]float64, len(ofSum))
			for j := range ofLag {
				ofLag[j] = ofSum[j]/2 + sign*ofDelta[j]/(4*gap)
			}
			all = append(all, Parameter{[]string{"T1", "T2"}[i], lags[i], floats.Norm(ofLag, 2)})
		}
	} else if last > 1 {
		all = append(all, Parameter{"T", s.values[1], rowLength(root, 1)})
	}
	return append(all, Parameter{"L", s.values[last], rowLength(root, last)})
}

func (s lagged) output() []float64 {
	output := s.change(s.values)
	floats.AddConst(s.data.Y[0], output)
	return output
}

// change returns the output less Y[0], for other values of the parameters.
func (s lagged) change(values []float64) []float64 {
	t, y := s.test, make([]float64, len(s.data.Y))
	slow, fast := s.lags(values)
	p := fitting.Process{
		Gain: values[0] / decimal.ToFloat(t.gainUnit(s.integrating)), Delay: values[len(values)-1] / t.step,
		Slow: slow / t.step, Fast: fast / t.step, Integrates: s.integrating,
	}
	p.Respond(t.Changes, t.Times, y[len(y)-len(t.Times):])
	floats.Scale(t.yUnit, y)
	return y
}

// predict takes the slopes by central differences, which are one-sided at a floor.
func (s lagged) predict() prediction {
	const share = 1e-5 // of a parameter's scale: near the cube root of the precision, which balances the two errors
	last, step := len(s.values)-1, s.test.step
	p := prediction{
		residuals: floats.SubTo(make([]float64, len(s.data.Y)), s.data.Y, s.output()),
		delay:     int(min(s.values[last]/step, mostLags)),
		fromFirst: true,
	}
	centre, scales := slices.Clone(s.values), slices.Clone(s.values)
	scales[0], scales[last] = math.Abs(scales[0]), max(scales[last], step)
	if s.twoLags() {
		const room = 100 * share // for the lags to stay real on both sides
		centre[2] = min(centre[2], (1-room)*centre[1]*centre[1]/4)
		scales[2] = centre[1] * centre[1]
	}
	for i, floor := range s.floors() {
		above, below := slices.Clone(centre), slices.Clone(centre)
		above[i], below[i] = centre[i]+share*scales[i], max(floor, centre[i]-share*scales[i])
		slope := s.change(below)
		floats.Sub(slope, s.change(above))
		floats.Scale(1/(above[i]-below[i]), slope)
		p.slopes = append(p.slopes, slope)
	}
	return p
}

func (s lagged) band() (low, high float64) {
	return 1 / (s.test.step * float64(len(s.data.Y))), math.Pi / s.test.step
}

func (s lagged) response(frequency float64) (g complex128, slopes []complex128) {
	last, at := len(s.values)-1, complex(0, frequency)
	den, powers := complex(1, 0), []complex128{at, at * at}[:last-1]
	for i, power := range powers {
		den += complex(s.values[i+1], 0) * power
	}
	slopes = []complex128{complex(1/s.values[0], 0)}
	for _, power := range powers {
		slopes = append(slopes, -power/den)
	}
	g = cmplx.Rect(s.values[0], -frequency*s.values[last]) / den
	if s.integrating {
		g /= at
	}
	return g, append(slopes, -at)
}

func (s lagged) floors() []float64 {
	floors := make([]float64, len(s.values))
	floors[0] = math.Inf(-1)
	if !s.integrating {
		const least = 0.1 // of d₁, so that the plant keeps a lag
		floors[1] = least * s.values[1]
	}
	return floors
}

func (s lagged) nominal() []float64 { return s.values }

// plant keeps the lags real.
func (s lagged) plant(values []*big.Rat) lti.TF {
	last := len(values) - 1
	den := slices.Concat([]*big.Rat{big.NewRat(1, 1)}, values[1:last])
	if s.twoLags() {
		half := new(big.Rat).Mul(den[1], big.NewRat(1, 2))
		den[2] = slices.MinFunc([]*big.Rat{den[2], half.Mul(half, half)}, (*big.Rat).Cmp)
	}
	if s.integrating {
		den = slices.Insert(den, 0, new(big.Rat))
	}
	g := lti.TF{Num: poly.Constant(values[0])}
	g.Den, _ = poly.Ascending(poly.S, den...) // no coefficient is nil
	if values[last].Sign() > 0 {
		g.Delay = values[last]
	}
	return g
}
