package diophantine_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/matrix"
)

func ExamplePlaceMIMO() {
	family, err := diophantine.PlaceMIMO(diophantine.MIMOSpec{
		Plant: matrix.MustParseFrac("[1/(s-1), 1/(s-3); s/(s^2-s), 0]"),
		Roots: []complex128{-1, -2, -1, -2},
	})
	if err != nil {
		log.Fatal(err)
	}
	controller, err := family.Controller(family.LeastNorm()...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n%.4g\n", family, controller)
	// Output:
	// X = [s + 3 - t1 - t2,        -t1;
	//             -t3 - t4, s + 7 - t3]
	// Y = [     t1*s - 3*t1,  t2*s + 4 + 2*t1 - t2;
	//      t3*s + 25 - 3*t3, t4*s - 25 + 2*t3 - t4]
	// [(-0.1702s^2 - 0.6809s - 0.6809)/(s^2 - 0.4255), (2.277s^2 + 0.3191s - 0.6383)/(s^2 - 0.4255);
	//          (7.894s^2 + 8s + 2.298)/(s^2 - 0.4255), (-5.702s^2 - 3.617s - 0.1064)/(s^2 - 0.4255)]
}
