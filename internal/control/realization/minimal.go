package realization

import (
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/run/work"
)

// Dual returns the model whose transfer matrix is the transpose of m's.
func (m Model) Dual() Model {
	return Model{m.A.Transpose(), m.C.Transpose(), m.B.Transpose(), m.D.Transpose(), m.Var}
}

// controllable returns the part of m that its inputs reach. Its states are some of m's.
func (m Model) controllable(meter work.Meter) Model {
	s := krylov.Decompose(m.A, m.B, meter)
	return Model{s.A11, s.B1, s.Restrict(m.C, meter), m.D, m.Var}
}

// Minimal returns the part of m that its inputs reach and its outputs show, which is m if that is all of it.
func (m Model) Minimal(meter work.Meter) Model {
	return m.controllable(meter).Dual().controllable(meter).Dual()
}

// ProvedMinimal reports whether one prime proves m minimal. If it does not, m all but surely is not.
func (m Model) ProvedMinimal(meter work.Meter) bool {
	return krylov.Spans(m.A, m.B, meter) && krylov.Spans(m.A.Transpose(), m.C.Transpose(), meter)
}
