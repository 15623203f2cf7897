package identify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/fitting"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Process fits K exp(-L s) over one or two lags (T s + 1). Before the first sample the plant was steady at U[0] and Y[0],
// and u is held between the logged times. An input that never changes is an error, which says to add a row from before the step.
//
// The input may be a step or anything else, and the times may jitter, repeat or have gaps. Without Time, the rows are a
// Period apart. L need not be whole samples. Do not center the data: only changes from the first row count, so noise in
// Y[0] shifts the whole response.
//
// The fit minimizes the squared error of the simulated output. It scans every dead time in the record against a range of
// lags, and refines the best few by the Levenberg-Marquardt method. That the minimum is the global one is very likely,
// but not proved. The answer is the same on every run on one machine, and another's may differ in the last digits.
//
// The coefficients have 8 digits, and L up to 8 or as many as a much shorter lag calls for. Fit is that of the plant as
// returned, with ŷ starting at Y[0]. A second lag that does not improve the fit is left out, and Orders.A is the number that
// remain. A lag far longer than the record shows only K/T: use [Integrating] then.
func Process(ctx context.Context, d Data, lags int) (Model, error) {
	if lags != 1 && lags != 2 {
		return Model{}, fmt.Errorf("identify: a process has 1 or 2 lags, not %d; for one that never settles, use Integrating", lags)
	}
	return fitProcess(ctx, d, lags, false)
}

// Integrating is [Process] for a plant whose output ramps after a step, as a tank's level does. It fits K exp(-L s)/s with
// no lag or with one, (T s + 1). U[0] must be the input that holds the output still. A lag that does not improve the fit
// is left out.
func Integrating(ctx context.Context, d Data, lags int) (Model, error) {
	if lags != 0 && lags != 1 {
		return Model{}, fmt.Errorf("identify: an integrating process has 0 lags or 1, not %d", lags)
	}
	return fitProcess(ctx, d, lags, true)
}

func fitProcess(ctx context.Context, d Data, lags int, integrates bool) (Model, error) {
	if ctx == nil {
		return Model{}, errNoContext
	}
	test, err := newProcessTest(d)
	if err != nil {
		return Model{}, err
	}
	if err := test.checkInformative(d, lags); err != nil {
		return Model{}, err
	}
	var fitted fitting.Process
	if err := work.Guard(func() { fitted = test.Fit(lags, integrates, work.Watch(ctx)) }); err != nil {
		return Model{}, err
	}
	if fitted.Gain == 0 {
		return Model{}, errors.New("identify: the output does not respond to the input; check the columns")
	}
	plant := test.plant(fitted)
	y, err := test.simulate(plant, d)
	if err != nil {
		return Model{}, err
	}
	lags = plant.Den.Degree()
	if integrates {
		lags--
	}
	return Model{Plant: plant, Fit: fitOf(d.Y, y), Orders: Orders{A: lags}}, nil
}

var (
	errNoContext   = errors.New("identify: the context is nil; pass context.Background()")
	errStillOutput = errors.New("identify: the output never changes, so there is nothing to fit; check its column, or log for longer")
)

// unchanging reports whether all of x is the same.
func unchanging(x []float64) bool { return slices.Min(x) == slices.Max(x) }

// checkInformative returns an error if the test of d cannot determine a process.
func (t processTest) checkInformative(d Data, lags int) error {
	unknowns := lags + 2 // with K and L
	switch {
	case unchanging(d.U):
		return fmt.Errorf("identify: the input is %v in every row, so the size of the step is unknown; add a row from before the step", d.U[0])
	case unchanging(d.Y):
		return errStillOutput
	case len(t.Times) < unknowns:
		return fmt.Errorf("identify: only %d rows come after the input first changes, but the process has %d parameters; log for longer",
			len(t.Times), unknowns)
	}
	return nil
}

// fitDigits is the length of a fitted coefficient: more than any log determines, yet quick to design with.
const fitDigits = 8

// plant returns p in the data's units, with short decimals.
func (t processTest) plant(p fitting.Process) lti.TF {
	seconds := func(x float64) *big.Rat { return ratProduct(ratOf(x), ratOf(t.step)) }
	sum := decimal.Round(seconds(p.Slow+p.Fast), fitDigits)
	product := decimal.Round(ratProduct(seconds(p.Slow), seconds(p.Fast)), fitDigits)
	if most := ratProduct(sum, sum, big.NewRat(1, 4)); product.Cmp(most) > 0 { // rounding must not make equal lags complex
		product = decimal.Round(most, fitDigits)
		if product.Cmp(most) > 0 {
			product.Sub(product, decimal.Scaled(big.NewInt(1), decimal.Magnitude(most)-fitDigits))
		}
	}
	coefficients := []*big.Rat{big.NewRat(1, 1), sum, product}
	if p.Integrates {
		coefficients = []*big.Rat{new(big.Rat), big.NewRat(1, 1), sum}
	}
	den, _ := poly.Ascending(poly.S, coefficients...) // none is nil
	num, _ := poly.Ascending(poly.S, decimal.Round(ratProduct(ratOf(p.Gain), t.gainUnit(p.Integrates)), fitDigits))

	// An error in L matters by its share of the lag. A dead time of up to this many lags needs no more digits.
	const lagsPerDelay = 10
	scale := min(max(p.Delay, 1), lagsPerDelay*max(p.Slow, 1))
	delay := decimal.RoundPlaces(seconds(p.Delay), fitDigits-decimal.Magnitude(seconds(scale)))
	if delay.Sign() == 0 {
		delay = nil
	}
	return lti.TF{Num: num, Den: den, Delay: delay}
}

// ratOf returns the binary value of a finite x.
func ratOf(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func ratProduct(factors ...*big.Rat) *big.Rat {
	product := big.NewRat(1, 1)
	for _, x := range factors {
		product.Mul(product, x)
	}
	return product
}
