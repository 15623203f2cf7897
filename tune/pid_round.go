package tune

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/routh"
)

const (
	// Gains have from fewestDigits to mostDigits. With fewer, rounding could cost more than the search has won.
	// The most are needed only in a cusp of the stable gains, and float64 has no more.
	fewestDigits = 4
	mostDigits   = 16
	// boundDigits rounds Bound up by at most 0.01%.
	boundDigits = 5
)

// promisedRatio is the most that Bound exceeds |Ki| by.
func promisedRatio() *big.Rat { return big.NewRat(1005, 1000) }

// backOffs are the fractions by which ki is lowered from the best point. The best point may lie on a limit, or
// by a rounding beyond it. All but the last two keep within the promise on Bound.
var backOffs = [...]float64{0, 0.0005, 0.001, 0.002, 0.0035, 0.02, 0.2}

// rounded returns the design with the shortest gains near the best point that are proved to meet the spec,
// and if tight is set, are as near to the bound as is promised. Without any, its Gains are nil.
func (s search) rounded(space *gainspace.Space, searched routh.Box, found gainspace.Optimum, tight bool) (Design, error) {
	design := Design{Searched: searched, Bound: roundedBound(found.Bound, searched[gainNames[gainspace.Ki]])}
	if found.Best[gainspace.Ki] == 0 {
		return design, nil
	}
	for digits := fewestDigits; digits <= mostDigits; digits++ {
		for _, k := range s.neighbours(found.Best, design.Bound, digits, searched) {
			if k[gainspace.Ki].Sign() == 0 || tight && !nearBound(k[gainspace.Ki], design.Bound) || !space.Admits(k.point()) {
				continue
			}
			pid := lti.PID{Kp: k[gainspace.Kp], Ki: k[gainspace.Ki], Kd: k[gainspace.Kd], Tf: new(big.Rat)}
			if pid.Kd.Sign() != 0 {
				pid.Tf.Set(s.tf)
			}
			controller, err := pid.RST(s.variable, s.period)
			if err != nil {
				return Design{}, err
			}
			met, err := s.meets(controller)
			if err != nil {
				return Design{}, err
			}
			if met {
				design.Gains, design.Controller = pid, controller
				return design, nil
			}
		}
	}
	return design, nil
}

// neighbours returns points of the box with so many digits, by falling |ki|. The first have the bound
// itself, which is the optimum where Within holds ki back. The best gains often lie on a ridge, so kp and
// kd are rounded both ways.
func (s search) neighbours(best gainspace.Point, bound *big.Rat, digits int, box routh.Box) (all []gains) {
	size, _ := bound.Float64()
	kis := []float64{math.Copysign(size, best[gainspace.Ki])}
	for _, backOff := range backOffs {
		kis = append(kis, best[gainspace.Ki]*(1-backOff))
	}
	kps := bothWays(best[gainspace.Kp], digits, box[gainNames[gainspace.Kp]])
	kds := bothWays(best[gainspace.Kd], digits, box[gainNames[gainspace.Kd]])
	for _, ki := range kis {
		short := shorten(ki, digits, box[gainNames[gainspace.Ki]])
		for _, kp := range kps {
			for _, kd := range kds {
				all = append(all, gains{kp, short, kd})
			}
		}
	}
	return all
}

// bothWays returns x shortened, and then its neighbour on the other side of x, if it has one on the side.
func bothWays(x float64, digits int, side routh.Interval) []*big.Rat {
	near := shorten(x, digits, side)
	if x == 0 {
		return []*big.Rat{near}
	}
	rounded, _ := near.Float64()
	unit := math.Pow10(decimal.Magnitude(new(big.Rat).SetFloat64(x)) - digits)
	other := shorten(rounded+math.Copysign(unit, x-rounded), digits, side)
	return slices.CompactFunc([]*big.Rat{near, other}, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// shorten rounds x, and moves it to the nearest point of a side, unless that is the zero Interval.
func shorten(x float64, digits int, side routh.Interval) *big.Rat {
	short := decimal.Round(new(big.Rat).SetFloat64(x), digits)
	switch {
	case side.Lo == nil:
	case short.Cmp(side.Lo) < 0:
		short.Set(side.Lo)
	case short.Cmp(side.Hi) > 0:
		short.Set(side.Hi)
	}
	return short
}

func (k gains) point() (p gainspace.Point) {
	for gain, x := range k {
		p[gain], _ = x.Float64()
	}
	return p
}

func nearBound(ki, bound *big.Rat) bool {
	most := new(big.Rat).Abs(ki)
	return bound.Cmp(most.Mul(most, promisedRatio())) <= 0
}

// roundedBound returns a short decimal that is at least the bound, or the reach of ki's side if that is less.
func roundedBound(bound float64, side routh.Interval) *big.Rat {
	exact := new(big.Rat).SetFloat64(bound)
	short := decimal.Round(exact, boundDigits)
	if short.Cmp(exact) < 0 {
		short.Add(short, decimal.Scaled(big.NewInt(1), decimal.Magnitude(exact)-boundDigits))
	}
	reach := new(big.Rat).Neg(side.Lo)
	if reach.Cmp(side.Hi) < 0 {
		reach.Set(side.Hi)
	}
	if reach.Cmp(short) < 0 {
		return reach
	}
	return short
}
