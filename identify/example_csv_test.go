package identify_test

import (
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/bezout/bezout/identify"
)

func ExampleReadCSV() {
	const file = `Oven 2, step test

Time;Heater;Temperature
;%;°C
23:59:59,8;0;20,9
23:59:59,9;50;20,9
00:00:00,0;50;21,2
`
	columns := identify.Columns{Time: "time", Input: "heater", Output: "temperature"}
	d, err := identify.ReadCSV(strings.NewReader(file), columns)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Time, d.U, d.Y, d.Period)

	_, err = identify.ReadCSV(strings.NewReader(file+"00:00:00,1;50;NaN"), columns)
	fmt.Println(err)
	// Output:
	// [0 0.1 0.2] [0 50 50] [20.9 20.9 21.2] 1/10
	// identify: line 8, column 3 ("Temperature"): "NaN" is not a finite number
}

func ExampleData_Slice() {
	d := identify.Data{U: []float64{0, 1, 1, 0}, Y: []float64{5, 5, 6, 7}}
	secondHalf, err := d.Slice(2, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(secondHalf.U, secondHalf.Y)
	// Output: [1 0] [6 7]
}

func ExampleData_Centered() {
	d := identify.Data{U: []float64{0, 0, 30}, Y: []float64{20.9, 21.2, 21.5}}.Centered()
	fmt.Println(d.U, d.Y)
	// Output: [-10 -10 20] [-0.3 0 0.3]
}

func ExampleData_Around() {
	d := identify.Data{U: []float64{30, 50, 50}, Y: []float64{20.9, 20.9, 21.2}}
	deviations, err := d.Around(d.U[0], d.Y[0])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(deviations.U, deviations.Y)
	// Output: [0 20 20] [0 0 0.3]
}

func ExampleData_Resample() {
	// The sample at 0.2 is missing.
	d := identify.Data{Time: []float64{0, 0.1, 0.3}, U: []float64{0, 50, 20}, Y: []float64{20.9, 21, 21.4}}
	even, err := d.Resample(big.NewRat(1, 10))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(even.Time, even.U, even.Y)
	// Output: [0 0.1 0.2 0.3] [0 50 50 20] [20.9 21 21.2 21.4]
}
