package lti_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
)

func ExampleParseMatrix() {
	g, err := lti.ParseMatrix("[2exp(-s)/(5s+1), 1/(s+1); 0, 3/(s+2)]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g)
	fmt.Println(g[0][0].Delay.RatString())
	// Output:
	// [exp(-s) * 2/(5s + 1), 1/(s + 1);
	//                     0, 3/(s + 2)]
	// 1
}

// In Wood and Berry's distillation column, the reflux should control the top and the steam the bottom.
func ExampleTFMatrix_RelativeGainArray() {
	column := lti.MustParseMatrix(`[12.8exp(-s)/(16.7s+1), -18.9exp(-3s)/(21s+1);
		6.6exp(-7s)/(10.9s+1), -19.4exp(-3s)/(14.4s+1)]`)
	array, err := column.RelativeGainArray()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", array)
	// Output:
	// [ 2.009, -1.009;
	//  -1.009,  2.009]
}
