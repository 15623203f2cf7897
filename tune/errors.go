package tune

import "errors"

var (
	// ErrInfeasible means that no gains in the box that was searched meet the spec. That is proved.
	ErrInfeasible = errors.New("no gains meet the spec")

	// ErrNotFound means that a search gave up. It comes with the best that the search has,
	// and proves nothing about what exists.
	ErrNotFound = errors.New("the search gave up")
)

var errNilContext = errors.New("tune: the context is nil; pass context.Background()")
