package statespace

import (
	"math/big"

	"github.com/bezout/bezout/matrix"
)

// A Riccati is a stabilizing solution X and its gain. The true entries of X are proved to lie within Error of
// these, which is at most 1e-30 of the largest. The loop is proved stable with Gain as returned.
//
// Gain too is right to 1e-30 of its largest entry, unless it is 0 to 100 digits of X. Entries have about 32
// digits, and Gain has more where stability needs them. Their last digits may differ between processors.
type Riccati struct {
	Gain, X matrix.Rat
	Error   *big.Rat
}

// An LQRSpec asks for the stabilizing u = -Gain x that minimizes the integral or sum of x'Q x + u'R u.
// Left zero, Q is C'C and R is I.
//
// Q and R are symmetric and positive semidefinite. In s, R is definite. In z it may be singular, even 0, as long
// as every sequence of inputs shows in the cost sooner or later.
type LQRSpec struct {
	Plant Model
	Q, R  matrix.Rat

	// CrossWeight, unless zero, is an S that adds 2 x'S u to the cost. [Q, S; S', R] must be positive semidefinite.
	// To weigh y'y where D is not 0, give Q = C'C and S = C'D, and add D'D to R.
	CrossWeight matrix.Rat
}

// A KalmanSpec asks for the estimator Var x̂ = A x̂ + B u + Gain (y - C x̂ - D u), for white noise w of covariance W
// added to Var x, and v of covariance V added to y. Left zero, W is B B' and V is I.
//
// W, V and CrossCovariance meet the conditions of Q, R and CrossWeight in an [LQRSpec].
type KalmanSpec struct {
	Plant Model
	W, V  matrix.Rat

	// CrossCovariance is the mean of w v'. Left zero, the noises are uncorrelated.
	CrossCovariance matrix.Rat
}

// LQR returns the linear-quadratic regulator. The least cost from the state x is x'X x, where, with S for
// the CrossWeight,
//
//	in s:  A'X + X A + Q = (X B + S) Gain,        Gain = R⁻¹ (B'X + S'),
//	in z:  A'X A - X + Q = (A'X B + S) Gain,      Gain = (R + B'X B)⁻¹ (B'X A + S').
//
// The solution exists if the inputs reach every unstable mode, and the cost sees every mode on the boundary of
// stability. That is decided exactly, and otherwise the error names the modes and wraps [ErrNoSolution]. An
// unstable mode that the cost does not see is no obstacle: it is mirrored into the stable region.
//
// X is guessed in float64, corrected by Newton's method, and enclosed by a fixed-point theorem. Where float64
// is too coarse, the guess is made in rising precision. 100 states take about half a second, and 200 a few
// seconds. Without float64 it is 10 to 50 times as long, so the limit on work, of about 30 seconds, is reached
// between 100 and 400 states.
func LQR(spec LQRSpec) (Riccati, error) {
	plant, err := spec.Plant.checked("the plant")
	if err != nil {
		return Riccati{}, err
	}
	p, err := regulator(plant, spec.Q, spec.R, spec.CrossWeight)
	if err != nil {
		return Riccati{}, err
	}
	return p.solve()
}

// Kalman returns the steady Kalman filter. It is [LQR] for A' and C', and X is the covariance of x - x̂.
// In z it is the predictor: x̂ has the outputs up to the sample before.
//
// The solution exists if the outputs show every unstable mode, and the noise drives every mode on the boundary
// of stability. Otherwise the error names the modes and wraps [ErrNoSolution].
func Kalman(spec KalmanSpec) (Riccati, error) {
	plant, err := spec.Plant.checked("the plant")
	if err != nil {
		return Riccati{}, err
	}
	p, err := estimator(plant, spec.W, spec.V, spec.CrossCovariance)
	if err != nil {
		return Riccati{}, err
	}
	filter, err := p.solve()
	filter.Gain = filter.Gain.Transpose()
	return filter, err
}
