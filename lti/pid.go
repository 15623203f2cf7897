package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/text/polytext"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A PID holds the gains of the parallel form
//
//	Kp + Ki/s + Kd s/(Tf s + 1).
//
// In discrete time s stands for the backward difference (1 - z^-1)/period. The
// gains of terms that are absent are 0.
//
// In continuous time a negative Tf is an unstable filter. In discrete time the
// filter's pole is at z = Tf/(Tf + period), so it is stable for Tf > -period/2, and
// rings if Tf is negative.
//
// [PID.RST] gives the controller, and [PID.Standard] and [PID.Series] the other forms.
type PID struct{ Kp, Ki, Kd, Tf *big.Rat }

// ErrNotPID means that a controller does not have the form of a [PID].
var ErrNotPID = errors.New("the controller is not a P, PI, PD or PID controller")

// PID returns the gains of the feedback path S/R, after cancelling what S and R
// have in common. If it has another form, the error wraps [ErrNotPID].
//
// period is the sampling period of a discrete controller; with nil, the gains
// are per sample. It must be nil for a continuous one.
func (c RST) PID(period *big.Rat) (PID, error) {
	if err := c.check(); err != nil {
		return PID{}, err
	}
	feedback := TF{Num: c.S, Den: c.R, Period: period}
	if err := feedback.Validate(); err != nil {
		return PID{}, err
	}
	feedback = feedback.Minimal().ToZInv()
	s, r := feedback.Num, feedback.Den
	if feedback.Var() == poly.ZInv {
		if period == nil {
			period = big.NewRat(1, 1)
		}
		shift, _ := poly.Ascending(poly.S, big.NewRat(1, 1), new(big.Rat).Neg(period))
		s, r = s.Compose(shift), r.Compose(shift)
	}
	// Bring the denominator to s (Tf s + 1).
	offset := 0
	if r.Coeff(0).Sign() != 0 {
		offset = 1 // there is no integrator
	}
	scale := r.Coeff(1 - offset)
	if scale.Sign() == 0 || max(r.Degree(), s.Degree())+offset > 2 || feedback.Var() == poly.ZInv && !feedback.Proper() {
		return PID{}, fmt.Errorf("lti: %w: S/R is %s, but may have only an integrator, one other pole, and at most one zero for each",
			ErrNotPID, polytext.PrintQuotient(rawpoly.Brief(c.S), rawpoly.Brief(c.R)))
	}
	coeff := func(p poly.Poly, i int) *big.Rat { return new(big.Rat).Quo(p.Coeff(i-offset), scale) }
	return parallelGains(coeff(s, 2), coeff(s, 1), coeff(s, 0), coeff(r, 2)), nil
}

// parallelGains returns the gains of (square s² + linear s + ki)/(s (tf s + 1)), whose
// numerator is (Kp Tf + Kd) s² + (Kp + Ki Tf) s + Ki.
func parallelGains(square, linear, ki, tf *big.Rat) PID {
	kp := new(big.Rat).Sub(linear, times(ki, tf))
	kd := new(big.Rat).Sub(square, times(kp, tf))
	return PID{Kp: kp, Ki: ki, Kd: kd, Tf: tf}
}

// String returns the gains exactly.
func (k PID) String() string { return k.text(decimal.Exact) }

func (k PID) text(style decimal.Style) string {
	return fmt.Sprintf("Kp = %s, Ki = %s, Kd = %s, Tf = %s",
		style(orZero(k.Kp)), style(orZero(k.Ki)), style(orZero(k.Kd)), style(orZero(k.Tf)))
}

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (k PID) Format(f fmt.State, verb rune) { decimal.Format(f, verb, "lti.PID", k.text) }
