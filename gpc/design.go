package gpc

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Design is a predictive controller. Its methods need only its exported fields
// and do not modify them, so one that was stored as JSON can be extended later.
//
// With [Tuning.Digits], every gain and coefficient is the exact design's, rounded on its
// own, and is 0 just where that is. These hold exactly all the same: R(0) = 1 and R(1) = 0,
// T is C times Preview(1), and T(1) = S(1). The equations of [New] that tie R and S to Fp,
// Sp and ClosedLoop hold only to the digits. So C no longer divides the loop's
// characteristic polynomial, whose other roots move a little too, those at 0 most:
// [Design.Loop] gives that loop. Unless New fails, it and ClosedLoop are both proved stable.
type Design struct {
	// Gains are p_N1 to p_N2, the first row of (G'G + Lambda)^-1 G', where G holds
	// the step response. The move is Σ pⱼ times the error predicted without one.
	// With a terminal condition they go on to p_(N2+Terminal), and solve the
	// constrained problem. A terminal sample that follows from earlier ones has 0.
	Gains []*big.Rat
	// ClosedLoop has the closed loop's poles apart from C's, and the constant term 1.
	ClosedLoop poly.Poly
	// Controller is the control law. R includes 1 - z^-1; the future reference is
	// taken as constant.
	Controller lti.RST

	// Fp and Sp are Σ pⱼ Fⱼ and Σ pⱼ Sⱼ, over the polynomials of each [Predictor].
	Fp, Sp poly.Poly
	// Preview is a polynomial in z, for a reference that is known N2 samples ahead.
	// The control law is then R u(t) = C Preview r(t) - S y(t), where z r(t) is
	// r(t+1). A terminal condition holds the output at r(t+N2).
	Preview poly.Poly

	// Model and Tuning have their defaults filled in, and A(0) = C(0) = 1.
	Model  Model
	Tuning Tuning
}

// New returns the controller that minimizes the cost of t at each sample, and
// applies the first move. With the gains pⱼ and α = t.Alpha it is
//
//	R = (C + z^-1 Sp) Δ,   S = Fp - C Σ pⱼ αʲ,   T = C Σ pⱼ (1 - αʲ),
//
// and A R + z^-1 B' S = C·ClosedLoop. The target of a terminal sample is the
// reference itself, so there αʲ stands for 0.
//
// Not every tuning gives a stable loop. For one that does not, New returns
// [ErrUnstable] together with the design to inspect. [Tuning.Terminal] names
// tunings that always do.
//
// The design is exact unless [Tuning.Digits] is set. Exact numbers grow with the
// horizon, so set it for a long one.
func New(m Model, t Tuning) (*Design, error) {
	m, err := m.checked()
	if err != nil {
		return nil, err
	}
	t, err = t.checked(m.lag() + 1)
	if err != nil {
		return nil, err
	}
	if t.leavesMovesFree(m.lag()) {
		return nil, errSingular
	}
	if t.Digits > 0 {
		return roundedDesign(m, t)
	}
	return exactDesign(m, t)
}

var errSingular = errors.New("gpc: G'G + Λ is singular: with a weight of 0, the costed outputs do not fix every move; " +
	"use a positive Lambda, a smaller Nu or a longer horizon")

func (d *Design) checkStable() error {
	counts, err := routh.Count(d.ClosedLoop)
	if err == nil && counts.Inside < d.ClosedLoop.Degree() {
		return errUnstableTuning(counts.Boundary+counts.Outside, d.ClosedLoop)
	}
	return err
}

func errUnstableTuning(poles int, closedLoop poly.Poly) error {
	return fmt.Errorf("%w: this tuning leaves %d of its poles on or outside the unit circle, as roots of %s; "+
		"try a longer horizon N2, or another Nu or Lambda", errUnstableLoop, poles, rawpoly.Brief(closedLoop))
}

// Loop returns the model's plant under the controller.
func (d *Design) Loop() lti.Loop { return lti.Loop{Plant: d.Model.Plant(), Controller: d.Controller} }

// model returns the model of a design that the user may have built or changed.
func (d *Design) model() (Model, error) {
	if d == nil || d.Controller.R.IsZero() {
		return Model{}, errors.New("gpc: the Design is empty; get one from New")
	}
	return d.Model.checked()
}
