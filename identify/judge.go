package identify

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Simulate returns the model's output at each row of d, from the input alone. It follows the conventions of the fits. A
// plant in z^-1 or z starts at rest, and takes the rows as evenly spaced. A plant in s is steady at U[0] and Y[0] before
// the first row, and its input is held between the logged times.
//
// A plant in s must be a process: a gain and a dead time over one or two factors, which are lags, or an integrator and
// perhaps a lag. Sample any other first. A sampled plant's period, if both are known, must be within 1% of the data's.
func (m Model) Simulate(d Data) ([]float64, error) {
	s, err := m.structure(d)
	if err != nil {
		return nil, err
	}
	return finiteOutput(s)
}

// Judge says how well a model explains some data, and how closely that data determines it. It reads only the model's
// Plant and Noise, which are as for [Model.Simulate]. All that it reports is estimated in float64, and nothing is proved.
//
// Take the Fit and the correlations from data that the model has not seen, if there is any. Take the standard errors
// and the Plants from the data that it was fitted to: on other data they are those that a fit to that data would have.
//
// The standard errors come from the slopes of the prediction errors in the parameters. They allow for noise that is
// correlated in time, and in a process for the noise in Y[0], from which the whole response is measured. They take the
// plant to be linear, of the model's orders, and tested in open loop. So they do not cover the bias of an ARX fit
// whose residuals are correlated, nor a plant that behaves otherwise at another operating point.
//
// The model may have 200 parameters, and these times the rows may be 100 million.
func (m Model) Judge(d Data) (Report, error) {
	s, err := m.structure(d)
	if err != nil {
		return Report{}, err
	}
	switch {
	case s.size() > maxJudged || s.size() > maxSlopes/len(d.Y):
		return Report{}, fmt.Errorf("identify: cannot judge %d parameters on %d rows; the limits are %d parameters, and %d for the product",
			s.size(), len(d.Y), maxJudged, maxSlopes)
	case unchanging(d.Y):
		return Report{}, errors.New("identify: the output never changes, so there is nothing to judge the model by")
	}
	output, err := finiteOutput(s)
	if err != nil {
		return Report{}, err
	}
	p := s.predict()
	if len(p.residuals) < s.size()+fewestSpare {
		return Report{}, fmt.Errorf("identify: the model predicts %d of the %d rows, but needs %d to be judged",
			len(p.residuals), len(d.Y), s.size()+fewestSpare)
	}
	report := Report{Fit: fitOf(d.Y, output)}
	if !bounded(p.residuals) || slices.ContainsFunc(p.slopes, func(s []float64) bool { return !bounded(s) }) || !bounded([]float64{report.Fit}) {
		return Report{}, errors.New("identify: the prediction errors or their slopes pass 1e100; Noise must be stable, and the signals of a usual size")
	}
	report.Residuals = autocorrelation(p.residuals)
	report.Input = crossCorrelation(p.residuals, d.U[len(d.U)-len(p.residuals):], p.delay)

	root, determined := p.covarianceRoot()
	if !determined {
		return report, nil
	}
	report.Parameters, report.Plants = s.parameters(root), span(s, root)
	return report, nil
}

const (
	maxJudged   = 200         // parameters, whose square the time grows with
	maxSlopes   = 100_000_000 // entries of the Jacobian, which is held whole
	fewestSpare = 8           // residuals beyond the parameters, without which their size cannot be told
)

// A structure is a model as a function of its parameters, together with the data that it is judged on.
type structure interface {
	// size returns the number of parameters. The plant's come first, and the noise's after them.
	size() int
	// parameters returns them as they are reported, given a square root of their covariance.
	parameters(root *mat.Dense) []Parameter
	output() []float64
	predict() prediction
	// band returns the frequencies that the data spans, in the units of response.
	band() (low, high float64)
	// response returns G at a frequency, and the slope of log G in each of the plant's parameters.
	response(frequency float64) (g complex128, slopes []complex128)
	// floors returns the least value that each of the plant's parameters may have.
	floors() []float64
	// nominal returns the plant's parameters.
	nominal() []float64
	// plant returns the plant that has these parameters.
	plant(values []*big.Rat) lti.TF
}

// A prediction is the errors of predicting the last rows of the data, each from those before it.
type prediction struct {
	residuals []float64
	slopes    [][]float64 // of the residuals, for each parameter
	delay     int         // the rows before the input acts
	fromFirst bool        // the output is measured from Y[0], so that the noise of that row is in every residual
}

func (m Model) structure(d Data) (structure, error) {
	if err := m.Plant.Validate(); err != nil {
		return nil, fmt.Errorf("identify: the model's plant: %w", err)
	}
	if m.Plant.Num.IsZero() {
		return nil, errors.New("identify: the model's plant is 0")
	}
	if m.Plant.Var() == poly.S || m.Plant.Delay != nil && m.Plant.Delay.Sign() > 0 {
		return newLagged(m.Plant, d)
	}
	return newDifference(m, d)
}

func finiteOutput(s structure) ([]float64, error) {
	output := s.output()
	if !bounded(output) {
		return nil, errors.New("identify: the simulated output passes 1e100; if the model is unstable, use Slice for a shorter run")
	}
	return output, nil
}

// bounded reports whether all of x are numbers whose products can be summed without overflow.
func bounded(x []float64) bool {
	const greatest = 1e100
	return !slices.ContainsFunc(x, func(x float64) bool { return !(math.Abs(x) <= greatest) })
}
