package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// mixsynLimit is how long Python gets to start and to design once. On some problems mixsyn does not end.
const mixsynLimit = 20 * time.Second

// hinfTable times Mixed, with both proofs, beside python-control's mixsyn, which is SLICOT's SB10AD.
func hinfTable(string) error {
	var plants []namedModel
	for _, size := range [][2]int{{2, 1}, {5, 1}, {10, 1}, {20, 1}, {30, 1}, {5, 3}, {10, 3}, {20, 3}, {30, 3}} {
		plants = append(plants, namedModel{"dense", densePlant(size[0], size[1])})
	}
	for _, masses := range []int{2, 5, 15} {
		plants = append(plants, namedModel{"chain of masses", massChain(masses)})
	}
	header("Plant", "States", "Inputs", "mixsyn", "It reports", "Its loop has", "Mixed", "Lower", "Upper", "Times as long")
	for _, in := range plants {
		if err := hinfRow(in); err != nil {
			states, inputs, _ := in.model.Dims()
			return fmt.Errorf("%s, %d states and %d inputs: %w", in.name, states, inputs, err)
		}
	}
	return nil
}

// densePlant returns a square plant with entries of three decimal places. It is stable, since A + A' is negative definite.
func densePlant(states, channels int) statespace.Model {
	random := rand.New(rand.NewPCG(uint64(states), uint64(channels))) //nolint:gosec // a seeded input
	entry := func(int, int) *big.Rat { return big.NewRat(random.Int64N(2001)-1000, 1000) }
	coupling := blocks.Fill(states, states, entry)
	a := blocks.Fill(states, states, func(i, j int) *big.Rat {
		if i == j {
			return big.NewRat(-100-random.Int64N(2000), 1000)
		}
		return new(big.Rat)
	})
	return statespace.Model{
		A: a.Add(coupling).Sub(coupling.Transpose()),
		B: blocks.Fill(states, channels, entry), C: blocks.Fill(channels, states, entry), Var: poly.S,
	}
}

// firstOrder returns the model d + c/(s - a).
func firstOrder(a, c, d string) statespace.Model {
	return statespace.Model{A: matrix.MustParseRat(a), B: matrix.Identity(1), C: matrix.MustParseRat(c), D: matrix.MustParseRat(d), Var: poly.S}
}

func hinfRow(in namedModel) error {
	ctx, spec := context.Background(), statespace.MixedSpec{
		Plant:         in.model,
		Output:        firstOrder("[-0.005]", "[0.4975]", "[0.5]"), // (0.5s + 0.5)/(s + 0.005)
		Control:       statespace.Model{D: matrix.MustParseRat("[0.1]")},
		Complementary: firstOrder("[-50]", "[-475]", "[10]"), // (10s + 25)/(s + 50)
	}
	design, err := statespace.Mixed(ctx, spec)
	if err != nil {
		return err
	}
	if !design.Tight {
		return errors.New("the bounds are not within the slack")
	}
	lower, upper := floatOf(design.Lower), floatOf(design.Upper)
	ours := timed(func() { _, _ = statespace.Mixed(ctx, spec) })
	states, inputs, _ := in.model.Dims()
	show := func(peer, reported, reached string, ns float64, times string) {
		row(in.name, fmt.Sprint(states), fmt.Sprint(inputs), peer, reported, reached, duration(ns), fmt.Sprint(lower), fmt.Sprint(upper), times)
	}

	setup, err := mixsynSetup(spec)
	if err != nil {
		return err
	}
	out, err := runFor(mixsynLimit, setup+"\nprint(*norms(g, w1, w2, w3))\n", "python3", "-")
	if errors.Is(err, context.DeadlineExceeded) {
		ns, err := ours()
		show(fmt.Sprintf("over %v", mixsynLimit), "–", "–", ns, "–")
		return err
	}
	if err != nil {
		return err
	}
	var reported, reached float64
	if _, err := fmt.Sscan(out, &reported, &reached); err != nil {
		return fmt.Errorf("python-control printed %q: %w", out, err)
	}
	if reached < lower {
		return fmt.Errorf("the loop of mixsyn has the norm %v, below the bound %v", reached, lower)
	}
	if reported > upper {
		return fmt.Errorf("mixsyn reports the least norm %v, above the bound %v", reported, upper)
	}
	ns, err := inTurn(timedPython(setup, "ct.mixsyn(g, w1, w2, w3)"), ours)
	if err != nil {
		return err
	}
	show(duration(ns[0]), fmt.Sprintf("%.5g", reported), fmt.Sprintf("%.5g", reached), ns[1], ratio(ns[1], ns[0]))
	return nil
}

// mixsynSetup returns Python that defines g, w1, w2 and w3, for a strictly proper plant and a constant weight on the control.
func mixsynSetup(spec statespace.MixedSpec) (string, error) {
	functions, err := peers.ReadFile("peers/hinf.py")
	g := spec.Plant
	onOutputs := func(w statespace.Model) string {
		return fmt.Sprintf("on_each(ct.ss(%s, %s, %s, %s), g.noutputs)", pythonMatrix(w.A), pythonMatrix(w.B), pythonMatrix(w.C), pythonMatrix(w.D))
	}
	return fmt.Sprintf("%s\ng = ct.ss(%s, %s, %s, 0)\nw1 = %s\nw2 = on_each(ct.ss([], [], [], %s), g.ninputs)\nw3 = %s",
		functions, pythonMatrix(g.A), pythonMatrix(g.B), pythonMatrix(g.C),
		onOutputs(spec.Output), pythonMatrix(spec.Control.D), onOutputs(spec.Complementary)), err
}
