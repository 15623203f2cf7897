package main

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/lti"
)

// discretizeTable times the proved zero-order hold of state-space models beside SciPy's cont2discrete and
// python-control's c2d. The period is 0.1, and the ratios are our time over theirs.
func discretizeTable(dir string) error {
	models, err := stateSpaceInputs(dir)
	if err != nil {
		return err
	}
	header("Input", "cont2discrete", "c2d", "Discretize", "Over cont2discrete", "Over c2d")
	for _, m := range models {
		if err := discretizeRow(m); err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
	}
	return nil
}

func discretizeRow(m namedModel) error {
	s := lti.Sampling{Period: big.NewRat(1, 10)}
	d, err := m.model.Discretize(s)
	if err != nil {
		return err
	}
	setup := fmt.Sprintf("import numpy as np, scipy.signal\ng = ct.ss(%s, %s, %s, 0)\nabcd = g.A, g.B, g.C, g.D\n"+
		"want = np.array(%s)\nassert abs(ct.c2d(g, 0.1).A - want).max() <= 1e-8 * abs(want).max()",
		pythonMatrix(m.model.A), pythonMatrix(m.model.B), pythonMatrix(m.model.C), pythonMatrix(d.A))
	var ns [3]float64
	for k, contender := range []func() (float64, error){
		timedPython(setup, "scipy.signal.cont2discrete(abcd, 0.1)"),
		timedPython(setup, "ct.c2d(g, 0.1)"),
		timed(func() { _, _ = m.model.Discretize(s) }),
	} {
		if ns[k], err = contender(); err != nil {
			return err
		}
	}
	row(m.name, duration(ns[0]), duration(ns[1]), duration(ns[2]), ratio(ns[2], ns[0]), ratio(ns[2], ns[1]))
	return nil
}
