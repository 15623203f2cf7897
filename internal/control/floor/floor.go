package floor

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// An effort is the precision of one attempt. All of it is in bits.
type effort struct {
	slack    int // how far the slack of each inequality lies below its data
	bits     int // of the checks: well over twice the slack, since U reaches its inverse and must be right to within it
	damping  int // how far δ lies below the size of A, or 0 for no damping
	doubling int // of the guesses, or 0 for float64
}

// efforts are tried in this order. The slack is under δ⁴, so that a double pole on the boundary can bear it.
// The precisions fit the limbs of ballmat, which have 56 bits.
var efforts = []effort{
	{slack: 36, bits: 111},
	{slack: 72, bits: 223},
	{slack: 112, bits: 335, damping: 24},
	{slack: 112, bits: 335, damping: 24, doubling: 112},
	{slack: 224, bits: 671, damping: 40, doubling: 224},
	{slack: 448, bits: 1343, damping: 56, doubling: 448},
}

// pointBits is the precision of the proof at one frequency.
const pointBits = 223

// maxDoubling bounds the states times the bits of a guess, which keeps a failure to a few seconds.
const maxDoubling = 5000

// Proves reports whether it proves that no stabilizing controller brings the norm from w to z below level.
// Its failure proves nothing. The work is bounded, and is greatest for a level that can be reached.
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
	for i, e := range efforts {
		if n*e.doubling > maxDoubling {
			break
		}
		if p.inBalls(units, e.bits, meter).damped(e.damping).winsGame(e) {
			return true
		}
		// The other two proofs are tried once, as soon as the cheapest game has failed.
		if i == 0 && p.exceedsOnBoundary(units, meter) {
			return true
		}
	}
	return false
}

// exceedsOnBoundary reports whether it finds and proves one frequency, or a pole.
func (p Problem) exceedsOnBoundary(u units, meter work.Meter) bool {
	g := p.inBalls(u, pointBits, meter)
	at, ok := g.worstPoint()
	return ok && g.exceedsAt(at) || p.exceedsAtPole(meter)
}

// winsGame reports whether it finds and proves a game, first without a past and then with one.
func (g plant) winsGame(e effort) bool {
	f, ok := g.guessFuture(e)
	if !ok {
		return false
	}
	if g.winsFromRest(f) {
		return true
	}
	p, ok := g.guessPast(e)
	return ok && g.wins(p, f)
}
