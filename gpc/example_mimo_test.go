package gpc_test

import (
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// Wood and Berry's distillation column has two interacting loops, and a dead time on every path.
func ExampleNewMIMO() {
	column := lti.MustParseMatrix(`[
		12.8exp(-s)/(16.7s + 1),  -18.9exp(-3s)/(21s + 1)
		6.6exp(-7s)/(10.9s + 1),  -19.4exp(-3s)/(14.4s + 1)]`)
	plant, err := statespace.Sample(column, lti.Sampling{Period: big.NewRat(1, 1)})
	if err != nil {
		log.Fatal(err)
	}
	d, err := gpc.NewMIMO(plant, gpc.MIMOTuning{
		N2: 30, Nu: 5,
		Weights:     []*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1)},
		MoveWeights: []*big.Rat{big.NewRat(10, 1), big.NewRat(20, 1)},
		Filters:     []poly.Poly{poly.MustParse("1 - 0.8z^-1")},
	})
	if err != nil { // without an error, the loop is proved stable
		log.Fatal(err)
	}
	fmt.Printf("the first move is this times r:\n%.4f\n", d.Controller.D.Slice(0, 2, 0, 2))
	// Output:
	// the first move is this times r:
	// [ 0.2223, -0.0610;
	//  -0.0140, -0.2026]
}

// An unstable pole at 2 all but cancels a zero, so a short horizon does not see it.
func ExampleTuning_terminal() {
	model := gpc.Model{A: poly.MustParse("(1 - 2z^-1)^2"), B: poly.MustParse("1 - 1.999z^-1")}
	tuning := gpc.Tuning{N2: 6, Nu: 4, Lambda: big.NewRat(1, 10)}
	_, err := gpc.New(model, tuning)
	fmt.Println("unstable without it:", errors.Is(err, gpc.ErrUnstable))

	tuning.Terminal = 3 // the degree of A, plus 1
	d, err := gpc.New(model, tuning)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", d.ClosedLoop)
	// Output:
	// unstable without it: true
	// 1 - 0.6219z^-1 + 0.1795z^-2 - 0.02565z^-3
}
