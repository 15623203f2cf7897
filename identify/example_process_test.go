package identify_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/bezout/bezout/identify"
)

// A heater goes from 20% to 30% in the second row, and the temperature is read every 10 seconds.
func ExampleProcess() {
	d := identify.Data{
		U:      []float64{20, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30},
		Y:      []float64{50, 50, 50, 51.4, 53.3, 54.6, 55.6, 56.3, 56.8, 57.1, 57.4, 57.6},
		Period: big.NewRat(10, 1),
	}
	m, err := identify.Process(context.Background(), d, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2g fits %.0f%%\n", m.Plant, 100*m.Fit)
	// Output: exp(-14s) * 0.81/(30s + 1) fits 99%
}

// A valve opens from 40% to 45% for a minute, and the tank's level rises and stays up.
func ExampleIntegrating() {
	d := identify.Data{
		Time: []float64{0, 10, 30, 50, 70, 90, 110, 130},
		U:    []float64{40, 45, 45, 45, 40, 40, 40, 40},
		Y:    []float64{200, 200, 203, 207, 211, 212, 212, 212},
	}
	m, err := identify.Integrating(context.Background(), d, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Plant)
	// Output: exp(-5s) * 0.04/s
}
