package lti_test

import (
	"fmt"
	"math"
	"strings"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A PI controller saturates, loses one measurement, and settles without windup.
func ExampleRunner() {
	s := poly.MustParse("1.6 - z^-1")
	pi := lti.RST{R: poly.MustParse("1 - z^-1"), S: s, T: s}
	run, err := lti.NewRunner[float64](pi, &lti.RunOptions{Min: -1.2, Max: 1.2})
	if err != nil {
		panic(err)
	}
	y := 0.0
	for k := range 7 {
		measured := y
		if k == 4 {
			measured = math.NaN()
		}
		u, err := run.Step(1, measured)
		fmt.Printf("y = %.3f, u = %.3f, %v\n", y, u, err)
		y = 0.6*y + 0.4*u
	}
	// Output:
	// y = 0.000, u = 1.200, <nil>
	// y = 0.480, u = 1.032, <nil>
	// y = 0.701, u = 0.991, <nil>
	// y = 0.817, u = 0.985, <nil>
	// y = 0.884, u = 0.985, lti: a sample is NaN or infinite
	// y = 0.924, u = 0.923, <nil>
	// y = 0.924, u = 0.969, <nil>
}

// Three slow poles are lost with eight fraction bits.
func ExampleLoop_Certify() {
	loop := lti.Loop{
		Plant: lti.MustParse("z^-1/(1 - 1.9z^-1 + 0.9z^-2)"),
		Controller: lti.RST{
			R: poly.MustParse("1 - z^-1"),
			S: poly.MustParse("0.05 - 0.0925z^-1 + 0.042625z^-2"),
			T: poly.MustParse("0.000125"),
		},
	}
	for _, p := range []lti.Precision{lti.Float32(), lti.FixedPoint(16, 8)} {
		certificate, _ := loop.Certify(p, routh.Region{})
		fmt.Println(certificate)
	}
	fewest, safe, _ := loop.FewestBits(routh.Region{})
	fmt.Println(fewest.Precision)
	fmt.Println(safe.Precision)
	// Output:
	// stable with coefficients in float32; the rounding of signals is not judged
	// not stable (poles outside: 0, on the boundary: 1) with coefficients in 16-bit fixed point with 8 fraction bits; the rounding of signals is not judged
	// 13-bit fixed point with 12 fraction bits
	// 13-bit fixed point with 12 fraction bits
}

// In 16 bits the integrator is still exact: the coefficients of u add up to 1.
func ExampleRST_Equation() {
	c := lti.RST{
		R: poly.MustParse("(z - 1)(z - 0.3)"),
		S: poly.MustParse("2.1z^2 - 1.7z"),
		T: poly.MustParse("0.4z^2"),
	}
	rounded, _ := c.Round(lti.FixedPoint(16, 6))
	text, _ := rounded.Equation("", 0)
	latex, _ := c.LaTeX("motor_1", 3)
	fmt.Println(text)
	fmt.Println(latex)

	source, _ := c.CSource("motor", lti.Float32(), &lti.RunOptions{Min: -12, Max: 12})
	for _, line := range strings.Split(source, "\n") {
		if strings.HasPrefix(line, "int ") && strings.HasSuffix(line, ";") {
			fmt.Println(line)
		}
	}
	// Output:
	// u(k) = 1.296875 u(k-1) - 0.296875 u(k-2) + 0.40625 r(k) - 2.09375 y(k) + 1.6875 y(k-1)
	// \textrm{motor\_1:}\quad u(k) = 1.3\,u(k-1) - 0.3\,u(k-2) + 0.4\,r(k) - 2.1\,y(k) + 1.7\,y(k-1)
	// int motor_step(motor_state *c, float r, float y, float *u);
	// int motor_start(motor_state *c, float r, float y, float u);
	// int motor_track(motor_state *c, float u);
}
