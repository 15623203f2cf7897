// Package krylov finds the span of the columns of B, A B, A² B, …, exactly. That is the least subspace
// which holds the columns of B and which A maps into itself: the states that the inputs of a model reach.
//
// The powers themselves are never formed over the rationals, where they grow long. Vectors that are
// independent modulo a prime are independent, so one prime gives a lower bound r on the dimension, and
// for most models that is the end: r is the number of states. Otherwise more primes suggest a subspace of
// dimension r. If it holds B and is invariant, which is checked exactly, it holds the span, and so is the span.
package krylov

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A Split is Kalman's decomposition of A and B. The span is the x with x[Rest] = W x[Kept]. In the
// coordinates x₁ = x[Kept] and x₂ = x[Rest] - W x[Kept], the two matrices are
//
//	[A11  A12]    [B1]
//	[ 0   A22]    [ 0]
//
// and A11 and B1 span everything. The lists ascend, and no entry of W is above 2 in magnitude, so the
// change of coordinates is well conditioned. If Rest is empty, A11 and B1 are A and B.
type Split struct {
	Kept, Rest        []int
	W                 matrix.Rat
	A11, A12, A22, B1 matrix.Rat
}

// Decompose splits a square a and a b with as many rows. Either may be empty.
func Decompose(a, b matrix.Rat, meter work.Meter) Split {
	s := newSearch(a, b, meter)
	// Only finitely many primes understate the dimension, and enough of the others rebuild W.
	for fields := 1; ; fields += (fields + 1) / 2 {
		s.grow(fields)
		if len(s.rest) == 0 {
			n := len(s.kept)
			return Split{Kept: s.kept, W: matrix.Zero(0, n), A11: a, A12: matrix.Zero(n, 0), B1: b}
		}
		guess, found := s.rebuild()
		if found && guess.closes(a, b, meter) {
			return guess.balanced(meter).split(a, b, meter)
		}
	}
}

// Spans reports whether one prime proves that the span is everything. If it does not, that is all but
// surely because it is not.
func Spans(a, b matrix.Rat, meter work.Meter) bool {
	return newSearch(a, b, meter).spansAtOnce()
}

// Restrict returns c on the span, as a function of x₁.
func (s Split) Restrict(c matrix.Rat, meter work.Meter) matrix.Rat {
	if len(s.Rest) == 0 {
		return c
	}
	return blocks.Columns(c, s.Kept).Add(metered.MulRat(blocks.Columns(c, s.Rest), s.W, meter))
}

// A graph is the subspace of the x with x[rest] = w x[kept].
type graph struct {
	kept, rest []int
	w          matrix.Rat
}

// outside returns m[rest] - w m[kept], whose columns are 0 where those of m are in the subspace.
func (g graph) outside(m matrix.Rat, meter work.Meter) matrix.Rat {
	return blocks.Rows(m, g.rest).Sub(metered.MulRat(g.w, blocks.Rows(m, g.kept), meter))
}

// closes reports whether the subspace holds the columns of b, and its own image under a.
func (g graph) closes(a, b matrix.Rat, meter work.Meter) bool {
	if !blocks.IsZero(g.outside(b, meter)) {
		return false
	}
	s := Split{Kept: g.kept, Rest: g.rest, W: g.w}
	return blocks.IsZero(s.Restrict(g.outside(a, meter), meter))
}

func (g graph) split(a, b matrix.Rat, meter work.Meter) Split {
	s := Split{Kept: g.kept, Rest: g.rest, W: g.w}
	s.A11 = s.Restrict(blocks.Rows(a, g.kept), meter)
	s.A12 = blocks.Pick(a, g.kept, g.rest)
	s.A22 = g.outside(blocks.Columns(a, g.rest), meter)
	s.B1 = blocks.Rows(b, g.kept)
	return s
}

// balanced returns the same subspace with no entry of w above 2 in magnitude.
//
// It exchanges the two coordinates of the greatest entry, for as long as that is above 2. Each exchange
// multiplies the kept minor of a fixed basis by the entry, and there are finitely many minors.
func (g graph) balanced(meter work.Meter) graph {
	two := big.NewRat(2, 1)
	for {
		row, col, greatest := 0, 0, two
		for i := range g.rest {
			for j := range g.kept {
				x := g.w.At(i, j)
				x.Abs(x)
				mayExceedTwo := x.Num().BitLen() > x.Denom().BitLen()
				if mayExceedTwo && x.Cmp(greatest) > 0 {
					row, col, greatest = i, j, x
				}
			}
		}
		if greatest == two {
			return g.sorted()
		}
		g = g.exchanged(row, col, meter)
	}
}

// exchanged solves the equation of rest[row] for kept[col], and puts that into the others.
func (g graph) exchanged(row, col int, meter work.Meter) graph {
	inverse := new(big.Rat).Inv(g.w.At(row, col))
	solved := blocks.Fill(1, len(g.kept), func(_, j int) *big.Rat {
		if j == col {
			return inverse
		}
		x := g.w.At(row, j)
		return x.Neg(x).Mul(x, inverse)
	})
	added := metered.MulRat(g.w.Slice(0, len(g.rest), col, col+1), solved, meter)
	w := blocks.Fill(len(g.rest), len(g.kept), func(i, j int) *big.Rat {
		x := added.At(i, j)
		switch {
		case i == row:
			return solved.At(0, j)
		case j == col:
			return x
		}
		return x.Add(x, g.w.At(i, j))
	})
	kept, rest := slices.Clone(g.kept), slices.Clone(g.rest)
	kept[col], rest[row] = rest[row], kept[col]
	return graph{kept, rest, w}
}

// sorted returns the same subspace with both lists ascending.
func (g graph) sorted() graph {
	ascending := func(list []int) (values, places []int) {
		values = slices.Sorted(slices.Values(list))
		places = make([]int, len(list))
		for k, value := range values {
			places[k] = slices.Index(list, value)
		}
		return values, places
	}
	kept, cols := ascending(g.kept)
	rest, rows := ascending(g.rest)
	return graph{kept, rest, blocks.Pick(g.w, rows, cols)}
}
