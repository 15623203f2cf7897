package matrix_test

import (
	"fmt"

	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

func ExampleMustDiagonalRat() {
	fmt.Println(matrix.MustDiagonalRat(10, 0.1))
	// Output:
	// [10,   0;
	//   0, 0.1]
}

func ExampleRat() {
	a, _ := matrix.ParseRat("[0 1; -2 -3]")
	inverse, _ := a.Inverse()
	char, _ := a.CharPoly(poly.S)
	fmt.Println(inverse)
	fmt.Println(char)
	// Output:
	// [-1.5, -0.5;
	//     1,    0]
	// s^2 + 3s + 2
}
