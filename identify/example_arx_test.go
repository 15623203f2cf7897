package identify_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/bezout/bezout/identify"
)

func ExampleARX() {
	d := identify.Data{
		U: []float64{1, 0, 1, 1, 0, 0, 1, 0, 0, 0},
		Y: []float64{0, 0.5, 0.4, 0.82, 1.156, 0.9248, 0.73984, 1.091872, 0.8734976, 0.69879808},
	}
	m, err := identify.ARX(d, identify.Orders{A: 1, Terms: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v, fit %.3f\n", m.Plant, m.Fit)

	_, err = identify.ARX(d, identify.Orders{A: 2, Terms: 2})
	fmt.Println(err)
	// Output:
	// 0.5z^-1/(1 - 0.8z^-1), fit 1.000
	// identify: the data cannot bear these orders: A = 2 and Terms = 2 are too high, since the data has no noise and A = 1 and Terms = 1 fit it exactly
}

// delayedLagTest logs 0.5z^-3/(1 - 0.8z^-1) under a test signal, with noise.
func delayedLagTest() identify.Data {
	u, err := identify.PRBS(500, nil)
	if err != nil {
		log.Fatal(err)
	}
	y, noise := make([]float64, len(u)), rand.New(rand.NewPCG(1, 2))
	for t := 3; t < len(y); t++ {
		y[t] = 0.8*y[t-1] + 0.5*u[t-3] + 0.02*noise.NormFloat64()
	}
	return identify.Data{U: u, Y: y}
}

func ExampleRank() {
	ranking, err := identify.Rank(context.Background(), delayedLagTest(), identify.Orders{A: 4, Terms: 4, Delay: 6})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("of %d, the best is %+v, which misses by %.2f\n", len(ranking), ranking[0].Orders, ranking[0].Residual)
	// Output: of 120, the best is {A:1 Terms:1 C:0 Delay:3}, which misses by 0.02
}

func ExampleRecursive() {
	estimator, err := identify.NewRecursive(identify.Orders{A: 1, Terms: 1, Delay: 3}, &identify.RecursiveOptions{Forgetting: 0.995})
	if err != nil {
		log.Fatal(err)
	}
	d := delayedLagTest()
	for t := range d.U {
		if err := estimator.Update(d.U[t], d.Y[t]); err != nil {
			log.Print(err) // the row is dropped, and the estimate stands
		}
	}
	fmt.Printf("%.2g\n", estimator.Plant())
	// Output: 0.5z^-3/(1 - 0.8z^-1)
}

func ExamplePRBS() {
	u, err := identify.PRBS(14, &identify.PRBSOptions{Hold: 2, Amplitude: 5, Offset: 50})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(u)
	// Output: [55 55 45 45 55 55 55 55 55 55 45 45 45 45]
}
