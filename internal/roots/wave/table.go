package wave

import (
	"math"
	"math/big"
	"sync"

	"github.com/bezout/bezout/internal/number/ball"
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
	t.setExp(z)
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
	t.setProduct(z, t.power(part), t.power(k-part), t.places)
	z.stamp = t.stamp
	return z
}

// setProduct sets z, which may be an operand, to x y.
func (t *table) setProduct(z, x, y *phasor, places int) {
	re, im, other := &t.scratch[0], &t.scratch[1], &t.scratch[2]
	re.Sub(re.Mul(&x.cos, &y.cos), other.Mul(&x.sin, &y.sin))
	im.Add(im.Mul(&x.cos, &y.sin), other.Mul(&x.sin, &y.cos))
	z.cos.Rsh(re, uint(places))
	z.sin.Rsh(im, uint(places))
}

// setExp sets z to exp(jθ). It sums the series at θ/2ʰ < 2^-smallBits, and squares h times.
//
// It works with h + guardBits more places. Each term is off by at most 2 of those units, and has smallBits fewer
// bits than the one before. A squaring doubles the error and adds less than 2. So the guard bits hold
// it all up to 2²⁸ places, and only the last cut, of at most √2, is seen.
func (t *table) setExp(z *phasor) {
	const smallBits, guardBits = 6, 30
	halvings := max(0, t.angle.BitLen()-t.places+smallBits)
	places := t.places + halvings + guardBits
	small := new(big.Int).Lsh(&t.angle, guardBits)
	term := new(big.Int).Lsh(big.NewInt(1), uint(places))
	product, count, rest := &t.scratch[0], &t.scratch[1], &t.scratch[2]
	sums := [2]*big.Int{z.cos.SetInt64(0), z.sin.SetInt64(0)}
	for k := 0; term.Sign() != 0; k++ {
		if sum := sums[k%2]; k%4 < 2 {
			sum.Add(sum, term)
		} else {
			sum.Sub(sum, term)
		}
		product.Rsh(product.Mul(term, small), uint(places))
		term.QuoRem(product, count.SetInt64(int64(k+1)), rest)
	}
	for range halvings {
		t.setProduct(z, z, z, places)
	}
	z.cos.Rsh(&z.cos, uint(places-t.places))
	z.sin.Rsh(&z.sin, uint(places-t.places))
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

// quickPhasor returns the cosine and the sine of π num/den, each within 16 units of 2^-53, for num ≥ 0
// and 0 < den < 2⁵⁰.
//
// The nearest quarter turn is taken off exactly. What is left is at most π/4, and has three roundings.
// Horner's rule adds at most three to each step, and a step passes on less than a third of the error before it.
func quickPhasor(num, den int64) (cos, sin float64) {
	num %= 2 * den
	quarters := (4*num + den) / (2 * den)
	r := math.Pi * (float64(2*num-quarters*den) / float64(2*den))
	square := r * r
	cos, sin = 1, 1
	for k := len(inverses) - 2; k > 0; k -= 2 {
		sin = 1 - sin*(square*inverses[k+1])
		cos = 1 - cos*(square*inverses[k])
	}
	sin *= r
	for range quarters {
		cos, sin = -sin, cos
	}
	return cos, sin
}

// inverses has 1/(k (k-1)), as far as the series need: (π/4)¹⁸/18! is below 2^-58.
var inverses = func() (all [18]float64) {
	for k := 2; k < len(all); k++ {
		all[k] = 1 / float64(k*(k-1))
	}
	return all
}()
