package lti

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/poly"
)

var (
	// ErrNotSampled means that a difference equation is needed, and a controller
	// or its plant is in continuous time.
	ErrNotSampled = errors.New("only a model in z or z^-1 has a difference equation")

	// ErrCoefficientRange means that a coefficient is too large for a precision.
	ErrCoefficientRange = errors.New("a coefficient is out of range")
)

// checkLaw refuses a controller that is not discrete and causal.
func (c RST) checkLaw() error {
	if err := c.check(); err != nil {
		return err
	}
	if v, _ := poly.CommonVar(c.R, c.S, c.T); !sampledVar(v) {
		return fmt.Errorf("lti: the controller is in %s, and %w; discretize it, or design for the sampled plant", v, ErrNotSampled)
	}
	if !c.Proper() {
		return fmt.Errorf("lti: %w: S/R or T/R needs samples from the future", errNotCausal)
	}
	return nil
}

// controlLaw solves a discrete, causal controller for u(k), in lowest terms.
func (c RST) controlLaw() (rounding.Law, error) {
	if err := c.checkLaw(); err != nil {
		return rounding.Law{}, err
	}
	if err := checkCoefficients("writing out the control law", c.R, c.S, c.T); err != nil {
		return rounding.Law{}, err
	}
	c = c.ToZInv()
	rows := rounding.ByDelay(c.R, c.S, c.T)
	return rounding.Law{R: rows[0], S: rows[1], T: rows[2]}, nil
}

// exactLaw is controlLaw for rounding, which needs no lowest terms.
func (c RST) exactLaw() (*rounding.Exact, error) {
	if err := c.checkLaw(); err != nil {
		return nil, err
	}
	c = c.ToZInv()
	return rounding.NewExact(c.R, c.S, c.T), nil
}

func sampledVar(v poly.Var) bool { return v == poly.Z || v == poly.ZInv || v == "" }

// rstOf writes the law in z if v is z, and otherwise in z^-1.
func rstOf(l rounding.Rounded, v poly.Var) RST {
	c := RST{l.R.Poly(), l.S.Poly(), l.T.Poly()}
	if v == poly.Z {
		return c.ToZ()
	}
	return c
}

// Round returns the controller as a computer holds it: divided by the coefficient
// of u(k), which then is 1 and needs no storing, and with every other coefficient
// a number of the precision. The values are the exact binary ones, in the
// controller's own variable. [NewRunner] and [RST.CSource] use these very coefficients,
// and [Loop.Certify] judges them. Rounding twice changes nothing.
//
// Each factor 1 - z^-1 of R stays exact, and so does T(1) = S(1) where it holds:
// the loop still has no steady-state error. To that end the coefficients concerned
// share the spacing of the largest, and may each move by one such step, or by
// 2^(m-1) steps under m integrators. Every other coefficient goes to the nearest
// number. Other factors, such as a resonance on the unit circle, may move.
//
// The errors wrap [ErrNotSampled], [ErrImproper] and [ErrCoefficientRange].
func (c RST) Round(p Precision) (RST, error) {
	law, err := c.rounded(p)
	if err != nil {
		return RST{}, err
	}
	v, _ := poly.CommonVar(c.R, c.S, c.T)
	return rstOf(law, v), nil
}

func (c RST) rounded(p Precision) (rounding.Rounded, error) {
	law, err := c.exactLaw()
	if err != nil {
		return rounding.Rounded{}, err
	}
	return p.round(law)
}

func (c RST) roundedLaw(p Precision) (rounding.Law, error) {
	law, err := c.rounded(p)
	if err != nil {
		return rounding.Law{}, err
	}
	return law.Law(), nil
}

func (p Precision) round(law *rounding.Exact) (rounding.Rounded, error) {
	if err := p.check(); err != nil {
		return rounding.Rounded{}, err
	}
	rounded := law.Round(p.format)
	switch {
	case rounded.R.Overflows():
		return rounding.Rounded{}, p.rangeError("R", law.Fits)
	case rounded.S.Overflows() || rounded.T.Overflows():
		return rounding.Rounded{}, p.rangeError("S or T", law.Fits)
	}
	return rounded, nil
}
