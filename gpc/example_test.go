package gpc_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

func ExampleNew() {
	model, err := gpc.NewModel(lti.MustParse("(0.4z + 0.6)/(z^2 - 0.8z)"))
	if err != nil {
		log.Fatal(err)
	}
	design, err := gpc.New(model, gpc.Tuning{N2: 3, Lambda: big.NewRat(4, 5)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(design.Gains)
	fmt.Printf("%.4g\n", design.Controller)
	// Output:
	// [30150/226027 64625/226027 33250/226027]
	// R = 1 - 0.3958z^-1 - 0.6042z^-2, S = 1.372 - 0.8056z^-1, T = 0.5664
}

func ExampleDesign_WithControllerPoles() {
	design, err := gpc.New(
		gpc.Model{A: poly.MustParse("1 + 0.6z^-1 + 0.7z^-2"), B: poly.MustParse("0.5 - 1.5z^-1")},
		gpc.Tuning{N2: 5, Lambda: big.NewRat(1, 1)},
	)
	if err != nil {
		log.Fatal(err)
	}
	e, err := design.WithControllerPoles(poly.MustParse("(z - 0.7)(z - 0.6)(z - 0.5)"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Un = %.6g\nUd = %.6g\noffset %s\n", e.Un, e.Ud, e.Offset.FloatString(4))
	// Output:
	// Un = 0.249249 - 0.189249z^-1
	// Ud = 1 - 0.771169z^-1
	// offset 1.2691
}
