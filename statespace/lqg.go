package statespace

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// An LQGSpec joins an [LQRSpec] and a [KalmanSpec], whose fields keep their names and defaults.
//
// Integral, unless zero, weighs ξ, where ξ' = r - y, or in z ξ⁺ = ξ + r - y. It is positive definite, with a row
// for each output. The reference then enters through ξ alone, and its static gain is exactly I. Otherwise
// u = -Gain x̂ + N r, with the least N that brings that gain nearest to I.
type LQGSpec struct {
	Plant                Model
	Q, R, W, V, Integral matrix.Rat

	CrossWeight, CrossCovariance matrix.Rat
}

// LQG returns the loop in which the gain of [LQR] acts on the estimate of [Kalman]. The controller's states are
// x̂, and then ξ. The loop's poles are exactly those of the two designs, so it is proved stable as returned.
// LQG promises no margins: check the peak of a [Loop.Path].
//
// The errors are those of LQR and Kalman. Integral action also needs a plant that can hold each output at any
// constant: it has no fewer inputs than outputs, and no zero at s = 0 or z = 1.
func LQG(spec LQGSpec) (Loop, error) {
	plant, err := spec.Plant.checked("the plant")
	if err != nil {
		return Loop{}, err
	}
	control, err := regulator(plant, spec.Q, spec.R, spec.CrossWeight)
	if err != nil {
		return Loop{}, err
	}
	estimate, err := estimator(plant, spec.W, spec.V, spec.CrossCovariance)
	if err != nil {
		return Loop{}, err
	}
	_, _, outputs := plant.Dims()
	integrates := !blocks.IsUnset(spec.Integral) && !spec.Integral.Equal(matrix.Zero(outputs, outputs))
	if integrates {
		if err := checkIntegral(plant, spec.Integral); err != nil {
			return Loop{}, err
		}
		control = control.integrating(plant, spec.Integral)
	}
	k, err := control.solve()
	if err != nil {
		return Loop{}, err
	}
	l, err := estimate.solve()
	if err != nil {
		return Loop{}, err
	}
	if integrates {
		return integralLoop(plant, k.Gain, l.Gain.Transpose()), nil
	}
	return observerLoop(plant, k.Gain, l.Gain.Transpose())
}

// integratorPole returns 0 in s, and 1 in z.
func integratorPole(v poly.Var) *big.Rat {
	if v == poly.Z {
		return big.NewRat(1, 1)
	}
	return new(big.Rat)
}

// checkIntegral returns an error unless the weight sees every integrator, and the inputs reach them all.
func checkIntegral(plant Model, weight matrix.Rat) error {
	n, inputs, outputs := plant.Dims()
	pole := integratorPole(plant.Var)
	at := fmt.Sprintf("%s = %s", plant.Var, pole.RatString())
	rank, err := checkWeight("Integral", weight, outputs, "output")
	switch {
	case err != nil:
		return err
	case plant.Var == "":
		return errors.New("statespace: the plant has no Var, which Integral needs; set it to poly.S or poly.Z")
	case rank < outputs:
		return noSolution("Integral is singular, so the cost does not see an integrator's mode at " + at + "; make it positive definite")
	case inputs < outputs:
		return noSolution(fmt.Sprintf("Integral needs an input for each of the %d outputs, and the plant has %d, so an integrator's mode at %s "+
			"is out of reach; Select fewer outputs", outputs, inputs, at))
	}
	system := plant.systemAt(pole)
	switch {
	case system.Rank() == n+outputs:
		return nil
	case system.Slice(0, n, 0, n+inputs).Rank() < n:
		return hiddenMode("the plant is not stabilizable: no input reaches the mode at " + at)
	}
	return noSolution("the plant has a zero at " + at + ", or outputs that depend on each other, so it cannot hold them all at a constant; leave Integral out")
}

// integrating returns the problem of the plant's regulator with the further states ξ, for r = 0.
func (p quadratic) integrating(plant Model, weight matrix.Rat) quadratic {
	n, inputs, outputs := plant.Dims()
	p.A = p.A.Beside(matrix.Zero(n, outputs)).Above(blocks.Neg(plant.C).Beside(matrix.Identity(outputs).Scale(integratorPole(p.v))))
	p.B = p.B.Above(blocks.Neg(plant.D))
	p.Q = blocks.Diagonal(p.Q, weight)
	p.N = p.N.Above(matrix.Zero(outputs, inputs))
	p.square = false
	return p
}

// integralLoop returns the loop of u = -k [x̂; ξ], where l is the gain of the estimator.
func integralLoop(plant Model, k, l matrix.Rat) Loop {
	n, inputs, outputs := plant.Dims()
	identity := matrix.Identity(outputs)
	open := blocks.Diagonal(plant.A.Sub(l.Mul(plant.C)), identity.Scale(integratorPole(plant.Var)))
	drive := plant.B.Sub(l.Mul(plant.D)).Above(matrix.Zero(outputs, inputs)) // from u
	reads := matrix.Zero(n, outputs).Beside(l).Above(identity.Beside(blocks.Neg(identity)))
	controller := plant.with(open.Sub(drive.Mul(k)), reads, blocks.Neg(k), matrix.Zero(inputs, 2*outputs))
	return Loop{plant.result(), controller.result()}
}
