package lti_test

import (
	"fmt"
	"log"

	"github.com/bezout/bezout/lti"
)

func ExampleTF_Margins() {
	m, err := lti.MustParse("4/(s+1)^3").Margins()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m)
	// Output:
	// gain margin:    2 (6.021 dB) at 1.73205
	// phase margin:   27.1416° at 1.23282
	// delay margin:   0.38425 at 1.23282
	// modulus margin: 0.333333 at 1.41421
	// closed loop:    stable
}

// A conditionally stable loop is lost with too little gain, as well as with too much.
func ExampleMargins_GainFall() {
	m, err := lti.MustParse("400(s+1)^2/(s^3 (s+10)^2)").Margins()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("stable from %.4f to %.4f times the gain: %t\n", m.GainFall().Value, m.GainRise().Value, m.Stable)
	// Output:
	// stable from 0.2072 to 3.0166 times the gain: true
}

func ExampleTF_Peak() {
	magnitude, frequency, err := lti.MustParse("1/(s^2 + 0.002s + 1)").Peak()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6f at %.6f rad/s\n", magnitude, frequency)
	// Output:
	// 500.000250 at 0.999999 rad/s
}

func ExampleTF_FrequencyResponse() {
	values, err := lti.MustParse("exp(-0.5s) * 2/(s+1)").FrequencyResponse(0, 1, 10)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\n", values)
	// Output:
	// [(2.0000+0.0000i) (0.3982-1.3570i) (0.1955-0.0372i)]
}
