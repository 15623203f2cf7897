package statespace_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// The two entries share a pole, and the model has it once.
func ExampleRealize() {
	m, err := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 3/((s+1)(s+2))]"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m)
	// Output:
	// A =
	// [-1,  1;
	//   0, -2]
	// B =
	// [1, 0;
	//  0, 3]
	// C =
	// [1, 0]
	// D =
	// [0, 0]
	// in s
}

func ExampleModel_Transfer() {
	mass := statespace.Model{A: matrix.MustParseRat("[0, 1; 0, -2]"), B: matrix.MustParseRat("[0; 1]"), C: matrix.Identity(2), Var: poly.S}
	g, err := mass.Transfer()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g)
	// Output:
	// [1/(s^2 + 2s);
	//     1/(s + 2)]
}

// One force cannot balance two equal pendulums, though the transfer function to their mean angle does not show it.
func ExampleModel_Minimal() {
	twins := statespace.Model{
		A:   matrix.MustParseRat("[0, 1, 0, 0; 9, 0, 0, 0; 0, 0, 0, 1; 0, 0, 9, 0]"),
		B:   matrix.MustParseRat("[0; 1; 0; 1]"),
		C:   matrix.MustParseRat("[0.5, 0, 0.5, 0]"),
		Var: poly.S,
	}
	least, _ := twins.Minimal()
	unreached, _ := twins.Uncontrollable()
	unseen, _ := twins.Unobservable()
	states, _, _ := least.Dims()
	fmt.Println(states, "states; uncontrollable:", unreached, "; unobservable:", unseen)
	// Output: 2 states; uncontrollable: s^2 - 9 ; unobservable: s^2 - 9
}

// No entry has a zero, but the matrix has an unstable one.
func ExampleModel_Zeros() {
	m, _ := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]"))
	zeros, err := m.Zeros()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(zeros)
	// Output: s - 1
}

func ExampleModel_StaticGain() {
	m, _ := statespace.Realize(lti.MustParseMatrix("[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]"))
	gain, _ := m.StaticGain()
	array, _ := m.RelativeGainArray()
	fmt.Println(gain)
	fmt.Println(array)
	// Output:
	// [1, 2/3;
	//  1,   1]
	// [ 3, -2;
	//  -2,  3]
}

// A factor above and below the line stays, as a mode that no controller can move.
func ExampleFromTF() {
	m, err := statespace.FromTF(lti.MustParse("(s-1)/((s-1)(s+2))"))
	if err != nil {
		log.Fatal(err)
	}
	hidden, _ := m.Uncontrollable()
	back, _ := m.TF()
	fmt.Println(hidden)
	fmt.Println(back)
	// Output:
	// s - 1
	// (s - 1)/(s^2 + s - 2)
}

// A PI controller whose proportional term sees half of the reference has one state.
func ExampleFromRST() {
	m, err := statespace.FromRST(lti.RST{R: poly.MustParse("s"), S: poly.MustParse("2s + 3"), T: poly.MustParse("s + 3")})
	if err != nil {
		log.Fatal(err)
	}
	back, _ := m.RST()
	fmt.Println(m.A, m.B, m.C, m.D)
	fmt.Println(back)
	// Output:
	// [0] [3, -3] [1] [1, -2]
	// R = s, S = 2s + 3, T = s + 3
}

func ExampleFromFrac() {
	m, err := statespace.FromFrac(matrix.MustParseFrac("[1/s, 1/s; 1/s, 1/s]"))
	if err != nil {
		log.Fatal(err)
	}
	poles, _ := m.Poles()
	back, _ := m.Frac()
	fmt.Println(poles)
	fmt.Println(back)
	// Output:
	// s
	// [1/s, 1/s;
	//  1/s, 1/s]
}
