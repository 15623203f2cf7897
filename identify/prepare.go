package identify

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/number/short"
	"github.com/bezout/bezout/internal/text/logfile"
)

// Slice returns a copy of the rows from up to but not including to, counted from 0. They keep their times.
//
// They keep the Period too, so that the parts of a log with jitter have the same one, unless their own median step is
// over a tenth away from it.
func (d Data) Slice(from, to int) (Data, error) {
	if err := d.check(); err != nil {
		return Data{}, err
	}
	if from < 0 || from >= to || to > len(d.U) {
		return Data{}, fmt.Errorf("identify: cannot slice the rows from %d to %d: there are %d, so 0 ≤ from < to ≤ %[3]d must hold", from, to, len(d.U))
	}
	part := Data{U: slices.Clone(d.U[from:to]), Y: slices.Clone(d.Y[from:to]), Period: nat.CloneRat(d.Period)}
	if len(d.Time) == 0 {
		return part, nil
	}
	part.Time = slices.Clone(d.Time[from:to])
	const jitter = 0.1 // of a period; more is another rate
	own := medianStep(part.Time)
	if own != nil && (d.Period == nil || math.Abs(decimal.ToFloat(own)/decimal.ToFloat(d.Period)-1) > jitter) {
		part.Period = own
	}
	return part, nil
}

// Centered returns the data less the means of U and Y. Short decimals are subtracted as decimals, as by [Data.Around].
// A column that is not all finite stays as it is, for the next call to refuse.
func (d Data) Centered() Data {
	return d.less(short.Mean(d.U), short.Mean(d.Y))
}

// Around returns the deviations from the operating point at which the input u holds the output at y. For a test that
// starts steady, that is d.U[0] and d.Y[0].
//
// Decimals that have at most 15 digits between them are subtracted exactly: 21.2 less 20.9 is 0.3.
func (d Data) Around(u, y float64) (Data, error) {
	if err := d.check(); err != nil {
		return Data{}, err
	}
	if !short.IsFinite(u) || !short.IsFinite(y) {
		return Data{}, fmt.Errorf("identify: the operating point is u = %v, y = %v, but must be finite", u, y)
	}
	deviations := d.less(u, y)
	if err := deviations.check(); err != nil { // a difference overflowed
		return Data{}, err
	}
	return deviations, nil
}

// less subtracts u and y, or 0 in place of one that is not finite.
func (d Data) less(u, y float64) Data {
	subtract := func(column []float64, level float64) []float64 {
		column = slices.Clone(column)
		if short.IsFinite(level) {
			short.Subtract(column, level)
		}
		return column
	}
	return Data{Time: slices.Clone(d.Time), U: subtract(d.U, u), Y: subtract(d.Y, y), Period: nat.CloneRat(d.Period)}
}

// Resample returns rows that are one period apart, from the first time up to the last. A nil period means d.Period. Data
// without Time is taken to start at 0, with rows d.Period apart. The result may have ten million rows.
//
// The input is held from each logged time to the next, and the output is interpolated along a straight line. Nothing is
// filtered, so a longer period misses what happens between its samples.
//
// Rows with the same time are the values just before and just after a jump, and a sample at that time takes the last.
// If the input jumps at the very first time, as in a step test, the result starts one period earlier with the first row,
// so that the step stays in the data.
func (d Data) Resample(period *big.Rat) (Data, error) {
	if err := d.check(); err != nil {
		return Data{}, err
	}
	time := d.Time
	if len(time) == 0 {
		if d.Period == nil {
			return Data{}, errors.New("identify: cannot resample data that has neither Time nor Period")
		}
		time = evenTimes(new(big.Rat), d.Period, len(d.U))
		if !short.IsFinite(time[len(time)-1]) {
			return Data{}, fmt.Errorf("identify: the period %s is too long for the times to be floats", decimal.Brief(d.Period))
		}
	}
	if period == nil {
		period = d.Period
	}
	if period == nil {
		period = medianStep(time)
	}
	if period == nil {
		return Data{}, errors.New("identify: the times show no period, so give Resample one")
	}
	grid, err := resamplingGrid(time, period, d.U[0] != d.U[lastRowBy(time, 0, time[0])])
	if err != nil {
		return Data{}, err
	}
	even := Data{Time: grid, U: make([]float64, len(grid)), Y: make([]float64, len(grid)), Period: nat.CloneRat(period)}
	i := 0
	for k, t := range grid {
		i = lastRowBy(time, i, t)
		even.U[k], even.Y[k] = d.U[i], d.Y[i]
		if i+1 < len(time) && t-time[i] > timeSlack(t) {
			even.Y[k] = short.Interpolate(time[i], d.Y[i], time[i+1], d.Y[i+1], t)
		}
	}
	return even, nil
}

// lastRowBy returns the last row, from i on, that was logged by the time t, or else i.
func lastRowBy(time []float64, i int, t float64) int {
	slack := timeSlack(t)
	for i+1 < len(time) && time[i+1]-t <= slack {
		i++
	}
	return i
}

// resamplingGrid returns the even times that cover the logged ones, and one before them if early.
func resamplingGrid(time []float64, period *big.Rat, early bool) ([]float64, error) {
	if period.Sign() <= 0 {
		return nil, fmt.Errorf("identify: the period is %s, but must be positive", decimal.Brief(period))
	}
	start, last := printedValue(time[0]), time[len(time)-1]
	if early {
		start.Sub(start, period)
	}
	span := new(big.Rat).SetFloat64(timeSlack(last))
	span.Add(span, printedValue(last)).Sub(span, start)
	periods := span.Quo(span, period)
	steps := new(big.Int).Quo(periods.Num(), periods.Denom())
	if steps.Cmp(big.NewInt(logfile.MaxLines)) >= 0 {
		return nil, fmt.Errorf("identify: the period %s gives over %d rows, which is the limit", decimal.Brief(period), logfile.MaxLines)
	}
	grid := evenTimes(start, period, int(steps.Int64())+1)
	for k, t := range grid {
		if !short.IsFinite(t) || k > 0 && t-grid[k-1] <= timeSlack(t) {
			return nil, fmt.Errorf("identify: floats near %v cannot hold times that are %s apart; count the time from the start of the log", t, decimal.Brief(period))
		}
	}
	return grid, nil
}

// evenTimes returns the floats nearest to start + k period, for k from 0 to n - 1.
func evenTimes(start, period *big.Rat, n int) []float64 {
	// Over one denominator, the times are (first + k step)/den.
	first := new(big.Int).Mul(start.Num(), period.Denom())
	step := new(big.Int).Mul(period.Num(), start.Denom())
	den := new(big.Int).Mul(start.Denom(), period.Denom())
	end := new(big.Int).Mul(step, big.NewInt(int64(n)))
	end.Add(end, first)
	time := make([]float64, n)
	const floatBits = 53
	if max(first.BitLen(), end.BitLen(), den.BitLen()) <= floatBits {
		for k := range time {
			time[k] = float64(first.Int64()+int64(k)*step.Int64()) / float64(den.Int64())
		}
		return time
	}
	divisor, dividend, quotient := new(big.Float).SetInt(den), new(big.Float), new(big.Float).SetPrec(floatBits)
	for k := range time {
		time[k], _ = quotient.Quo(dividend.SetPrec(0).SetInt(first), divisor).Float64()
		first.Add(first, step)
	}
	return time
}
