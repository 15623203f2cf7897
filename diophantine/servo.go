package diophantine

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A ServoSpec asks for a loop with a given response to the reference. Plant and
// Response are required; a polynomial that is left zero means 1.
type ServoSpec struct {
	// Response is the wanted transfer function from r to y. [UnitResponse] makes
	// the usual one. The plant's zeros that it lacks are cancelled.
	Plant, Response lti.TF

	// Observer has the loop's other poles as its roots, which the reference does
	// not excite. ObserverNeeded gives its degree.
	Observer poly.Poly

	// InternalModel is a factor of R, and Notch one of S, as in a PlaceSpec.
	InternalModel poly.Poly
	Notch         poly.Poly

	// StrictlyProper asks for a feedback S/R without a direct term.
	StrictlyProper bool

	// Region is where every pole of the loop must lie, cancelled zeros included.
	Region routh.Region
}

// A ServoDesign is the answer of [Servo].
type ServoDesign struct {
	Controller lti.RST

	// Cancelled and Kept are B⁺ and B⁻, whose product is the plant's numerator.
	Cancelled, Kept poly.Poly
	// Mixed is the factor of Kept with zeros in the region that could not have been
	// cancelled, because an irreducible factor ties them to zeros that are not.
	// Usually it is 1.
	Mixed poly.Poly

	// The same control law as a model follower:
	//
	//	u = Feedforward r + Feedback (Response r - y).
	//
	// Feedforward is the response over the plant, and Feedback is S/R.
	Feedforward, Feedback lti.TF
}

// Servo returns the controller that gives the loop the response Q/P, by Åström's
// method.
//
// The plant's numerator is split as B⁺B⁻, where B⁻ is the zeros that Q keeps. With
// the observer F, the internal model Γ and the notch N, it solves
//
//	A Γ R' + B⁻ N S' = P F
//
// and returns R = Γ B⁺ R', S = N S' and T = F Q/B⁻. The loop's characteristic
// polynomial is B⁺ P F, so B⁺ must lie in the region. Hidden modes of the plant
// stay among the loop's poles, as in [Place].
func Servo(spec ServoSpec) (ServoDesign, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	s, err := spec.servo()
	if err != nil {
		return ServoDesign{}, err
	}
	observer := orOne(spec.Observer)
	if observer.Degree() < s.needed && spec.variable() != poly.ZInv {
		return ServoDesign{}, &DegreeError{observer.Degree(), s.needed, because(ErrImproper,
			"Observer has degree %d, but needs at least %d, for a response of order %d and %s",
			observer.Degree(), s.needed, spec.Response.Den.Degree(), s.place.describe())}
	}
	if err := checkRoots(spec.Region, observer, "pole", "Observer cannot have %s: %s"); err != nil {
		return ServoDesign{}, err
	}
	s.place.Poles = spec.Response.Den.Mul(observer)
	c, err := Place(s.place)
	if err != nil {
		return ServoDesign{}, err
	}
	c.T = observer.Mul(s.added)
	loop := lti.Loop{Plant: spec.Plant, Controller: c}
	if err := cmp.Or(followsResponse(loop, spec.Response), checkLoopOrigin(spec.Region, loop)); err != nil {
		return ServoDesign{}, err
	}
	d := ServoDesign{Controller: c, Cancelled: s.place.CancelZeros, Feedback: timed(spec.Plant, c.S, c.R)}
	d.Kept, _ = spec.Plant.Num.QuoRem(d.Cancelled)
	d.Feedforward = timed(spec.Plant, spec.Plant.Den.Mul(spec.Response.Num), spec.Plant.Num.Mul(spec.Response.Den)).Minimal()
	split, err := stableToo(spec.Region).Split(d.Kept)
	if err != nil {
		return ServoDesign{}, fmt.Errorf("diophantine: %w", err)
	}
	d.Mixed = split.Mixed
	return d, nil
}

// timed returns num/den with the sampling period of g.
func timed(g lti.TF, num, den poly.Poly) lti.TF {
	return lti.TF{Num: num, Den: den, Period: nat.CloneRat(g.Period)}
}

// followsResponse is the final check that B T/(A R + B S) is the response Q/P. It finds the
// polynomial B T P/Q that this asks of the loop, since R and S may be far longer.
func followsResponse(loop lti.Loop, response lti.TF) error {
	g, c := loop.Plant, loop.Controller
	if _, err := poly.CommonVar(g.Num, g.Den, c.R, c.S, c.T, response.Num, response.Den); err != nil {
		return errors.Join(errSelfCheck, err)
	}
	char, rem := g.Num.Mul(c.T).Mul(response.Den).QuoRem(response.Num)
	if !rem.IsZero() || !c.Proper() || !rawpoly.Solves(g.Den, c.R, g.Num, c.S, char) {
		return errSelfCheck
	}
	return nil
}

// ObserverNeeded returns the least degree of Observer, which need not be set yet.
// It reports the same faults in the rest of the spec as [Servo] does.
//
// For a plant of order n, in s or z, it is
//
//	2n - 1 + deg InternalModel + deg Notch - deg P - deg B⁺,
//
// and one more for a strictly proper feedback or a plant with a direct term. In
// z^-1 a lower degree is fine: the other poles lie at the origin.
func (spec ServoSpec) ObserverNeeded() (int, error) {
	spec.Plant = withoutCommonDelay(spec.Plant)
	spec.Observer = poly.Poly{}
	s, err := spec.servo()
	return s.needed, err
}

// A servo is a spec as a pole placement, whose Poles are still to be set.
type servo struct {
	place  PlaceSpec
	added  poly.Poly // Q/B⁻
	needed int
}

func (spec ServoSpec) variable() poly.Var {
	v, _ := poly.CommonVar(spec.Plant.Num, spec.Plant.Den, spec.Response.Num, spec.Response.Den, spec.Observer, spec.InternalModel, spec.Notch)
	return v
}

func (spec ServoSpec) servo() (s servo, err error) {
	q, p := spec.Response.Num, spec.Response.Den
	if err := checkPlant(spec.Plant, spec.Region, field{"Response", p}, field{"Response", q}, field{"Observer", spec.Observer},
		field{"InternalModel", spec.InternalModel}, field{"Notch", spec.Notch}); err != nil {
		return s, err
	}
	if err := spec.checkResponse(); err != nil {
		return s, err
	}
	_, b, _, err := reducePlant(spec.Plant, orOne(poly.Poly{}), orOne(poly.Poly{}), spec.Region)
	if err != nil {
		return s, err
	}
	dropped, _ := b.QuoRem(poly.GCD(b, q))
	dropped = rawpoly.Normalized(dropped)
	if err := checkDropped(dropped, spec.Region); err != nil {
		return s, err
	}
	kept, _ := b.QuoRem(dropped)
	s.added, _ = q.QuoRem(kept)
	s.place = PlaceSpec{
		Plant: spec.Plant, InternalModel: spec.InternalModel, Notch: spec.Notch, CancelZeros: dropped,
		StrictlyProper: spec.StrictlyProper, Region: spec.Region,
	}
	needed, err := s.place.PolesNeeded()
	s.needed = max(0, needed-p.Degree())
	return s, err
}

func (spec ServoSpec) checkResponse() error {
	g := spec.Response
	if g.Num.IsZero() {
		return errors.New("diophantine: Response is not set, or is zero; UnitResponse makes one from its poles")
	}
	if err := g.Validate(); err != nil {
		return fmt.Errorf("diophantine: Response: %w", err)
	}
	switch {
	case g.Delay != nil && g.Delay.Sign() != 0:
		return fmt.Errorf("diophantine: Response: %w", errDeadTime)
	case g.Period != nil && spec.Plant.Period != nil && g.Period.Cmp(spec.Plant.Period) != 0:
		return fmt.Errorf("diophantine: Plant has the sampling period %s, but Response has %s", decimal.Brief(spec.Plant.Period), decimal.Brief(g.Period))
	case rawpoly.Excess(g.Var(), g.Num, g.Den) < rawpoly.Excess(spec.Plant.Var(), spec.Plant.Num, spec.Plant.Den):
		return &DegreeError{rawpoly.Excess(g.Var(), g.Num, g.Den), rawpoly.Excess(spec.Plant.Var(), spec.Plant.Num, spec.Plant.Den), because(ErrImproper,
			"Response has a pole excess (relative degree, or delay) of %d, but needs at least the plant's, %d; give it more poles or fewer zeros",
			rawpoly.Excess(g.Var(), g.Num, g.Den), rawpoly.Excess(spec.Plant.Var(), spec.Plant.Num, spec.Plant.Den))}
	}
	if err := checkRoots(spec.Region, g.Den, "pole", "Response cannot have %s: %s"); err != nil {
		return err
	}
	return nil
}

// checkDropped refuses to cancel zeros that are not in the region, and names only those.
func checkDropped(dropped poly.Poly, region routh.Region) error {
	split, err := stableToo(region).Split(dropped)
	if err != nil || split.Rest.Degree() == 0 {
		return err
	}
	rest, note := rawpoly.Normalized(split.Rest), ""
	if split.Mixed.Degree() > 0 {
		note = fmt.Sprintf(" (%s is kept whole, since no rational factor parts its zeros inside the region from the others)", rawpoly.Brief(split.Mixed))
	}
	return checkRoots(region, rest, "zero", "Response drops %s, which the controller would have to cancel: %s; keep the factor in Response"+note)
}

// UnitResponse returns the response with the given poles, the plant's own zeros,
// and a static gain of 1. [Servo] reaches it without cancelling anything. In s and
// z the poles must be at least as many as the plant's.
func UnitResponse(plant lti.TF, poles poly.Poly) (lti.TF, error) {
	plant = withoutCommonDelay(plant)
	if err := checkPlant(plant, routh.Region{}, field{"poles", poles}); err != nil {
		return lti.TF{}, err
	}
	response := timed(plant, plant.Minimal().Num, poles)
	static := new(big.Rat)
	if response.Var().Discrete() || plant.Var().Discrete() {
		static.SetInt64(1)
	}
	gain := response.Num.Eval(static)
	switch {
	case poles.IsZero():
		return lti.TF{}, errors.New("diophantine: the response's poles are the zero polynomial")
	case gain.Sign() == 0:
		return lti.TF{}, fmt.Errorf("diophantine: the plant has a zero at %s = %s, so no response has a static gain of 1", plant.ToZ().Var(), static.RatString())
	}
	if err := checkRoots(routh.Region{}, poles, "pole", "the response cannot have %s: %s"); err != nil {
		return lti.TF{}, err
	}
	response.Num = response.Num.Scale(gain.Quo(poles.Eval(static), gain))
	return response, nil
}
