package statespace

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/sampled"
	"github.com/bezout/bezout/internal/control/sampling"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Discretize returns the continuous m sampled, in z and with its Period set. It takes every method but
// lti.Matched. The zero-order hold and ForwardEuler keep the states, and so C and D.
//
// Tustin's and Euler's rules are exact. With prewarping one constant is rounded, and the rule is exact
// from there. Those that invert a matrix give long fractions.
//
// The holds give each entry of A and B within 10^-Digits of the true one, relative to itself, and that is
// proved. An entry below 1e-30 is only as accurate as one of that size; for B, that is 1e-30 of the largest
// in its column of Period·B. The triangle hold adds to D the product of C and a matrix that is as accurate
// as B. Entries have as many more digits as it takes for these to hold exactly:
//
//   - an entry is 0 if the one state or input does not act on the other, even by way of others;
//   - integrators are at z = 1, with the same eigenvectors and chains of the same lengths, and a model of
//     integrators alone is exact;
//   - the static gain is kept, or with k integrators the limit of s^k times it, where (z-1)/Period stands for s;
//   - stable modes are inside the unit circle, unstable ones outside, and those of the imaginary axis on it;
//   - modes that no input reaches, or that no output shows, stay hidden.
//
// A mode that is hidden from just some of the inputs or outputs stays so only if the zeros in m's matrices show
// it; [Sample] keeps the order of each entry. The entries are decimals if those of m and the period are, except
// that chains of integrators bring thirds and the like, and undamped modes bring fractions that grow by up to
// 60 digits with each such state. A little damping keeps the numbers short.
//
// If a state grows by more than 1e308 within a period, a hold's error wraps [lti.ErrOverflow]. Fast decay is no
// obstacle. A dense model of 100 states takes under a second, and one of 200 about five. The limit on work comes
// near 300, and sooner with dozens of undamped modes, or of hidden ones that no zeros show.
func (m Model) Discretize(s lti.Sampling) (Model, error) {
	m, err := m.checked("")
	if err != nil {
		return Model{}, err
	}
	if m.Var == poly.Z {
		return Model{}, errors.New("statespace: the model is discrete already; sample the continuous one, in s")
	}
	states, _, _ := m.Dims()
	method, err := newSampler(s, states)
	if err != nil {
		return Model{}, err
	}
	r := m.realization()
	switch {
	case states == 0:
	case method.rate != nil:
		r, err = sampled.Substitute(r, method.rate, method.weight)
	default:
		r, err = method.hold.Model(r)
	}
	if err != nil {
		return Model{}, refused(err)
	}
	return Model{Var: poly.Z, Period: s.Period}.withRealization(r).result(), nil
}

// Sample returns a minimal model in z of the continuous g, with its Period set. The holds take any dead time
// in each entry. The rules take whole samples, and return [lti.ErrDeadTime] for a fraction. lti.Matched is an error.
//
// Each entry of the model's transfer matrix is that of [lti.TF.Discretize] for the entry in lowest terms, with
// the same promises of integrators, static gain and stability. The rules are exact. For the holds each
// coefficient is proved to be within 10^-Digits of the true one, relative to itself or, if that is more, to
// 1e-30 of the largest in its polynomial.
//
// The entries are rounded together, so away from z = 0 the model has only the poles of the true sampled matrix.
// A pole that entries share appears as often as the rank of its residue. Dead times can raise that rank, unless
// they are one for each row plus one for each column, but never that of a simple integrator. (From 3×3 on, the
// fractions of a sample in several entries could add up so as to lower a rank again. Rounding may miss that, and
// the pole then appears once more.)
//
// The model is laid out as by [Realize], with a state for each sample of delay, which entries share where they
// can. 500 such states take up to two seconds, and the limit is 2,000.
func Sample(g lti.TFMatrix, s lti.Sampling) (Model, error) {
	if err := g.Validate(); err != nil {
		return Model{}, err
	}
	entries, lags, err := delayedEntries(g, s)
	if err != nil {
		return Model{}, err
	}
	order := 0
	for _, e := range entries {
		order = max(order, e.Num.Degree(), e.Den.Degree())
	}
	method, err := newSampler(s, order)
	if err != nil {
		return Model{}, err
	}
	ratios, err := method.entries(entries)
	if err != nil {
		return Model{}, refused(err)
	}
	rows, cols := g.Dims()
	all := make([][]poly.Frac, rows)
	for i := range all {
		all[i] = make([]poly.Frac, cols)
	}
	for k, e := range entries {
		den := rawpoly.Named(ratios[k].Den, poly.Z).Mul(rawpoly.Monomial(poly.Z, lags[k]))
		all[e.Row][e.Column], _ = poly.NewFrac(rawpoly.Named(ratios[k].Num, poly.Z), den) // den is monic
	}
	f, _ := matrix.NewFrac(all...) // the rows are of one length, and in z
	return realize(f, Model{Var: poly.Z, Period: s.Period})
}

// delayedEntries returns the entries of g that are not 0, in lowest terms. Each has a dead time of its lag less
// its advance, in samples.
func delayedEntries(g lti.TFMatrix, s lti.Sampling) (entries []sampled.Entry, lags []int, err error) {
	if err := checkSampling(s); err != nil {
		return nil, nil, err
	}
	for i, row := range g {
		for j, entry := range row {
			entry = entry.Minimal()
			if _, err := entry.Discretize(s); err != nil {
				return nil, nil, fmt.Errorf("statespace: the entry in row %d, column %d: %w", i+1, j+1, cmp.Or(errors.Unwrap(err), err))
			}
			if entry.Num.IsZero() {
				continue
			}
			lag, advance := sampling.SplitDelay(cmp.Or(entry.Delay, new(big.Rat)), s.Period)
			if lag > maxSize {
				return nil, nil, errTooManyStates
			}
			entries = append(entries, sampled.Entry{Row: i, Column: j, Num: entry.Num, Den: entry.Den, Advance: advance})
			lags = append(lags, lag)
		}
	}
	return entries, lags, nil
}

// checkSampling returns an error unless s suits a matrix. Package lti finds the faults that would stop even a gain.
func checkSampling(s lti.Sampling) error {
	if _, err := (lti.TF{Num: rawpoly.One(), Den: rawpoly.One()}).Discretize(s); err != nil {
		return refused(cmp.Or(errors.Unwrap(err), err))
	}
	if s.Method == lti.Matched {
		return errors.New("statespace: poles and zeros can be matched only for one input and one output, with lti.TF.Discretize; use a hold or Tustin")
	}
	return nil
}

// A sampler is a hold, or if it has a rate, the rule s = rate (z - 1)/(weight z + 1 - weight).
type sampler struct {
	hold         sampled.Hold
	rate, weight *big.Rat
}

// newSampler returns the method that s asks for, for a plant of the given order.
func newSampler(s lti.Sampling, order int) (method sampler, err error) {
	if err := checkSampling(s); err != nil {
		return method, err
	}
	method.hold = sampled.Hold{Order: 1, Period: s.Period, Digits: cmp.Or(s.Digits, sampling.DefaultDigits)}
	rate := new(big.Rat).Inv(s.Period)
	switch s.Method {
	case lti.FirstOrderHold:
		method.hold.Order = 2
	case lti.ForwardEuler:
		method.rate, method.weight = rate, new(big.Rat)
	case lti.BackwardEuler:
		method.rate, method.weight = rate, big.NewRat(1, 1)
	case lti.Tustin:
		method.rate, method.weight = rate, big.NewRat(1, 2)
	}
	if s.Prewarp != nil && s.Prewarp.Sign() != 0 {
		plant := sampling.Plant{Den: rawpoly.Monomial(poly.S, order), Period: s.Period, Digits: method.hold.Digits}
		method.rate, err = plant.WarpedRate(s.Prewarp)
	}
	return method, refused(err)
}

func (s sampler) entries(entries []sampled.Entry) (ratios []sampling.Ratio, err error) {
	if s.rate == nil {
		return s.hold.Entries(entries)
	}
	ratios = make([]sampling.Ratio, len(entries))
	for k, e := range entries {
		ratios[k], err = sampling.Plant{Num: e.Num, Den: e.Den}.Substitute(s.rate, s.weight)
		if err != nil {
			return nil, err
		}
	}
	return ratios, nil
}
