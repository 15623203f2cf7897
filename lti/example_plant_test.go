package lti_test

import (
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func ExampleParse() {
	plant, err := lti.Parse(`
G =
                2
  z^(-25) * --------
            z - 0.95

Sample time: 0.1 seconds`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plant.ToZInv())
	// Output:
	// 2z^-26/(1 - 0.95z^-1), dt = 0.1
}

func ExampleFromZPK() {
	fmt.Println(lti.FromZPK(poly.S, []complex128{-1}, []complex128{0, -2 + 1i}, 0.5))
	// Output:
	// (0.5s + 0.5)/(s^3 + 4s^2 + 5s) <nil>
}

func ExampleTF_StateSpace() {
	a, b, c, d, err := lti.MustParse("(s + 3)/(s^2 + 3s + 2)").StateSpace()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n%v\n%v\n%v\n", a, b, c, d)
	// Output:
	// [-3, -2;
	//   1,  0]
	// [1;
	//  0]
	// [1, 3]
	// [0]
}

func ExampleRST_PID() {
	c := lti.RST{R: poly.MustParse("s^2 + 9s"), S: poly.MustParse("25s^2 + 90s + 81")}
	fmt.Println(c.PID(nil))
	// Output:
	// Kp = 9, Ki = 9, Kd = 16/9, Tf = 1/9 <nil>
}

func ExampleLoop_FewestBits() {
	s := poly.MustParse("3.71 - 3.13z^-1")
	loop := lti.Loop{Plant: lti.MustParse("0.1z^-1/(1 - 0.9z^-1)"), Controller: lti.RST{R: poly.MustParse("1 - z^-1"), S: s, T: s}}
	fast, err := routh.Disc(new(big.Rat), big.NewRat(8, 10))
	if err != nil {
		log.Fatal(err)
	}
	_, safe, err := loop.FewestBits(fast)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n%v\n", safe.Precision, safe.Controller)
	// Output:
	// 6-bit fixed point with 3 fraction bits
	// R = 1 - z^-1, S = 3.75 - 3.125z^-1, T = 3.75 - 3.125z^-1
}

func ExampleRST_CSource() {
	s := poly.MustParse("2 - 1.5z^-1")
	source, err := lti.RST{R: poly.MustParse("1 - z^-1"), S: s, T: s}.CSource("valve", lti.Float32(), &lti.RunOptions{Min: 0, Max: 100})
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range strings.Split(source, "\n") {
		if strings.HasPrefix(line, "int valve_") && strings.HasSuffix(line, ";") {
			fmt.Println(line)
		}
	}
	// Output:
	// int valve_step(valve_state *c, float r, float y, float *u);
	// int valve_start(valve_state *c, float r, float y, float u);
	// int valve_track(valve_state *c, float u);
}
