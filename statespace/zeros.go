package statespace

import (
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/poly"
)

// Zeros returns the monic polynomial of the invariant zeros, exactly and with their multiplicities. They are
// the values of Var at which the system matrix
//
//	[A - Var I  B]
//	[C          D]
//
// has less than its usual rank, and the polynomial is the product of its invariant factors. m may have any
// shape and rank. Hidden modes can be among them: the transmission zeros are those of [Model.Minimal].
//
// A dense model with three inputs and short entries takes about 0.2 s at 100 states, and 2 s at 200.
func (m Model) Zeros() (poly.Poly, error) {
	m, err := m.checked("")
	if err != nil {
		return poly.Poly{}, err
	}
	return work.Do("statespace", metered.RatTask("finding the zeros", m.A), func(meter work.Meter) (poly.Poly, error) {
		zeros, err := m.realization().Zeros(meter)
		return zeros, refused(err)
	})
}
