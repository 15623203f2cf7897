package matrix_test

import (
	"fmt"

	"github.com/bezout/bezout/matrix"
)

func ExamplePoly_ReduceColumns() {
	m := matrix.MustParsePoly("[s^2+1 s; s 1]")
	reduced, u := m.ReduceColumns()
	fmt.Println(m.ColumnDegrees(), reduced.ColumnDegrees(), m.Mul(u).Equal(reduced))
	// Output: [2 1] [0 0] true
}

func ExamplePoly_RowHermite() {
	h, _ := matrix.MustParsePoly("[s 1; 1 s]").RowHermite()
	fmt.Println(h.At(0, 0), h.At(0, 1))
	fmt.Println(h.At(1, 0), h.At(1, 1))
	// Output:
	// 1 s
	// 0 s^2 - 1
}

func ExamplePoly_Smith() {
	m := matrix.MustParsePoly("[s 0; 0 s+1]")
	s, u, v := m.Smith()
	fmt.Println(s.At(0, 0), "and", s.At(1, 1), u.Mul(m).Mul(v).Equal(s))
	// Output: 1 and s^2 + s true
}

// The plant has a pole and a zero at s = -1, which its determinant hides.
func ExampleFrac_SmithMcMillan() {
	s, _, _ := matrix.MustParseFrac("[1 1/(s+1); 0 1]").SmithMcMillan()
	fmt.Println(s.At(0, 0).Den(), "and", s.At(1, 1).Num())
	// Output: s + 1 and s + 1
}

func ExampleRightGCD() {
	a, b := matrix.MustParsePoly("[s^2-1 0; 0 s]"), matrix.MustParsePoly("[s+1 1]")
	g := matrix.RightGCD(a, b)
	fmt.Println(matrix.RightCoprime(a, b), g.At(0, 0), g.At(1, 1))
	// Output: false s + 1 1
}
