package statespace

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/balance"
	"github.com/bezout/bezout/internal/control/peakbound"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// A ReduceSpec says how far [Model.Reduce] is to go. The zero ReduceSpec drops what is negligible: it allows an Error of
// a millionth of the greatest Hankel singular value.
type ReduceSpec struct {
	// Order is the most states that the result may have, with those that must be kept. 0 sets no limit.
	Order int
	// Static asks for no states at all, which an Order of 0 does not.
	Static bool
	// Error, unless nil, is the greatest peak of the error that is allowed. The result has the least order that is
	// proved within it. If that is above Order, the call fails.
	Error *big.Rat
	// Residualize sets the states that are dropped to their steady values, and not to 0. The error is then exactly 0 at
	// frequency 0, and D changes. Without it D stays, and a continuous model's error is 0 at infinite frequency.
	Residualize bool
}

// A Reduction is a model of lower order, and how far it is from the original.
type Reduction struct {
	Model Model
	// Error is proved: at no frequency is the greatest singular value of the original less Model above it. It is that
	// peak rounded up to four digits, and is 0 only if the transfer matrices are equal.
	Error *big.Rat
	// Kept is the number of modes that no reduction drops.
	Kept int
	// Hankel has estimates of the Hankel singular values of the other modes, from the greatest down. No model with
	// Kept + i states, of which i are stable, has an error below Hankel[i]. The value of a hidden mode is 0. So is one
	// that is lost in the working precision: as a rule under 1e-28 of the greatest, and far under the first dropped.
	Hankel []float64
}

// maxReduceStates bounds the states of a model that is reduced. The limit on work is reached at about that size.
const maxReduceStates = 200

// negligibleRatio is the greatest Hankel singular value over the Error of the zero [ReduceSpec]. It is beyond the
// accuracy of any measured model, and near that of a float32.
const negligibleRatio = 1_000_000

// Reduce returns a model of lower order, by balanced truncation or residualization, with a proved bound on the peak of
// its error. It serves for controllers of high order, and to cancel poles and zeros that are nearly equal: with an
// Error of 1e-6, (s+1.0000001)/((s+1)(s+2)) loses a state. A small error does not by itself keep a loop stable, so prove
// the new one with [Loop.Stable].
//
// The model is split into a stable part and the rest. The stable part is put into the states in which each is as
// easy to reach as it is to see, and the weakest are dropped. What remains is rounded to as few decimals as leave the
// error the same to about four digits, and the bound is then proved for that model, in exact arithmetic. Errors may be
// far below the precision of a float64, down to about 1e-500 of the peak.
//
// Modes that are not stable are kept, hidden ones too; [Model.Minimal] removes those. An Order below their number is an
// error. Integrators and other modes on the boundary stay exactly, with their residues, and so do the other roots of
// their irreducible factors of [Model.Poles]. Unstable modes stay exactly if their factor has no stable root. Otherwise
// they cannot be split off in rational numbers: their matrices are then rounded to 30 digits or more, Error covers
// that, and their number is proved to be the same.
//
// Exact relations among the inputs, or among the outputs, still hold in the result. So a controller of [r; y] that acts
// on r - y still does, and an integrator still tracks exactly. Residualization keeps the static gain exactly, by
// a D that may be a long fraction.
//
// The result has fewer states than Order if fewer are exact, or if the cut falls between equal Hankel singular values
// and is not stable. With an Order of at least its own, m comes back as it is.
//
// With three inputs and outputs, a dense model takes about 0.4 s at 30 states and 5 s at 100. m may have 200, but near
// that size it may be refused as past the limit on work.
func (m Model) Reduce(spec ReduceSpec) (Reduction, error) {
	m, err := m.checked("")
	if err != nil {
		return Reduction{}, err
	}
	if err := spec.check(m); err != nil {
		return Reduction{}, err
	}
	return work.Do("statespace", metered.RatTask("reducing the order", m.A), func(meter work.Meter) (Reduction, error) {
		r, err := newReducer(m, spec, meter)
		if err != nil {
			return Reduction{}, err
		}
		return r.reduce()
	})
}

func (spec ReduceSpec) check(m Model) error {
	states, _, _ := m.Dims()
	switch {
	case spec.Order < 0:
		return fmt.Errorf("statespace: Order is %d, but cannot be negative", spec.Order)
	case spec.Static && spec.Order > 0:
		return fmt.Errorf("statespace: Static asks for no states, and Order for %d; set only one", spec.Order)
	case spec.Error != nil && spec.Error.Sign() < 0:
		return fmt.Errorf("statespace: Error is %s, but cannot be negative", decimal.Brief(spec.Error))
	case states > maxReduceStates:
		return fmt.Errorf("statespace: the model has %d states, which is %w of %d for a reduction", states, work.ErrLimit, maxReduceStates)
	}
	return nil
}

// A reducer holds a model as the sum of a part that is kept exactly and one that is balanced.
type reducer struct {
	model, exact, rest Model
	spec               ReduceSpec
	balancer           *balance.Balancer
	states, kept       int
	meter              work.Meter
}

func newReducer(m Model, spec ReduceSpec, meter work.Meter) (reducer, error) {
	parts, err := balance.Separate(m.realization(), meter)
	if err != nil {
		return reducer{}, refused(err)
	}
	r := reducer{model: m, exact: m.withRealization(parts.Exact), rest: m.withRealization(parts.Rest), spec: spec, meter: meter}
	r.balancer = balance.New(parts.Rest, parts.Unstable, meter)
	r.states, _, _ = m.Dims()
	exact, _, _ := parts.Exact.Dims()
	r.kept = exact + parts.Unstable
	// In sections of first and second order, an integrator stays one when the model is rounded to run.
	if exact > 1 && parts.Degree <= 2 && parts.Exact.ProvedMinimal(meter) {
		r.exact, err = r.exact.inSections()
	}
	return r, err
}

// inSections returns a checked model as [Realize] lays out its transfer matrix.
func (m Model) inSections() (Model, error) {
	g, err := m.Transfer()
	if err != nil {
		return Model{}, err
	}
	sections, err := Realize(g)
	return m.with(sections.A, sections.B, sections.C, m.D), err
}

// reduce chooses the order.
func (r reducer) reduce() (Reduction, error) {
	limited := r.spec.Static || r.spec.Order > 0
	most := r.states - r.kept // of the stable states
	if limited {
		most = min(most, r.spec.Order-r.kept)
	}
	if most < 0 {
		return Reduction{}, fmt.Errorf("statespace: the order %d is below the %d modes that must be kept, since they are not stable or "+
			"share an irreducible factor with one on the boundary; raise Order, or remove hidden ones with Minimal", r.spec.Order, r.kept)
	}
	greatest, resolved := r.balancer.Value(0)
	switch {
	case r.spec.Error != nil:
		return r.within(r.spec.Error, most)
	case limited && r.spec.Order >= r.states:
		return r.reduction(r.model, new(big.Rat)), nil
	case limited:
		return r.atMost(most)
	case !resolved:
		return r.lossless(), nil
	}
	return r.within(new(big.Rat).Mul(greatest, big.NewRat(1, negligibleRatio)), most)
}

// atMost returns the reduction with the most stable states, up to the given number.
func (r reducer) atMost(most int) (Reduction, error) {
	if most >= r.balancer.States() {
		return r.lossless(), nil
	}
	for states := most; states >= 0; states-- {
		reduction, ok, err := r.cut(states, nil)
		if ok || err != nil {
			return reduction, err
		}
	}
	return Reduction{}, errors.New("statespace: no reduction was found: the model's scales are too far apart for the greatest precision")
}

// within returns the reduction with the fewest stable states, up to most, whose error is proved to be at most allowed.
func (r reducer) within(allowed *big.Rat, most int) (Reduction, error) {
	for states := 0; states <= most && states < r.balancer.States() && allowed.Sign() > 0; states++ {
		least, ok := r.balancer.Value(states)
		if !ok || least.Cmp(allowed) > 0 {
			continue
		}
		reduction, ok, err := r.cut(states, allowed)
		if ok || err != nil {
			return reduction, err
		}
	}
	if most < r.balancer.States() {
		return Reduction{}, fmt.Errorf("statespace: no reduction to the order %d or less was found with an error of at most %s; "+
			"raise Order or Error, or set only one", r.spec.Order, decimal.Brief(allowed))
	}
	return r.lossless(), nil
}

// cut returns the reduction with so many stable states. It reports false if there is none, or if allowed is not nil
// and its error is not proved within that.
func (r reducer) cut(states int, allowed *big.Rat) (Reduction, bool, error) {
	guess, ok := r.balancer.Cut(states, r.spec.Residualize)
	if !ok {
		return Reduction{}, false, nil
	}
	part := r.model.withRealization(guess)
	if allowed != nil && peakbound.SeemsAbove(r.rest.plus(part.negated()).realization(), allowed, r.meter) {
		return Reduction{}, false, nil
	}
	reduced := r.exact.plus(part)
	scale, _ := r.balancer.Value(states)
	d, err := r.model.deviation(reduced, scale, r.meter)
	if err != nil {
		return Reduction{}, false, err
	}
	bound, ok := d.ceiling()
	if !ok {
		return Reduction{}, false, nil
	}
	if allowed != nil && allowed.Cmp(bound) < 0 {
		bound.Set(allowed)
	}
	ok, err = r.model.provesReduction(reduced, d, bound)
	if !ok || err != nil {
		return Reduction{}, false, err
	}
	return r.reduction(reduced, bound), true, nil
}

// lossless returns the model without its stable hidden modes.
func (r reducer) lossless() Reduction {
	if r.kept+r.balancer.States() == r.states {
		return r.reduction(r.model, new(big.Rat))
	}
	return r.reduction(r.exact.plus(r.rest), new(big.Rat))
}

func (r reducer) reduction(m Model, bound *big.Rat) Reduction {
	hankel := make([]float64, r.states-r.kept)
	for i, value := range r.balancer.Estimates() {
		hankel[i] = decimal.ToFloat(value)
	}
	return Reduction{Model: m.result(), Error: bound, Kept: r.kept, Hankel: hankel}
}
