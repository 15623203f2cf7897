package zerodim

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/ideal/fglm"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// maxFactored is the highest degree of an eliminant that is split into
// irreducible factors.
const maxFactored = 256

// modularFrom is the size of the least algebra that is worth the primes.
const modularFrom = 12

// Exact powers grow, so they pay only where at most one part in fewPowers of the
// algebra's size is needed.
const fewPowers = 4

// eliminant returns the square-free polynomial whose roots are the values of an
// element at the solutions, given the multiplication by it.
func (a *algebra) eliminant(m matrix) zpoly.Poly {
	n := a.size()
	if n < modularFrom {
		return a.spectrum(m).values
	}
	var p zpoly.Poly
	times := a.columns(m)
	if times.Degree() <= n/fewPowers {
		p = a.minimal(m)
	} else {
		p = times.CharPoly()
	}
	_, values, _ := zpoly.Poll(a.z.Meter).GCD(p, p.Derivative())
	return values
}

// columns returns m with each column in lowest terms.
func (a *algebra) columns(m matrix) *fglm.Multiplication {
	columns := make([]fglm.Form, a.size())
	for j := range columns {
		a.z.Poll()
		c := reduced(zpoly.Poly(m.column(j, a.size())).Clone(), new(big.Int).Set(m.den))
		columns[j] = fglm.Form{Num: c.num, Den: c.den}
	}
	return fglm.NewMultiplication(columns, a.z.Poll)
}

// minimal returns the minimal polynomial of an element, from its exact powers.
func (a *algebra) minimal(m matrix) zpoly.Poly {
	line := a.z.Sibling(mpoly.Block{Kind: mpoly.Lex, Size: 1})
	return line.Univariate(fglm.Basis(line, []int{0}, fglm.Quotient{
		One: fglm.Form{Num: unit(a.size(), 0).num, Den: one},
		Times: func(f fglm.Form, _ int) fglm.Form {
			v := a.apply(m, vector{f.Num, f.Den})
			return fglm.Form{Num: v.num, Den: v.den}
		},
	})[0], 0)
}

// A coordinate is the values of one variable.
type coordinate struct {
	eliminant zpoly.Poly
	roots     []realroot.Number // the real ones, as Isolate returns them
}

func (a *algebra) coordinate(eliminant zpoly.Poly) coordinate {
	return coordinate{eliminant, realroot.Isolate(eliminant, a.z.Meter)}
}

// simplest returns the real values in ascending order, each as a root of its
// minimal polynomial unless the eliminant is too long to factor.
func (c coordinate) simplest(poll work.Meter) (roots []realroot.Number) {
	if c.eliminant.Degree() > maxFactored || !slices.ContainsFunc(c.roots, func(x realroot.Number) bool { return x.Poly().Degree() > 3 }) {
		return c.roots // With no rational root, a cubic or less is irreducible.
	}
	factors := factor.Of(c.eliminant, func() { poll.Spend(0) })
	if len(factors) == 1 {
		return c.roots
	}
	for _, f := range factors {
		roots = append(roots, realroot.Isolate(f.Poly, poll)...)
	}
	slices.SortFunc(roots, func(x, y realroot.Number) int { return x.Cmp(y, poll) })
	return roots
}
