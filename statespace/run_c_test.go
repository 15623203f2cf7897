package statespace_test

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/dev/testmodel"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// runScript is calls of step, start and track (0, 1 and 2), each with two references, outputs and inputs.
func runScript() (calls [][7]float64) {
	odd := []float64{math.NaN(), math.Inf(-1), 3e38, 1e30, 0, 1.7e308, 1e300, 0}
	for k := range 120 {
		wave := math.Round(300*math.Sin(float64(k)/4)) / 100
		calls = append(calls, [7]float64{0, float64(k / 40), -1, wave, wave / 3})
		switch {
		case k == 30:
			calls = append(calls, [7]float64{1, 2, 1, 1.5, 1, 4, -0.3})
		case k%23 == 0:
			calls = append(calls, [7]float64{2, 5: 0.55, 6: -0.1})
		case k >= 100 && k-100 < len(odd):
			x := odd[k-100]
			calls = append(calls, [7]float64{0, 3: x}, [7]float64{0}, [7]float64{2, 5: x}, [7]float64{1, 3: x})
		}
	}
	return calls
}

// runInBoth returns C that runs the script, and what a Runner says that it should print.
func runInBoth[T float32 | float64](k statespace.Model, opts *statespace.RunOptions, p lti.Precision, name, cType string) (source, main string, want []float64) {
	c := runMust(statespace.NewRunner[T](k, opts))
	_, reads, inputs := k.Dims()
	for _, call := range runScript() {
		r, y, u := []T{T(call[1]), T(call[2])}[:reads/2], []T{T(call[3]), T(call[4])}[:reads/2], []T{T(call[5]), T(call[6])}
		err := []func() error{
			func() error { return c.Step(r, y, u[:inputs]) }, func() error { return c.Start(r, y, u[:inputs]) }, func() error { return c.Track(u[:inputs]) },
		}[int(call[0])]()
		want = append(want, runStatus(err), float64(u[0]), float64(u[1]))
	}
	return runMust(k.CSource(name, p, opts)), strings.NewReplacer("@", name, "TYPE", cType).Replace(`{
		static @_state c;
		for (unsigned k = 0; k < sizeof calls / sizeof *calls; k++) {
			TYPE w[7];
			int status;
			for (int i = 0; i < 7; i++) w[i] = (TYPE)calls[k][i];
			status = w[0] == 0 ? @_step(&c, w + 1, w + 3, w + 5) : w[0] == 1 ? @_start(&c, w + 1, w + 3, w + 5) : @_track(&c, w + 5);
			printf("%d %.17g %.17g\n", status, (double)w[5], (double)w[6]);
		}
	}`), want
}

func runStatus(err error) float64 {
	for i, cause := range []error{nil, lti.ErrBadSample, lti.ErrOverflow, lti.ErrAntiWindup} {
		if errors.Is(err, cause) {
			return float64(i)
		}
	}
	return -1
}

func TestCFollowsTheRunnerBitForBit(t *testing.T) {
	if _, err := exec.LookPath("cc"); err != nil {
		t.Skip("there is no C compiler")
	}
	source, main := "#include <math.h>\n#include <stdio.h>\nstatic const double calls[][7] = {\n", ""
	for _, call := range runScript() {
		source += strings.NewReplacer("NaN", "NAN", "Inf", "INFINITY", "[", "{", "]", "},\n", " ", ", ").Replace(fmt.Sprintf("%x", call))
	}
	source += "};\n"
	var want []float64
	for i, c := range []struct {
		k    statespace.Model
		opts *statespace.RunOptions
	}{
		{testmodel.Random(1, poly.Z, 3, 4, 2), &statespace.RunOptions{Min: []float64{0.1, math.Inf(-1)}, Max: []float64{0.9, 2}, Rate: []float64{0, 0.3}}},
		{statespace.Model{D: matrix.MustParseRat("[3 -2.1]")}, runWithin(4)},
		{runModel("[0.5 0; 0 1]", "[1 -1; 1 0]", "[1e10 0]", "[0 0]"), nil},
	} {
		single, singleMain, singleWant := runInBoth[float32](c.k, c.opts, lti.Float32(), fmt.Sprint("f", i), "float")
		double, doubleMain, doubleWant := runInBoth[float64](c.k, c.opts, lti.Float64(), fmt.Sprint("d", i), "double")
		source, main, want = source+single+double, main+singleMain+doubleMain, slices.Concat(want, singleWant, doubleWant)
	}
	program := filepath.Join(t.TempDir(), "controller.exe")
	cc := exec.Command("cc", "-std=c99", "-O1", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror", "-ffp-contract=off", "-x", "c", "-", "-o", program)
	cc.Stdin = strings.NewReader(source + "int main(void) {" + main + "return 0; }\n")
	out, err := cc.CombinedOutput()
	require.NoError(t, err, "%s", out)
	got := strings.Fields(string(runMust(exec.Command(program).Output())))
	require.Len(t, got, len(want))
	for i, text := range got {
		require.Equal(t, fmt.Sprint(want[i]), fmt.Sprint(runMust(strconv.ParseFloat(text, 64))), "call %d", i/3)
	}
	require.Subset(t, want, []float64{1, 2, 3})
}

func TestCSourceRefusesBadNamesAndFixedPoint(t *testing.T) {
	_, err := runPI().CSource("a; b", lti.Float64(), nil)
	require.ErrorContains(t, err, "the name")
	_, err = runPI().CSource("a", lti.FixedPoint(16, 8), nil)
	require.ErrorContains(t, err, "Float32")
}
