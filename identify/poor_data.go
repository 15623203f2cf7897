package identify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bezout/bezout/internal/linalg/lagsum"
	"github.com/bezout/bezout/internal/linalg/zmat"
)

// ErrPoorData means that many models of the orders asked fit the data equally well.
var ErrPoorData = errors.New("identify: the data cannot bear these orders")

// A PoorDataError says why the data does not determine a model, which the exact rank of the normal equations proves.
type PoorDataError struct {
	// Asked are the orders of the call. Bearable are lower ones for which [ARX] has an answer, or zero if no Terms do.
	Asked, Bearable Orders
	// PoorInput says that the input varies too little to tell so many coefficients apart, as a constant or a few
	// sinusoids do. Otherwise the input is rich enough, and the orders are higher than the output shows.
	PoorInput bool
	// Exact says that a model of the Bearable orders leaves no error on the rows that Asked would use.
	Exact bool
}

// Error gives the cause, and the orders to try.
func (e *PoorDataError) Error() string {
	if e.Bearable.Terms == 0 {
		return fmt.Sprintf("%v: the input is too poor for any, since it is 0 in every row that acts through a Delay of %d; "+
			"log a test in which it moves", ErrPoorData, e.Asked.Delay)
	}
	asked := fmt.Sprintf("A = %d and Terms = %d", e.Asked.A, e.Asked.Terms)
	bearable := fmt.Sprintf("A = %d and Terms = %d", e.Bearable.A, e.Bearable.Terms)
	switch {
	case e.PoorInput:
		return fmt.Sprintf("%v: the input is too poor for %s, and can bear %s; for more, test with a richer input, such as a PRBS", ErrPoorData, asked, bearable)
	case e.Exact:
		return fmt.Sprintf("%v: %s are too high, since the data has no noise and %s fit it exactly", ErrPoorData, asked, bearable)
	}
	return fmt.Sprintf("%v: %s are too high, since the past outputs and inputs depend on each other exactly, "+
		"as under feedback or with a stuck sensor; it can bear %s", ErrPoorData, asked, bearable)
}

// Unwrap returns [ErrPoorData].
func (e *PoorDataError) Unwrap() error { return ErrPoorData }

// diagnose explains singular normal equations.
//
// It takes the past inputs and outputs in turns, the latest first, and keeps those that do not depend on the ones
// before. The unbroken runs that are kept of each signal are independent, and stay so over the further rows that lower orders
// use. If y(t) is a sum of these, the terms that it does without are dropped too.
func (eq normalEquations) diagnose() *PoorDataError {
	o := eq.orders
	var turns []int
	for i := range max(o.A, o.Terms) {
		if i < o.Terms {
			turns = append(turns, eq.input(o.Delay+i))
		}
		if i < o.A {
			turns = append(turns, 1+i)
		}
	}
	turns = append(turns, presentOutput)
	echelon := zmat.Reduce(lagsum.Select(eq.gram, turns, turns), nil)
	kept := func(index int) bool { return slices.Contains(echelon.Pivots, slices.Index(turns, index)) }

	bearable := Orders{Delay: o.Delay}
	for bearable.A < o.A && kept(1+bearable.A) {
		bearable.A++
	}
	for bearable.Terms < o.Terms && kept(eq.input(o.Delay+bearable.Terms)) {
		bearable.Terms++
	}
	if bearable.Terms == 0 {
		return &PoorDataError{Asked: o, PoorInput: true}
	}
	e := &PoorDataError{Asked: o, Bearable: bearable, PoorInput: !eq.excited()}
	if kept(presentOutput) {
		return e
	}
	needed := Orders{Terms: 1, Delay: o.Delay}
	for k, weight := range echelon.Weights.Row(len(echelon.Free) - 1) {
		index := turns[echelon.Pivots[k]]
		switch {
		case weight.Sign() == 0:
		case index <= o.A:
			needed.A = index
		default:
			needed.Terms = index - o.A
		}
	}
	if needed.A <= bearable.A && needed.Terms <= bearable.Terms {
		e.Bearable, e.Exact = needed, true
	}
	return e
}

// excited reports whether the input is rich enough for the orders: its terms in the equations are independent, and so are
// A + Terms successive samples, which is persistent excitation of that order. A short log is asked for as many as it can show.
func (eq normalEquations) excited() bool {
	o := eq.orders
	inputs := eq.regressors(o)[o.A:]
	if zmat.Rank(lagsum.Select(eq.gram, inputs, inputs), nil) < o.Terms {
		return false
	}
	order := min(o.A+o.Terms, (eq.rows+1)/2)
	return zmat.Rank(lagsum.Gram(eq.u.Lags(0, order), order-1, func() {}), nil) == order
}
