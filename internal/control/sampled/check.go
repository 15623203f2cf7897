package sampled

import (
	"errors"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

const (
	// A number below 10^-floorDigits of its scale need only be as accurate as one of that size. No
	// interval shows that a number is 0, and exp(-1e6) would take 400,000 decimal places.
	floorDigits = 30
	// The first candidate has firstGuard digits beyond those asked for, and the last at most maxGuard.
	firstGuard, maxGuard = 2, 20_000
)

// errCoarse says that a candidate failed a check, and that more digits may pass.
var errCoarse = errors.New("the decimals are too short")

// refine calls attempt with more and more guard digits, until it does not return errCoarse.
func refine[T any](attempt func(guard int) (T, error)) (result T, err error) {
	for guard := firstGuard; guard <= maxGuard; guard *= 2 {
		result, err = attempt(guard)
		if !errors.Is(err, errCoarse) {
			return result, err
		}
	}
	return result, errors.New("sampling is past the limit of 20,000 working digits; bring the period nearer to the time constants")
}

// near reports whether each entry x of the exact matrix has |x - w| ≤ 10^-digits max(|w|, 10^-floorDigits),
// for every w that want allows in its place.
func near(exact, want enclosure, digits int) bool {
	// Both sides are multiplied by the two denominators and by 10^(digits + floorDigits).
	missScale, sizeScale := decimal.Pow10(digits+floorDigits), product(exact.den, decimal.Pow10(floorDigits))
	floor, radius := product(exact.den, want.den), product(want.radius, exact.den)
	var miss, size big.Int
	for k := range exact.Entries {
		x, w := &exact.Entries[k], &want.Entries[k]
		miss.Sub(miss.Mul(x, want.den), size.Mul(w, exact.den))
		miss.Mul(miss.Add(miss.Abs(&miss), radius), missScale)
		size.Mul(size.Sub(size.Abs(w), want.radius), sizeScale)
		if miss.Cmp(floor) > 0 && miss.Cmp(&size) > 0 {
			return false
		}
	}
	return true
}

// nearPoly reports whether each coefficient of p is within half of 10^-digits of want's, relative to
// the greater of that and 10^-floorDigits of want's largest.
func nearPoly(p, want poly.Poly, digits int) bool {
	if want.IsZero() {
		return p.IsZero()
	}
	// Both sides are multiplied by the two denominators.
	sizes := want.Scale(new(big.Rat).SetInt(product(rawpoly.Den(p), rawpoly.Den(want))))
	misses := p.Sub(want).Scale(new(big.Rat).SetInt(product(rawpoly.Den(p), rawpoly.Den(want))))
	floor := decimal.Scaled(twoTo(rawpoly.Num(sizes).Bits()-1), -floorDigits)
	scale := decimal.Scaled(big.NewInt(2), digits)
	for i := range misses.Degree() + 1 {
		miss, size := misses.Coeff(i), sizes.Coeff(i)
		miss.Mul(miss.Abs(miss), scale)
		if miss.Cmp(floor) > 0 && miss.Cmp(size.Abs(size)) > 0 {
			return false
		}
	}
	return true
}

// sameSides reports whether image, in z, has as many roots inside, on and outside the unit circle as p
// has left of, on and right of the imaginary axis, and as many at 1 as p has at 0. Their degrees are equal.
// z = (1+w)/(1-w) takes the disc to the left half plane, 1 to 0, and -1 to infinity.
func sameSides(p, image poly.Poly, meter work.Meter) bool {
	one, minusOne := zpoly.Of(1, 1), zpoly.Of(1, -1)
	meter.Spend(zpoly.SubstituteCost(rawpoly.Num(image), one, minusOne))
	mapped := rawpoly.Num(image).Substitute(one, minusOne)
	want, got := rootcount.HalfPlane(rawpoly.Num(p), meter), rootcount.HalfPlane(mapped, meter)
	_, integrators := rawpoly.SplitOrigin(p)
	_, ones := rawpoly.SplitOrigin(rawpoly.Reduced(poly.S, mapped, nil))
	return got.Left == want.Left && got.Right == want.Right && ones == integrators
}

// keepsApart reports whether no states of different clusters act on each other both ways in the exact a. Its modes are
// then those of its blocks on the clusters. That a is near a block triangular matrix would not show this.
func keepsApart(a enclosure, clusters []cluster) bool {
	home := make([]int, a.Rows)
	for k, c := range clusters {
		for _, i := range c.states {
			home[i] = k
		}
	}
	for _, states := range a.clusters() {
		if slices.ContainsFunc(states, func(i int) bool { return home[i] != home[states[0]] }) {
			return false
		}
	}
	return true
}
