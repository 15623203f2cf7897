package figure_test

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"image/png"
	"log"
	"math/big"
	"regexp"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
	"github.com/bezout/bezout/tune"
)

func ExampleBode() {
	f, err := figure.Bode(figure.System{TF: lti.MustParse("2/(s (s + 1)(s + 2))")})
	if err != nil {
		log.Fatal(err)
	}
	var svg bytes.Buffer // or f.Save("bode.svg")
	if err := f.WithTitle("The open loop").Encode(&svg, figure.SVG); err != nil {
		log.Fatal(err)
	}
	for _, text := range regexp.MustCompile(`\w+ margin[^<]*`).FindAllString(svg.String(), -1) {
		fmt.Println(text)
	}
	// Output:
	// gain margin 9.54 dB at 1.41 rad/s
	// phase margin 32.6° at 0.749 rad/s
}

// printLabels prints the labels of a figure that start with one of some words.
func printLabels(f figure.Figure, words string) {
	var svg bytes.Buffer // or f.Save("figure.svg")
	if err := f.Encode(&svg, figure.SVG); err != nil {
		log.Fatal(err)
	}
	for _, label := range regexp.MustCompile(`>((?:`+words+`)[^<]*)`).FindAllStringSubmatch(svg.String(), -1) {
		fmt.Println(html.UnescapeString(label[1]))
	}
}

func ExampleBodeWithin() {
	f, err := figure.BodeWithin(lti.Band{From: 0.1, To: 10}, figure.System{TF: lti.MustParse("2exp(-s)/(5s+1)")})
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "gain|phase")
	// Output:
	// gain margin 12.6 dB at 1.69 rad/s
	// phase margin 100° at 0.346 rad/s
}

func ExampleNyquistWithin() {
	f, err := figure.NyquistWithin(lti.Band{}, lti.MustParse("0.5exp(-s)/s"), 1.6)
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "arc|Ms|gain")
	// Output:
	// arc at infinity, drawn nearer
	// Ms = 1.6
	// gain margin 9.94 dB at 1.57 rad/s
}

func ExampleLoopSteps() {
	pi := poly.MustParse("1.25s + 0.25")
	loop := lti.Loop{Plant: lti.MustParse("2exp(-s)/(5s+1)"), Controller: lti.RST{R: poly.MustParse("s"), S: pi, T: pi}}
	f, err := figure.LoopSteps(lti.Grid{Duration: 20}, []figure.Loop{{Loop: loop}}, lti.ReferencePath, lti.LoadPath)
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "A step")
	// Output:
	// A step in the reference
	// A step disturbance at the input
}

func ExampleSensitivities() {
	spec := tune.Spec{
		Plants: []lti.TF{lti.MustParse("exp(-s)/(5s+1)"), lti.MustParse("2exp(-1.5s)/(5s+1)")},
		Ms:     big.NewRat(7, 5),
		Mt:     big.NewRat(7, 5),
	}
	pi := lti.RST{R: poly.MustParse("s"), S: poly.MustParse("1.25s + 0.25")}
	f, err := figure.Sensitivities(spec, pi, "full flow", "low flow")
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "The spec|Ms|Mt")
	// Output:
	// The spec is not met: 1 limit is broken
	// Ms is broken: peak 2.1289 > 1.4 at 0.851 rad/s (low flow)
	// Mt: peak 1.3722 ≤ 1.4 at 0.695 rad/s (low flow)
}

func ExampleSensitivitiesWithin() {
	spec := tune.Spec{Plants: []lti.TF{lti.MustParse("exp(-s)")}}
	pi := lti.RST{R: poly.MustParse("s"), S: poly.MustParse("0.158s + 0.47")}
	f, err := figure.SensitivitiesWithin(lti.Band{From: 0.1, To: 10}, spec, pi)
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "Ms|Mt")
	// Output:
	// Ms is 1.3973 at 1.73 rad/s
	// Mt is 1 at 0 rad/s
}

func ExampleGainAndDelay() {
	window := routh.MustParseBox("gain = [-1, 6], delay = [0.5, 4]")
	f, err := figure.GainAndDelay(context.Background(), lti.MustParse("2exp(-s)/(5s+1)"), window["gain"], window["delay"])
	if err != nil {
		log.Fatal(err)
	}
	printLabels(f, "stable|the loop")
	// Output:
	// stable
	// the loop as given
}

func ExamplePaving() {
	family, _ := lti.NewFamily(lti.MustParse("1/(s+1)^3"), "kp + ki/s")
	conditions, _ := family.Conditions(context.Background())
	paving, _ := conditions.Subdivide(context.Background(), routh.MustParseBox("kp = [-2, 9], ki = [-1, 3]"), nil)

	f, err := figure.Paving(figure.View{X: "kp", Y: "ki"}, paving)
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := f.WithSize(400, 300).Encode(&file, figure.PNG); err != nil {
		log.Fatal(err)
	}
	image, _ := png.DecodeConfig(&file)
	fmt.Println(image.Width, "by", image.Height, "pixels")
	// Output: 800 by 600 pixels
}

func ExampleSet() {
	ctx := context.Background()
	family, _ := lti.NewFamily(lti.MustParse("1/(s+1)^3"), "kp + ki/s")
	set, _ := routh.Stabilizing(ctx, family)

	f, err := figure.Set(ctx, set, figure.View{X: "kp", Y: "ki"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	var svg bytes.Buffer // or f.Save("gains.svg")
	if err := f.Encode(&svg, figure.SVG); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile(`component \d`).FindAllString(svg.String(), -1))
	// Output: [component 1]
}
