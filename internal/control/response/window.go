package response

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/number/bigcomplex"
)

const (
	negligible = 0x1p-64 // beside a final value of 1
	// reach is the largest |pole| × radius at which a mode is expanded in a window.
	reach = 2
	// swing is how many times a level the terms of a window may be, for float64 to find
	// where the sum meets that level. It loses three bits.
	swing = 8
	// rounding bounds the error of a window's polynomial beside the sum of its terms: two
	// roundings for each of up to 250 steps of Horner's rule.
	rounding = 0x1p-44
	// negligibleTerm ends a mode's series. It is far enough below negligible for many modes.
	negligibleTerm = negligible / 1024
	// timeBits spans the exponents of float64, so that a sum of times is exact.
	timeBits = 2200
)

// A window encloses the sum for the times mid + radius x, with x from -1 to 1: the
// slow modes as a polynomial in x, and the fast ones by their size alone.
//
// Beside a tiny final value the sum is huge, and can pass from 10% to 90% in less than
// float64 resolves of the time. So times are exact.
type window struct {
	mid    *big.Float
	radius float64
	slow   Series
	size   float64   // the sum of the absolute values of slow's terms
	knots  []float64 // -1, the turning points of slow, and 1
	slack  float64   // a bound on the fast modes
	lo, hi float64   // bounds on the sum
	halves []*window
}

// complete reports whether the polynomial is the whole sum.
func (w *window) complete() bool { return w.slack < negligible }

// resolves reports whether the polynomial gives values near the level to the precision
// of float64.
func (w *window) resolves(level float64) bool {
	return w.complete() && w.size <= swing*max(1, math.Abs(level))
}

// time returns mid + radius x.
func (w *window) time(x float64) *big.Float {
	return new(big.Float).SetPrec(timeBits).Add(w.mid, big.NewFloat(w.radius*x))
}

func nearest(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

func (s sum) window(mid *big.Float, radius float64) *window {
	w := &window{mid: mid, radius: radius, lo: math.Inf(1), hi: math.Inf(-1)}
	from, to := nearest(w.time(-1)), nearest(w.time(1))
	var slow []mode
	for _, m := range s.modes {
		bound := math.Exp(m.logBound(from, to))
		if cmplx.Abs(m.rate)*radius > reach || bound < negligible/float64(2*len(s.modes)) {
			w.slack += bound
		} else {
			slow = append(slow, m)
		}
	}
	quick := sum{modes: slow}.bitsFor(from, to, 0) <= spareBits+pairLoss
	if quick {
		w.slow, quick = s.quickSeries(slow, mid, radius)
	}
	if !quick {
		w.slow = s.series(slow, mid, radius)
	}
	for _, c := range w.slow {
		w.size += math.Abs(c)
	}
	doubt := w.slack
	if w.size > swing {
		doubt += float64(rounding * w.size)
	}
	w.knots = w.slow.Knots()
	for _, x := range w.knots {
		y := w.slow.At(x)
		w.lo, w.hi = min(w.lo, y-doubt), max(w.hi, y+doubt)
	}
	if math.IsNaN(w.hi - w.lo) { // part of a cluster, too large for float64
		w.lo, w.hi, w.slack = math.Inf(-1), math.Inf(1), math.Inf(1)
	}
	return w
}

// series returns the sum of the slow modes at mid + radius x.
func (s sum) series(slow []mode, mid *big.Float, radius float64) (series Series) {
	var total []*big.Float
	for _, m := range slow {
		s.meter.Spend(aroundCost(len(m.q), s.prec))
		for k, c := range m.around(mid, radius) {
			if k == len(total) {
				total = append(total, c)
			} else {
				total[k].Add(total[k], c)
			}
		}
	}
	for _, c := range total {
		series = append(series, nearest(c))
	}
	return series
}

// around returns the Taylor coefficients in x of the mode at mid + radius x, as
// far as they matter for |x| ≤ 1.
func (m mode) around(mid *big.Float, radius float64) []*big.Float {
	prec, r := m.pole.Prec(), big.NewFloat(radius)
	q := taylor(m.q, fromBig(mid, prec), len(m.q))
	factor, size := m.growth(mid), math.Inf(-1)
	for j := range q {
		q[j] = q[j].Mul(factor)
		factor = factor.Scale(r)
		size = max(size, q[j].LogAbs())
	}
	// Multiply q by the series of exp(pole radius x). Past twice the reach its terms halve.
	var out []*big.Float
	step, term := m.pole.Scale(r), bigcomplex.New(1, prec)
	for k := 0; k <= 2*reach || size+term.LogAbs() > math.Log(negligibleTerm); k++ {
		for j := range q {
			if k+j == len(out) {
				out = append(out, new(big.Float).SetPrec(prec))
			}
			out[k+j].Add(out[k+j], term.Mul(q[j]).Re)
		}
		term = term.Mul(step).Over(whole(k + 1))
	}
	return out
}

// at returns the sum at the time t, with all its bits.
func (s sum) at(t *big.Float) *big.Float {
	total := new(big.Float).SetPrec(s.prec)
	for _, m := range s.modes {
		if now := nearest(t); m.logBound(now, now) < -spareBits*math.Ln2 {
			continue // adding it would take as many bits as it is small
		}
		q := taylor(m.q, fromBig(t, s.prec), 1)[0]
		total.Add(total, q.Mul(m.growth(t)).Re)
	}
	return total
}
