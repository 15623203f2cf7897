package lti

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Loop is a plant B/A under the control law R u = T r - S y.
type Loop struct {
	Plant      TF
	Controller RST
}

// variable checks the loop, and returns its variable.
func (l Loop) variable() (poly.Var, error) {
	if err := l.Plant.check(); err != nil {
		return "", fmt.Errorf("lti: the plant: %w", err)
	}
	c := l.Controller
	if err := c.check(); err != nil {
		return "", err
	}
	v, err := poly.CommonVar(l.Plant.Num, l.Plant.Den, c.R, c.S, c.T)
	if err != nil {
		return "", fmt.Errorf("lti: the plant and the controller are in %w", err)
	}
	if l.Plant.delayed() && v != poly.S && max(c.R.Degree(), c.S.Degree(), c.T.Degree()) > 0 {
		return "", fmt.Errorf("lti: the plant has a dead time, and so is in s, but the controller is in %s; sample the plant first", v)
	}
	return v, nil
}

// Open returns the loop gain B S/(A R), with the plant's dead time. Nothing is
// cancelled.
func (l Loop) Open() (TF, error) {
	if _, err := l.variable(); err != nil {
		return TF{}, err
	}
	return l.Plant.Series(TF{Num: l.Controller.S, Den: l.Controller.R})
}

// Characteristic returns A R + B S, whose roots are the poles of the closed
// loop, hidden ones included. A dead time and mixed variables are errors.
func (l Loop) Characteristic() (poly.Poly, error) {
	if err := l.checkCharacteristic(); err != nil {
		return poly.Poly{}, err
	}
	a, b, c := l.Plant.Den, l.Plant.Num, l.Controller
	return a.Mul(c.R).Add(b.Mul(c.S)), nil
}

func (l Loop) checkCharacteristic() error {
	if _, err := l.variable(); err != nil {
		return err
	}
	if l.Plant.delayed() {
		return errLoopDelay
	}
	return checkProducts("the characteristic polynomial", [][2]poly.Poly{{l.Plant.Den, l.Controller.R}, {l.Plant.Num, l.Controller.S}})
}

// scaledCharacteristic returns a multiple of A R + B S with integer coefficients. It has the
// same roots, and spares the gcds of long numbers that lowest terms would take.
func (l Loop) scaledCharacteristic() (poly.Poly, error) {
	if err := l.checkCharacteristic(); err != nil {
		return poly.Poly{}, err
	}
	a, b, r, s := l.Plant.Den, l.Plant.Num, l.Controller.R, l.Controller.S
	// The denominators of a design's R and S differ by short factors, so this gcd is quick.
	denAR, denBS := new(big.Int).Mul(rawpoly.Den(a), rawpoly.Den(r)), new(big.Int).Mul(rawpoly.Den(b), rawpoly.Den(s))
	common := nat.GCD(new(big.Int), denAR, denBS)
	ar := zpoly.Mul(rawpoly.Num(a), rawpoly.Num(r))
	bs := zpoly.Mul(rawpoly.Num(b), rawpoly.Num(s))
	v, _ := poly.CommonVar(a, b, r, s, l.Controller.T)
	return rawpoly.Reduced(v, zpoly.Combine(nat.Quo(denBS, common), ar, nat.Quo(denAR, common), bs), nil), nil
}

// poles takes a multiple of the characteristic polynomial, and if the loop is in z^-1 returns that of
// the same loop in z. Every verdict on a discrete loop is reached in z, because a polynomial in z^-1
// does not show the poles at the origin. An ill-posed loop has poles at infinity, which lower the degree.
func (l Loop) poles(char poly.Poly) (inZ poly.Poly, wellPosed bool) {
	a, b, r, s, t := l.Plant.Den, l.Plant.Num, l.Controller.R, l.Controller.S, l.Controller.T
	v, _ := poly.CommonVar(a, b, r, s, t)
	order := 0
	switch {
	case v == poly.ZInv:
		// In z the plant and the controller are each reversed at their greatest degree.
		n := max(a.Degree(), b.Degree()) + max(r.Degree(), s.Degree(), t.Degree())
		char, order = rawpoly.Reversed(char, poly.Z, n), n-commonDelay(a, b)-commonDelay(r, s)
	case v.Discrete():
		order = max(a.Degree(), b.Degree()) + max(r.Degree(), s.Degree())
	case !b.IsZero() && !s.IsZero():
		order = max(a.Degree()+r.Degree(), b.Degree()+s.Degree())
	}
	return char, char.Degree() >= order
}

// commonDelay returns the power of the variable that divides both p ≠ 0 and q.
func commonDelay(p, q poly.Poly) int {
	if q.IsZero() {
		return rawpoly.Num(p).Valuation()
	}
	return min(rawpoly.Num(p).Valuation(), rawpoly.Num(q).Valuation())
}

// Stable reports whether the loop is internally stable: well-posed, and with
// every root of its characteristic polynomial in the stability region. A
// cancelled or hidden unstable mode makes it unstable.
//
// A loop is ill-posed if its gain tends to -1 at high frequency, and in discrete
// time also if it would need samples from the future. A continuous controller
// may be improper, as an ideal PID is.
//
// With a dead time the verdict is that of [routh.CountQuasi] on [Loop.Quasi], and is proved
// without an approximant. A loop whose gain tends to 1 or more at high frequency is then
// never stable.
func (l Loop) Stable() (bool, error) {
	if _, err := l.variable(); err != nil {
		return false, err
	}
	if l.Plant.delayed() {
		return l.stableWithDelay()
	}
	return l.stableWithin(routh.Region{})
}

// stableWithin is Stable for a loop without a dead time, whose poles must be in the region too.
func (l Loop) stableWithin(wanted routh.Region) (bool, error) {
	char, err := l.scaledCharacteristic()
	if err != nil {
		return false, err
	}
	inZ, wellPosed := l.poles(char)
	if !wellPosed {
		return false, nil
	}
	isStable, err := metered.Within(wanted.Intersect(routh.Region{}), inZ)
	return isStable, refused(err)
}

func (l Loop) stableWithDelay() (stable bool, err error) {
	q, err := l.Quasi()
	if err != nil {
		return false, err
	}
	sum := quasi.FromQuasi(q) // its first term, A R, is not 0
	err = sum.Task("counting the roots").Guard(func(meter work.Meter) { stable = quasi.Stable(sum, meter) })
	return stable, refused(err)
}

// Sensitivities are the transfer functions of a closed loop. All have the
// characteristic polynomial P as their denominator; use [TF.Minimal] to cancel.
type Sensitivities struct {
	Output        TF // A R/P, the sensitivity: from a disturbance at the output to y
	Complementary TF // B S/P: from measurement noise to -y
	Load          TF // B R/P: from a disturbance at the plant's input to y
	Control       TF // A S/P: from measurement noise to -u
	Reference     TF // B T/P: from r to y
	Command       TF // A T/P: from r to u
}

// Sensitivities returns the transfer functions of the closed loop.
func (l Loop) Sensitivities() (Sensitivities, error) {
	char, err := l.Characteristic()
	if err != nil {
		return Sensitivities{}, err
	}
	if char.IsZero() {
		return Sensitivities{}, errLoopZero
	}
	a, b, c := l.Plant.Den, l.Plant.Num, l.Controller
	if err := checkProducts("the closed loop", [][2]poly.Poly{{a, c.R}, {a, c.S}, {a, c.T}, {b, c.R}, {b, c.S}, {b, c.T}}); err != nil {
		return Sensitivities{}, err
	}
	over := func(p, q poly.Poly) TF { return l.Plant.with(p.Mul(q), char) }
	return Sensitivities{
		Output: over(a, c.R), Complementary: over(b, c.S), Load: over(b, c.R),
		Control: over(a, c.S), Reference: over(b, c.T), Command: over(a, c.T),
	}, nil
}
