// Pendulum balances a pendulum on a cart, and moves the cart. It samples the model, designs an LQG
// controller, proves it stable in float32, simulates it with a motor that saturates, and runs it.
package main

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/statespace"
)

func main() {
	cart := statespace.Model{ // the states are the position, its rate, the angle and its rate
		A:   matrix.MustParseRat("[0, 1, 0, 0; 0, -2/11, 147/55, 0; 0, 0, 0, 1; 0, -5/11, 343/11, 0]"),
		B:   matrix.MustParseRat("[0; 20/11; 0; 50/11]"),
		C:   matrix.MustParseRat("[1, 0, 0, 0; 0, 0, 1, 0]"),
		Var: poly.S,
	}
	plant := must(cart.Discretize(lti.Sampling{Period: poly.MustRat(0.01)}))
	loop := must(statespace.LQG(statespace.LQGSpec{
		Plant: plant,
		R:     matrix.MustParseRat("[0.01]"),
		V:     matrix.MustDiagonalRat(1e-6, 1e-6),
	}))
	fmt.Println("stable in float32:", must(loop.Certify(lti.Float32(), routh.Region{})).Stable)

	motor := &statespace.RunOptions{Min: []float64{-3}, Max: []float64{3}}
	trace := must(loop.Simulate(statespace.Scenario{
		Samples:   301,
		Reference: []lti.Signal{lti.Step(0.5, 0), {}},
		Initial:   []float64{0, 0, 0.05, 0},
		Actuator:  motor,
	}))
	for k := 0; k <= 300; k += 100 {
		fmt.Printf("%d s: %.2f m, %6.3f rad, %5.2f N\n", k/100, trace.Output[0][k], trace.Output[1][k], trace.Input[0][k])
	}

	runner := must(statespace.NewRunner[float32](loop.Controller, motor))
	reference, measured, force := []float32{0.5, 0}, []float32{0, 0.05}, make([]float32, 1)
	must(0, runner.Step(reference, measured, force)) // once in every period
	fmt.Println("the first force is", force[0])
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
