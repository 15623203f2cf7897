package simulate

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
)

const (
	maxExactBytes = 256 << 20
	ratBytes      = 96 // what a short *big.Rat takes
)

// Exact runs the program in rational arithmetic. It refuses a trace that is on course to
// pass 256 MiB.
func (p *Program) Exact() (Trace[*big.Rat], error) {
	if p.samples > maxExactBytes/(4*ratBytes) {
		return Trace[*big.Rat]{}, errTooLong(p.samples)
	}
	run := exactRun{past: newHistory[big.Int](p)}
	run.den.SetInt64(1)
	run.primes.SetInt64(1)
	steps := schedule[*big.Int]{closed: overOne(p.closed), open: overOne(p.open), cut: p.cut}
	trace := newTrace[*big.Rat](p)
	var used int64
	for t := -p.lead; t < p.samples; t++ {
		if err := run.read(p.sources, t); err != nil {
			return Trace[*big.Rat]{}, err
		}
		if t < 0 {
			continue
		}
		for _, a := range steps.at(t) {
			run.assign(a, t)
		}
		r := new(big.Rat)
		if p.hasReference {
			r = run.references[t]
		}
		row := [...]*big.Rat{r, run.rat(wireOutput, t), run.rat(wireMeasurement, t), run.rat(wireInput, t)}
		trace.record(row[0], row[1], row[2], row[3])
		var size int64
		for _, x := range row {
			size += ratBytes + int64(x.Num().BitLen()+x.Denom().BitLen())/8
		}
		if used+size*int64(p.samples-t) > maxExactBytes {
			return Trace[*big.Rat]{}, errTooLong(p.samples)
		}
		used += size
	}
	return trace, nil
}

func errTooLong(samples int) error {
	return fmt.Errorf("an exact run of %d samples would take more than %d MiB; shorten it, or use Simulate, which runs in float64", samples, maxExactBytes>>20)
}

// overOne clears the denominators of each assignment. The first tap of the
// result holds only the divisor.
func overOne(list []assignment[*big.Rat]) []assignment[*big.Int] {
	out := make([]assignment[*big.Int], len(list))
	for i, a := range list {
		gains := make([]*big.Rat, len(a.taps))
		for j, k := range a.taps {
			gains[j] = k.gain
		}
		nums, den := nat.OverOne(gains)
		out[i] = assignment[*big.Int]{a.wire, []tap[*big.Int]{{gain: den}}, a.bound}
		for j, k := range a.taps {
			out[i].taps = append(out[i].taps, tap[*big.Int]{&nums[j], k.wire, k.lag})
		}
	}
	return out
}

// An exactRun keeps every wire as an integer over den, the least common
// denominator of all samples so far. Its gcds have one short operand, and so
// take linear time.
type exactRun struct {
	past         history[big.Int]
	den          big.Int
	primes       big.Int // a short number that every prime factor of den divides
	sum, product big.Int
	references   []*big.Rat // as they were read
}

func (e *exactRun) read(sources []source, t int) error {
	for _, s := range sources {
		if t+s.lead < 0 {
			continue
		}
		x, err := s.exactAt(t + s.lead)
		if err != nil {
			return err
		}
		if s.wire == wireReference {
			e.references = append(e.references, x)
		}
		e.sum.Mul(x.Num(), &e.den)
		e.store(s.wire, t, x.Denom())
	}
	return nil
}

func (e *exactRun) assign(a assignment[*big.Int], t int) {
	e.sum.SetInt64(0)
	for _, k := range a.taps[1:] {
		e.sum.Add(&e.sum, e.product.Mul(k.gain, e.past.at(k.wire, t-k.lag)))
	}
	divisor := a.taps[0].gain
	if a.bound == exactly || a.bound.acts(e.sum.Cmp(e.product.Mul(e.past.at(a.wire, t), divisor))) {
		e.store(a.wire, t, divisor)
	}
}

// store sets a wire to sum/divisor, widening den by the part of the divisor that
// does not cancel.
func (e *exactRun) store(w wire, t int, divisor *big.Int) {
	if !nat.IsOne(divisor) {
		common := nat.GCD(new(big.Int), &e.sum, divisor)
		e.sum.Quo(&e.sum, common)
		if rest := new(big.Int).Quo(divisor, common); !nat.IsOne(rest) {
			e.widen(rest)
		}
	}
	e.past.at(w, t).Set(&e.sum)
}

func (e *exactRun) widen(factor *big.Int) {
	e.den.Set(e.product.Mul(&e.den, factor))
	e.primes.Set(nat.LCM(new(big.Int), &e.primes, factor))
	for _, ring := range e.past {
		for i := range ring {
			ring[i].Set(e.product.Mul(&ring[i], factor))
		}
	}
}

// rat returns a sample in lowest terms. A prime that is still common after one
// round divides that round's gcd, and squaring it removes high powers quickly.
func (e *exactRun) rat(w wire, t int) *big.Rat {
	if e.past.at(w, t).Sign() == 0 {
		return new(big.Rat)
	}
	num, den := new(big.Int).Set(e.past.at(w, t)), new(big.Int).Set(&e.den)
	for bound := &e.primes; ; {
		common := nat.GCD(new(big.Int), den, nat.GCD(new(big.Int), num, bound))
		if nat.IsOne(common) {
			x := big.NewRat(1, 1) // Num and Denom refer into x, which spares SetFrac's gcd
			x.Num().Set(num)
			x.Denom().Set(den)
			return x
		}
		num.Quo(num, common)
		den.Quo(den, common)
		bound = new(big.Int).Mul(common, common)
	}
}
