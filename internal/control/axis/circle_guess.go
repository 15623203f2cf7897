package axis

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/roots/wave"
)

// guessLevel returns a number a little below a value of |c|² on a band. A poor guess costs only time.
func (m magnitude) guessLevel(b Band) *big.Rat {
	const (
		accuracy = 24
		below    = 1 - 0x1p-16 // far more than the error, and far enough from a top for its two crossings to part
	)
	best := m.atFrequency(b.From).value
	best.Mul(best, best)
	from, span := m.radians(b.From), m.span(b)
	for _, x := range wave.GuessTops(m.pWave, m.qWave, span, m.meter) {
		angle := new(big.Rat).SetFloat64(x * math.Pi)
		if angle.Cmp(from) <= 0 || x > 1 || b.To != nil && angle.Cmp(m.radians(b.To)) > 0 {
			continue
		}
		if square := m.squareAt(m.pointAt(angle), accuracy); square.Cmp(best) > 0 {
			best = square
		}
	}
	level, _ := floatOf(accuracy).Mul(best, big.NewFloat(below)).Rat(nil)
	return level
}
