package identify_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/bezout/bezout/identify"
)

// A logged step test is read, and fitted by a lag with a dead time.
func Example() {
	const file = `Time (s),Heater (%),Temperature (C)
0,20,50
10,30,50
20,30,50
30,30,51.4
40,30,53.3
50,30,54.6
60,30,55.6
70,30,56.3
80,30,56.8
90,30,57.1
100,30,57.4
110,30,57.6
`
	data, err := identify.ReadCSV(strings.NewReader(file), identify.Columns{Time: "time", Input: "heater", Output: "temperature"})
	if err != nil {
		log.Fatal(err)
	}
	model, err := identify.Process(context.Background(), data, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2g\n", model)
	// Output: exp(-14s) * 0.81/(30s + 1); fit 99.41%
}
