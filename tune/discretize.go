package tune

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Discretize returns the continuous spec as it stands for a controller that runs at a period. A design for
// it allows for the lag of sampling. What is proved of it holds for the signals at the sampling instants,
// from 0 up to the Nyquist frequency π/period, and says nothing of ripple between them.
//
// Each plant is put behind a zero-order hold, in z, to the 17 digits of [lti.TF.Discretize]. Its dead time
// need not be whole samples. The controller is taken to answer at once: add the time that it computes to
// the plants' Delay, and an anti-aliasing filter to the plants.
//
// Paths, levels and bands stay as they are. A band that reaches past the Nyquist frequency ends there. One
// that starts above it is an error, since the sampled loop has no such frequencies.
//
// No function of z has just the magnitude of a function of s, so a weight changes a little, and the proof is
// for the one returned. Each of its poles and zeros r goes to exp(r·period), the gain at low frequency is kept,
// and none is added. So integrators, notches and resonances stay at their frequencies, and an improper weight
// stays finite. Each real pole or zero changes the magnitude by under 0.5% up to a tenth of the Nyquist
// frequency, and by at most the factor π/2 up to that frequency: zeros lower it, and poles raise it. A weight
// with a resonance or a notch above the Nyquist frequency is an error, since that would fold into the band.
func (s Spec) Discretize(period *big.Rat) (Spec, error) {
	p, err := s.problem()
	if err != nil {
		return Spec{}, err
	}
	if p.variable.Discrete() {
		return Spec{}, errors.New("tune: the spec is sampled already; discretize the one whose plants are in s")
	}
	if err := checkPeriod(period); err != nil {
		return Spec{}, err
	}
	sampled := Spec{Ms: nat.CloneRat(s.Ms), Mt: nat.CloneRat(s.Mt)}
	for i, g := range s.Plants {
		held, err := g.Discretize(lti.Sampling{Period: period})
		if err != nil {
			return Spec{}, fmt.Errorf("tune: Plants[%d]: %w", i, err)
		}
		sampled.Plants = append(sampled.Plants, held)
	}
	target := problem{variable: poly.Z, period: period}
	for i, l := range s.Limits {
		if err := target.checkBand(l.Band); err != nil {
			return Spec{}, fmt.Errorf("tune: Limits[%d]: %w; shorten the period, or start the band lower", i, err)
		}
		weight, err := matchedWeight(l.Weight, period)
		if err != nil {
			return Spec{}, fmt.Errorf("tune: Limits[%d]: the weight: %w", i, err)
		}
		sampled.Limits = append(sampled.Limits, Limit{Path: l.Path, Max: nat.CloneRat(l.Max), Weight: weight, Band: l.Band})
	}
	return sampled, nil
}

// matchedWeight returns a weight in z, and keeps the zero TF. A dead time, which has no magnitude, is dropped.
func matchedWeight(w lti.TF, period *big.Rat) (lti.TF, error) {
	if w.Equal(lti.TF{}) {
		return lti.TF{}, nil
	}
	w = w.Minimal()
	num, err := matched(w.Num, period)
	if err != nil {
		return lti.TF{}, err
	}
	den, err := matched(w.Den, period)
	if err != nil {
		return lti.TF{}, err
	}
	return lti.TF{Num: num, Den: den, Period: nat.CloneRat(period)}.Minimal(), nil
}

// matched returns the polynomial in z with a root exp(r·period) for each root r of p, and with the
// magnitude of p at low frequency.
//
// With θ = ω·period and x = r·period, a real root's factor has the squared magnitude
// 1 + sin²(θ/2)/sinh²(x/2), relative to that at ω = 0, in place of 1 + θ²/x². The ratio of the two
// magnitudes is 1 for a fast root, and falls to sin(θ/2)/(θ/2) as x goes to 0. That is 0.996 at
// θ = π/10, and 2/π at θ = π.
func matched(p poly.Poly, period *big.Rat) (poly.Poly, error) {
	if err := checkFolding(p, period); err != nil {
		return poly.Poly{}, err
	}
	one := big.NewRat(1, 1)
	inverse, err := lti.TF{Num: poly.Constant(one), Den: p}.Discretize(lti.Sampling{Period: period, Method: lti.Matched})
	if err != nil {
		return poly.Poly{}, err
	}
	// The numerator is a gain with zeros at z = -1. Keep only its value at z = 1.
	return inverse.Den.Scale(new(big.Rat).Inv(inverse.Num.Eval(one))), nil
}

// checkFolding refuses a root above the Nyquist frequency that would show below it. Floats serve, since
// this only chooses between an error and a weight for which the proof is exact.
func checkFolding(p poly.Poly, period *big.Rat) error {
	const (
		digits = 6
		// A root this far from the axis, in units of 1/period, folds into a ripple of exp(-5), under 1%.
		damped = 5
	)
	roots, err := p.Roots(digits)
	if err != nil {
		return err
	}
	h, _ := period.Float64()
	for _, root := range roots {
		r := root.Complex128()
		if imag(r)*h > math.Pi && math.Abs(real(r))*h < damped {
			return fmt.Errorf("its pole or zero at the frequency %.4g is above the Nyquist frequency %.4g; shorten the period, or leave that factor out", imag(r), math.Pi/h)
		}
	}
	return nil
}
