package gpc_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
)

// cScript is calls of step, start and track (0, 1 and 2), each with two references, outputs and inputs.
func cScript() (calls [][7]float64) {
	odd := floats{math.NaN(), -unlimited, 1e30, 0, 1.7e308, 1e300, 1e75, -1e75, 0}
	for k := range 120 {
		wave := math.Round(100*math.Sin(float64(k)/9)) / 100
		calls = append(calls, [7]float64{0, float64(k / 40), -1, wave, wave / 3})
		switch {
		case k == 30:
			calls = append(calls, [7]float64{1, 2, 1, 1.5, 1, 4, -0.3})
		case k%23 == 0:
			calls = append(calls, [7]float64{2, 5: 0.55, 6: -0.1})
		case k >= 100 && k-100 < len(odd):
			x := odd[k-100]
			calls = append(calls, [7]float64{0, 3: x}, [7]float64{0}, [7]float64{2, 5: x}, [7]float64{0}, [7]float64{1, 3: x})
		}
	}
	return calls
}

const cLoop = `{
	static @_state c;
	for (unsigned k = 0; k < sizeof calls / sizeof *calls; k++) {
		double w[7];
		int status;
		for (int i = 0; i < 7; i++) w[i] = calls[k][i];
		status = w[0] == 0 ? @_step(&c, w + 1, w + 3, w + 5) : w[0] == 1 ? @_start(&c, w + 1, w + 3, w + 5) : @_track(&c, w + 5);
		printf("%d %.17g %.17g %.17g %.17g %ld %d\n", status, w[5], w[6], c.report.output_excess, c.report.terminal_excess,
			c.report.iterations, c.report.exhausted || c.report.inexact);
	}
}`

// runCScript returns what cLoop should print for a controller of n inputs and outputs, line by line.
func runCScript(c *gpc.Constrained, n int) (lines []floats) {
	for _, call := range cScript() {
		r, y, u := call[1:1+n], call[3:3+n], call[5:5+n]
		err := []func() error{func() error { return c.Step(r, y, u) }, func() error { return c.Start(r, y, u) }, func() error { return c.Track(u) }}[int(call[0])]()
		status := slices.IndexFunc([]error{nil, lti.ErrBadSample, lti.ErrOverflow}, func(cause error) bool { return errors.Is(err, cause) })
		report, doubt := c.Report(), 0.0
		if report.Exhausted || report.Inexact {
			doubt = 1
		}
		lines = append(lines, floats{float64(status), call[5], call[6], report.OutputExcess, report.TerminalExcess, float64(report.Iterations), doubt})
	}
	return lines
}

func TestCFollowsTheConstrainedBitForBit(t *testing.T) {
	if _, err := exec.LookPath("cc"); err != nil {
		t.Skip("there is no C compiler")
	}
	source, main := "#include <math.h>\n#include <stdio.h>\nstatic const double calls[][7] = {\n", ""
	for _, call := range cScript() {
		source += strings.NewReplacer("NaN", "NAN", "Inf", "INFINITY", "[", "{", "]", "},\n", " ", ", ").Replace(fmt.Sprintf("%x", call))
	}
	source += "};\n"
	unstable := must(gpc.New(modelOf("1 - 2z^-1", "1", "1 - 0.5z^-1", 1), gpc.Tuning{N2: 60, Nu: 4, Terminal: 2, Lambda: big.NewRat(1, 1)}))
	gain := must(gpc.New(modelOf("1", "2", "1", 1), gpc.Tuning{N2: 1}))
	var want []floats
	for i, c := range []struct {
		controller *gpc.Constrained
		channels   int
	}{
		{must(columnDesign().Constrain(gpc.Limits{Min: floats{0.1, -unlimited}, Max: floats{0.9, 0.3}, Rate: floats{0, 0.03}, OutputMax: floats{0.8, unlimited}})), 2},
		{must(unstable.Constrain(gpc.Limits{Min: floats{-0.5}, Max: floats{0.5}})), 1},
		{must(gain.Constrain(gpc.Limits{})), 1},
	} {
		name := fmt.Sprint("c", i)
		source, main = source+must(c.controller.CSource(name)), main+strings.ReplaceAll(cLoop, "@", name)
		want = append(want, runCScript(c.controller, c.channels)...)
	}
	program := filepath.Join(t.TempDir(), "controller.exe")
	cc := exec.Command("cc", "-std=c99", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror", "-ffp-contract=off", "-x", "c", "-", "-o", program)
	cc.Stdin = strings.NewReader(source + "int main(void) {" + main + "return 0; }\n")
	out, err := cc.CombinedOutput()
	require.NoError(t, err, "%s", out)
	lines := strings.Split(strings.TrimSpace(string(must(exec.Command(program).Output()))), "\n")
	require.Len(t, lines, len(want))
	for k, line := range lines {
		var got floats
		for _, text := range strings.Fields(line) {
			got = append(got, must(strconv.ParseFloat(text, 64)))
		}
		require.Equal(t, fmt.Sprint(want[k]), fmt.Sprint(got), "call %d", k)
	}
	for _, column := range []int{0, 3, 4, 5} { // a failure, both ways to give way, and a limit that binds
		require.True(t, slices.ContainsFunc(want, func(line floats) bool { return line[column] > 0 }), column)
	}
}

func TestConstrainedCSourceRefusesABadName(t *testing.T) {
	_, err := must(lagDesign().Constrain(gpc.Limits{})).CSource("a; b")
	require.ErrorContains(t, err, "ASCII letter")
	_, err = new(gpc.Constrained).CSource("a")
	require.ErrorContains(t, err, "has no controller")
}
