package diophantine

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A PlaceSpec asks for a pole placement. Plant and Poles are required; a
// polynomial that is left zero means 1.
type PlaceSpec struct {
	Plant lti.TF

	// Poles has the closed loop's poles as its roots, apart from those
	// cancelled and the plant's hidden modes. PolesNeeded gives its degree.
	Poles poly.Poly

	// InternalModel is a factor of R. The loop tracks and rejects the signals
	// that it generates; see StepModel, RampModel and SinusoidModel.
	InternalModel poly.Poly

	// Notch is a factor of S. The controller ignores the measurement at its
	// roots: s^2 + 100 at 10 rad/s, or z + 1 at the Nyquist frequency.
	Notch poly.Poly

	// CancelPoles is a factor of the plant's denominator and of S, and
	// CancelZeros one of the plant's numerator and of R. Their roots must lie in
	// Region, since they remain poles of the loop.
	CancelPoles poly.Poly
	CancelZeros poly.Poly

	// StrictlyProper asks for a controller without a direct term: in discrete
	// time, u(t) then uses only earlier samples of y.
	StrictlyProper bool

	// Region is where every pole of the loop must lie. They must be stable too.
	Region routh.Region
}

// Place returns the controller of least order that gives the loop the poles
// asked for. It has one degree of freedom: T = S.
//
// With the plant B/A, the internal model Γ, the notch N, and the cancelled poles
// α and zeros β, it solves
//
//	(A/α) Γ R' + (B/β) N S' = H Poles
//
// and returns R = Γ β R' and S = α N S', so that A R + B S = α β H Poles. H is
// the factor still common to A/α and B/β: the hidden modes, which no controller
// moves. They are no obstacle if they lie in the region.
//
// In s and z, Poles needs at least the degree that [PlaceSpec.PolesNeeded]
// gives, and a higher one makes the controller strictly proper. In z^-1 any
// degree will do, since the remaining poles lie at the origin: Poles = 1 is the
// deadbeat design. A plant with a direct term always gets a strictly proper
// controller, so that the loop is well-posed. A power of z^-1 that is common to A
// and B is no mode, and every design takes it out first.
func Place(spec PlaceSpec) (lti.RST, error) {
	if c, ok := placeUsual(&spec); ok {
		return c, nil
	}
	return placeAny(spec)
}

func placeAny(spec PlaceSpec) (lti.RST, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	eq, err := spec.equation()
	if err != nil {
		return lti.RST{}, err
	}
	if err := eq.checkCost(); err != nil {
		return lti.RST{}, err
	}
	if err := spec.checkPoles(); err != nil {
		return lti.RST{}, err
	}
	char := eq.kept.Mul(spec.Poles)
	c, err := eq.solve(spec.variable(), spec.Plant, char)
	if err != nil {
		return lti.RST{}, err
	}
	if err := checkHiddenOrigin(spec.Region, &spec.Plant, &c, char); err != nil {
		return lti.RST{}, err
	}
	return c, nil
}

// PolesNeeded returns the least degree of Poles, which need not be set yet. It
// reports the same faults in the rest of the spec as [Place] does.
//
// For a plant of order n without its hidden modes, in s or z, it is
//
//	2n - 1 + deg InternalModel + deg Notch - deg CancelPoles - deg CancelZeros,
//
// and one more for a strictly proper controller or a plant with a direct term.
// In z^-1 it is the number of poles that can be placed without raising the
// controller's order, and fewer are fine.
func (spec PlaceSpec) PolesNeeded() (int, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	spec.Poles = poly.Poly{}
	eq, err := spec.leftSide()
	if err != nil {
		return 0, err
	}
	return eq.needed, nil
}

// Sylvester returns the linear system m x = rhs that [Place] amounts to, for
// inspection; Place itself takes a faster route. Each row is one power of the
// variable, and x lists the coefficients of R' and then those of S', all from
// the highest power down. The columns of m are shifts of (A/α) Γ/H and of
// (B/β) N/H, and rhs holds Poles. In z^-1, the factor z^-1 of a strictly proper
// controller is counted in N.
func (spec PlaceSpec) Sylvester() (m, rhs matrix.Rat, err error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	eq, err := spec.equation()
	if err != nil {
		return m, rhs, err
	}
	size := max(spec.Poles.Degree()+1, eq.a.Degree()+eq.b.Degree())
	if size > maxSystem {
		return m, rhs, fmt.Errorf("diophantine: the system has %d rows, past the limit of %d for inspection; Place does not write it out", size, maxSystem)
	}
	if err := spec.checkPoles(); err != nil {
		return m, rhs, err
	}
	inR := size - eq.a.Degree()
	rows, sides := make([][]*big.Rat, size), make([][]*big.Rat, size)
	for i := range rows {
		power := size - 1 - i
		for j := range size {
			if j < inR {
				rows[i] = append(rows[i], eq.a.Coeff(power-(inR-1-j)))
			} else {
				rows[i] = append(rows[i], eq.b.Coeff(power-(size-1-j)))
			}
		}
		sides[i] = []*big.Rat{spec.Poles.Coeff(power)}
	}
	m, err = matrix.NewRat(rows...)
	if err != nil {
		return m, rhs, err
	}
	rhs, err = matrix.NewRat(sides...)
	return m, rhs, err
}

// maxSystem is the most rows of a Sylvester system that is written out.
const maxSystem = 1000

// A placement is the equation a R' + b S' = poles, with R = inR R' and S = inS S'.
// The loop's other poles are the roots of kept.
type placement struct {
	a, b, poles poly.Poly
	inR, inS    poly.Poly
	model       poly.Poly // the factor of inR that was asked for
	kept        poly.Poly
	needed      int
}

// equation checks all of the spec but the roots of Poles.
func (spec PlaceSpec) equation() (placement, error) {
	eq, err := spec.leftSide()
	if err != nil {
		return eq, err
	}
	eq.poles = spec.Poles
	switch {
	case spec.Poles.IsZero():
		return eq, &DegreeError{-1, eq.needed, because(ErrImproper, "Poles is not set; it needs degree %d", eq.needed)}
	case spec.Poles.Degree() < eq.needed && spec.variable() != poly.ZInv:
		return eq, &DegreeError{spec.Poles.Degree(), eq.needed, because(ErrImproper,
			"Poles has degree %d, but %s needs at least %d", spec.Poles.Degree(), spec.describe(), eq.needed)}
	}
	return eq, nil
}

func (spec PlaceSpec) checkPoles() error {
	return checkRoots(spec.Region, spec.Poles, "pole", "cannot place %s: %s")
}

// leftSide checks all of the spec but the value of Poles.
func (spec PlaceSpec) leftSide() (eq placement, err error) {
	if err := checkPlant(spec.Plant, spec.Region, spec.fields()...); err != nil {
		return eq, err
	}
	model, notch := orOne(spec.InternalModel), orOne(spec.Notch)
	alpha, beta := orOne(spec.CancelPoles), orOne(spec.CancelZeros)
	a, b, hidden, err := reducePlant(spec.Plant, alpha, beta, spec.Region)
	if err != nil {
		return eq, err
	}
	if err := checkFixedFactors(a, b, model, notch); err != nil {
		return eq, err
	}
	strict, backward := spec.StrictlyProper || !spec.Plant.StrictlyProper(), spec.variable() == poly.ZInv
	if strict && backward && notch.Coeff(0).Sign() != 0 {
		notch = notch.Mul(unitDelay)
	}
	eq = placement{
		a: a.Mul(model), b: b.Mul(notch), model: model,
		inR: model.Mul(beta), inS: alpha.Mul(notch), kept: alpha.Mul(beta).Mul(hidden),
	}
	if backward {
		eq.needed = max(0, eq.a.Degree()+eq.b.Degree()-1)
		return eq, nil
	}
	// S' has degree deg a - 1, and R' has degree deg Poles - deg a.
	eq.needed = 2*eq.a.Degree() - 1 + eq.inS.Degree() - eq.inR.Degree()
	if strict {
		eq.needed++
	}
	return eq, nil
}

var unitDelay = poly.MustParse("z^-1")

func orOne(p poly.Poly) poly.Poly {
	if p.IsZero() {
		return rawpoly.One()
	}
	return p
}

func (spec PlaceSpec) fields() []field {
	return []field{
		{"Poles", spec.Poles}, {"InternalModel", spec.InternalModel}, {"Notch", spec.Notch},
		{"CancelPoles", spec.CancelPoles}, {"CancelZeros", spec.CancelZeros},
	}
}

func (spec PlaceSpec) variable() poly.Var {
	v, _ := poly.CommonVar(spec.Plant.Num, spec.Plant.Den, spec.Poles, spec.InternalModel, spec.Notch)
	return v
}

// describe says what the degree of Poles depends on.
func (spec PlaceSpec) describe() string {
	text, joint := fmt.Sprintf("a plant of order %d", spec.Plant.Den.Degree()), " with "
	with := func(present bool, what string) {
		if present {
			text, joint = text+joint+what, " and "
		}
	}
	with(!spec.Plant.StrictlyProper(), "a direct term")
	for _, f := range [...]field{
		{"a hidden factor", poly.GCD(spec.Plant.Num, spec.Plant.Den)},
		{"an internal model", spec.InternalModel}, {"a notch", spec.Notch},
		{"cancelled poles", spec.CancelPoles}, {"cancelled zeros", spec.CancelZeros},
	} {
		with(f.Degree() > 0, fmt.Sprintf("%s of degree %d", f.name, f.Degree()))
	}
	with(spec.StrictlyProper, "a strictly proper controller")
	return text
}
