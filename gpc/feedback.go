package gpc

import (
	"context"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/strongstab"
	"github.com/bezout/bezout/poly"
)

var (
	// weakOffset is the offset above which a stable plant is thought to lack feedback.
	weakOffset = big.NewRat(4, 5)
	// rejected is the part of a constant disturbance that [base.withFeedback] removes.
	// The rest is the margin of the controller's own stability.
	rejected = big.NewRat(3, 4)
)

const (
	// maxLags bounds the filter's order, since float64 scatters a multiple pole.
	maxLags = 4
	// maxOctaves is the slowest filter whose pole float64 tells from 1.
	maxOctaves = 52
)

func exceeds(x, bound *big.Rat) bool { return new(big.Rat).Abs(x).Cmp(bound) > 0 }

// withFeedback returns a stable controller with the offset 1 - rejected for a stable
// plant. It returns nil if the filter would be slower than float64 can hold, or the plant's
// order is past the limit of a frequency response.
//
// It is an internal model controller. With B for z^-Delay B, a low-pass filter 1/F, and
// the g for which g B/F has the static gain rejected, the feedback is
//
//	S₁/R₁ = g A/(F - g B),   and   A R₁ + B S₁ = A F.
//
// The loop is stable, and its sensitivity is 1 - g B/F. By Rouché's theorem R₁ is stable
// if |g B/F| < 1 on the unit circle, which a slow enough filter brings about. The Youla
// parameter Un = R₀ S₁ - S₀ R₁, Ud = C A F gives R₁ and S₁ times C²·ClosedLoop.
func (b base) withFeedback(ctx context.Context) *Extended {
	shape, ok := newPlantShape(b.Model)
	if !ok {
		return nil
	}
	// A filter of m lags, each 2^octave samples long, delays by about m·2^octave. The
	// filters are tried in that order.
	for octave := 0; octave <= maxOctaves && ctx.Err() == nil; octave++ {
		for _, f := range [...]filter{{1, octave}, {3, octave - 1}, {2, octave}, {maxLags, octave - 1}} {
			if f.octave < 0 || !shape.suits(f) {
				continue
			}
			den := f.denominator()
			g := new(big.Rat).Quo(den.Eval(one), b.B.Eval(one))
			g.Mul(g, rejected)
			r, s := den.Sub(b.Plant().Num.Scale(g)), b.A.Scale(g)
			if strongstab.Stable(ctx, r) {
				return b.extendProved(b.R.Mul(s).Sub(b.S.Mul(r)), b.C.Mul(b.A).Mul(den))
			}
		}
	}
	return nil
}

// A filter has so many lags, each with the pole 1 - 2^-octave.
type filter struct{ lags, octave int }

func (f filter) pole() float64 { return 1 - math.Ldexp(1, -f.octave) }

func (f filter) denominator() poly.Poly {
	return poly.Constant(one).Sub(shift.Scale(new(big.Rat).SetFloat64(f.pole()))).Pow(f.lags)
}
