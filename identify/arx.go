package identify

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/lagsum"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// ARX is the exact least-squares fit over the samples whose whole past is in the data. It minimizes Σ e² in
//
//	A y = z^-Delay B u + e,
//
// with A(0) = 1, and answers in z^-1 with the data's Period. It takes the rows as evenly spaced, and refuses a gap of
// over 1.5 Period, naming it. The equation has no constant term, so remove an operating point first, as by [Data.Centered].
//
// The normal equations are formed and solved in integers, so ill conditioning costs no digits, and decimals without
// noise give their plant back exactly. Otherwise the coefficients are long fractions: print them with %.5g. Exact is not
// the same as true: noise on the measurement of y biases an ARX model, and not an output-error one.
//
// If several models fit equally well, the error is a [*PoorDataError], which names orders that the data can bear.
// Any noise, even the rounding of a simulation in floats, makes the fit unique: surplus orders then show as poles and zeros
// that nearly cancel, and [Rank] tells how many the data needs.
//
// A and Terms are at most 100, Delay is at most 5000, and C must be 0. Time and memory are linear in the rows. Samples that
// span hundreds of powers of ten lower the limit on A + Terms, at worst to 15.
func ARX(d Data, o Orders) (Model, error) {
	o, err := o.checkedARX()
	if err != nil {
		return Model{}, err
	}
	if err := d.checkEven(); err != nil {
		return Model{}, err
	}
	if err := o.checkRows(len(d.Y)); err != nil {
		return Model{}, err
	}
	eq := newNormalEquations(d, o, func() {})
	if err := eq.checkSize(o); err != nil {
		return Model{}, err
	}
	regressors := eq.regressors(o)
	solution := zmat.Reduce(lagsum.Select(eq.gram, regressors, append(regressors, presentOutput)), nil)
	if solution.Free[0] != len(regressors) { // a regressor depends on the others
		return Model{}, eq.diagnose()
	}
	plant := eq.plant(solution.Weights.Row(0), solution.Den)
	plant.Period = nat.CloneRat(d.Period)
	return Model{Plant: plant, Noise: rawpoly.One(), Fit: fitOf(d.Y, simulated(plant, d.U)), Orders: o}, nil
}

// normalEquations are the sums of the products of y(t), …, y(t-A), u(t-Delay), …, u(t-Delay-Terms+1), in this order,
// over the rows whose whole past is in the data. They hold those of every model with a part of these terms.
type normalEquations struct {
	orders Orders
	u, y   *lagsum.Series
	rows   int // of the data
	gram   zmat.Matrix
}

// presentOutput is the index of y(t) in the normal equations.
const presentOutput = 0

func newNormalEquations(d Data, o Orders, poll func()) normalEquations {
	const sampleCost = 10 // nanoseconds to find a float's decimal
	signals := [...][]float64{d.U, d.Y}
	var series [len(signals)]*lagsum.Series
	parallel.For(len(signals), sampleCost*int64(len(d.U)+len(d.Y)), func(i int) { series[i] = lagsum.NewSeries(signals[i]) })
	u, y := series[0], series[1]
	columns := append(y.Lags(0, o.A+1), u.Lags(o.Delay, o.Terms)...)
	return normalEquations{orders: o, u: u, y: y, rows: len(d.Y), gram: lagsum.Gram(columns, o.past(), poll)}
}

// input returns the index of u(t-lag). That of y(t-lag) is lag.
func (eq normalEquations) input(lag int) int { return eq.orders.A + 1 + lag - eq.orders.Delay }

// regressors returns the indices of the past outputs, and then of the past inputs, of a model.
func (eq normalEquations) regressors(o Orders) (indices []int) {
	for i := range o.A {
		indices = append(indices, 1+i)
	}
	for i := range o.Terms {
		indices = append(indices, eq.input(o.Delay+i))
	}
	return indices
}

// maxSolutionBits limits the length of an exact coefficient, which the time to solve follows. Data of 17 digits
// needs about 200 bits for each coefficient, so that only samples of wildly different sizes come near it.
const maxSolutionBits = 1 << 16

// checkSize returns an error if the exact fit of these orders is too long. The determinant of a Gram matrix
// is at most the product of its diagonal.
func (eq normalEquations) checkSize(o Orders) error {
	size := 0
	for _, i := range eq.regressors(o) {
		size += eq.gram.At(i, i).BitLen()
	}
	if size > maxSolutionBits {
		return fmt.Errorf("identify: the samples span so many powers of ten that %d exact coefficients would have %d digits each, and the limit is %d; "+
			"round the tiniest samples to 0, or lower the orders", o.A+o.Terms, decimal.DigitsIn(size), decimal.DigitsIn(maxSolutionBits))
	}
	return nil
}

// plant returns the plant in which y(t) is the sum of the regressors times weights/den, each signal in its own unit.
func (eq normalEquations) plant(weights []big.Int, den *big.Int) lti.TF {
	o := eq.orders
	a, b := make(zpoly.Poly, o.A+1), make(zpoly.Poly, o.Delay+o.Terms)
	a[0].Set(den)
	for i := range o.A {
		a[1+i].Neg(&weights[i])
	}
	for i := range o.Terms {
		b[o.Delay+i].Set(&weights[o.A+i])
	}
	units := decimal.Scaled(big.NewInt(1), eq.y.Exponent-eq.u.Exponent)
	return lti.TF{
		Num: rawpoly.New(poly.ZInv, zpoly.Trim(b), new(big.Int).Set(den)).Scale(units),
		Den: rawpoly.New(poly.ZInv, zpoly.Trim(a), new(big.Int).Set(den)),
	}
}
