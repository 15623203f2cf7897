package routh_test

import (
	"fmt"

	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func ExampleCount() {
	// In floating point the root at 1 comes out just inside the circle.
	counts, _ := routh.Count(poly.MustParse("z^3 - 0.9z^2 - 0.22z + 0.12"))
	fmt.Printf("%+v\n", counts)
	// Output: {Inside:2 Boundary:1 Outside:0}
}

func ExampleTabulate() {
	table, _ := routh.Tabulate(poly.MustParse("s^6+2s^5+8s^4+12s^3+20s^2+16s+16"))
	fmt.Println(table)
	// Output:
	// s^6 |    1   8  20  16
	// s^5 |    2  12  16
	// s^4 |    2  12  16
	// s^3 |    8  24            zero row: the derivative of the auxiliary 2s^4 + 12s^2 + 16
	// s^2 |    6  16
	// s^1 |  8/3
	// s^0 |   16
}

func ExampleTabulate_zeroPivot() {
	table, _ := routh.Tabulate(poly.MustParse("s^3+3s+2"))
	fmt.Println(table)
	// Output:
	// s^3 |   1  3
	// s^2 |  -2  2    zero pivot: the row [0, 2] times -s^2 + 1
	// s^1 |   4
	// s^0 |   2
}

func ExampleTabulate_jury() {
	table, _ := routh.Tabulate(poly.MustParse("z^2 - z + 0.5"))
	fmt.Println(table)
	// Output:
	// z^2 |     1    -1  0.5
	//     |   0.5    -1    1    α = 0.5
	// z^1 |  0.75  -0.5
	//     |  -0.5  0.75         α = -2/3
	// z^0 |  5/12
}
