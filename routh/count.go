package routh

import (
	"errors"

	"github.com/bezout/bezout/internal/qpoly"
	"github.com/bezout/bezout/internal/rootcount"
	"github.com/bezout/bezout/internal/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Region is an open set of the complex plane, in which roots are wanted. The
// zero value is the stability region of the polynomial's variable.
type Region struct{}

// Counts is the number of roots inside a region, on its boundary and outside
// it, with multiplicity. The three add up to the degree.
type Counts struct{ Inside, Boundary, Outside int }

var errZero = errors.New("routh: the polynomial is zero, so every number is a root")

// Count counts the roots of p against the stability region. It refuses 0, and
// reads a variable other than z and z^-1 as s. A factor z^-1 is a root at
// infinity, which is outside.
func Count(p poly.Poly) (Counts, error) { return Region{}.Count(p) }

// Stable reports whether every root of p is inside the stability region. It is
// false for 0, and true for any other constant.
func Stable(p poly.Poly) bool { return Region{}.Stable(p) }

// Count is the function [Count] for the region r.
func (r Region) Count(p poly.Poly) (Counts, error) {
	if p.IsZero() {
		return Counts{}, errZero
	}
	inZ := qpoly.Poly(p.ToZ()).Num()
	if !p.Var().Discrete() {
		c := rootcount.HalfPlane(inZ)
		return Counts{c.Left, c.Axis, c.Right}, nil
	}
	// z = (1 + w)/(1 - w) maps the left half-plane to the disc. A root at
	// z = -1 goes to infinity, and lowers the degree.
	mapped := inZ.Substitute(zpoly.Of(1, 1), zpoly.Of(1, -1))
	c := rootcount.HalfPlane(mapped)
	return Counts{c.Left, c.Axis + inZ.Degree() - mapped.Degree(), c.Right + p.Degree() - inZ.Degree()}, nil
}

// Stable is the function [Stable] for the region r.
func (r Region) Stable(p poly.Poly) bool {
	if p.Degree() <= 0 {
		return !p.IsZero()
	}
	c, err := r.Count(p)
	return err == nil && c.Inside == p.Degree()
}
