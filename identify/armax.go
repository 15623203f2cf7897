package identify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/bezout/bezout/internal/control/fitting"
	"github.com/bezout/bezout/internal/linalg/lagsum"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// ARMAX fits A y = z^-Delay B u + C e, for coloured noise that would bias [ARX]. It minimizes Σ e² over the samples whose
// whole past is in the data, taking e as 0 before them, so the plant need not start at rest. Noise is C, which is proved
// stable as returned. With a C of 0 the answer is that of ARX, rounded.
//
// It answers in z^-1 with the data's Period, takes the rows as evenly spaced, and refuses a gap of over 1.5 Period, naming
// it. Remove an operating point first, as by [Data.Centered]. Data too poor for A and Terms gives a [*PoorDataError].
//
// The Levenberg-Marquardt method descends from up to 15 starts, which come from linear regressions: ARX, the
// Steiglitz-McBride iteration, and a long ARX model reduced. The lowest minimum found wins, and is not proved to be the global
// one. The answer is the same on every run on one machine, and another's may differ. The coefficients have 8 digits, or
// more where so few would spoil the fit. The limits on Orders are those of ARX, and the rows times the number of
// coefficients are at most 20 million.
func ARMAX(ctx context.Context, d Data, o Orders) (Model, error) {
	return fitDiscrete(ctx, d, o, false)
}

// OutputError fits y = z^-Delay (B/A) u + e, for noise that is added to the measurement. It minimizes the error of the
// output simulated from rest, so it looks for the greatest Fit that the orders allow. Noise is A, and C must be 0. In open
// loop, noise of any colour leaves it unbiased. A record that begins far from rest does bias it, unless the record is long
// beside the plant's transient. The plant is not forced to be stable.
//
// The data, the method and the limits are as for [ARMAX]. Orders too high for the data are no error: the plant then has
// poles and zeros that nearly cancel.
func OutputError(ctx context.Context, d Data, o Orders) (Model, error) {
	if o.C > 0 {
		return Model{}, fmt.Errorf("identify: C is %d, but an output-error model has no noise polynomial of its own; leave C at 0, or use ARMAX", o.C)
	}
	return fitDiscrete(ctx, d, o, true)
}

func fitDiscrete(ctx context.Context, d Data, o Orders, outputError bool) (Model, error) {
	if ctx == nil {
		return Model{}, errNoContext
	}
	o, err := o.checked()
	if err != nil {
		return Model{}, err
	}
	if err := checkSeries(d, o); err != nil {
		return Model{}, err
	}
	s := scaledSeries{Series: fitting.Series{A: o.A, Terms: o.Terms, C: o.C, Delay: o.Delay, OutputError: outputError, Meter: work.Watch(ctx)}}
	u, uUnit := unitScaled(d.U)
	y, yUnit := unitScaled(d.Y)
	s.U, s.Y, s.gainUnit = u, y, new(big.Rat).Quo(ratOf(yUnit), ratOf(uUnit))
	var a, b, c poly.Poly
	err = work.Guard(func() {
		if !outputError {
			requireRank(d, o, s.Meter)
		}
		a, b, c = s.shortened(s.Fit())
	})
	if err != nil {
		return Model{}, err
	}
	if outputError {
		c = a
	} else {
		c = provedStable(c)
	}
	plant := lti.TF{Num: b, Den: a, Period: nat.CloneRat(d.Period)}
	return Model{Plant: plant, Noise: c, Fit: fitOf(d.Y, simulated(plant, d.U)), Orders: o}, nil
}

// maxSearched limits the rows times the coefficients, for each of which a descent stores a float.
const maxSearched = 20_000_000

// checkSeries returns an error if a search cannot fit the checked orders to d.
func checkSeries(d Data, o Orders) error {
	if err := d.checkEven(); err != nil {
		return err
	}
	rows, unknowns := len(d.Y), o.A+o.Terms+o.C
	if err := o.checkRows(rows); err != nil {
		return err
	}
	switch {
	case rows > maxSearched/unknowns:
		return fmt.Errorf("identify: the data has %d rows, but the limit for %d coefficients is %d; use Slice, or lower the orders",
			rows, unknowns, maxSearched/unknowns)
	case !slices.ContainsFunc(d.U[:rows-o.Delay], func(u float64) bool { return u != 0 }):
		return errors.New("identify: the input is 0 in every row that can reach the output, so the data says nothing about the plant")
	case unchanging(d.Y):
		return errStillOutput
	}
	return nil
}

// requireRank unwinds with the error of ARX if the data does not determine A and B. Samples too long to solve with exactly pass.
func requireRank(d Data, o Orders, meter work.Meter) {
	o.C = 0
	eq := newNormalEquations(d, o, meter.Poll)
	if eq.checkSize(o) != nil {
		return
	}
	regressors := eq.regressors(o)
	if len(zmat.Reduce(lagsum.Select(eq.gram, regressors, regressors), meter).Free) > 0 {
		work.Abort(eq.diagnose())
	}
}

// A scaledSeries is data scaled to about 1, with its unit of gain in that of the data.
type scaledSeries struct {
	fitting.Series
	gainUnit *big.Rat
}

// shortened returns A, z^-Delay B and C in the data's units, with the fewest digits from fitDigits on that cost no accuracy.
// Poles that crowd around 1, as fast sampling makes them, need many.
func (s scaledSeries) shortened(m fitting.Discrete) (a, b, c poly.Poly) {
	// Rounding may add these shares of the cost and of the output's sum of squares.
	const ofCost, ofOutput = 1e-8, 1e-14
	allowed := (1+ofCost)*s.Cost(m) + ofOutput*floats.Dot(s.Y, s.Y)
	one := big.NewRat(1, 1)
	for digits := fitDigits; digits <= floatDigits; digits++ {
		var rounded fitting.Discrete
		a, rounded.A = roundedPoly(m.A, one, 0, digits)
		b, rounded.B = roundedPoly(m.B, s.gainUnit, s.Delay, digits)
		c, rounded.C = roundedPoly(m.C, one, 0, digits)
		if s.Cost(rounded) <= allowed {
			break
		}
	}
	return a, b, c
}

// roundedPoly returns z^-delay unit p(z^-1), rounded to so many digits, and the p that this stands for. A coefficient that is
// only rounding error beside the greatest becomes 0, but the 1 of a monic p stays.
func roundedPoly(p []float64, unit *big.Rat, delay, digits int) (poly.Poly, []float64) {
	const spareDigits = 4
	coefficients, back := slices.Repeat([]*big.Rat{new(big.Rat)}, delay+len(p)), make([]float64, len(p))
	greatest := ratProduct(ratOf(max(slices.Max(p), -slices.Min(p))), unit)
	for i, x := range p {
		exact := ratProduct(ratOf(x), unit)
		if x == 1 || x != 0 && decimal.Magnitude(exact) > decimal.Magnitude(greatest)-digits-spareDigits {
			coefficients[delay+i] = decimal.Round(exact, digits)
			back[i] = decimal.ToFloat(new(big.Rat).Quo(coefficients[delay+i], unit))
		}
	}
	rounded, _ := poly.Ascending(poly.ZInv, coefficients...) // none is nil
	return rounded, back
}

// provedStable returns c, whose constant term is 1, if it is stable. Otherwise it draws the roots towards 0 until it is.
func provedStable(c poly.Poly) poly.Poly {
	const firstPull, growth = 1e-7, 10
	guess, one := c.AscendingFloats(), big.NewRat(1, 1)
	for pull := firstPull; !routh.Stable(c); pull *= growth { // at a pull of 1, c is 1
		c, _ = roundedPoly(fitting.Shrunk(guess, max(0, 1-pull)), one, 0, fitDigits)
	}
	return c
}
