package statespace_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// Two tanks exchange water, and a pump fills the first. Their total is an integrator, which stays at z = 1 exactly.
func ExampleModel_Discretize() {
	tanks := statespace.Model{
		A:   matrix.MustParseRat("[-1, 1; 1, -1]"),
		B:   matrix.MustParseRat("[1; 0]"),
		C:   matrix.MustParseRat("[0, 1]"),
		Var: poly.S,
	}
	sampled, err := tanks.Discretize(lti.Sampling{Period: big.NewRat(1, 10)})
	if err != nil {
		log.Fatal(err)
	}
	poles, err := sampled.Poles()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6f\n", sampled.A)
	for _, f := range poles.Factors() {
		fmt.Printf("%.6g\n", f.Poly)
	}
	// Output:
	// [0.909365, 0.090635;
	//  0.090635, 0.909365]
	// z - 1
	// z - 0.818731
}

// Wood and Berry's column has four lags, and its dead times take ten more states.
func ExampleSample() {
	column := lti.MustParseMatrix(`[12.8exp(-s)/(16.7s+1), -18.9exp(-3s)/(21s+1);
		6.6exp(-7s)/(10.9s+1), -19.4exp(-3s)/(14.4s+1)]`)
	sampled, err := statespace.Sample(column, lti.Sampling{Period: big.NewRat(1, 1)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sampled.Dims())
	// Output: 14 2 2
}
