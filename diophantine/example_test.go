package diophantine_test

import (
	"fmt"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// Integral action on a plant of order 2 gives a PID controller with a filter.
func ExamplePlace() {
	c, err := diophantine.Place(diophantine.PlaceSpec{
		Plant:         lti.MustParse("1/((s+1)(s+2))"),
		InternalModel: diophantine.StepModel(poly.S),
		Poles:         poly.MustParse("(s+3)^4"),
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	gains, _ := c.PID(nil)
	fmt.Println("R =", c.R)
	fmt.Println("S =", c.S)
	fmt.Println(gains)
	// Output:
	// R = s^2 + 9s
	// S = 25s^2 + 90s + 81
	// Kp = 9, Ki = 9, Kd = 16/9, Tf = 1/9
}

func ExamplePlace_deadbeat() {
	c, _ := diophantine.Place(diophantine.PlaceSpec{
		Plant:         lti.MustParse("0.5z^-2/(1 - 0.8z^-1)"),
		InternalModel: diophantine.StepModel(poly.ZInv),
		Poles:         poly.MustParse("1"),
	})
	fmt.Println("R =", c.R)
	fmt.Println("S =", c.S)
	// Output:
	// R = 1 + 0.8z^-1 - 1.8z^-2
	// S = 4.88 - 2.88z^-1
}

func ExamplePlaceSpec_PolesNeeded() {
	spec := diophantine.PlaceSpec{Plant: lti.MustParse("1/s^3"), Notch: poly.MustParse("s^2 + 100")}
	fmt.Println(spec.PolesNeeded())
	// Output: 7 <nil>
}

func ExampleSolve() {
	all, _ := diophantine.Solve(poly.MustParse("s^2 - 1"), poly.MustParse("s + 2"), poly.MustParse("(s+1)^3"))
	fmt.Printf("X = %v + t (%v)\nY = %v + t (%v)\n", all.X, all.DX, all.Y, all.DY)
	// Output:
	// X = s + 5/3 + t (s + 2)
	// Y = 4/3*s + 4/3 + t (-s^2 + 1)
}
