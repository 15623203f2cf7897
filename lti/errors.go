package lti

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/control/sampling"
	"github.com/bezout/bezout/internal/run/failure"
)

// The causes that many operations share, here and in the packages that design
// controllers. Errors wrap them.
var (
	// ErrUnstable means that a system has a pole outside the stability region or on
	// its boundary, where a stable one is needed.
	ErrUnstable = errors.New("the system is not stable")

	// ErrImproper means that a plant or a controller is not proper, which in discrete
	// time is to say that it is not causal.
	ErrImproper = errors.New("the system is not proper")

	// ErrIllPosed means that the direct terms of a loop leave its signals without a
	// unique value. A verdict, such as that of [Loop.Stable], is then false and no error.
	ErrIllPosed = failure.ErrIllPosed

	// ErrDeadTime means that an operation needs a rational transfer function, and was
	// given one with a dead time. The error's text says what to use instead.
	ErrDeadTime = errors.New("a dead time is not a ratio of polynomials")

	// ErrOverflow means that a floating-point number has left its range: a signal of
	// an unstable loop, a running controller's output, or exp(p·Period) for a pole p.
	ErrOverflow = sampling.ErrOverflow
)

// padeWarning ends each error that advises [TF.Pade].
const padeWarning = "a Padé model's verdict is not the plant's, so prove the loop that has the dead time with Loop.Stable"

// deadTime returns an [ErrDeadTime] that says what cannot be done, and what to do instead.
func deadTime(refusal, advice string) error {
	return fmt.Errorf("lti: %s: %w; %s; %s", refusal, ErrDeadTime, advice, padeWarning)
}

var errNotCausal = because(ErrImproper, "the controller is not causal")

// because returns an error that wraps cause without repeating its words.
func because(cause error, format string, args ...any) error {
	return fmt.Errorf("%s%.0w", fmt.Sprintf(format, args...), cause)
}
