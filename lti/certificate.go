package lti

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/rounding"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A Certificate proves or refutes, in exact arithmetic, that a loop is stable with
// its controller's coefficients rounded.
//
// It judges the coefficients only. The rounding of signals, which adds noise and
// can sustain a small limit cycle, is not covered, and neither are input limits or
// errors in the plant's model.
type Certificate struct {
	Precision      Precision
	Region         routh.Region
	Controller     RST          // as [RST.Round] returns it
	Characteristic poly.Poly    // A R + B S, with the rounded R and S
	Poles          routh.Counts // of the loop, against Region; in z^-1 they include those at the origin
	Stable         bool         // the loop is internally stable, with every pole inside Region
}

// String gives the verdict, and what it covers.
func (c Certificate) String() string {
	verdict := "stable"
	if c.Region.String() != (routh.Region{}).String() {
		verdict = fmt.Sprintf("stable within %v", c.Region)
	}
	if !c.Stable {
		verdict = "not " + verdict
	}
	if c.Poles.Boundary+c.Poles.Outside > 0 {
		verdict += fmt.Sprintf(" (poles outside: %d, on the boundary: %d)", c.Poles.Outside, c.Poles.Boundary)
	}
	return fmt.Sprintf("%s with coefficients in %v; the rounding of signals is not judged", verdict, c.Precision)
}

// Certify rounds the controller as [RST.Round] does, and decides whether the loop
// is then stable with every pole in the region. The zero region asks for stability
// alone. A refutation is a certificate too, and not an error.
func (l Loop) Certify(p Precision, region routh.Region) (Certificate, error) {
	law, v, err := l.sampledLaw()
	if err != nil {
		return Certificate{}, err
	}
	rounded, err := p.round(law)
	if err != nil {
		return Certificate{}, err
	}
	return Loop{l.Plant, rstOf(rounded, v)}.certificate(p, region)
}

func (l Loop) sampledLaw() (*rounding.Exact, poly.Var, error) {
	if v := l.Plant.Var(); !sampledVar(v) {
		return nil, "", fmt.Errorf("lti: the plant is in %s, and %w; discretize it", v, ErrNotSampled)
	}
	law, err := l.Controller.exactLaw()
	if err != nil {
		return nil, "", err
	}
	v, err := l.variable()
	return law, v, err
}

// certificate judges the loop as it stands.
func (l Loop) certificate(p Precision, wanted routh.Region) (Certificate, error) {
	char, err := l.Characteristic()
	if err != nil {
		return Certificate{}, err
	}
	c := Certificate{Precision: p, Region: wanted, Controller: l.Controller, Characteristic: char}
	if char.IsZero() {
		return c, nil
	}
	inZ, wellPosed := l.poles(char)
	c.Poles, err = wanted.Count(inZ)
	if err != nil {
		return Certificate{}, refused(err)
	}
	c.Stable = wellPosed && c.Poles.Boundary+c.Poles.Outside == 0
	if c.Stable && !region.Region(wanted).InUnitDisc() {
		c.Stable, err = stable(inZ)
	}
	return c, err
}

// searchedBits is the longest fraction that FewestBits tries.
const searchedBits = 128

// FewestBits finds how short a fixed-point format may be for [Loop.Certify] to
// prove the loop stable within the region. It tries fractions of 0 to 128 bits,
// each in the shortest word that holds the coefficients.
//
// Stability is not monotone in the bits: a coarse rounding can be lucky where a
// finer one fails. So there are two answers. fewest has the shortest fraction that
// works at all. safe has the shortest from which every longer one, up to 128 bits,
// works too.
//
// A stable loop need not be a good one: a stable plant stays so when S rounds to 0.
// Give a region that holds the design's poles closely, to keep its speed and damping.
// It is an error if the loop fails before rounding, or with 128 bits.
func (l Loop) FewestBits(region routh.Region) (fewest, safe Certificate, err error) {
	law, v, err := l.sampledLaw()
	if err != nil {
		return Certificate{}, Certificate{}, err
	}
	at := func(fraction int) (Loop, Precision, error) {
		rounded, err := FixedPoint(rounding.MaxFixedBits, fraction).round(law)
		if err != nil {
			return Loop{}, Precision{}, err
		}
		return Loop{l.Plant, rstOf(rounded, v)}, FixedPoint(rounded.Word(), fraction), nil
	}
	if finest, _, err := at(searchedBits); err == nil {
		if err := finest.checkSearch(region); err != nil {
			return Certificate{}, Certificate{}, err
		}
	}
	// A difference equation has no trace of a power of z that is common to R, S and T.
	exact := Loop{l.Plant, l.Controller.ToZInv()}
	if v == poly.Z {
		exact.Controller = exact.Controller.ToZ()
	}
	isStable, err := exact.stableWithin(region)
	if err != nil {
		return Certificate{}, Certificate{}, err
	}
	if !isStable {
		return Certificate{}, Certificate{}, errors.New("lti: the loop is not stable within the region even before rounding; change the design or the region")
	}
	unbroken := true
	for fraction := searchedBits; fraction >= 0; fraction-- {
		rounded, p, err := at(fraction)
		if err == nil {
			isStable, err = rounded.stableWithin(region)
		}
		switch {
		case err != nil:
			return Certificate{}, Certificate{}, err
		case !isStable && fraction == searchedBits:
			return Certificate{}, Certificate{}, fmt.Errorf("lti: even a fraction of %d bits is too short; move the poles away from each other and from the boundary", searchedBits)
		case !isStable:
			unbroken = false
			continue
		}
		fewest = Certificate{Precision: p, Controller: rounded.Controller}
		if unbroken {
			safe = fewest
		}
	}
	fewest, err = Loop{l.Plant, fewest.Controller}.certificate(fewest.Precision, region)
	if err == nil {
		safe, err = Loop{l.Plant, safe.Controller}.certificate(safe.Precision, region)
	}
	if err != nil {
		return Certificate{}, Certificate{}, err
	}
	return fewest, safe, nil
}
