package floor

import (
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// An effort is the precision of one attempt. All of it is in bits.
type effort struct {
	slack    int // how far the slack of each inequality lies below its data
	damping  int // how far δ lies below the size of A, or 0 for no damping
	doubling int // of the guesses, or 0 for float64
}

// efforts are tried in this order. The slack is under δ⁴, by which a double pole on the boundary can bear it.
var efforts = []effort{
	{slack: 56},
	{slack: 112, damping: 24},
	{slack: 112, damping: 24, doubling: 112},
	{slack: 224, damping: 40, doubling: 224},
	{slack: 448, damping: 56, doubling: 448},
}

// maxDoubling bounds the states times the bits of a guess, which keeps a failure to a few seconds.
const maxDoubling = 5000

// bits is the precision of the checks. U reaches 1/slack, must be right to within the slack, and comes from
// an inverse that loses as much again. One limb of ballmat is to spare.
func (e effort) bits() int { return 3*e.slack + 56 }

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
		g := p.inBalls(units, e.bits(), meter)
		if g.damped(e.damping).winsGame(e) {
			return true
		}
		if i > 0 {
			continue // the other two proofs gain nothing from more effort
		}
		if at, ok := g.worstPoint(); ok && g.exceedsAt(at) {
			return true
		}
		if p.exceedsAtPole(meter) {
			return true
		}
	}
	return false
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
