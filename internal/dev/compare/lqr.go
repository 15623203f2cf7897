package main

import (
	"fmt"
	"math"
	"strconv"

	"github.com/bezout/bezout/statespace"
)

// lqrTable times the proved LQR, with Q = C'C and R = I, beside SciPy's solve_continuous_are. Chains of masses
// with 100 and 200 states follow the other inputs.
func lqrTable(dir string) error {
	models, err := stateSpaceInputs(dir)
	if err != nil {
		return err
	}
	for _, states := range []int{100, 200} {
		models = append(models, namedModel{fmt.Sprintf("chain of masses, %d states", states), massChain(states / 2)})
	}
	header("Input", "SciPy solve_continuous_are", "LQR", "Times as long")
	for _, in := range models {
		if err := lqrRow(in); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	}
	return nil
}

func lqrRow(in namedModel) error {
	const agreement = 1e-5 // of the traces; SciPy's has as few as seven digits right
	const call = "solve_continuous_are(a, b, q, r)"
	m := in.model
	spec := statespace.LQRSpec{Plant: m}
	design, err := statespace.LQR(spec)
	if err != nil {
		return err
	}
	ours := 0.0
	for i, row := range design.X.Floats() {
		ours += row[i]
	}
	setup := fmt.Sprintf("import numpy as np\nfrom scipy.linalg import solve_continuous_are\n"+
		"a, b, c = (np.array(x, float) for x in (%s, %s, %s))\nq, r = c.T @ c, np.eye(b.shape[1])",
		pythonMatrix(m.A), pythonMatrix(m.B), pythonMatrix(m.C))
	out, err := python(fmt.Sprintf("%s\nprint(float(%s.trace()))", setup, call))
	if err != nil {
		return err
	}
	theirs, err := strconv.ParseFloat(out, 64)
	if err != nil || !(math.Abs(theirs/ours-1) < agreement) {
		return fmt.Errorf("the trace of X is %v, but SciPy gives %s", ours, out)
	}
	peer, err := timedPython(setup, call)() // one round, since starting Python takes longer than all else
	if err != nil {
		return err
	}
	proved := measure(func() { _, _ = statespace.LQR(spec) })
	row(in.name, duration(peer), duration(proved), ratio(proved, peer))
	return nil
}
