package lti

import "math/big"

// The precisions tried for a loop that pairs of float64 cannot follow.
const (
	minWideBits = 256
	maxWideBits = 4096
)

// A wideRun works in big.Float.
type wideRun struct{ fine, rough *wideWires }

func newWideRun(p *program, prec uint) wideRun {
	return wideRun{newWideWires(p, prec), newWideWires(p, prec/2)}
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
	fine, _ = r.fine.past.at(w, t).Float64()
	rough, _ = r.rough.past.at(w, t).Float64()
	return fine, rough
}

// wideWires is the loop at one precision.
type wideWires struct {
	schedule[*big.Float]
	past               *history[big.Float]
	sum, next, product *big.Float
}

func newWideWires(p *program, prec uint) *wideWires {
	number := func() *big.Float { return new(big.Float).SetPrec(prec) }
	gains := convertGains(p.schedule, func(x *big.Rat) *big.Float { return number().SetRat(x) })
	return &wideWires{gains, newHistory[big.Float](p), number(), number(), number()}
}

func (w *wideWires) step(t int) {
	for _, a := range w.at(t) {
		w.sum.SetInt64(0)
		for _, k := range a.taps {
			w.next.Add(w.sum, w.product.Mul(k.gain, w.past.at(k.wire, t-k.lag)))
			w.sum, w.next = w.next, w.sum // a sum into its own operand would allocate
		}
		w.past.at(a.wire, t).Copy(w.sum)
	}
}
