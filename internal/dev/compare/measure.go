package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/bezout/bezout/internal/number/modular"
)

//go:embed peers
var peers embed.FS

// The peers' drivers time in the same way: the best mean of several batches.
const (
	batches   = 7
	batchTime = 20 * time.Millisecond
	peerLimit = 2 * time.Minute
)

// measure returns the nanoseconds of one call, garbage collection included.
func measure(call func()) float64 {
	best, calls := 0.0, 1
	for batch := 0; batch < batches; {
		start := time.Now()
		for range calls {
			call()
		}
		spent := time.Since(start)
		if spent < batchTime {
			calls *= 2
			continue
		}
		if mean := float64(spent) / float64(calls); batch == 0 || mean < best {
			best = mean
		}
		batch++
		if spent > time.Second {
			break
		}
	}
	return best
}

// rounds is how often the contenders take turns. A shared machine has slow spells
// of a second or so, which would otherwise fall on one of them.
const rounds = 3

// inTurn returns the best time of each contender.
func inTurn(contenders ...func() (float64, error)) ([]float64, error) {
	best := make([]float64, len(contenders))
	for round := range rounds {
		for i, contender := range contenders {
			if best[i] > float64(2*time.Second) {
				continue
			}
			ns, err := contender()
			if err != nil {
				return nil, err
			}
			if round == 0 || ns < best[i] {
				best[i] = ns
			}
		}
	}
	return best, nil
}

// timed makes a contender of a call.
func timed(call func()) func() (float64, error) {
	return func() (float64, error) { return measure(call), nil }
}

// timedOn is timed with the named kernels and so many threads. The time is 0 if
// the processor lacks those kernels.
func timedOn(engine string, threads int, call func()) func() (float64, error) {
	return func() (float64, error) {
		for _, e := range modular.Engines() {
			if e.String() == engine {
				defer modular.Use(e)()
				defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
				return measure(call), nil
			}
		}
		return 0, nil
	}
}

func duration(ns float64) string {
	switch {
	case ns >= 1e9:
		return fmt.Sprintf("%.3g s", ns/1e9)
	case ns >= 1e6:
		return fmt.Sprintf("%.3g ms", ns/1e6)
	}
	return fmt.Sprintf("%.3g µs", ns/1e3)
}

// ratio prints one time over another. The second is 0 if it was not measured.
func ratio(ns, over float64) string {
	if over == 0 {
		return "–"
	}
	return fmt.Sprintf("%.1f×", ns/over)
}

func header(columns ...string) {
	row(columns...)
	fmt.Println("|" + strings.Repeat("---|", len(columns)))
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// run gives input to a program, and returns what it prints.
func run(input, program string, args ...string) (string, error) {
	return runFor(peerLimit, input, program, args...)
}

// runFor is run with a limit, past which the error is context.DeadlineExceeded.
func runFor(limit time.Duration, input, program string, args ...string) (string, error) {
	// The peer is in a group of its own, which a signal to this program does not reach.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.WaitDelay = 100 * time.Millisecond
	defer inOwnGroup(cmd)()
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), os.Stderr
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return "", fmt.Errorf("%s: %w", program, ctx.Err())
	}
	if err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return "", fmt.Errorf("%s: %w (docs/performance.md lists the packages to install)", program, err)
	}
	return string(out), nil
}

// withFLINT compiles the driver for FLINT, and calls use with its path.
func withFLINT(use func(driver string) error) error {
	dir, err := os.MkdirTemp("", "compare")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	source, err := peers.ReadFile("peers/flint.c")
	if err != nil {
		return err
	}
	driver := filepath.Join(dir, "flint")
	if _, err := run(string(source), "cc", "-O2", "-x", "c", "-", "-o", driver, "-lflint", "-lgmp"); err != nil {
		return err
	}
	return use(driver)
}

// An input is a file's name without its ending, and its lines.
type input struct {
	name  string
	lines []string
}

func readInputs(dir, table string) ([]input, error) {
	paths, err := filepath.Glob(filepath.Join(dir, table, "*.txt"))
	if err != nil || len(paths) == 0 {
		return nil, fmt.Errorf("no inputs in %s", filepath.Join(dir, table))
	}
	inputs := make([]input, len(paths))
	for i, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		inputs[i] = input{strings.TrimSuffix(filepath.Base(path), ".txt"), strings.Split(strings.TrimSpace(string(text)), "\n")}
	}
	return inputs, nil
}
