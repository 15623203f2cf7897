package identify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// RecursiveOptions tune a [Recursive]. A zero field means the usual choice.
type RecursiveOptions struct {
	// Forgetting multiplies the weight of all earlier samples at each new one, so the memory is about 1/(1 - Forgetting)
	// samples. It is above 0 and at most 1, which forgets nothing. The default is 0.99.
	Forgetting float64
	// Covariance is that of each coefficient at the start, for noise of variance 1. Forgetting never takes a factor of the
	// covariance above it, so signals well below 1/√Covariance teach little. The default, 1e4, suits signals
	// of size 0.1 and more; for signals of size s, try 1e4/s².
	Covariance float64
	// DeadZone is the size of an error of prediction that is put down to noise: such a sample changes nothing. Set it
	// where noise alone moves both u and y for long spells, as in a loop at rest, or the estimate drifts to a model of that noise.
	DeadZone float64
	// Period is given to the plant.
	Period *big.Rat
}

const (
	defaultForgetting = 0.99
	defaultCovariance = 1e4
	// largestSample leaves room to square a sample and add up the squares. It bounds Covariance and its inverse too.
	largestSample = 1e100
)

// A Recursive estimates an ARX model while the plant runs, by least squares that forgets old samples. It works in float64,
// and starts with every coefficient 0. It is not safe for concurrent use.
//
// It keeps the inverse of the covariance as U'DU, with U unit triangular and D diagonal, and takes in a sample by
// Gentleman's rotations (1973), so that rounding cannot make it indefinite. Forgetting scales D, but no entry falls below
// 1/Covariance. So the gain stays bounded however long the input is quiet, and is ready when the input moves again.
// And once the input has not changed at all for longer than the memory, the estimate is held until it does: such rows
// would replace what is known of the plant by a model of the noise.
type Recursive struct {
	orders  Orders
	options RecursiveOptions

	// factors has a row for each coefficient: D's entry on the diagonal, U's to the right of it, and last that of U θ,
	// where θ is the estimate. An update is made in spare, and kept only if it is finite.
	factors, spare [][]float64
	estimate       []float64 // θ: the coefficients of A after the first, and then those of B
	row            []float64 // the regressors, and then y

	u, y []float64 // rings of the past samples, with room for orders.past()
	next int       // the place in the rings of the next sample, which is that of the oldest
	good int       // how many samples in a row were good, up to the rings' length

	// still counts the samples since the input changed. From patience on, they are not learnt from.
	still, patience float64
}

// NewRecursive returns an estimator for the orders, whose limits are those of [ARX]. opts may be nil.
func NewRecursive(o Orders, opts *RecursiveOptions) (*Recursive, error) {
	o, err := o.checkedARX()
	if err != nil {
		return nil, err
	}
	options, err := cmp.Or(opts, &RecursiveOptions{}).checked()
	if err != nil {
		return nil, err
	}
	n := o.A + o.Terms
	r := &Recursive{
		orders: o, options: options, estimate: make([]float64, n), row: make([]float64, n+1),
		u: make([]float64, o.past()), y: make([]float64, o.past()),
		patience: float64(o.past()+n) + 1/(1-options.Forgetting), // infinite if nothing is forgotten
	}
	for i := range n {
		r.factors, r.spare = append(r.factors, make([]float64, n+1)), append(r.spare, make([]float64, n+1))
		r.factors[i][i] = 1 / options.Covariance
	}
	return r, nil
}

// checked returns a copy of o with its defaults filled in.
func (o RecursiveOptions) checked() (RecursiveOptions, error) {
	o.Forgetting, o.Covariance = cmp.Or(o.Forgetting, defaultForgetting), cmp.Or(o.Covariance, defaultCovariance)
	switch {
	case !(0 < o.Forgetting && o.Forgetting <= 1):
		return o, fmt.Errorf("identify: Forgetting is %v, but must be above 0 and at most 1", o.Forgetting)
	case !(1/largestSample <= o.Covariance && o.Covariance <= largestSample):
		return o, fmt.Errorf("identify: Covariance is %v, but must be from %v to %v", o.Covariance, 1/largestSample, largestSample)
	case !(0 <= o.DeadZone && o.DeadZone <= largestSample):
		return o, fmt.Errorf("identify: DeadZone is %v, but must be from 0 to %v", o.DeadZone, largestSample)
	case o.Period == nil:
		return o, nil
	case o.Period.Sign() <= 0:
		return o, fmt.Errorf("identify: the period is %s, but must be positive", decimal.Brief(o.Period))
	}
	o.Period = new(big.Rat).Set(o.Period)
	return o, nil
}

var (
	errNoEstimator = errors.New("identify: a Recursive must come from NewRecursive")
	errHugeSample  = fmt.Errorf("%w, or too large for the estimator", lti.ErrBadSample)
)

// Update takes the next row of the log: the output y just measured, and the input u applied from then on. It never
// allocates, and its time grows as (A + Terms)².
//
// A row with a value that is NaN or beyond ±1e100, or that would overflow the estimate, is dropped, with an error that
// is [lti.ErrBadSample]. Pass NaN for a sample that is missing. As in [ARX], a row counts only if its whole past is known,
// so the estimate stands still for a few rows at the start, and after one that is dropped.
func (r *Recursive) Update(u, y float64) error {
	if r == nil || r.factors == nil {
		return errNoEstimator
	}
	if !(math.Abs(u) <= largestSample && math.Abs(y) <= largestSample) {
		r.good = 0
		return errHugeSample
	}
	if r.good == len(r.y) && r.still < r.patience && !r.learn(y) {
		r.good = 0
		return errHugeSample
	}
	r.still++
	if u != r.u[r.back(1)] {
		r.still = 0
	}
	r.u[r.next], r.y[r.next] = u, y
	r.next = (r.next + 1) % len(r.y)
	r.good = min(r.good+1, len(r.y))
	return nil
}

// back returns the place in the rings of the sample so many rows ago.
func (r *Recursive) back(lag int) int { return (r.next - lag + len(r.y)) % len(r.y) }

// learn takes in the equation for y. If that overflows, it changes nothing and reports false.
func (r *Recursive) learn(y float64) bool {
	o, n := r.orders, len(r.estimate)
	for i := range o.A {
		r.row[i] = -r.y[r.back(1+i)]
	}
	for i := range o.Terms {
		r.row[o.A+i] = r.u[r.back(o.Delay+i)]
	}
	r.row[n] = y
	miss := y
	for i, c := range r.estimate {
		miss -= c * r.row[i]
	}
	if math.Abs(miss) < r.options.DeadZone {
		return true
	}
	r.rotate()
	estimate := r.row[:n] // the row is used up
	if !substitute(r.spare, estimate) {
		return false
	}
	copy(r.estimate, estimate)
	r.factors, r.spare = r.spare, r.factors
	return true
}

// rotate writes to spare the factors after forgetting, with the row added. Rotation i merges what is left of the row
// into row i of U, which clears its entry i and lowers its weight.
func (r *Recursive) rotate() {
	weight, least := 1.0, 1/r.options.Covariance
	for i, old := range r.factors {
		x, next := r.row[i], r.spare[i]
		kept := max(r.options.Forgetting*old[i], least)
		next[i] = kept + weight*x*x
		cosine, sine := kept/next[i], weight*x/next[i]
		for j := i + 1; j < len(old); j++ {
			next[j] = cosine*old[j] + sine*r.row[j]
			r.row[j] -= x * old[j]
		}
		weight *= cosine
	}
}

// substitute solves for the estimate that the factors hold, and reports whether both are finite.
func substitute(factors [][]float64, estimate []float64) bool {
	n := len(estimate)
	for i := n - 1; i >= 0; i-- {
		row := factors[i]
		estimate[i] = row[n]
		for j := i + 1; j < n; j++ {
			estimate[i] -= row[j] * estimate[j]
		}
		if !(math.Abs(estimate[i])+row[i] <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

// AppendCoefficients appends the estimate to dst: the coefficients of A after its leading 1, and then the Terms of B.
// It does not allocate if dst has room for them.
func (r *Recursive) AppendCoefficients(dst []float64) []float64 { return append(dst, r.estimate...) }

// Plant returns the estimate as z^-Delay B / A, in z^-1. Unlike Update, it allocates.
func (r *Recursive) Plant() lti.TF {
	o := r.orders
	// The estimate is finite and its degrees are within the limit, so neither call fails.
	a, _ := poly.Ascending(poly.ZInv, append([]float64{1}, r.estimate[:o.A]...)...)
	b, _ := poly.Ascending(poly.ZInv, r.estimate[o.A:]...)
	return lti.TF{Num: b.Mul(rawpoly.Monomial(poly.ZInv, o.Delay)), Den: a, Period: nat.CloneRat(r.options.Period)}
}
