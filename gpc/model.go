package gpc

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A Model is A y = z^-Delay B u + C e / (1 - z^-1), in z^-1, where e is white
// noise. C defaults to 1 and Delay to 1.
//
// C must be stable. It acts as an observer: it filters the measurement, and does
// not change the response to the reference.
type Model struct {
	A, B, C poly.Poly
	Delay   int
}

// ErrUnstable means that the loop would be unstable. It is [lti.ErrUnstable].
var ErrUnstable = lti.ErrUnstable

// errUnstableLoop wraps it without its words.
var errUnstableLoop = fmt.Errorf("gpc: the loop would be unstable%.0w", ErrUnstable)

// maxHorizon bounds N2, and with it the delay. maxMIMOHorizon is that for NewMIMO.
const maxHorizon, maxMIMOHorizon = 5000, 1000

var (
	one   = big.NewRat(1, 1)
	shift = poly.MustParse("z^-1")
	delta = poly.MustParse("1 - z^-1")
)

// inShift returns p with the variable z^-1, even if it is a constant.
func inShift(p poly.Poly) poly.Poly { return rawpoly.Named(p, poly.ZInv) }

// over returns p/x.
func over(p poly.Poly, x *big.Rat) poly.Poly { return inShift(p.Scale(new(big.Rat).Inv(x))) }

// NewModel returns the model of a strictly proper plant in z or z^-1, with C = 1.
func NewModel(plant lti.TF) (Model, error) {
	if err := plant.Validate(); err != nil {
		return Model{}, fmt.Errorf("gpc: the plant: %w", err)
	}
	switch {
	case plant.Num.IsZero():
		return Model{}, errors.New("gpc: the plant is zero, so the input has no effect")
	case plant.Delay != nil && plant.Delay.Sign() != 0:
		return Model{}, fmt.Errorf("gpc: the plant is in s, and %w; sample it first with TF.Discretize, "+
			"whose hold keeps the dead time; a Padé model's verdict is not the plant's", lti.ErrDeadTime)
	case !plant.Var().Discrete() && max(plant.Num.Degree(), plant.Den.Degree()) > 0:
		return Model{}, fmt.Errorf("gpc: the plant is in %s, but predictive control needs a discrete one; sample it first", plant.Var())
	case !plant.StrictlyProper():
		return Model{}, errors.New("gpc: the plant must delay its input by at least one sample; multiply it by z^-1 if the computation takes that long")
	}
	plant = plant.ToZInv()
	b, delayB := rawpoly.SplitOrigin(plant.Num)
	a, delayA := rawpoly.SplitOrigin(plant.Den)
	return Model{
		A: over(a, a.Coeff(0)), B: over(b, a.Coeff(0)), C: inShift(poly.Constant(one)), Delay: delayB - delayA,
	}, nil
}

// Plant returns the transfer function z^-Delay B/A, for the analysis and the
// simulation of a loop. It is the zero TF if Delay is out of range, or B is in
// another variable.
func (m Model) Plant() lti.TF {
	if m.Delay < 0 || m.Delay > maxHorizon || m.B.Degree() > 0 && m.B.Var() != poly.ZInv {
		return lti.TF{}
	}
	return lti.TF{Num: m.B.Mul(shift.Pow(cmp.Or(m.Delay, 1))), Den: m.A}
}

// delayed returns B', for a model that has been checked.
func (m Model) delayed() poly.Poly { return m.B.Mul(shift.Pow(m.Delay - 1)) }

// lag returns the samples ahead that no move reaches, for a model that has been checked.
func (m Model) lag() int { return m.Delay - 1 + rawpoly.Num(m.B).Valuation() }

// undelayed returns B without its powers of z^-1.
func (m Model) undelayed() poly.Poly {
	b, _ := rawpoly.SplitOrigin(m.B)
	return b
}

// checked returns m with its defaults, and scaled so that A(0) = C(0) = 1.
func (m Model) checked() (Model, error) {
	for i, p := range [...]poly.Poly{m.A, m.B, m.C} {
		if p.Degree() > 0 && p.Var() != poly.ZInv {
			return m, fmt.Errorf("gpc: %c is in %s, but a Model is in z^-1; NewModel makes one from a plant in z", "ABC"[i], p.Var())
		}
	}
	if m.C.IsZero() {
		m.C = poly.Constant(one)
	}
	m.Delay = cmp.Or(m.Delay, 1)
	switch {
	case m.A.Coeff(0).Sign() == 0:
		return m, errors.New("gpc: A(0) is zero, so the model does not give y; A needs a constant term")
	case m.C.Coeff(0).Sign() == 0:
		return m, errors.New("gpc: C(0) is zero; drop the factor z^-1, which only delays the noise")
	case m.B.IsZero():
		return m, errors.New("gpc: B is zero, so the input has no effect")
	case m.Delay < 0:
		return m, fmt.Errorf("gpc: Delay is %d, but must be at least 1", m.Delay)
	case m.Delay > maxHorizon:
		return m, fmt.Errorf("gpc: Delay is %d, past the limit of %d on the horizon", m.Delay, maxHorizon)
	}
	m.A, m.B, m.C = over(m.A, m.A.Coeff(0)), over(m.B, m.A.Coeff(0)), inShift(rawpoly.Normalized(m.C))
	if isStable, err := stable(m.C); !isStable {
		return m, cmp.Or(err, fmt.Errorf("gpc: C = %s is unstable, and its roots would be poles of the loop; "+
			"replace each root outside the unit circle by its reciprocal", rawpoly.Brief(m.C)))
	}
	common := poly.GCD(m.A, m.B)
	if isStable, err := stable(common); !isStable {
		return m, cmp.Or(err, fmt.Errorf("%w: A and B have the unstable common factor %s, a hidden mode that no controller can move",
			errUnstableLoop, rawpoly.Brief(rawpoly.Normalized(common))))
	}
	if m.B.Eval(one).Sign() == 0 {
		return m, errors.New("gpc: B has a zero at z = 1, which cancels the integrator: the plant has no static gain, and cannot hold a reference")
	}
	return m, nil
}
