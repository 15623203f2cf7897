package main

import (
	"fmt"
	"math"
	"strconv"
)

// peakTable times the proved peak gain beside python-control's linfnorm, which is SLICOT's AB13DD.
func peakTable(dir string) error {
	models, err := stateSpaceInputs(dir)
	if err != nil {
		return err
	}
	header("Input", "python-control linfnorm", "Peak", "Times as long")
	for _, in := range models {
		if err := peakRow(in); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	}
	return nil
}

func peakRow(in namedModel) error {
	const agreement = 1e-8 // linfnorm aims at 1e-10
	m := in.model
	ours, _, err := m.Peak()
	if err != nil {
		return err
	}
	setup := fmt.Sprintf("g = ct.ss(%s, %s, %s, 0)", pythonMatrix(m.A), pythonMatrix(m.B), pythonMatrix(m.C))
	out, err := python(setup + "\nprint(float(ct.linfnorm(g)[0]))")
	if err != nil {
		return err
	}
	theirs, err := strconv.ParseFloat(out, 64)
	if err != nil || !(math.Abs(theirs/ours-1) < agreement) {
		return fmt.Errorf("the peak is %v, but python-control gives %s", ours, out)
	}
	ns, err := inTurn(timedPython(setup, "ct.linfnorm(g)"), timed(func() { _, _, _ = m.Peak() }))
	if err != nil {
		return err
	}
	row(in.name, duration(ns[0]), duration(ns[1]), ratio(ns[1], ns[0]))
	return nil
}
