package statespace

import (
	"fmt"

	"github.com/bezout/bezout/internal/run/failure"
	"github.com/bezout/bezout/lti"
)

var (
	// ErrNoSolution means that a design is proved impossible, as when a Riccati equation has no stabilizing
	// solution. Where the cause is an unstable mode that no input reaches or no output shows, the error also wraps
	// [lti.ErrHiddenMode]. Under errors.Is, this and the ErrNoSolution of package diophantine match each other.
	ErrNoSolution = failure.NoSolution("there is no stabilizing solution")

	// ErrFixedMode means that the poles asked for leave out a mode that no gain can move. [Model.Uncontrollable]
	// and [Model.Unobservable] give all such modes. It wraps [ErrNoSolution].
	ErrFixedMode = fmt.Errorf("a mode cannot be placed%.0w", ErrNoSolution)

	// ErrIllPosed means that the direct terms of a loop leave its signals without a unique value. It is
	// [lti.ErrIllPosed].
	ErrIllPosed = lti.ErrIllPosed
)

// hiddenMode is noSolution for an unstable mode that no input reaches or no output shows.
func hiddenMode(cause string) error {
	return fmt.Errorf("%w%.0w", noSolution(cause), lti.ErrHiddenMode)
}
