package response

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
)

const (
	negligible = 0x1p-64 // beside a final value of 1
	// reach is the largest |pole| × radius at which a mode is expanded in a window.
	reach = 2
)

// A window encloses the sum for the times mid + radius x, with x from -1 to 1: the
// slow modes as a polynomial in x, and the fast ones by their size alone.
type window struct {
	mid, radius float64
	slow        series
	knots       []float64 // -1, the turning points of slow, and 1
	slack       float64   // a bound on the fast modes
	lo, hi      float64   // bounds on the sum
	halves      []*window
}

// resolved reports whether the polynomial is the whole sum.
func (w *window) resolved() bool { return w.slack < negligible }

func (w *window) time(x float64) float64 { return w.mid + w.radius*x }

func (s sum) window(mid, radius float64) *window {
	w := &window{mid: mid, radius: radius, lo: math.Inf(1), hi: math.Inf(-1)}
	var total []*big.Float
	for _, m := range s.modes {
		bound := math.Exp(m.logBound(mid-radius, mid+radius))
		if cmplx.Abs(m.rate)*radius > reach || bound < negligible/float64(2*len(s.modes)) {
			w.slack += bound
			continue
		}
		for k, c := range m.around(mid, radius) {
			if k == len(total) {
				total = append(total, c)
			} else {
				total[k].Add(total[k], c)
			}
		}
	}
	for _, c := range total {
		x, _ := c.Float64()
		w.slow = append(w.slow, x)
	}
	w.knots = w.slow.knots()
	for _, x := range w.knots {
		y := w.slow.at(x)
		w.lo, w.hi = min(w.lo, y-w.slack), max(w.hi, y+w.slack)
	}
	if math.IsNaN(w.hi - w.lo) { // part of a cluster, too large for float64
		w.lo, w.hi, w.slack = math.Inf(-1), math.Inf(1), math.Inf(1)
	}
	return w
}

// around returns the Taylor coefficients in x of the mode at mid + radius x, as
// far as they matter for |x| ≤ 1.
func (m mode) around(mid, radius float64) []*big.Float {
	prec, r := m.pole.re.Prec(), big.NewFloat(radius)
	q := taylor(m.q, fromFloat(mid, prec), len(m.q))
	factor, size := m.pole.scale(big.NewFloat(mid)).exp(), math.Inf(-1)
	for j := range q {
		q[j], factor = q[j].mul(factor), factor.scale(r)
		size = max(size, q[j].logAbs())
	}
	// Multiply q by the series of exp(pole radius x). Past twice the reach its terms halve.
	var out []*big.Float
	step, term := m.pole.scale(r), fromFloat(1, prec)
	for k := 0; k <= 2*reach || size+term.logAbs() > math.Log(negligible/1024); k++ {
		for j := range q {
			if k+j == len(out) {
				out = append(out, term.part())
			}
			out[k+j].Add(out[k+j], term.mul(q[j]).re)
		}
		term = term.mul(step).over(whole(k + 1))
	}
	return out
}

// A series is a polynomial on -1 ≤ x ≤ 1, with ascending coefficients.
type series []float64

func (p series) at(x float64) (y float64) {
	for _, c := range slices.Backward(p) {
		y = float64(y*x) + c // not fused, to be the same on every platform
	}
	return y
}

// knots returns points from -1 to 1 between which p is monotonic. Between its own
// knots the derivative changes sign at most once, so none is missed.
func (p series) knots() []float64 {
	knots := []float64{-1}
	var slope series
	rest := 0.0
	for k := 1; k < len(p); k++ {
		if slope = append(slope, float64(k)*p[k]/float64(len(p))); k > 1 {
			rest += math.Abs(slope[k-1])
		}
	}
	if len(slope) > 1 && math.Abs(slope[0]) < rest {
		inner := slope.knots()
		for i, b := range inner[1:] {
			if a := inner[i]; (slope.at(a) < 0) != (slope.at(b) < 0) {
				knots = append(knots, slope.crossing(0, a, b))
			}
		}
	}
	return append(knots, 1)
}

// crossing bisects for the level, which p passes once between a and b.
func (p series) crossing(level, a, b float64) float64 {
	below := p.at(a) < p.at(b)
	for range 56 {
		if mid := (a + b) / 2; (p.at(mid) < level) == below {
			a = mid
		} else {
			b = mid
		}
	}
	return (a + b) / 2
}
