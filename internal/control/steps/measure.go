package steps

import (
	"errors"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/response"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// quiet ends a search: the state could then show only this share of the least that matters.
// It allows for a loop that magnifies its state ten thousand times before it dies out, or
// more if the loop has already been seen to do so.
const quiet = 1e-4

var errPeakRange = errors.New("the response, as a share of any final value, is outside the range of float64")

// An extreme is the greatest of some values, and the first time at which it is reached.
type extreme struct{ value, time float64 }

// A tracker follows a deviation that tends to 0, piece by piece. Times are in dead times.
type tracker struct {
	high, low extreme // of the deviation, and of its negative
	from, to  float64 // when the rise starts and ends; +Inf until then
	settling  float64

	band     float64
	relative bool // the band is a share of the peak, and there is no rise
}

func (t *tracker) peak() float64 { return max(t.high.value, t.low.value) }

func (t *tracker) limit() float64 {
	if t.relative {
		return t.band * t.peak()
	}
	return t.band
}

// matters returns the size of deviation below which no measure can change.
func (t *tracker) matters() float64 {
	if t.relative {
		return t.limit()
	}
	return min(t.band, max(t.high.value, Accuracy))
}

// add takes in the next piece, on which the deviation is e. A relative band may still widen,
// but only at a new peak, which is outside it. So an earlier settling time never needs mending.
// It returns its cost.
func (t *tracker) add(p *piece, e series) work.Cost {
	const boundsCost, knotsCost work.Cost = 200, 5000
	lo, hi := e[0]-e.spread(), e[0]+e.spread()
	rising := !t.relative && (math.IsInf(t.from, 1) && hi >= response.RiseFrom || math.IsInf(t.to, 1) && hi >= response.RiseTo)
	if !rising && hi <= t.high.value && -lo <= t.low.value && max(hi, -lo) <= t.limit() {
		return boundsCost
	}
	curve := e.powers()
	knots := curve.Knots()
	time := func(x float64) float64 { return p.time((x + 1) / 2) }
	for _, x := range knots {
		y := curve.At(x)
		if y > t.high.value {
			t.high = extreme{y, time(x)}
		}
		if -y > t.low.value {
			t.low = extreme{-y, time(x)}
		}
	}
	if x, ok := curve.FirstAt(knots, response.RiseFrom); ok {
		t.from = min(t.from, time(x))
	}
	if x, ok := curve.FirstAt(knots, response.RiseTo); ok {
		t.to = min(t.to, time(x))
	}
	if x, ok := curve.LastOutside(knots, t.limit()); ok {
		t.settling = time(x)
	}
	return knotsCost
}

// track follows the deviation of a stable loop, in the given unit, until it has died out.
func (s *system) track(unit *big.Rat, band float64, relative bool) tracker {
	t := tracker{from: math.Inf(1), to: math.Inf(1), band: band, relative: relative}
	factor := decimal.ToFloat(new(big.Rat).Quo(s.gain, unit))
	// The deviation is at most visible times the size of the march.
	visible := math.Abs(s.d[shown])
	for i, c := range s.c[shown] {
		visible += math.Abs(c) / s.width[i]
	}
	visible *= math.Abs(factor)
	if !(1/tooLarge < visible && visible < tooLarge) {
		work.Abort(errPeakRange)
	}
	m := s.deviation()
	first, most := m.size(), 0.0
	m.left = func() float64 {
		size := m.size()
		most = max(most, size)
		return math.Log(visible * size * (most / first) / (quiet * t.matters()))
	}
	for p := range m.pieces() {
		var e series
		addTo(e[:], factor, p.out[shown][:])
		if !(e.size() < tooLarge) {
			work.Abort(errPeakRange)
		}
		s.spend(t.add(p, e))
	}
	if !(m.left() <= 0) {
		work.Abort(errPeakRange)
	}
	t.from, t.to = min(t.from, m.now), min(t.to, m.now) // the rise is over by now
	return t
}

// agrees compares the extremes. The times follow from the same values, but can leap at a tie.
func (t tracker) agrees(u tracker) bool {
	miss := max(math.Abs(t.high.value-u.high.value), math.Abs(t.low.value-u.low.value))
	return miss <= agreement*t.peak()
}

func (p Path) tracked(unit *big.Rat, band float64, relative bool) (tracker, error) {
	return limited(p, func(meter work.Meter) (tracker, error) {
		track := func(s *system) tracker { return s.track(unit, band, relative) }
		return confirmed(p, 0, meter, track, tracker.agrees)
	})
}

// elapsed returns the time since the step of a time of y in dead times.
func (p Path) elapsed(t float64) float64 { return p.multiple(t + p.lateness()) }

// Measure measures the step response of a stable path whose Final is not 0. An overshoot or
// an undershoot below Accuracy counts as none.
func Measure(p Path, band float64) (response.Measures, error) {
	t, err := p.tracked(p.Final(), band, false)
	if err != nil {
		return response.Measures{}, err
	}
	m := response.Measures{PeakTime: math.Inf(1), RiseTime: p.multiple(t.to - t.from), Settling: p.elapsed(t.settling)}
	if t.high.value > Accuracy {
		m.Overshoot, m.PeakTime = t.high.value, p.elapsed(t.high.time)
	}
	if t.low.value-1 > Accuracy {
		m.Undershoot = t.low.value - 1
	}
	return m, nil
}

// MeasureExcursion measures the step response of a stable path whose Final is 0.
func MeasureExcursion(p Path, band float64) (response.Excursion, error) {
	t, err := p.tracked(big.NewRat(1, 1), band, true)
	if err != nil {
		return response.Excursion{}, err
	}
	peak := t.high
	if t.low.value > peak.value {
		peak = extreme{-t.low.value, t.low.time}
	}
	return response.Excursion{Peak: peak.value, PeakTime: p.elapsed(peak.time), Settling: p.elapsed(t.settling)}, nil
}
