package gpc

import (
	"fmt"

	"github.com/bezout/bezout/internal/control/codegen"
	"github.com/bezout/bezout/internal/control/rounding"
)

// CSource returns a C99 source file that runs the controller as its methods do, bit for bit, with the solver and its
// factors in it. It needs no library, and no memory beyond its state. For the name "column" it defines
//
//	column_state  /* all zero is at rest; its field report is as a Report */
//	int column_step(column_state *c, const double *r, const double *y, double *u);
//	int column_start(column_state *c, const double *r, const double *y, const double *u);
//	int column_track(column_state *c, const double *u);
//
// Each returns 0, or 1 for a bad sample, or 2 for an overflow. The state of c is not written. The name is as
// in [lti.RST.CSource]. There is no choice of precision, since the solver's tests of rank need that of a double.
func (c *Constrained) CSource(name string) (string, error) {
	if c.isZero() {
		return "", errNotConstrained
	}
	if err := codegen.CheckC(name, rounding.Format{}); err != nil {
		return "", fmt.Errorf("gpc: %w", err)
	}
	return c.run.C(name), nil
}
