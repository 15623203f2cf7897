package gpc

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// An Extended is a predictive controller with a Youla parameter:
//
//	R = Ud R₀ - Un z^-1 C B',   S = Ud S₀ + Un C A,   T = Ud T₀,
//
// where R₀, S₀ and T₀ are the design's. The response to the reference is as
// before. The loop's characteristic polynomial is Ud·C·ClosedLoop, and the
// controller's own poles are the roots of R.
//
// A design with [Tuning.Digits] is extended as it stands, without further rounding.
// The characteristic polynomial of its own loop then takes the place of C·ClosedLoop.
type Extended struct {
	Un, Ud     poly.Poly // Ud has the constant term 1
	Controller lti.RST

	// Offset is the error that a unit step added to the output leaves for good,
	// and LoadOffset that of one added to the input. Both are 0 if R keeps the
	// integrator. The static gain from the reference is 1 in any case.
	Offset, LoadOffset *big.Rat

	// Impractical is set by [Design.StronglyStable] alone. It is empty, or a sentence that
	// says why the controller, though stable, is of no practical use:
	//
	//   - |Offset| is above 10, or above 4/5 for a plant that is stable by itself;
	//   - Ud has a degree above 100;
	//   - with R and S rounded to float64, the controller or the loop is not proved stable;
	//   - the complementary sensitivity peaks above 20, so that an error of under 5% in the
	//     plant's frequency response can make the loop unstable. This is judged up to an
	//     order of 300, not counting the delay.
	Impractical string `json:",omitempty"`
}

// A base is a design that is fit to be extended.
type base struct {
	Model
	lti.RST
	char poly.Poly // C·ClosedLoop, or near it if the design is rounded
	path poly.Poly // z^-1 C B', which Un multiplies in R
}

func (d *Design) base() (base, error) {
	m, err := d.model()
	if err != nil {
		return base{}, err
	}
	b := base{Model: m, RST: d.Controller, path: shift.Mul(m.C).Mul(m.delayed())}
	_, err = poly.CommonVar(shift, d.ClosedLoop)
	if err == nil {
		b.char, err = lti.Loop{Plant: m.Plant(), Controller: d.Controller}.Characteristic()
	}
	if err != nil || b.char.IsZero() || !d.hasCharacteristic(m, b.char) {
		return base{}, errors.New("gpc: the Design's Model, Controller and ClosedLoop do not belong together; get one from New")
	}
	if err := d.checkStable(); err != nil || d.Tuning.Digits == 0 {
		return b, err
	}
	if isStable, err := stable(b.char); !isStable {
		return base{}, cmp.Or(err, fmt.Errorf("%w: the Design's rounded Controller does not stabilize its Model; get one from New", errUnstableLoop))
	}
	return b, nil
}

// Factors are the coprime factors of a plant, N/D, and those of its predictive
// controller, X/Y. All four are stable, and X N + Y D = 1.
type Factors struct{ N, D, X, Y lti.TF }

// Factors returns
//
//	N = z^-1 B'/ClosedLoop,   D = A/ClosedLoop,   X = S/C,   Y = R/C.
//
// Every controller that stabilizes the plant is (X + U D)/(Y - U N) for a stable
// U, which [Design.Extend] takes as ClosedLoop·Un/Ud.
//
// For a design with [Tuning.Digits], ClosedLoop stands here for the characteristic
// polynomial of its loop over C, so that X N + Y D = 1 still holds exactly.
func (d *Design) Factors() (Factors, error) {
	b, err := d.base()
	if err != nil {
		return Factors{}, err
	}
	f := Factors{
		N: lti.TF{Num: b.Plant().Num, Den: d.ClosedLoop}, D: lti.TF{Num: b.A, Den: d.ClosedLoop},
		X: lti.TF{Num: b.S, Den: b.C}, Y: lti.TF{Num: b.R, Den: b.C},
	}
	if d.Tuning.Digits != 0 {
		f.N, f.D = lti.TF{Num: b.C.Mul(f.N.Num), Den: b.char}, lti.TF{Num: b.C.Mul(b.A), Den: b.char}
	}
	return f, nil
}

// Extend returns the controller for the Youla parameter un/ud. The roots of ud
// become poles of the loop, so an unstable one is an error that wraps
// [ErrUnstable]. The controller itself may come out stable or not.
func (d *Design) Extend(un, ud poly.Poly) (*Extended, error) {
	b, err := d.base()
	if err != nil {
		return nil, err
	}
	if _, err := poly.CommonVar(shift, un, ud); err != nil {
		return nil, fmt.Errorf("gpc: Un and Ud must be in z^-1: %w", err)
	}
	if ud.Coeff(0).Sign() == 0 {
		return nil, errors.New("gpc: Ud(0) is zero, so the controller would not be causal; Ud needs a constant term, and may be 1")
	}
	return b.extend(over(un, ud.Coeff(0)), inShift(rawpoly.Normalized(ud)), "Ud =", "choose a stable Ud")
}

// extend begins and ends its error with the given words.
func (b base) extend(un, ud poly.Poly, subject, advice string) (*Extended, error) {
	if isStable, err := stable(ud); !isStable {
		return nil, cmp.Or(err, fmt.Errorf("%w: %s %s, whose roots are poles of the loop, and are not all inside the unit circle; %s",
			errUnstableLoop, subject, rawpoly.Brief(ud), advice))
	}
	return b.extendProved(un, ud), nil
}

// extendProved is for a ud that is known to be stable, and has the constant term 1.
func (b base) extendProved(un, ud poly.Poly) *Extended {
	e := &Extended{Un: inShift(un), Ud: inShift(ud), Controller: lti.RST{
		R: ud.Mul(b.R).Sub(un.Mul(b.path)), S: ud.Mul(b.S).Add(un.Mul(b.C.Mul(b.A))), T: ud.Mul(b.T),
	}}
	ratio := new(big.Rat).Mul(ud.Eval(one), b.char.Eval(one))
	ratio.Quo(e.Controller.R.Eval(one), ratio)
	e.Offset, e.LoadOffset = new(big.Rat).Mul(ratio, b.A.Eval(one)), new(big.Rat).Mul(ratio, b.B.Eval(one))
	return e
}

// movable parts the equation for the controller's poles, Ud R - Un path = poles,
// from the factor that its two terms share. That divides C·ClosedLoop, so it is
// stable.
func (b base) movable() (fixed, r, path poly.Poly) {
	return rawpoly.Cofactors(b.R, b.path)
}

// PolesNeeded returns how many poles [Design.WithControllerPoles] places with
// Un and Ud of the least degrees. For most designs that is
// deg R + deg C + deg B + Delay - 1.
func (d *Design) PolesNeeded() (int, error) {
	b, err := d.base()
	if err != nil {
		return 0, err
	}
	_, r, path := b.movable()
	return r.Degree() + path.Degree() - 1, nil
}

// WithControllerPoles returns the controller whose own poles are the roots of
// poles, a stable polynomial in z^-1 or z. It solves
//
//	Ud R - Un z^-1 C B' = poles
//
// for the Ud of least degree. With fewer poles than [Design.PolesNeeded] the
// rest lie at the origin, and with more, Un is longer. In the rare case that R
// shares a factor with C B, its roots stay among the controller's poles.
//
// The roots of Ud become poles of the loop, and nothing makes them stable. If they
// are not, the error wraps [ErrUnstable]; [Design.StronglyStable] chooses poles
// that work.
func (d *Design) WithControllerPoles(poles poly.Poly) (*Extended, error) {
	b, err := d.base()
	if err != nil {
		return nil, err
	}
	switch {
	case poles.IsZero():
		return nil, errors.New("gpc: the controller's poles are the zero polynomial; 1 puts them all at the origin")
	case poles.Degree() > 0 && !poles.Var().Discrete():
		return nil, fmt.Errorf("gpc: the controller's poles are in %s, but must be in z^-1 or z", poles.Var())
	}
	if isStable, err := stable(poles); !isStable {
		return nil, cmp.Or(err, fmt.Errorf("gpc: the controller's poles, the roots of %s, must be inside the unit circle", rawpoly.Brief(poles)))
	}
	fixed, r, path := b.movable()
	poles = poles.ToZInv()
	poles, _ = poles.QuoRem(poly.GCD(poles, fixed))
	solution, err := diophantine.Solve(path.Neg(), r, poles)
	if err != nil {
		return nil, fmt.Errorf("gpc: %w", err)
	}
	un, ud := solution.X, solution.Y
	return b.extend(over(un, ud.Coeff(0)), inShift(rawpoly.Normalized(ud)), "these controller poles need Ud =", "choose other poles, or let StronglyStable choose")
}
