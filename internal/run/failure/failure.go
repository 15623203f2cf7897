// Package failure holds the causes of errors that several packages export, so that they match under [errors.Is].
package failure

import "errors"

// ErrIllPosed is lti.ErrIllPosed, for the packages beneath lti.
var ErrIllPosed = errors.New("the loop is ill-posed")

// NoSolution returns a package's ErrNoSolution, in its own words. Each such error matches every other.
func NoSolution(text string) error { return &noSolution{text} }

type noSolution struct{ text string }

func (e *noSolution) Error() string { return e.text }

func (*noSolution) Is(target error) bool {
	_, same := target.(*noSolution)
	return same
}
