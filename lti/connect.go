package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/poly"
)

// Series returns g h. Dead times add up, and nothing is cancelled.
func (g TF) Series(h TF) (TF, error) {
	period, err := connectable(g, h)
	if err != nil {
		return TF{}, err
	}
	product := TF{Num: g.Num.Mul(h.Num), Den: g.Den.Mul(h.Den), Period: period}
	if g.delayed() || h.delayed() {
		product.Delay = new(big.Rat).Add(orZero(g.Delay), orZero(h.Delay))
	}
	return product, nil
}

// Parallel returns g + h, with the modes of both. Their dead times must be equal.
func (g TF) Parallel(h TF) (TF, error) {
	period, err := connectable(g, h)
	if err != nil {
		return TF{}, err
	}
	if orZero(g.Delay).Cmp(orZero(h.Delay)) != 0 {
		return TF{}, deadTime("cannot add transfer functions with different dead times",
			"write the loop as a poly.Quasi for routh.CountQuasi, or first call Discretize or Pade on each")
	}
	return TF{g.Num.Mul(h.Den).Add(h.Num.Mul(g.Den)), g.Den.Mul(h.Den), period, nat.CloneRat(g.Delay)}, nil
}

// Feedback returns g/(1 + g h), the loop with g in the forward path and h in the
// negative feedback path. Nothing is cancelled. A dead time is an error.
func (g TF) Feedback(h TF) (TF, error) {
	period, err := connectable(g, h)
	if err != nil {
		return TF{}, err
	}
	if g.delayed() || h.delayed() {
		return TF{}, errLoopDelay
	}
	den := g.Den.Mul(h.Den).Add(g.Num.Mul(h.Num))
	if den.IsZero() {
		return TF{}, errLoopZero
	}
	return TF{Num: g.Num.Mul(h.Den), Den: den, Period: period}, nil
}

var (
	errLoopDelay = deadTime("cannot close the loop", "Loop's methods Quasi, Peak, FrequencyResponse, StepResponse and StepInfo "+
		"take it as it is, and Discretize or Pade gives a rational plant")
	errLoopZero = fmt.Errorf("lti: %w: its gain is -1 at every frequency", ErrIllPosed)
)

// connectable checks that g and h can be joined, and returns the period of the
// result. An unknown period goes with any.
func connectable(g, h TF) (*big.Rat, error) {
	for _, tf := range [...]TF{g, h} {
		if err := tf.Validate(); err != nil {
			return nil, err
		}
	}
	if _, err := poly.CommonVar(g.Num, g.Den, h.Num, h.Den); err != nil {
		return nil, fmt.Errorf("lti: cannot connect transfer functions in %w", err)
	}
	if g.Period == nil {
		g, h = h, g
	}
	if h.Period != nil && g.Period.Cmp(h.Period) != 0 {
		return nil, fmt.Errorf("lti: cannot connect transfer functions with the sampling periods %s and %s",
			decimal.Brief(g.Period), decimal.Brief(h.Period))
	}
	// A constant gain still has its kind of time, by its period or its dead time.
	for _, mix := range [...]TF{{h.Num, h.Den, g.Period, g.Delay}, {h.Num, h.Den, g.Period, h.Delay}, {g.Num, g.Den, g.Period, h.Delay}} {
		if mix.check() != nil {
			return nil, errors.New("lti: cannot connect a continuous transfer function to a discrete one")
		}
	}
	return nat.CloneRat(g.Period), checkProducts("the connection", [][2]poly.Poly{{g.Num, h.Num}, {g.Num, h.Den}, {g.Den, h.Num}, {g.Den, h.Den}})
}
