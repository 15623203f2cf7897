package wave

import (
	"math/big"
	"sync"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/trig"
)

// A table has the powers of z = exp(jθ) in fixed point: as integers, in units of 2^-places. It finds them as
// they are asked for, and keeps their storage for the next angle.
//
// z is off by at most 2 units. A product adds the errors of its factors, and less than 2 for its own
// rounding. So zᵏ is off by at most 4k - 2.
type table struct {
	angle   big.Int
	places  int
	powers  []*phasor
	stamp   int // of the powers that are of this angle
	scratch [3]big.Int
}

type phasor struct {
	cos, sin big.Int
	stamp    int
}

// turnTo sets the angle, which is in fixed point too, and not negative.
func (t *table) turnTo(angle *big.Int, places int) {
	if places == t.places && angle.Cmp(&t.angle) == 0 {
		return
	}
	t.angle.Set(angle)
	t.places = places
	t.stamp++
	one, z := t.slot(0), t.slot(1)
	one.cos.Lsh(big.NewInt(1), uint(places))
	trig.Fixed(&z.cos, &z.sin, angle, places, &t.scratch)
	one.stamp, z.stamp = t.stamp, t.stamp
}

func (t *table) slot(k int) *phasor {
	if k >= len(t.powers) {
		t.powers = append(t.powers, make([]*phasor, k+1-len(t.powers))...)
	}
	if t.powers[k] == nil {
		t.powers[k] = new(phasor)
	}
	return t.powers[k]
}

// power returns zᵏ, which must not be modified.
func (t *table) power(k int) *phasor {
	z := t.slot(k)
	if z.stamp == t.stamp {
		return z
	}
	part := k / 2
	if below := t.powers[k-1]; below != nil && below.stamp == t.stamp {
		part = 1
	}
	t.setProduct(z, t.power(part), t.power(k-part))
	z.stamp = t.stamp
	return z
}

// setProduct sets z to x y.
func (t *table) setProduct(z, x, y *phasor) {
	re, im, other := &t.scratch[0], &t.scratch[1], &t.scratch[2]
	re.Sub(re.Mul(&x.cos, &y.cos), other.Mul(&x.sin, &y.sin))
	im.Add(im.Mul(&x.cos, &y.sin), other.Mul(&x.sin, &y.cos))
	z.cos.Rsh(re, uint(t.places))
	z.sin.Rsh(im, uint(t.places))
}

// halfTurns returns π num/den in fixed point, within 3 units, for a fraction from 0 to 1.
func halfTurns(num, den *big.Int, places int) *big.Int {
	angle := new(big.Int)
	if places <= storedPlaces {
		angle.Rsh(storedPi(), uint(storedPlaces-places))
	} else {
		angle = fixedPi(places)
	}
	return angle.Quo(angle.Mul(angle, num), den)
}

// storedPlaces of π serve all but the hardest waves.
const storedPlaces = 1024

var storedPi = sync.OnceValue(func() *big.Int { return fixedPi(storedPlaces) })

// fixedPi returns π in fixed point, within 1.5 units.
func fixedPi(places int) *big.Int {
	// This ends, because the ball shrinks as the precision rises.
	for spare := 64; ; spare *= 2 {
		half := ball.NewCalc(places+spare, nil).HalfPi()
		if half.Accuracy() >= places+3 {
			mid := half.Mid()
			pi := new(big.Int).Lsh(mid.Num(), uint(places+1))
			return pi.Quo(pi, mid.Denom())
		}
	}
}
