package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"time"

	"github.com/bezout/bezout/identify"
)

// numpyARX reads a log and fits A = 2 and Terms = 2. It prints the least nanoseconds of so many runs, and the coefficients.
const numpyARX = `import time
import numpy as np

def fit():
    _, u, y = np.loadtxt(%q, delimiter=",", skiprows=1, unpack=True)
    return np.linalg.lstsq(np.column_stack([-y[1:-1], -y[:-2], u[1:-1], u[:-2]]), y[2:], rcond=None)[0]

best = float("inf")
for _ in range(%d):
    started = time.perf_counter()
    coefficients = fit()
    best = min(best, time.perf_counter() - started)
print(round(best * 1e9), *coefficients)
`

// identifyTable times ReadCSV and ARX beside NumPy's loadtxt and lstsq, on files of a time, an input and an output.
func identifyTable(string) error {
	dir, err := os.MkdirTemp("", "compare")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	header("Rows", "Digits", "NumPy loadtxt and lstsq", "ReadCSV and ARX", "Times as fast", "ARX alone", "Allocated")
	for _, digits := range []int{5, 17} {
		for _, rows := range []int{100_000, 1_000_000} {
			if err := identifyRow(filepath.Join(dir, "log.csv"), rows, digits); err != nil {
				return fmt.Errorf("%d rows of %d digits: %w", rows, digits, err)
			}
		}
	}
	return nil
}

func identifyRow(path string, rows, digits int) error {
	if err := os.WriteFile(path, noisyLog(rows, digits), 0o600); err != nil {
		return err
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	d, m, err := readAndFit(path)
	if err != nil {
		return err
	}
	runtime.ReadMemStats(&after)

	runs := max(1, 300_000/rows) // in each turn; more would only lengthen the table's run
	ours := func() (float64, error) {
		return leastOf(runs, func() error {
			_, _, err := readAndFit(path)
			return err
		})
	}
	times, err := inTurn(func() (float64, error) { return timeNumPyARX(path, runs, m) }, ours)
	if err != nil {
		return err
	}
	alone := measure(func() { _, _ = identify.ARX(d, m.Orders) })
	row(strconv.Itoa(rows), strconv.Itoa(digits), duration(times[0]), duration(times[1]), ratio(times[0], times[1]),
		duration(alone), fmt.Sprintf("%.0f MB", float64(after.TotalAlloc-before.TotalAlloc)/1e6))
	return nil
}

// leastOf returns the least nanoseconds of so many calls.
func leastOf(runs int, call func() error) (float64, error) {
	best := math.Inf(1)
	for range runs {
		start := time.Now()
		if err := call(); err != nil {
			return 0, err
		}
		best = min(best, float64(time.Since(start)))
	}
	return best, nil
}

// noisyLog returns the text of a second-order plant's response to a random input, with so many significant digits.
func noisyLog(rows, digits int) []byte {
	rng := rand.New(rand.NewPCG(1, 2))
	text := []byte("t,u,y\n")
	var u, y [2]float64 // the latest first
	for t := range rows {
		y = [2]float64{1.5*y[0] - 0.7*y[1] + u[0] + 0.5*u[1] + 0.1*rng.NormFloat64(), y[0]}
		u = [2]float64{rng.NormFloat64(), u[0]}
		text = strconv.AppendFloat(text, float64(t)/100, 'f', 2, 64)
		text = strconv.AppendFloat(append(text, ','), u[0], 'g', digits, 64)
		text = strconv.AppendFloat(append(text, ','), y[0], 'g', digits, 64)
		text = append(text, '\n')
	}
	return text
}

func readAndFit(path string) (identify.Data, identify.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return identify.Data{}, identify.Model{}, err
	}
	d, err := identify.ReadCSV(file, identify.Columns{Time: "t", Input: "u", Output: "y"})
	if err := errors.Join(err, file.Close()); err != nil {
		return identify.Data{}, identify.Model{}, err
	}
	m, err := identify.ARX(d, identify.Orders{A: 2, Terms: 2})
	return d, m, err
}

// timeNumPyARX returns NumPy's time, if its coefficients are those of m.
func timeNumPyARX(path string, runs int, m identify.Model) (ns float64, err error) {
	const agreement = 1e-10 // lstsq loses a few digits over a million rows
	out, err := run(fmt.Sprintf(numpyARX, path, runs), "python3", "-")
	if err != nil {
		return 0, err
	}
	var theirs [4]float64
	if _, err := fmt.Sscan(out, &ns, &theirs[0], &theirs[1], &theirs[2], &theirs[3]); err != nil {
		return 0, fmt.Errorf("NumPy printed %q: %w", out, err)
	}
	for i, c := range append(m.Plant.Den.AscendingFloats()[1:], m.Plant.Num.AscendingFloats()[1:]...) {
		if !(math.Abs(c-theirs[i]) < agreement) {
			return 0, fmt.Errorf("the plant is %.12g, but NumPy gives %v", m.Plant, theirs)
		}
	}
	return ns, nil
}
