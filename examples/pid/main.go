// Pid finds all the gains of kp + ki/s + kd s that stabilize a plant.
//
//	go run ./examples/pid -out pid.png
//	go run ./examples/pid -plant '1/(s+1)^4'
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// defaultPlant is unstable, and has a zero in the right half-plane.
const defaultPlant = "(s^3 - 2s^2 - s - 1)/(s^6 + 2s^5 + 32s^4 + 26s^3 + 65s^2 - 8s + 1)"

var gains = []string{"kp", "ki", "kd"}

func main() {
	plant := flag.String("plant", defaultPlant, "the plant, in s, z or z^-1")
	out := flag.String("out", "", "a .png or .svg file for slices of the set")
	limit := flag.Duration("limit", time.Minute, "when to give up")
	flag.Parse()
	ctx, cancel := context.WithTimeout(context.Background(), *limit)
	report, err := solve(ctx, *plant, *out)
	cancel()
	fmt.Print(report)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func solve(ctx context.Context, text, out string) (string, error) {
	plant, err := lti.Parse(text)
	if err != nil {
		return "", err
	}
	family, err := lti.PIDFamily(plant)
	if err != nil {
		return "", err
	}
	set, err := routh.Stabilizing(ctx, family)
	if err != nil {
		return "", err
	}
	report, err := describe(ctx, set)
	if err != nil || out == "" {
		return report, err
	}
	f, err := figure.Set(ctx, set, figure.View{X: "ki", Y: "kd"}, nil)
	if err != nil {
		return report, err
	}
	return report, f.WithTitle("All stabilizing PID gains").Save(out)
}

// describe lists the components, and the range of each gain.
func describe(ctx context.Context, set *routh.Set) (string, error) {
	components, err := set.Components(ctx)
	if err != nil {
		return "", err
	}
	if len(components) == 0 {
		return "No PID controller stabilizes the plant.\n", nil
	}
	var b strings.Builder
	for i, c := range components {
		var values []string
		for _, name := range gains {
			values = append(values, fmt.Sprintf("%s = %v", name, poly.RealOf(c.Sample[name])))
		}
		fmt.Fprintf(&b, "Component %d holds %s\n", i+1, strings.Join(values, ", "))
	}
	for _, name := range gains {
		span, _, err := set.Range(ctx, name)
		if err != nil {
			return b.String(), err
		}
		fmt.Fprintf(&b, "%s lies in %.6g\n", name, span)
	}
	return b.String(), nil
}
