package hinf

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/gain"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

const (
	// guessError is the share by which rounding may raise a guessed peak.
	guessError = 1e-12
	// leastScreenBits is the precision for a loop that is too stiff for float64, although its controller was not.
	leastScreenBits = 224
)

// SeemsAbove reports whether the peak of a loop seems to reach the level. That costs a small part of a proof that fails. The
// controller was found with so many bits.
//
// Where float64 cannot tell, it looks for a frequency at which a singular value equals the level. The game of the
// foe alone then has no solution.
func SeemsAbove(loop gain.System, level *big.Rat, bits int, meter work.Meter) bool {
	peak, ok := gain.Guess(loop, meter)
	if states, _ := loop.A.Dims(); ok || states == 0 {
		return ok && peak > decimal.ToFloat(level)*(1+guessError)
	}
	like := wide{ar: ballmat.Arithmetic{Bits: max(leastScreenBits, 2*bits), Meter: meter}}
	_, foes := loop.D.Dims()
	c, d := like.from(loop.C), like.from(loop.D)
	price := like.from(matrix.Identity(foes).Scale(new(big.Rat).Mul(level, level)))
	_, solved := game[wide]{loop.Time, like.from(loop.A), like.from(loop.B), c.t().mul(c), c.t().mul(d), d.t().mul(d).sub(price), foes}.solve()
	return !solved
}
