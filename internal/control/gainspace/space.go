package gainspace

import (
	"errors"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// An Affine is a polynomial that is affine in the gains: the factor of each, and then the rest.
type Affine [Gains + 1]poly.Poly

// A Loop has the characteristic function P = Free + Σ kᵢ Late[i] exp(-Delay s), in s or in z^-1.
// Free is not 0, and in z^-1 it has a constant term.
type Loop struct {
	Free   poly.Poly
	Late   [Gains]poly.Poly
	Delay  *big.Rat // nil for none, and in z^-1
	Limits []Limit

	// Stable gives the exact verdict on one point. It may unwind to [work.Guard].
	Stable func(Point) bool
}

// A Limit asks that |Num| ≤ |Den P| from one frequency to another, in rad/s or rad/sample. Each is
// 0 or lies between [maxFrequency] and its reciprocal. To is not 0, and is nil for the top.
type Limit struct {
	Num      Affine
	Den      poly.Poly
	From, To *big.Rat
}

// errGaveUp means that a search has reached its limit on work.
var errGaveUp = errors.New("the limit on work is reached")

// maxCells bounds the cells that are enclosed. Each takes up to a kilobyte, and as much for its probes.
const maxCells = 150_000

// A Space is loops that share their gains. It remembers the enclosures that it has made, so it
// serves one goroutine. Its methods unwind to [work.Guard] if its meter does.
type Space struct {
	loops   []loop
	roots   []*cell // of all conditions
	meter   work.Meter
	typical Side // frequencies at which every box is probed

	cells  int   // enclosed so far
	visits int64 // to a cell, by any box
}

type loop struct {
	onAxis *condition // its right is 0 and its band the whole axis: no root is on it
	signs  signs
	mirror mirror
	stable func(Point) bool
}

// New returns the space of loops that are all in s, or all sampled and in z^-1. Typical is a
// guess at the frequencies where the plants have their poles, between [maxFrequency] and its reciprocal.
func New(loops []Loop, sampled bool, typical Side, meter work.Meter) *Space {
	s := &Space{meter: meter, typical: typical}
	pivot := typical.Hi
	for _, l := range loops {
		for _, limit := range l.Limits {
			c := newCondition(l, sampled, limit.Den, limit.Num, meter)
			c.cover(limit.From, limit.To, pivot)
			s.roots = append(s.roots, c.roots...)
		}
		c := newCondition(l, sampled, rawpoly.One(), Affine{}, meter)
		c.cover(new(big.Rat), nil, pivot)
		s.roots = append(s.roots, c.roots...)
		s.loops = append(s.loops, loop{c, newSigns(c), newMirror(c.left(), meter), l.Stable})
	}
	return s
}
