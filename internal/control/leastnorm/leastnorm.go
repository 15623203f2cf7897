package leastnorm

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/routh"
)

// An effort is the precision of one attempt at a game. Its numbers are in bits.
type effort struct {
	final    bool // whether a game that holds, but falls short, ends the search
	slack    int  // how far the slack of each inequality lies below its data
	bits     int  // of the checks: well over twice the slack, since U reaches its inverse and must be right to within it
	damping  int  // how far δ lies below the size of A, or 0 for no damping
	doubling int  // of the guesses, or 0 for float64
}

// efforts are tried in this order. A pole of order k on the boundary needs a slack under δ to the power 2k.
// The precisions fit the limbs of ballmat, which have 56 bits.
var efforts = []effort{
	{slack: 36, bits: 111},
	{slack: 72, bits: 223, final: true},
	{slack: 112, bits: 335, damping: 24},
	{slack: 100, bits: 335, damping: 33},
	{slack: 112, bits: 335, damping: 24, doubling: 112},
	{slack: 224, bits: 671, damping: 40, doubling: 224, final: true},
	{slack: 448, bits: 1343, damping: 56, doubling: 448, final: true},
	{slack: 448, bits: 1343, damping: 130, doubling: 448}, // for a pole that rounding to 30 digits has left unstable
}

// pointBits is the precision of the proof at one frequency.
const pointBits = 223

// maxDoubling bounds the states times the bits of a guess, which keeps a failure to a few seconds.
const maxDoubling = 5000

// Proves reports whether it proves that no stabilizing controller brings the norm from w to z below level.
// Its failure proves nothing, and its work is bounded.
//
// It reaches to within 1e-7 of the optimum, and mostly much nearer. It stops short where the optimum is set by
// the constraint at a pole on the boundary, and that pole is of a degree above 2 over the rationals.
func Proves(p Problem, level *big.Rat, meter work.Meter) bool {
	if level.Sign() <= 0 {
		return true
	}
	if outputs, _ := p.D21.Dims(); !p.D21.Equal(matrix.Identity(outputs)) {
		return false
	}
	p = p.over(level)
	if p.exceedsAtInfinity(meter) {
		return true
	}
	n, _ := p.A.Dims()
	if n == 0 {
		return false
	}
	units := p.balance()
	if p.inBalls(units, efforts[0].bits, meter).play(efforts[0], unknown) == won {
		return true
	}
	g := p.inBalls(units, pointBits, meter)
	if at, ok := g.worstPoint(); ok && g.exceedsAt(at) {
		return true
	}
	poles, ok := p.poles()
	if ok && p.exceedsAtPole(poles, meter) {
		return true
	}
	unstable := unknown
	if counts, err := routh.Count(poles); ok && err == nil {
		unstable = counts.Outside
	}
	for _, e := range efforts[1:] {
		if n*e.doubling > maxDoubling {
			break
		}
		result := p.inBalls(units, e.bits, meter).damped(e.damping).play(e, unstable)
		if result != lost {
			return result == won
		}
	}
	return false
}

// An outcome is what came of one attempt at a game. Only won is proved.
type outcome int

const (
	lost  outcome = iota // more effort may help
	short                // in a final effort the game holds, but its total is not positive
	won
)

// unknown stands for a number of unstable poles that has not been counted.
const unknown = -1

// play guesses a game and tries to prove it: from rest, and then with a past if the plant has unstable poles.
// Their number, before any damping, serves only to save work.
func (g plant) play(e effort, unstable int) outcome {
	f, ok := g.guessFuture(e)
	if !ok {
		return lost
	}
	if g.winsFromRest(f) {
		return won
	}
	if unstable != 0 {
		p, ok := g.guessPast(e)
		if ok && g.wins(p, f) {
			return won
		}
		if !ok || !e.final {
			return lost
		}
		if k, ok := g.holdsBefore(p); !ok || k < unstable {
			return lost
		}
	}
	if e.final && g.holdsAfter(f) {
		return short
	}
	return lost
}
