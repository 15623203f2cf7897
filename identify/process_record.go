package identify

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/fitting"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A processTest is data as the fit of a process wants it: measured from the first row, scaled to about 1, and without the
// rows up to the input's first change, on which all processes agree.
type processTest struct {
	fitting.Record
	step, uUnit, yUnit float64 // the record's units, in those of the data
}

func newProcessTest(d Data) (processTest, error) {
	if err := d.check(); err != nil {
		return processTest{}, err
	}
	times, step, err := d.inSteps()
	if err != nil {
		return processTest{}, err
	}
	u, uUnit := unitScaled(d.U)
	y, yUnit := unitScaled(d.Y)
	t := processTest{step: step, uUnit: uUnit, yUnit: yUnit}
	origin := math.Inf(1)
	for i := 1; i < len(u); i++ {
		if u[i] != u[i-1] {
			origin = min(origin, times[i])
			t.Changes = append(t.Changes, fitting.Change{Time: times[i] - origin, Level: u[i] - u[0]})
		}
		if times[i] > origin {
			t.Times, t.Y = append(t.Times, times[i]-origin), append(t.Y, y[i]-y[0])
		}
	}
	return t, nil
}

// unitScaled returns x in a unit that brings it below 2. The unit is a power of two, so that no digit changes.
func unitScaled(x []float64) (scaled []float64, unit float64) {
	_, exponent := math.Frexp(max(slices.Max(x), -slices.Min(x)))
	unit = math.Ldexp(1, exponent-1)
	scaled = make([]float64, len(x))
	for i := range x {
		scaled[i] = x[i] / unit
	}
	return scaled, unit
}

// inSteps returns the times since the first row, in a step that is about the median and divides the whole record.
// The times of an even log are then whole numbers.
func (d Data) inSteps() (times []float64, step float64, err error) {
	const (
		mostSteps = 1e15 // beyond which a float64 does not tell one from the next
		onGrid    = 1e-9 // the share of a step that is only the rounding of a time
	)
	times = make([]float64, len(d.U))
	if len(d.Time) == 0 {
		if d.Period == nil {
			return nil, 0, errors.New("identify: the data has neither Time nor a Period, and a process needs one of them")
		}
		for i := range times {
			times[i] = float64(i)
		}
		step = decimal.ToFloat(d.Period)
		if step == 0 || math.IsInf(step, 0) {
			return nil, 0, fmt.Errorf("identify: the period %s is beyond the range of a float64", decimal.Brief(d.Period))
		}
		return times, step, nil
	}
	times = sinceFirst(d.Time)
	var steps []float64
	for i := 1; i < len(times); i++ {
		if times[i] > times[i-1] {
			steps = append(steps, times[i]-times[i-1])
		}
	}
	if len(steps) == 0 {
		return times, 1, nil
	}
	slices.Sort(steps)
	whole := times[len(times)-1]
	count := math.Round(whole / steps[len(steps)/2])
	if !(count <= mostSteps) {
		return nil, 0, fmt.Errorf("identify: the times from %v to %v span over %g of their usual step", d.Time[0], d.Time[len(times)-1], mostSteps)
	}
	step = whole / count
	for i := range times {
		times[i] /= step
		if nearest := math.Round(times[i]); math.Abs(times[i]-nearest) < onGrid {
			times[i] = nearest
		}
	}
	return times, step, nil
}

// sinceFirst returns the finite times less the first. Stamps far greater than their range, such as seconds since 1970, are
// subtracted as the decimals that they stand for, since their floats are too coarse.
func sinceFirst(stamps []float64) []float64 {
	const farGreater = 1000
	coarse := math.Abs(stamps[0]) > farGreater*(stamps[len(stamps)-1]-stamps[0])
	first := printedValue(stamps[0])
	times := make([]float64, len(stamps))
	for i, stamp := range stamps {
		times[i] = stamp - stamps[0]
		if coarse {
			x := printedValue(stamp)
			times[i] = decimal.ToFloat(x.Sub(x, first))
		}
	}
	return times
}

// gainUnit returns the record's unit of gain, in that of the data.
func (t processTest) gainUnit(integrates bool) *big.Rat {
	unit := new(big.Rat).Quo(ratOf(t.yUnit), ratOf(t.uUnit))
	if integrates {
		unit.Quo(unit, ratOf(t.step))
	}
	return unit
}

// simulate returns the output at each row of d, whose test this is, of a plant such as Process and Integrating return. It
// starts steady at U[0] and Y[0], and u is held between the logged times. Any other plant is an error.
func (t processTest) simulate(plant lti.TF, d Data) ([]float64, error) {
	p, err := t.process(plant)
	if err != nil {
		return nil, err
	}
	y := make([]float64, len(d.Y))
	p.Respond(t.Changes, t.Times, y[len(y)-len(t.Times):])
	for i := range y {
		y[i] = d.Y[0] + t.yUnit*y[i]
	}
	return y, nil
}

var errNoProcess = errors.New("identify: the plant is not a process: a gain and a dead time over one or two stable lags, " +
	"or over an integrator and at most one lag")

// process returns the plant in the record's units.
func (t processTest) process(plant lti.TF) (fitting.Process, error) {
	if err := plant.Validate(); err != nil {
		return fitting.Process{}, err
	}
	den, lowest := plant.Den, 0
	p := fitting.Process{Integrates: den.Coeff(0).Sign() == 0}
	if p.Integrates {
		lowest = 1
	}
	if plant.Var() != poly.S || plant.Num.Degree() > 0 || den.Degree() < 1 || den.Degree() > 2 || den.Coeff(lowest).Sign() == 0 {
		return fitting.Process{}, errNoProcess
	}
	ratio := func(x *big.Rat, units ...*big.Rat) float64 {
		return decimal.ToFloat(new(big.Rat).Quo(x, ratProduct(units...)))
	}
	constant, step := den.Coeff(lowest), ratOf(t.step)
	linear, quadratic := den.Coeff(lowest+1), den.Coeff(lowest+2)
	p.Gain = ratio(plant.Num.Coeff(0), constant, t.gainUnit(p.Integrates))
	if plant.Delay != nil {
		p.Delay = ratio(plant.Delay, step)
	}
	sum, balance := ratio(linear, constant, step), 0.0
	if quadratic.Sign() != 0 {
		if linear.Sign() == 0 {
			return fitting.Process{}, errNoProcess
		}
		balance = 4 * ratio(ratProduct(quadratic, constant), linear, linear)
	}
	if sum < 0 || balance < 0 || balance > 1 {
		return fitting.Process{}, errNoProcess
	}
	p.Slow, p.Fast = fitting.Lags(sum, balance)
	return p, nil
}
