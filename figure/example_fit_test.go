package figure_test

import (
	"fmt"
	"io"
	"log"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/identify"
	"github.com/bezout/bezout/lti"
)

func ExampleFit() {
	data := identify.Data{
		Time: []float64{0, 1, 2, 3, 4, 5, 6},
		U:    []float64{0, 1, 1, 1, 1, 1, 1},
		Y:    []float64{20, 20, 20.4, 21.1, 21.4, 21.7, 21.8},
	}
	model := identify.Model{Plant: lti.MustParse("2exp(-0.5s)/(2s + 1)")}
	f, err := figure.Fit(data, figure.Estimate{Name: "one lag", Model: model})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Encode(io.Discard, figure.SVG))
	// Output: <nil>
}
