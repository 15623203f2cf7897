package statespace

import (
	"fmt"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Realize returns a minimal model of a proper g, exactly. One in z^-1 gives a model in z.
//
// The model is sparse where g allows. Delays form chains, which entries share. Each other factor of a
// denominator has a small block of its own, so a rational pole stands on the diagonal of A. If entries
// of an order above 12 share their poles across both rows and columns, it is the controller form of
// [lti.Realize] instead, which is exact too, but poorly scaled for floating point.
//
// A dead time in s is an error that wraps [lti.ErrDeadTime]: use [Sample]. If g is not proper, the error
// wraps [lti.ErrImproper].
func Realize(g lti.TFMatrix) (Model, error) {
	f, err := g.Frac()
	if err != nil {
		return Model{}, err
	}
	return realize(f.ToZ(), Model{Var: g.Var(), Period: g.Period()})
}

// FromFrac is [Realize] for a matrix of fractions, which has no period.
func FromFrac(g matrix.Frac) (Model, error) { return Realize(lti.FromFrac(g)) }

// maxReducedOrder bounds the order of the entries, apart from delays, at which a network that is not minimal is
// reduced. The numbers that tie two copies of a pole together grow with the square of that order.
const maxReducedOrder = 12

// realize returns a minimal model of g, which has entries and is not in z^-1, in the time of the given model.
func realize(g matrix.Frac, m Model) (Model, error) {
	m, err := m.inTime()
	if err != nil {
		return Model{}, err
	}
	rows, cols := g.Dims()
	order := 0
	for i := range rows {
		for j := range cols {
			entry := g.At(i, j)
			if entry.Num().Degree() > entry.Den().Degree() {
				return Model{}, fmt.Errorf("statespace: %w: the entry in row %d, column %d has more zeros than poles, and so no model", lti.ErrImproper, i+1, j+1)
			}
			if entry.Den().Degree() > maxSize {
				return Model{}, errTooManyStates
			}
			rest, _ := rawpoly.SplitOrigin(entry.Den())
			order = max(order, rest.Degree())
		}
	}
	var (
		r    realization.Model
		done bool
	)
	task := metered.FracTask("the realization", g)
	err = task.Run(func(meter work.Meter) {
		r, done = realization.Network(g, m.Var, maxSize, meter)
		switch {
		case done && order <= maxReducedOrder:
			r = r.Minimal(meter)
		case done:
			done = r.ProvedMinimal(meter)
		}
	})
	if err != nil {
		return Model{}, refused(err)
	}
	if !done {
		if r.A, r.B, r.C, r.D, err = lti.Realize(g); err != nil {
			return Model{}, err
		}
	}
	m, err = m.withRealization(r).checked("")
	return m.result(), err
}

var errTooManyStates = fmt.Errorf("statespace: the model would be %w of %d states; use a simpler one, or a longer period", work.ErrLimit, maxSize)

// inTime takes a model that has only its variable and its period, those of a transfer function, and
// returns it with z for z^-1.
func (m Model) inTime() (Model, error) {
	if m.Var == poly.ZInv {
		m.Var = poly.Z
	}
	return m, refused(m.checkTime())
}
