package gpc_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/poly"
)

func ExampleDesign_Formulas() {
	model := gpc.Model{A: poly.MustParse("1 + 0.6z^-1 + 0.7z^-2"), B: poly.MustParse("0.5 - 1.5z^-1")}
	design, err := gpc.New(model, gpc.Tuning{N2: 5, Lambda: big.NewRat(1, 1)})
	if err != nil {
		log.Fatal(err)
	}
	formulas, err := design.Formulas(context.Background(), gpc.FormulaSpec{InCoefficients: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", formulas)

	un, ud, err := formulas.EvalPoles(poly.MustParse("(z - 0.7)(z - 0.6)(z - 0.5)"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Un = %.4g, Ud = %.4g\n", un, ud)
	// Output:
	// Un[0] = 0.9072*q1 + 0.9691*q2 + 0.323*q3 + 0.9131
	// Un[1] = 0.09283*q1 + 0.03094*q2 + 0.677*q3 + 0.0869
	// Ud[0] = 1
	// Ud[1] = 1.454*q1 + 0.4845*q2 + 0.1615*q3 + 1.361
	// Un = 0.2492 - 0.1892z^-1, Ud = 1 - 0.7712z^-1
}

func ExampleSymbolicFormulas() {
	formulas, err := gpc.SymbolicFormulas(context.Background(), gpc.Orders{B: 1}, gpc.FormulaSpec{Poles: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(formulas)
	// Output:
	// Un[0] = (p1*b0*sp0 + p1*b1*sp0 + b0*sp0^2 + b1*sp0^2 - p1*b1 - b0*sp0 - b1*sp0 + b1)/(b0^2*sp0 + b0*b1*sp0 - b0*b1 - b1^2)
	// Un[1] = (-p1*b1*sp0 - b0*sp0^2 - b1*sp0^2 + b1*sp0)/(b0^2*sp0 + b0*b1*sp0 - b0*b1 - b1^2)
	// Ud[0] = 1
	// Ud[1] = (p1*b1^2 + b0*b1*sp0 + b1^2*sp0 - b1^2)/(b0^2*sp0 + b0*b1*sp0 - b0*b1 - b1^2)
	// b0 + b1 ≠ 0
	// b0*sp0 - b1 ≠ 0
}
