package figure_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
)

// Two plots of one plant make one image.
func Example() {
	plant := figure.System{Name: "plant", TF: lti.MustParse("1/(s^2 + 0.4s + 1)")}
	step, err := figure.Step(lti.Grid{}, plant)
	if err != nil {
		log.Fatal(err)
	}
	bode, err := figure.Bode(plant)
	if err != nil {
		log.Fatal(err)
	}
	both, err := figure.Stack(step.WithTitle("In time"), bode.WithTitle("In frequency"))
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer // or both.Save("plant.png")
	if err := both.WithSize(400, 500).Encode(&file, figure.PNG); err != nil {
		log.Fatal(err)
	}
	image, err := png.DecodeConfig(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(image.Width, "×", image.Height, "pixels")
	// Output: 800 × 1000 pixels
}
