// Selftuning controls a plant that drifts. At each sample it identifies the plant by
// recursive least squares, designs a controller for the estimate, and switches to it.
// When a design fails, the last good controller runs on.
//
//	go run ./examples/selftuning
package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A model is a₁, a₂, b₁ and b₂ of y(k) = -a₁y(k-1) - a₂y(k-2) + b₁u(k-1) + b₂u(k-2).
type model [4]float64

func (m model) dot(x model) (sum float64) {
	for i := range m {
		sum += m[i] * x[i]
	}
	return sum
}

// truth is the plant at a sample: its gain doubles, and a pole goes from 0.8 to 0.95.
func truth(k int) model {
	drift := min(1, float64(k)/800)
	pole, gain := 0.8+0.15*drift, 1+drift
	return model{-(pole + 0.6), 0.6 * pole, 0.1 * gain, 0.07 * gain}
}

var (
	poles    = poly.MustParse("1 - 1.2z^-1 + 0.4z^-2")
	observer = poly.MustParse("(1 - 0.3z^-1)^2")
)

// design fails on an estimate without gain, or with an unstable common factor. It
// also refuses a controller with an unstable pole, the sign of a near cancellation.
func design(plant lti.TF) (lti.RST, error) {
	response, err := diophantine.UnitResponse(plant, poles)
	if err != nil {
		return lti.RST{}, err
	}
	integrator := diophantine.StepModel(poly.ZInv)
	servo, err := diophantine.Servo(diophantine.ServoSpec{Plant: plant, Response: response, Observer: observer, InternalModel: integrator})
	rest, _ := servo.Controller.R.QuoRem(integrator)
	if err == nil && !routh.Stable(rest) {
		err = fmt.Errorf("the controller has the unstable factor %.3g", rest)
	}
	return servo.Controller, err
}

// A period sums up 200 samples.
type period struct {
	estimate model
	miss     float64 // the greatest distance from the wanted response
	failures int
	reason   error // of the last failure
}

func simulate(samples int) ([]period, error) {
	cautious := lti.RST{R: poly.MustParse("1 - z^-1"), S: poly.MustParse("0.02"), T: poly.MustParse("0.02")}
	controller, err := lti.NewRunner[float64](cautious, &lti.RunOptions{Min: -5, Max: 5})
	if err != nil {
		return nil, err
	}
	estimator, err := identify.NewRecursive(identify.Orders{A: 2, Terms: 2}, &identify.RecursiveOptions{Forgetting: 0.97})
	if err != nil {
		return nil, err
	}
	noise := rand.New(rand.NewPCG(1, 2))
	periods := make([]period, samples/200)
	var past, pastWanted model // -y(k-1), -y(k-2), u(k-1), u(k-2); and the same of the wanted response
	for k := range samples {
		p, plant := &periods[k/200], truth(k)
		r, y := float64(1-2*(k/25%2)), plant.dot(past)+0.002*(noise.Float64()-0.5)
		next, err := design(estimator.Plant())
		if err == nil {
			err = controller.Switch(next)
		}
		if err != nil {
			p.failures, p.reason = p.failures+1, err
		}
		u, err := controller.Step(r, y)
		if err != nil {
			return nil, err
		}
		if err := estimator.Update(u, y); err != nil {
			return nil, err
		}
		wanted := model{-1.2, 0.4, 0.2 * 10 / 17, 0.2 * 7 / 17}.dot(pastWanted)
		past, pastWanted = model{-y, past[0], u, past[2]}, model{-wanted, pastWanted[0], r, pastWanted[2]}
		p.estimate, p.miss = model(estimator.AppendCoefficients(nil)), max(p.miss, math.Abs(y-wanted))
	}
	return periods, nil
}

func main() {
	periods, err := simulate(1000)
	if err != nil {
		log.Fatal(err)
	}
	for i, p := range periods {
		fmt.Printf("to sample %4d: plant %.3f, estimate %.3f, worst miss %.3f, failed designs %d\n", 200*(i+1), truth(200*i+199), p.estimate, p.miss, p.failures)
		if p.reason != nil {
			fmt.Printf("  the last: %v\n", p.reason)
		}
	}
}
