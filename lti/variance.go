package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/variance"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// Variance returns, exactly, the variance of g's output when its input is white
// noise of unit variance, or in continuous time of unit intensity. It is the
// square of the H₂ norm: the sum, or the integral, of the squared impulse response.
//
// g must be stable, hidden modes included, and proper; in continuous time
// strictly so. A dead time makes no difference.
func (g TF) Variance() (*big.Rat, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	discrete := g.Var().Discrete() || g.Period != nil
	switch {
	case discrete && !g.Proper():
		return nil, because(ErrImproper, "lti: no variance: the transfer function is not causal")
	case !discrete && !g.StrictlyProper():
		return nil, errors.New("lti: the variance is infinite: a continuous transfer function passes white noise unless it is strictly proper")
	}
	g = g.ToZ()
	given := g.Den
	if discrete { // a delay makes no difference
		g.Den, _ = rawpoly.SplitOrigin(g.Den)
		g.Num, _ = rawpoly.SplitOrigin(g.Num)
	}
	isStable, err := stable(g.Den)
	if err != nil {
		return nil, err
	}
	if !isStable {
		return nil, fmt.Errorf("lti: no variance: the denominator %.6g is not stable; if the numerator shares the unstable factor, Minimal removes it", given)
	}
	n := max(g.Den.Degree(), g.Num.Degree())
	if n > g.Den.Degree() {
		// The numerator is the longer. Summing the response costs less than an equation of
		// its degree, unless the denominator is nearly as long.
		backwards := rawpoly.Reversed(g.Den, poly.Z, g.Den.Degree())
		if n > 2*g.Den.Degree() {
			cost := variance.WholeCost(n+1, work.Bits(rawpoly.Num(g.Num).Bits()), backwards)
			if err := g.task("the exact variance").Check(cost); err != nil {
				return nil, refused(err)
			}
			return variance.NewFilter(backwards).Whole(g.Num).Rat(), nil
		}
		g.Den = rawpoly.Reversed(backwards, poly.Z, n)
	}
	if n == 0 || g.Num.IsZero() {
		gain := new(big.Rat).Quo(g.Num.Coeff(0), g.Den.Lead())
		return gain.Mul(gain, gain), nil
	}
	conjugate := func(p poly.Poly) poly.Poly {
		if discrete {
			return rawpoly.Reversed(p, poly.Z, n)
		}
		return rawpoly.Mirror(p)
	}
	// The spectrum N N*/(D D*) splits into U/D* + V/D, which are the transforms of
	// the autocovariance for negative and positive lags. D and D* are coprime,
	// since their roots lie on opposite sides of the boundary.
	d, mirror := rawpoly.Fraction(g.Den), rawpoly.Fraction(conjugate(g.Den))
	spectrum := rawpoly.Fraction(g.Num.Mul(conjugate(g.Num)))
	if err := g.task("the exact variance").Check(zpoly.SolveOneCost(d.Num, mirror.Num, spectrum.Num)); err != nil {
		return nil, refused(err)
	}
	// The variance is the value at lag 0: the first coefficient of V in s, the last of U in z.
	inV, power := true, n-1
	if discrete {
		inV, power = false, 0
	}
	atLagZero := zpoly.SolveOne(d, mirror, spectrum, inV, power)
	return atLagZero.Quo(atLagZero, g.Den.Lead()), nil
}
