package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bezout/bezout/internal/dev/workload"
)

// everydayAgreement is how near the peer's figure must be to ours, as a share of it. The peer
// reads step responses, and the margins of long sampled loops, off a grid.
const everydayAgreement = 0.01

// everydayTable times the tasks that users do most, beside python-control and NumPy.
func everydayTable(string) error {
	script, err := peers.ReadFile("peers/everyday.py")
	if err != nil {
		return err
	}
	header("Task", "python-control", "bezout", "Ratio")
	tasks := workload.EverydayTasks()
	logSum, least := 0.0, math.Inf(1)
	for _, task := range tasks {
		speedUp, err := everydayRow(string(script), task)
		if err != nil {
			return fmt.Errorf("%s: %w", task.Name(), err)
		}
		logSum += math.Log(speedUp)
		least = min(least, speedUp)
	}
	fmt.Printf("\nThe geometric mean is %.1f×, and the least ratio %.2f×.\n", math.Exp(logSum/float64(len(tasks))), least)
	return nil
}

// everydayRow prints a task's row, and returns how many times faster ours is.
func everydayRow(script string, task workload.Task) (float64, error) {
	ours, err := task.Run()
	if err != nil {
		return 0, err
	}
	setup := fmt.Sprintf("%s\ncall, read = %s(%d)", script, strings.ReplaceAll(task.Kind, "-", "_"), task.Size)
	out, err := python(setup + "\nprint(read(call()))")
	if err != nil {
		return 0, err
	}
	theirs, err := strconv.ParseFloat(out, 64)
	if err != nil || !(math.Abs(theirs/ours-1) <= everydayAgreement) {
		return 0, fmt.Errorf("the figure from python-control, %s, is not %g", out, ours)
	}
	ns, err := inTurn(timedPython(setup, "call()"), timed(func() { _, _ = task.Run() }))
	if err != nil {
		return 0, err
	}
	row(task.Name(), duration(ns[0]), duration(ns[1]), ratio(ns[0], ns[1]))
	return ns[0] / ns[1], nil
}
