package steps

import (
	"errors"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// timeCost is that of reading a time as a decimal, and dividing it by a short dead time.
const timeCost work.Cost = 2500

// Values returns the step response at the ascending times. At a jump it gives the value
// after. It stops short where the signals overflow float64.
//
// A time is the decimal that prints it, except that the float64 nearest to a multiple of the
// dead time is that multiple.
func Values(p Path, times []float64) ([]float64, error) {
	return limited(p, func(meter work.Meter) ([]float64, error) {
		meter.Spend(work.Cost(len(times)) * (timeCost + work.GCD(p.Delay.Denom().BitLen())))
		var moments []moment
		for _, t := range times {
			at := p.moment(t)
			at.whole -= p.lateness()
			if at.whole >= 0 {
				moments = append(moments, at)
			}
		}
		values := make([]float64, len(times)-len(moments), len(times))
		if len(moments) == 0 {
			return values, nil
		}
		rest, err := p.valuesAt(moments, meter)
		if errors.Is(err, errInaccurate) {
			rest, err = p.earlyValuesAt(moments, meter)
		}
		return append(values, rest...), err
	})
}

// valuesAt returns y at the moments, right beside its peak until the last of them.
func (p Path) valuesAt(moments []moment, meter work.Meter) ([]float64, error) {
	sample := func(s *system) samples { return s.sample(moments) }
	result, err := confirmed(p, p.shift(moments[len(moments)-1].time()), meter, sample, samples.agree)
	return result.values, err
}

// earlyValuesAt is valuesAt for moments at which a response of high order has barely started.
// They are right only beside the peak that is still to come.
func (p Path) earlyValuesAt(moments []moment, meter work.Meter) ([]float64, error) {
	span, err := p.unsettledSpan(meter)
	if err != nil {
		return nil, err
	}
	if span <= moments[len(moments)-1].time() {
		return nil, errInaccurate
	}
	whole, part := math.Modf(span)
	values, err := p.valuesAt(append(moments, moment{whole, part}), meter)
	return values[:min(len(values), len(moments))], err
}

// moment returns a time that is finite and not negative, in dead times.
func (p Path) moment(t float64) moment {
	const nearWhole = 1e-15 // a few roundings of the quotient
	quotient := t / decimal.ToFloat(p.Delay)
	if t == 0 || quotient > 2*maxDelays {
		return moment{whole: min(quotient, 2*maxDelays)}
	}
	if k := math.Round(quotient); math.Abs(quotient-k) <= nearWhole*k && p.multiple(k) == t {
		return moment{whole: k}
	}
	x, _ := decimal.FromFloat(t)
	den := new(big.Int).Mul(x.Denom(), p.Delay.Num())
	whole, rest := new(big.Int).QuoRem(new(big.Int).Mul(x.Num(), p.Delay.Denom()), den, new(big.Int))
	part, _ := new(big.Float).Quo(new(big.Float).SetInt(rest), new(big.Float).SetInt(den)).Float64()
	return moment{float64(whole.Int64()), min(part, belowOne)}
}

// multiple returns k dead times, rounded once.
func (p Path) multiple(k float64) float64 {
	return decimal.ToFloat(new(big.Rat).Mul(exact(k), p.Delay))
}

// samples are values of a response, and the peak of the response until the last of them.
type samples struct {
	values []float64
	peak   float64
}

func (s *system) sample(moments []moment) (out samples) {
	gain := decimal.ToFloat(s.gain)
	for p := range s.step(moments[len(moments)-1].time()).pieces() {
		y := &p.out[shown]
		out.peak = max(out.peak, math.Abs(gain*y.at(0)))
		for len(moments) > 0 && p.theta(moments[0]) < 1 {
			value := gain * y.at(p.theta(moments[0]))
			if !(math.Abs(value) <= math.MaxFloat64) {
				return out
			}
			out.values, out.peak = append(out.values, value), max(out.peak, math.Abs(value))
			moments = moments[1:]
		}
		if len(moments) == 0 {
			break
		}
	}
	return out
}

// agree compares the values that both have.
func (a samples) agree(b samples) bool {
	for i := range min(len(a.values), len(b.values)) {
		if math.Abs(a.values[i]-b.values[i]) > agreement*min(a.peak, b.peak, math.MaxFloat64) {
			return false
		}
	}
	return true
}
