package complexroot

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const log2Of10 = math.Ln10 / math.Ln2

const (
	// A disc that is too wide to decide something shrinks by firstExtra bits, and then by twice
	// as many each time.
	firstExtra = 32
	// tieBits makes the disc so much smaller than the last place that it seldom holds a tie.
	tieBits = 16
)

// bitsOf returns log₂ 10^place, to within 2.
func bitsOf(place int) int { return int(float64(place) * log2Of10) }

// An entry is a root with Im ≥ 0 on its way to the result.
type entry struct {
	*disc
	Root
	digits int
	place  int // Radius is 10^place
}

// round sets e.Root to the root rounded at the highest decimal place that leaves
// more than 10^digits units in each part that is not 0. That depends on the root
// alone, and not on the guess that led to it.
func (e *entry) round(w *workspace) {
	var parts []*big.Int
	if !e.imaginary {
		parts = append(parts, &e.x)
	}
	if !e.isReal {
		parts = append(parts, &e.y)
	}
	least := math.MaxInt
	for _, x := range parts {
		// This part of the root is not 0, so a small enough disc shows its size.
		for extra := firstExtra; x.Sign() == 0 || x.BitLen()+e.exp < e.radius+3; extra *= 2 {
			e.refine(w, e.radius-extra)
		}
		least = min(least, x.BitLen()+e.exp+1)
	}
	e.place = int(math.Ceil(float64(least)/log2Of10)) - e.digits
	e.refine(w, bitsOf(e.place-2)-tieBits)
	enough, m := decimal.Pow10(e.digits), e.stranger()
	var re, im *big.Int
	// Each round gives the parts that are not 0 another digit.
	for {
		re, im = e.units(w, &e.x, e.imaginary, m), e.units(w, &e.y, e.isReal, m)
		if (e.imaginary || re.CmpAbs(enough) > 0) && (e.isReal || im.CmpAbs(enough) > 0) {
			break
		}
		e.place--
	}
	w.meter.Spend(roundCost(e.digits, e.place))
	e.Root = Root{decimal.Scaled(re, e.place), decimal.Scaled(im, e.place), decimal.Scaled(big.NewInt(1), e.place), e.multiplicity}
}

// stranger returns an odd m > 100 that has no factor in common with 10 or with
// the leading coefficient c. Twice c times a part of a root is an algebraic
// integer, so no part is a fraction with a factor of m in its denominator.
func (f *factor) stranger() *big.Int {
	m, ten, g := big.NewInt(101), big.NewInt(10), new(big.Int)
	// Infinitely many primes end in 1, and few of them divide c.
	for !nat.IsOne(nat.GCD(g, m, f.p.Lead())) {
		m.Add(m, ten)
	}
	return m
}

// units returns the floor of |t|/10^place + (m-1)/2m with the sign of t, for the
// part t of the root that x approximates. That is nearly rounding to nearest, but
// has no ties, so a small enough disc decides it.
func (e *entry) units(w *workspace, x *big.Int, isZero bool, m *big.Int) *big.Int {
	k := new(big.Int)
	if isZero {
		return k
	}
	power := decimal.Pow10(max(e.place, -e.place))
	num, den, slack := &w.b[0], &w.b[1], &w.b[2]
	for extra := firstExtra; ; extra *= 2 {
		e.regrid(min(e.exp, e.radius, 0))
		// A unit of x is slack/den of the place.
		if e.place < 0 {
			slack.Mul(power, m)
			den.Set(m)
		} else {
			slack.Set(m)
			den.Mul(power, m)
		}
		den.Lsh(den, uint(-e.exp))
		w.s.Rsh(w.t.Sub(den, w.s.Quo(den, m)), 1)
		num.Abs(num.Mul(x, slack)).Add(num, &w.s)
		k.QuoRem(num, den, &w.s)
		slack.Lsh(slack, uint(e.radius-e.exp))
		if w.s.Cmp(slack) > 0 && w.s.Add(&w.s, slack).Cmp(den) < 0 {
			if x.Sign() < 0 {
				k.Neg(k)
			}
			return k
		}
		e.refine(w, e.radius-extra)
	}
}

// meets reports whether the rounded discs of e and f have a point in common.
func (e *entry) meets(w *workspace, f *entry) bool {
	if w.step.apart(&e.point, &f.point) > bitsOf(max(e.place, f.place))+5 {
		return false
	}
	return e.Meets(f.Root)
}

// Meets reports whether the two closed discs have a point in common.
func (r Root) Meets(o Root) bool { return r.reaches(o.Re, o.Im, new(big.Rat).Add(r.Radius, o.Radius)) }

// reaches reports whether re + i im is within the given distance of r's centre.
func (r Root) reaches(re, im, distance *big.Rat) bool {
	x, y := new(big.Rat).Sub(r.Re, re), new(big.Rat).Sub(r.Im, im)
	return x.Add(x.Mul(x, x), y.Mul(y, y)).Cmp(new(big.Rat).Mul(distance, distance)) <= 0
}

// recognize makes the root exact if its parts are fractions that its digits reveal.
func (e *entry) recognize(meter work.Meter) {
	meter.Spend(recognizeCost(e.p, e.digits))
	bound := new(big.Int).Lsh(e.p.Lead(), 1)
	re := fractionNear(e.Re, e.Radius, bound)
	if re == nil {
		return
	}
	im := fractionNear(e.Im, e.Radius, bound)
	if im == nil || !e.reaches(re, im, e.Radius) {
		return
	}
	coeffs := []*big.Rat{new(big.Rat).Neg(re), big.NewRat(1, 1)}
	if !e.isReal {
		norm := new(big.Rat).Mul(re, re)
		norm.Add(norm, new(big.Rat).Mul(im, im))
		coeffs = []*big.Rat{norm, new(big.Rat).Sub(coeffs[0], re), coeffs[1]}
	}
	divisor, _ := nat.OverOne(coeffs)
	if _, ok := zpoly.Quo(e.p, divisor); ok {
		e.Re, e.Im, e.Radius = re, im, new(big.Rat)
	}
}

// fractionNear returns a number within radius of x whose denominator divides
// bound, or nil. It tries the first convergent of x that is so near, and x itself.
func fractionNear(x, radius *big.Rat, bound *big.Int) *big.Rat {
	var quo, rest, t big.Int
	divides := func(d *big.Int) bool { return t.Rem(bound, d).Sign() == 0 }
	// A convergent h/k is b/(k den x) away from x, for the remainder b.
	a, b := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	reach := new(big.Int).Mul(b, radius.Num())
	h, k, h0, k0 := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for k.CmpAbs(bound) <= 0 {
		quo.DivMod(a, b, &rest)
		a, b = b, a.Set(&rest)
		h, h0 = h0.Add(h0, t.Mul(&quo, h)), h
		k, k0 = k0.Add(k0, t.Mul(&quo, k)), k
		if b.Sign() != 0 && b.BitLen()+radius.Denom().BitLen()-2 >= reach.BitLen()+k.BitLen() {
			continue
		}
		if t.Mul(b, radius.Denom()).Cmp(rest.Mul(reach, k)) <= 0 {
			if divides(k) {
				return nat.Rat(h, k)
			}
			break
		}
	}
	if divides(x.Denom()) {
		return x
	}
	return nil
}
