package matrix_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/matrix"
)

func ExampleRightMFD() {
	g := matrix.MustParseFrac("[1/(s-1), 1/(s-3); s/(s^2-s), 0]")
	n, d := matrix.RightMFD(g)
	fmt.Println(n)
	fmt.Println(d)
	// Output:
	// [1, 1;
	//  1, 0]
	// [s - 1,     0;
	//      0, s - 3]
}

// No entry has a zero, but the plant loses rank at s = 1.
func ExampleFrac_Zeros() {
	g := matrix.MustParseFrac("[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]")
	fmt.Println(g.Zeros())
	fmt.Println(g.Poles())
	fmt.Println(g.McMillanDegree())
	// Output:
	// s - 1
	// s^3 + 5s^2 + 7s + 3
	// 3
}

func ExamplePoly_Kernel() {
	fmt.Println(matrix.MustParsePoly("[1, s, s^2]").Kernel())
	// Output:
	// [ s,  0;
	//  -1,  s;
	//   0, -1]
}

func ExampleWolovich() {
	w, err := matrix.Wolovich(matrix.MustParsePoly("[1]"), matrix.MustParsePoly("[s^2+3s+2]"), 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(w)
	// Output:
	// [2, 3, 1, 0;
	//  1, 0, 0, 0;
	//  0, 2, 3, 1;
	//  0, 1, 0, 0]
}
