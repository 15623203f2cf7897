package gpc

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Design is a predictive controller. Its methods need only its exported fields
// and do not modify them, so one that was stored as JSON can be extended later.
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
func New(m Model, t Tuning) (*Design, error) {
	m, err := m.checked()
	if err != nil {
		return nil, err
	}
	p := newPredictors(m)
	t, err = t.checked(1 + p.b.Valuation())
	if err != nil {
		return nil, err
	}
	gains, den, err := gainsOf(m, p, t)
	if err != nil {
		return nil, err
	}

	d := &Design{Model: m, Tuning: t}
	d.Fp, d.Sp = p.weighted(gains, den)
	var direct poly.Poly // Σ pⱼ αʲ
	d.Preview, direct = preview(gains[:t.N2], den, t.Alpha)
	if t.Terminal > 0 {
		d.Preview = d.Preview.Add(terminalPreview(gains, den, t.N2))
	}
	d.Gains = nat.Rats(gains[t.N1-1:], den)
	d.Controller = lti.RST{
		R: m.C.Add(shift.Mul(d.Sp)).Mul(delta), S: d.Fp.Sub(m.C.Mul(direct)), T: m.C.Scale(d.Preview.Eval(one)),
	}
	char, err := d.Loop().Characteristic()
	if err != nil {
		return nil, fmt.Errorf("gpc: %w", err)
	}
	d.ClosedLoop, err = withoutNoise(char, m.C)
	if err != nil {
		return nil, err
	}
	return d, d.checkStable()
}

var errSingular = errors.New("gpc: G'G + Λ is singular: with a weight of 0, the costed outputs do not fix every move; " +
	"use a positive Lambda, a smaller Nu or a longer horizon")

// gainsOf returns the gains from p₁ on over one denominator, with 0 for those before N1.
func gainsOf(m Model, p *predictors, t Tuning) ([]big.Int, *big.Int, error) {
	h := newHorizon(p, t)
	bits, products := h.size()
	if err := checkSize(t.N2+len(p.b), bits+t.N2*t.Alpha.Denom().BitLen(), products); err != nil {
		return nil, nil, err
	}
	if t.Terminal > 0 {
		return terminalGains(m, t)
	}
	gains, den := h.gains()
	if gains == nil {
		return nil, nil, errSingular
	}
	return gains, den, nil
}

// withoutNoise returns char/c. That nothing remains is the design's check of itself.
func withoutNoise(char, c poly.Poly) (poly.Poly, error) {
	closedLoop, rest := char.QuoRem(c)
	if !rest.IsZero() {
		return poly.Poly{}, errors.New("gpc: internal error: C is not a factor of the loop's characteristic polynomial")
	}
	return inShift(closedLoop), nil
}

// preview returns the weights of the future references, and Σ pⱼ αʲ. The target
// m(t+j) has αʲ y(t), and (1 - α) αʲ⁻ⁱ r(t+i) for each i up to j.
func preview(gains []big.Int, den *big.Int, alpha *big.Rat) (weights, direct poly.Poly) {
	n := len(gains)
	if alpha.Sign() == 0 {
		return rawpoly.Reduced(poly.Z, zpoly.Trim(gains).Clone().Shift(1), new(big.Int).Set(den)), direct
	}
	// Horner's rule from the last gain down, over the n-th power of α's denominator.
	power := new(big.Int).Exp(alpha.Denom(), big.NewInt(int64(n)), nil)
	nums, sum := make([]big.Int, n+1), new(big.Int)
	var term big.Int
	for i := n; i >= 1; i-- {
		sum.Add(sum, term.Mul(&gains[i-1], power))
		nums[i].Set(sum)
		nat.Quo(sum.Mul(sum, alpha.Num()), alpha.Denom())
		nums[i].Sub(&nums[i], sum)
	}
	return rawpoly.Named(quotient(zpoly.Trim(nums), den, power), poly.Z), quotient(zpoly.Trim([]big.Int{*sum}), den, power)
}

func (d *Design) checkStable() error {
	counts, err := routh.Count(d.ClosedLoop)
	if err == nil && counts.Inside < d.ClosedLoop.Degree() {
		return fmt.Errorf("%w: this tuning leaves %d of its poles on or outside the unit circle, as roots of %s; "+
			"try a longer horizon N2, or another Nu or Lambda", errUnstableLoop, counts.Boundary+counts.Outside, rawpoly.Brief(d.ClosedLoop))
	}
	return err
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
