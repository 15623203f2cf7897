package simulate

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/bezout/bezout/poly"
)

// A wire is one of the signals in a simulated loop.
type wire int

const (
	wireReference wire = iota // read ahead by the degree of the preview
	wireLoad
	wireDisturbance
	wireSensorNoise
	wireProcessNoise
	wireOne         // the constant 1, for the limits
	wireTarget      // the reference after the preview
	wireFiltered    // the process noise after its filter
	wireFreeOutput  // what x would be if this sample's u were 0
	wireDemand      // u as the control law gives it, before the limits
	wireCut         // what the limits added
	wireInput       // u
	wirePlant       // x
	wireOutput      // y
	wireMeasurement // m
	wires
)

// A source is a signal of the scenario. At sample t its wire holds signal(t + lead).
type source struct {
	wire   wire
	name   string
	signal Signal
	lead   int
}

// A tap is a multiple of what a wire held lag samples ago.
type tap[T any] struct {
	gain T
	wire wire
	lag  int
}

// An assignment sets a wire to the sum of its taps, or bounds it by that sum.
type assignment[T any] struct {
	wire  wire
	taps  []tap[T]
	bound bound
}

// A bound is the side on which an assignment keeps its wire.
type bound int

const (
	atMost  bound = -1
	exactly bound = 0
	atLeast bound = 1
)

// acts reports whether the bound is broken, given the sign of the sum less the wire.
func (b bound) acts(sign int) bool { return int(b) == sign }

// A schedule lists what to compute at each sample, in order, before the cut and
// after it.
type schedule[T any] struct {
	closed, open []assignment[T]
	cut          int
}

func (s *schedule[T]) at(t int) []assignment[T] {
	if t < s.cut {
		return s.closed
	}
	return s.open
}

// convertGains returns s with its gains in another kind of number.
func convertGains[T any](s schedule[*big.Rat], convert func(*big.Rat) T) schedule[T] {
	each := func(list []assignment[*big.Rat]) []assignment[T] {
		out := make([]assignment[T], len(list))
		for i, a := range list {
			out[i].wire, out[i].bound = a.wire, a.bound
			for _, k := range a.taps {
				out[i].taps = append(out[i].taps, tap[T]{convert(k.gain), k.wire, k.lag})
			}
		}
		return out
	}
	return schedule[T]{each(s.closed), each(s.open), s.cut}
}

// A Program is a loop and a scenario as explicit difference equations, which
// each kind of arithmetic runs from the sample -lead on.
type Program struct {
	schedule[*big.Rat]
	sources       []source // those that are not zero
	samples, lead int
	hasReference  bool
}

// A history keeps the recent samples of each wire, in a ring whose length is a
// power of two.
type history[T any] [][]T

func newHistory[T any](p *Program) history[T] {
	lags := [wires]int{wireReference: p.lead}
	for _, a := range slices.Concat(p.closed, p.open) {
		for _, k := range a.taps {
			lags[k.wire] = max(lags[k.wire], k.lag)
		}
	}
	h := make(history[T], wires)
	for w, lag := range lags {
		h[w] = make([]T, 1<<bits.Len(uint(lag)))
	}
	return h
}

func (h history[T]) at(w wire, t int) *T { return &h[w][t&(len(h[w])-1)] }

// filters holds a polynomial in z^-1 for each wire.
type filters [wires]poly.Poly

// assign returns the assignment of the sum of the filtered wires, divided by a
// constant, to w. It leaves out the sources that are zero.
func (p *Program) assign(w wire, divisor poly.Poly, sum filters) assignment[*big.Rat] {
	a := assignment[*big.Rat]{wire: w}
	for from := range wires {
		if from <= wireOne && !slices.ContainsFunc(p.sources, func(s source) bool { return s.wire == from }) {
			continue
		}
		for lag := range sum[from].Degree() + 1 {
			if gain := sum[from].Coeff(lag); gain.Sign() != 0 {
				a.taps = append(a.taps, tap[*big.Rat]{gain.Quo(gain, divisor.Coeff(0)), from, lag})
			}
		}
	}
	return a
}

// exactAt returns the signal's sample t, or an error that names both.
func (s source) exactAt(t int) (*big.Rat, error) {
	x, err := s.signal.Exact(t)
	if err != nil {
		return nil, fmt.Errorf("sample %d of %s: %w", t, s.name, err)
	}
	return x, nil
}
