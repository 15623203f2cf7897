package tune

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/text/expr"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// The sizes of the problems that a search over gains takes. The work on a box grows as the square
// of the order, and not at all with the dead time.
const (
	maxSearchOrder = 100
	maxConditions  = 1000 // plants times limits
)

// checkForGains refuses what a search over gains cannot take.
func (p problem) checkForGains(tf *big.Rat) error {
	if tf != nil && tf.Sign() < 0 {
		return fmt.Errorf("tune: Tf is %s, but a filter's time constant is positive; leave it nil for no filter", decimal.Brief(tf))
	}
	if n := len(p.plants) * (len(p.limits) + 1); n > maxConditions {
		return fmt.Errorf("tune: %d plants with %d limits are %w of %d conditions", len(p.plants), len(p.limits), work.ErrLimit, maxConditions)
	}
	for i, g := range p.plants {
		if p.variable.Discrete() && !g.Proper() {
			return fmt.Errorf("tune: Plants[%d] is not causal: %w", i, lti.ErrImproper)
		}
		if n := orderWithoutDelay(g); n > maxSearchOrder {
			return fmt.Errorf("tune: Plants[%d] has order %d beside its dead time, which is %w of %d", i, n, work.ErrLimit, maxSearchOrder)
		}
	}
	for _, l := range p.limits {
		if n := orderWithoutDelay(l.Weight); n > maxSearchOrder {
			return fmt.Errorf("tune: %s: the weight has order %d, which is %w of %d", l.name, n, work.ErrLimit, maxSearchOrder)
		}
		for _, end := range []*big.Rat{p.radians(l.Band.From), p.radians(l.Band.To)} {
			if !inRange(end) {
				return fmt.Errorf("tune: %s: the band has an end %w of %s", l.name, work.ErrLimit, rangeText)
			}
		}
	}
	return nil
}

func orderWithoutDelay(g lti.TF) int {
	if g.Var().Discrete() {
		return max(withoutShift(g.Num).Degree(), withoutShift(g.Den).Degree())
	}
	return max(g.Num.Degree(), g.Den.Degree())
}

// withoutShift divides a sampled polynomial by the highest power of its variable that it can.
func withoutShift(p poly.Poly) poly.Poly {
	if p.IsZero() {
		return p
	}
	rest, _ := rawpoly.SplitOrigin(p)
	return rest
}

// The sizes of gains and frequencies, where they are not 0. They are well within those of package gainspace.
const (
	widestDecades = 50
	rangeText     = "1e-50 to 1e50"
)

func inRange(x *big.Rat) bool {
	if x == nil || x.Sign() == 0 {
		return true
	}
	size := new(big.Rat).Abs(x)
	return size.Cmp(decimal.Scaled(big.NewInt(1), -widestDecades)) >= 0 && size.Cmp(decimal.Scaled(big.NewInt(1), widestDecades)) <= 0
}

// radians returns an end of a band in rad/s or rad/sample, or nil if it is infinite.
func (p problem) radians(frequency float64) *big.Rat {
	x, err := decimal.FromFloat(frequency)
	if err != nil {
		return nil
	}
	return x.Mul(x, p.timeUnit())
}

// checkBox refuses a box that is not one of the named gains.
func checkBox(field string, box routh.Box, names []string) error {
	for _, name := range slices.Sorted(maps.Keys(box)) {
		side := box[name]
		switch {
		case !slices.Contains(names, name):
			return fmt.Errorf("tune: %s has an interval for %q, but the gains are %v", field, expr.Shorten(name), names)
		case side.Lo == nil || side.Hi == nil:
			return fmt.Errorf("tune: %s: the interval of %s has a nil end; give both Lo and Hi", field, name)
		case side.Lo.Cmp(side.Hi) > 0:
			return fmt.Errorf("tune: %s: the interval of %s is inverted; put the lower end first", field, name)
		case !inRange(side.Lo) || !inRange(side.Hi):
			return fmt.Errorf("tune: %s: the interval of %s has an end %w of %s", field, name, work.ErrLimit, rangeText)
		}
	}
	return nil
}
