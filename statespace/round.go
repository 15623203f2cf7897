package statespace

import (
	"fmt"

	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// maxRunStates bounds a controller that is rounded. Finding its integrators takes exact kernels, which
// then take some seconds.
const maxRunStates = 400

// Round returns a controller in z as a computer holds it: with the same states, and every entry a number of
// the precision. The values are the exact binary ones. [NewRunner] and [Model.CSource] use these very
// coefficients, and [Loop.Certify] judges them. Rounding twice changes nothing.
//
// Entries go to the nearest number, so 0 and 1 stay, and with them an integrator that is a state of its own. An
// integrator also stays exact if it is a sum of states with small whole weights, as in a companion form. The entries
// concerned then share the spacing of the largest in their column, or row, and one of them takes up the others' errors.
// What integrates r - y still does. Other modes may move, as may an integrator in states that hide it.
//
// The controller may have 400 states. The errors wrap [lti.ErrNotSampled] and [lti.ErrCoefficientRange].
func (m Model) Round(p lti.Precision) (Model, error) {
	m, err := m.sampled("the controller")
	if err != nil {
		return Model{}, err
	}
	m, err = m.roundedTo(formatOf(p))
	return m.result(), err
}

// sampled is checked for a model that must be in z, or a gain.
func (m Model) sampled(role string) (Model, error) {
	m, err := m.checked(role)
	if states, _, _ := m.Dims(); err == nil && m.Var == poly.S && states > 0 {
		return Model{}, fmt.Errorf("statespace: %s is in s, and %w; sample it with Discretize", role, lti.ErrNotSampled)
	}
	return m, err
}

func formatOf(p lti.Precision) rounding.Format {
	if p == lti.Float64() || p == lti.Float32() {
		return rounding.Format{Single: p == lti.Float32()}
	}
	return rounding.FixedPoint(p.Bits())
}

// roundedTo is Round for a checked model.
func (m Model) roundedTo(f rounding.Format) (Model, error) {
	if err := f.Check(); err != nil {
		return Model{}, refused(err)
	}
	if states, _, _ := m.Dims(); states > maxRunStates {
		return Model{}, fmt.Errorf("statespace: the controller has %d states, which is %w of %d for one that is to run", states, work.ErrLimit, maxRunStates)
	}
	task := metered.RatTask("finding the controller's integrators", m.A)
	if err := task.Check(rounding.StatesCost(task.Order, task.Bits)); err != nil {
		return Model{}, refused(err)
	}
	a, b, okAB := f.States(m.A, m.B)
	c, okC := f.Nearest(m.C)
	d, okD := f.Nearest(m.D)
	var name string
	switch {
	case !okAB:
		name = "A or B"
	case !okC:
		name = "C"
	case !okD:
		name = "D"
	default:
		return m.with(a, b, c, d), nil
	}
	return Model{}, fmt.Errorf("statespace: %w: the controller's %s does not fit %v; scale its states and signals, or use a wider format", lti.ErrCoefficientRange, name, f)
}

// A Certificate proves or refutes that a loop is stable with its controller's coefficients rounded.
// It is an [lti.Certificate] without the polynomial and the count of its roots, which are slow to find for a large
// loop. For those, take [Model.Poles] of a [Loop.Path].
//
// It judges the coefficients only. The rounding of signals, which adds noise and can sustain a small limit
// cycle, is not covered, and neither are input limits or errors in the plant's model.
type Certificate struct {
	Precision  lti.Precision
	Region     routh.Region
	Controller Model // as [Model.Round] returns it
	Stable     bool  // the loop is internally stable, with every mode inside Region
}

// String gives the verdict, and what it covers.
func (c Certificate) String() string {
	return lti.Certificate{Precision: c.Precision, Region: c.Region, Stable: c.Stable}.String()
}

// Certify rounds the controller as [Model.Round] does, and decides whether the loop is then stable with every
// mode in the region. The zero region asks for stability alone, and is much faster to decide for a large
// loop. A refutation is a certificate too, and not an error.
func (l Loop) Certify(p lti.Precision, region routh.Region) (Certificate, error) {
	l, err := l.sampled()
	if err != nil {
		return Certificate{}, err
	}
	l.Controller, err = l.Controller.roundedTo(formatOf(p))
	if err != nil {
		return Certificate{}, err
	}
	c := Certificate{Precision: p, Region: region, Controller: l.Controller.result()}
	c.Stable, err = l.Stable()
	if err == nil && c.Stable && region.String() != (routh.Region{}).String() {
		c.Stable, err = l.modesWithin(region)
	}
	if err != nil {
		return Certificate{}, err
	}
	return c, nil
}

// sampled is checked for a loop that must be in z.
func (l Loop) sampled() (Loop, error) {
	if _, err := l.Plant.sampled("the plant"); err != nil {
		return Loop{}, err
	}
	if _, err := l.Controller.sampled("the controller"); err != nil {
		return Loop{}, err
	}
	return l.checked()
}

// modesWithin reports whether every mode of a well-posed loop in z is inside the region.
func (l Loop) modesWithin(region routh.Region) (bool, error) {
	c, err := l.closed()
	if err != nil {
		return false, err
	}
	modes, err := charPoly(c.A, poly.Z)
	if err != nil {
		return false, err
	}
	counts, err := region.Count(modes)
	return counts.Boundary+counts.Outside == 0, refused(err)
}
