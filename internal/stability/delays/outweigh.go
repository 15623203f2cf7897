package delays

import (
	"math/big"

	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// stableForAny reports whether q is proved stable whatever its dead times are. That needs no
// resultant, so it serves a q that is past their limits.
//
// It holds if p₀ is stable, and |p₀| is above the sum of the other |pₖ| on the whole axis and at ∞. By the maximum
// principle the same is then true on the right, where no exponential is above 1. For any weights wₖ > 0, Cauchy's
// inequality gives
//
//	(Σ |pₖ|)² ≤ (Σ wₖ)(Σ |pₖ|²/wₖ),
//
// which is a polynomial in ω². The weights are the sizes of the pₖ, so nothing is lost if those are proportional.
func stableForAny(q quasi.Sum, meter work.Meter) bool {
	var sum zpoly.Poly // over den
	den, weights := big.NewInt(1), new(big.Int)
	for _, t := range q[1:] {
		meter.Poll()
		w := new(big.Int)
		for i := range t.P {
			w.Add(w, new(big.Int).Abs(&t.P[i]))
		}
		sum = zpoly.Combine(w, sum, den, zpoly.AxisSquare(t.P))
		den.Mul(den, w)
		weights.Add(weights, w)
	}
	first := zpoly.AxisSquare(q[0].P)
	room := zpoly.Combine(den, first, weights.Neg(weights), sum)
	return len(room) == len(first) && room[0].Sign() > 0 && len(realroot.Positive(room, meter)) == 0 && rootcount.Hurwitz(q[0].P, meter)
}
