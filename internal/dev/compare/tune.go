package main

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/tune"
)

// tunePlants are those of Åström, Panagopoulos and Hägglund (1998). The pure dead time is
// last, since an unfiltered derivative cannot control it.
var tunePlants = []string{
	"1/(s+1)^3",
	"1/((s+1)(0.2s+1)(0.04s+1)(0.008s+1))",
	"exp(-15s)/(s+1)^3",
	"1/(s(s+1)^2)",
	"(1-2s)/(s+1)^3",
	"9/((s+1)(s^2+2s+9))",
	"exp(-s)/s",
	"exp(-s)",
}

// A tuneCase is one row: a PI or an unfiltered PID controller for a plant, under Ms and perhaps Mt.
type tuneCase struct {
	pid    bool
	plant  string
	ms, mt *big.Rat
}

func tuneCases() (cases []tuneCase) {
	tight, loose := big.NewRat(14, 10), big.NewRat(2, 1)
	for _, plant := range tunePlants {
		cases = append(cases, tuneCase{plant: plant, ms: tight}, tuneCase{plant: plant, ms: loose})
	}
	cases = append(cases,
		tuneCase{plant: "1/((s-1)(0.1s+1))", ms: tight, mt: tight},
		tuneCase{pid: true, plant: tunePlants[0], ms: tight})
	for _, plant := range tunePlants[:len(tunePlants)-1] {
		cases = append(cases, tuneCase{pid: true, plant: plant, ms: tight, mt: tight})
	}
	return cases
}

// tuneTable times the proved PI and PID designs beside SciPy's differential_evolution, with its
// default settings, on a grid of 1,000 frequencies. Ours choose their own box. The peer is told
// the sign and the order of magnitude of each gain.
func tuneTable(string) error {
	header("Input", "differential_evolution", "Its ki", "tune", "Its ki", "Ratio")
	for _, c := range tuneCases() {
		if err := c.row(); err != nil {
			return fmt.Errorf("%s: %w", c.name(), err)
		}
	}
	return nil
}

func (c tuneCase) name() string {
	structure, limits := "PI", "Ms"
	if c.pid {
		structure = "PID"
	}
	if c.mt != nil {
		limits = "Ms = Mt"
	}
	return fmt.Sprintf("%s for `%s`, %s = %g", structure, c.plant, limits, floatOf(c.ms))
}

func (c tuneCase) row() error {
	plant, search := lti.MustParse(c.plant), tune.PI
	if c.pid {
		search = tune.PID
	}
	ctx, spec := context.Background(), tune.Spec{Plants: []lti.TF{plant}, Ms: c.ms, Mt: c.mt}
	design, err := search(ctx, spec, nil)
	if err != nil {
		return err
	}
	setup, err := peers.ReadFile("peers/tune.py")
	if err != nil {
		return err
	}
	call := c.peerCall(plant, design.Gains)
	out, err := python(fmt.Sprintf("%s\nprint(%s)", setup, call))
	if err != nil {
		return err
	}
	// The peer may fall short, but passes the proved bound only by what its grid misses.
	const gridMiss = 1.01
	theirs, err := strconv.ParseFloat(out, 64)
	if err != nil || theirs > gridMiss*floatOf(design.Bound) {
		return fmt.Errorf("the ki from SciPy, %s, is not within the bound %g", out, floatOf(design.Bound))
	}
	ns, err := inTurn(timedPython(string(setup), call), timed(func() { _, _ = search(ctx, spec, nil) }))
	if err != nil {
		return err
	}
	row(c.name(), duration(ns[0]), fmt.Sprintf("%.4g", theirs), duration(ns[1]), fmt.Sprintf("%.4g", floatOf(design.Gains.Ki)), ratio(ns[0], ns[1]))
	return nil
}

// peerCall returns the Python expression that solves the case, within bounds about the best gains.
func (c tuneCase) peerCall(plant lti.TF, best lti.PID) string {
	bounds := []string{peerBounds(best.Kp), peerBounds(best.Ki)}
	if c.pid {
		bounds = append(bounds, peerBounds(best.Kd))
	}
	return fmt.Sprintf("design(%s, %s, %g, %g, %g, [%s])", marginsVector(plant.Num), marginsVector(plant.Den),
		floatOf(plant.Delay), floatOf(c.ms), floatOf(c.mt), strings.Join(bounds, ", "))
}

// peerBounds returns the range from 0 to the first power of ten that is at least twice a gain.
func peerBounds(gain *big.Rat) string {
	x := floatOf(gain)
	if x == 0 {
		return "(-1, 1)"
	}
	end := math.Copysign(math.Pow(10, math.Ceil(math.Log10(2*math.Abs(x)))), x)
	return fmt.Sprintf("(%g, %g)", min(end, 0), max(end, 0))
}

// floatOf returns the float64 nearest to x, and 0 for nil.
func floatOf(x *big.Rat) float64 {
	if x == nil {
		return 0
	}
	f, _ := x.Float64()
	return f
}
