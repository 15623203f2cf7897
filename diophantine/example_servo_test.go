package diophantine_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func ExampleServo() {
	motor := lti.MustParse("(0.1065z + 0.0902)/(z^2 - 1.6065z + 0.6065)")
	response, err := diophantine.UnitResponse(motor, poly.MustParse("z^2 - 1.3205z + 0.4966"))
	if err != nil {
		log.Fatal(err)
	}
	design, err := diophantine.Servo(diophantine.ServoSpec{Plant: motor, Response: response, Observer: poly.MustParse("z")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", design.Controller)
	// Output:
	// R = z + 0.1111, S = 1.642z - 0.747, T = 0.8953z
}

func ExampleObserver() {
	design, err := diophantine.Observer(diophantine.ObserverSpec{
		Plant:  lti.MustParse("1/(s(s + 1))"),
		Sensor: lti.MustParse("(s + 3)/(s + 2)"),
		Poles:  poly.MustParse("(s + 5)^2"),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("G = %v, H = %v\n", design.G, design.H)
	// Output:
	// G = 2/3, H = 1/3*s + 25/3
}

// A tachometer measures s y, and takes over the derivative part of a PID controller.
func ExampleMISO() {
	pid := lti.RST{R: poly.MustParse("s^2 + 9s"), S: poly.MustParse("25s^2 + 90s + 81")}
	designs, err := diophantine.MISO(diophantine.MISOSpec{Controller: pid, Signals: []lti.TF{lti.MustParse("s")}})
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range designs {
		fmt.Printf("%v y + %v y1, causal: %v\n", d.Branches[0], d.Branches[1], d.Causal)
	}
	// Output:
	// (9s + 9)/s y + 16/(s + 9) y1, causal: true
	// (25s^2 + 90s + 81)/(s^2 + 9s) y + 0 y1, causal: true
}
