package diophantine

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/failure"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

var (
	// ErrNoSolution means that A and B have a common factor that C lacks. In a
	// design, a mode can be neither moved nor left where it is. Under errors.Is, this
	// and the ErrNoSolution of package statespace match each other.
	ErrNoSolution = failure.NoSolution("diophantine: the equation has no solution")
	// ErrUnstable means that the loop would have a pole outside the region. It is
	// [lti.ErrUnstable].
	ErrUnstable = lti.ErrUnstable
	// ErrNotFactor means that what was to be cancelled is not in the plant.
	ErrNotFactor = errors.New("diophantine: not a factor of the plant")
	// ErrImproper means that the plant or the controller is not proper, or in
	// discrete time not causal. It is [lti.ErrImproper].
	ErrImproper = lti.ErrImproper
)

// errIllPosed is the cause of an optimum that would close an algebraic loop.
var errIllPosed = errors.Join(ErrImproper, lti.ErrIllPosed)

// A FactorError is a failure that one polynomial is to blame for: a hidden mode,
// a common factor, or a field of the spec.
type FactorError struct {
	Factor poly.Poly
	cause
}

// A DegreeError says that a polynomial of the spec has too low a degree for a
// proper controller. It wraps [ErrImproper].
type DegreeError struct {
	Have, Need int
	cause
}

// A cause is a message and the Err values that it stands for.
type cause struct {
	message string
	kinds   []error
}

// Error returns the cause, and what would fix it.
func (c cause) Error() string { return "diophantine: " + c.message }

// Unwrap returns the Err values that apply.
func (c cause) Unwrap() []error { return c.kinds }

func because(kind error, format string, args ...any) cause {
	return cause{fmt.Sprintf(format, args...), []error{kind}}
}

func blame(factor poly.Poly, kind error, format string, args ...any) *FactorError {
	return &FactorError{factor, because(kind, format, args...)}
}

// roots names the roots of p, each of which is a noun such as "pole".
func roots(noun string, p poly.Poly) string {
	inZ := p.ToZ()
	if p.Degree() == 1 && inZ.Degree() == 1 {
		root := new(big.Rat).Quo(inZ.Coeff(0), inZ.Coeff(1))
		return fmt.Sprintf("the %s at %s = %s (the factor %s)", noun, inZ.Var(), decimal.Brief(root.Neg(root)), rawpoly.Brief(rawpoly.Normalized(p)))
	}
	return fmt.Sprintf("the %ss of %s", noun, rawpoly.Brief(rawpoly.Normalized(p)))
}
