package statespace

import (
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Minimal returns the part of m that its inputs reach and its outputs show: a model of the least order
// with the same transfer matrix. It drops unstable hidden modes too, so ask [Model.Uncontrollable] and
// [Model.Unobservable] before you design for the result.
//
// The ranks are exact, so a mode that is only nearly hidden stays. A minimal m comes back as it is.
// Otherwise each state of the result is one of m's, plus at most twice each of some that were dropped.
// A dense model of 200 states takes about 0.3 s.
func (m Model) Minimal() (Model, error) {
	m, err := m.checked("")
	if err != nil {
		return Model{}, err
	}
	m, err = m.minimal()
	return m.result(), err
}

// minimal is Minimal for a checked model.
func (m Model) minimal() (Model, error) {
	return work.Do("statespace", metered.RatTask("the minimal form", m.A), func(meter work.Meter) (Model, error) {
		return m.withRealization(m.realization().Minimal(meter)), nil
	})
}

// Uncontrollable returns the monic polynomial of the modes that no input reaches, with their
// multiplicities. It is 1 for a controllable model. Feedback can stabilize m only if this is stable.
func (m Model) Uncontrollable() (poly.Poly, error) {
	m, err := m.checked("")
	if err != nil {
		return poly.Poly{}, err
	}
	return unreachedModes(m.A, m.B, m.Var)
}

// Unobservable returns the monic polynomial of the modes that no output shows, with their
// multiplicities. It is 1 for an observable model. A mode can be both this and uncontrollable.
func (m Model) Unobservable() (poly.Poly, error) {
	m, err := m.checked("")
	if err != nil {
		return poly.Poly{}, err
	}
	return unreachedModes(m.A.Transpose(), m.C.Transpose(), m.Var)
}

// decompose returns Kalman's decomposition of a and b, exactly.
func decompose(a, b matrix.Rat) (krylov.Split, error) {
	return work.Do("statespace", metered.RatTask("finding the hidden modes", a), func(meter work.Meter) (krylov.Split, error) {
		return krylov.Decompose(a, b, meter), nil
	})
}

// unreachedModes returns the monic polynomial of the modes of a that b does not reach.
func unreachedModes(a, b matrix.Rat, v poly.Var) (poly.Poly, error) {
	split, err := decompose(a, b)
	if err != nil {
		return poly.Poly{}, err
	}
	return charPoly(split.A22, v)
}
