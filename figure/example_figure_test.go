package figure_test

import (
	"bytes"
	"context"
	"fmt"
	"image/png"
	"log"
	"regexp"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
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
