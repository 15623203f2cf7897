package main

import (
	"context"
	"errors"
	"fmt"
	"image/png"
	"log"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/identify"
)

var usualColumns = identify.Columns{Time: "time", Input: "u", Output: "y"}

func Example() {
	folder, err := os.MkdirTemp("", "steptest")
	if err != nil {
		log.Fatal(err)
	}
	err = run(context.Background(), os.Stdout, options{columns: usualColumns, lags: 1, out: folder})
	if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// parameter  estimate  standard error
	// K          0.7976    0.0039
	// T          59.874    0.24
	// L          12.105    0.31
	// fit 98.5%
	// residuals with their past: 0 of 25 lags outside ±0.21; the greatest is -0.16, at lag 15
	// residuals with past inputs: 1 of 32 lags outside ±0.2; the greatest is 0.24, at lag 1
	// these are estimates, not proofs
	//
	// Kp = 1.526, Ki = 0.04326, at a period of 2
	// proved in float32: Ms ≤ 1.4 for exp(-12.1s) * 0.798/(59.9s + 1) and 6 plants around it
	// wrote steptest.png and steptest.c
}

// Unless it is sampled, this plant allows any gain.
func TestAUsersLogOfOneLagWithoutDeadTime(t *testing.T) {
	text := "Seconds;Level;Valve\n0;3;10\n"
	for k := range 100 {
		text += strings.ReplaceAll(fmt.Sprintf("%d;%.9f;12\n", k, 2+math.Exp(-float64(k)/20)), ".", ",")
	}
	folder := t.TempDir()
	o := options{csv: filepath.Join(folder, "log.csv"), out: filepath.Join(folder, "new"), lags: 1}
	o.columns = identify.Columns{Time: "seconds", Input: "Valve", Output: "2"}
	require.NoError(t, os.WriteFile(o.csv, []byte(text), 0o600))
	var printed strings.Builder
	require.NoError(t, run(context.Background(), &printed, o))
	assert.Regexp(t, `K +-0\.5 .*\nT +20 (?s:.*)Kp = -.*period of 1\nproved.*\n.*the sampling limits`, printed.String())

	source, err := os.ReadFile(filepath.Join(o.out, "steptest.c"))
	require.NoError(t, err)
	assert.Contains(t, string(source), "int pi_step(")
	picture, err := os.ReadFile(filepath.Join(o.out, "steptest.png"))
	require.NoError(t, err)
	_, err = png.DecodeConfig(strings.NewReader(string(picture)))
	require.NoError(t, err)
}

func TestARampNeedsAnIntegrator(t *testing.T) {
	text := "u,y\n0,0\n"
	for k := range 60 {
		text += fmt.Sprintf("1,%.3f\n", 0.1*max(0, float64(k)-4)+0.01*math.Sin(float64(k*k)))
	}
	folder := t.TempDir()
	o := options{csv: filepath.Join(folder, "log.csv"), out: folder, columns: usualColumns, dt: 0.5, lags: 1}
	require.NoError(t, os.WriteFile(o.csv, []byte(text), 0o600))
	var printed strings.Builder
	require.ErrorContains(t, run(context.Background(), &printed, o), "-integrating")
	o.ramps, o.lags = true, 0
	require.NoError(t, run(context.Background(), &printed, o))
	assert.Regexp(t, `Ms ≤ 1.4 for exp\(-(2|1\.9).*/s and`, printed.String())
}

func TestAMistakeIsNamedAndWritesNothing(t *testing.T) {
	folder := t.TempDir()
	for cause, o := range map[string]options{
		"absent.csv": {csv: filepath.Join(folder, "absent.csv")},
		"heater":     {columns: identify.Columns{Time: "time", Input: "heater", Output: "y"}},
		"lags":       {columns: usualColumns, lags: 3},
		"period":     {columns: usualColumns, lags: 1, period: -1},
	} {
		o.out = filepath.Join(folder, "new")
		require.ErrorContains(t, run(context.Background(), new(strings.Builder), o), cause)
		assert.NoDirExists(t, o.out)
	}
}
