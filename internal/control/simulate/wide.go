package simulate

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// The precisions tried for a loop that pairs of float64 cannot follow.
const (
	minWideBits = 256
	maxWideBits = 4096
)

// Shortened returns p without those bits of its coefficients that no run in floating point sees. That
// spares bringing fractions of many thousand digits to lowest terms.
func Shortened(p poly.Poly) poly.Poly {
	const kept = maxWideBits + 64
	nums, den := rawpoly.Num(p), rawpoly.Den(p)
	shortest := den.BitLen()
	for i := range nums {
		if nums[i].Sign() != 0 {
			shortest = min(shortest, nums[i].BitLen())
		}
	}
	if shortest < 2*kept {
		return p
	}
	drop, short := uint(shortest-kept), make([]big.Int, len(nums))
	for i := range short {
		short[i].Rsh(&nums[i], drop)
	}
	return rawpoly.New(p.Var(), short, new(big.Int).Rsh(den, drop))
}

// A wideRun works in big.Float.
type wideRun struct {
	fine, rough *wideWires
	short       *big.Float // has the 53 bits of a float64
}

func newWideRun(p *Program, prec uint) wideRun {
	return wideRun{newWideWires(p, prec), newWideWires(p, prec/2), new(big.Float).SetPrec(53)}
}

func (r wideRun) set(w wire, t int, x float64) {
	r.fine.past.at(w, t).SetFloat64(x)
	r.rough.past.at(w, t).SetFloat64(x)
}

func (r wideRun) step(t int) {
	r.fine.step(t)
	r.rough.step(t)
}

func (r wideRun) get(w wire, t int) (fine, rough float64) {
	return r.round(r.fine.past.at(w, t)), r.round(r.rough.past.at(w, t))
}

// round is x.Float64 without its allocation.
func (r wideRun) round(x *big.Float) float64 {
	exponent := r.short.Set(x).MantExp(nil) - 53
	mantissa, _ := r.short.SetMantExp(r.short, -exponent).Int64()
	return math.Ldexp(float64(mantissa), exponent)
}

// wideWires is the loop at one precision.
type wideWires struct {
	schedule[*big.Float]
	past               history[big.Float]
	sum, next, product *big.Float
}

func newWideWires(p *Program, prec uint) *wideWires {
	return wideWiresOn(p.schedule, newHistory[big.Float](p), prec)
}

func wideWiresOn(s schedule[*big.Rat], past history[big.Float], prec uint) *wideWires {
	number := func() *big.Float { return new(big.Float).SetPrec(prec) }
	gains := convertGains(s, func(x *big.Rat) *big.Float { return number().SetRat(x) })
	return &wideWires{gains, past, number(), number(), number()}
}

func (w *wideWires) step(t int) {
	for _, a := range w.at(t) {
		w.sum.SetInt64(0)
		for _, k := range a.taps {
			w.add(w.product.Mul(k.gain, w.past.at(k.wire, t-k.lag)))
		}
		if x := w.past.at(a.wire, t); a.bound == exactly || a.bound.acts(w.sum.Cmp(x)) {
			x.Copy(w.sum)
		}
	}
}

// add adds x to the sum. Add aligns its operands in full, however far a signal
// has decayed, so one that is too small to count is dropped first.
func (w *wideWires) add(x *big.Float) {
	gap, reach := int64(x.MantExp(nil))-int64(w.sum.MantExp(nil)), int64(x.Prec())+2
	switch {
	case x.Sign() == 0:
	case w.sum.Sign() == 0 || gap > reach:
		w.sum.Set(x)
	case gap >= -reach:
		w.next.Add(w.sum, x)
		w.sum, w.next = w.next, w.sum // a sum into its own operand would allocate
	}
}
