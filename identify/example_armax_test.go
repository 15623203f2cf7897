package identify_test

import (
	"context"
	"fmt"
	"log"
	"math/rand"

	"github.com/bezout/bezout/identify"
)

// The plant is z^-1/(1 - 0.8z^-1), and the noise that drives it is coloured by C = 1 + 0.5z^-1.
func ExampleARMAX() {
	rng := rand.New(rand.NewSource(1))
	var d identify.Data
	var u, y, e float64
	for range 5000 {
		fresh := rng.NormFloat64()
		y = 0.8*y + u + fresh + 0.5*e
		u, e = rng.NormFloat64(), fresh
		d.U, d.Y = append(d.U, u), append(d.Y, y)
	}
	m, err := identify.ARMAX(context.Background(), d, identify.Orders{A: 1, Terms: 1, C: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1g, C = %.1g\n", m.Plant, m.Noise)
	// Output: z^-1/(1 - 0.8z^-1), C = 1 + 0.5z^-1
}

// The plant is z^-1/(1 - 0.8z^-1), and its sensor is noisy. ARX finds the wrong pole, however long the log.
func ExampleOutputError() {
	rng := rand.New(rand.NewSource(1))
	var d identify.Data
	var u, y float64
	for range 5000 {
		y = 0.8*y + u
		u = rng.NormFloat64()
		d.U, d.Y = append(d.U, u), append(d.Y, y+rng.NormFloat64())
	}
	orders := identify.Orders{A: 1, Terms: 1}
	biased, err := identify.ARX(d, orders)
	if err != nil {
		log.Fatal(err)
	}
	m, err := identify.OutputError(context.Background(), d, orders)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("ARX:          A = %.1g\noutput error: A = %.1g\n", biased.Plant.Den, m.Plant.Den)
	// Output:
	// ARX:          A = 1 - 0.6z^-1
	// output error: A = 1 - 0.8z^-1
}
