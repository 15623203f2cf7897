package variance

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Sum is a fraction that is not yet in lowest terms, since reducing it is dear.
type Sum struct{ num, den *big.Int }

// Rat returns the value.
func (s Sum) Rat() *big.Rat { return nat.Rat(s.num, s.den) }

// plainBits is the length below which one plain gcd costs less than the steps that spare it.
var plainBits = 6000

// RatBehind is [Sum.Rat] for a sum that owes its length to many terms of a series over d.
//
// Its denominator is then powers of λ's primes, times a short rest. Every prime that can cancel
// divides λ times that rest, and finding those takes no gcd of two unrelated long numbers.
// For any other sum the rest is long, and the result the same.
func (s Sum) RatBehind(d poly.Poly) *big.Rat {
	if s.den.BitLen() < plainBits {
		return s.Rat()
	}
	growth := growthOf(rawpoly.Num(d))
	// The twos go apart, so that what is left of a decimal's λ is a power of one prime. Then the
	// gcd below takes few steps, whatever powers of the two primes have cancelled before.
	odd, rest := withoutTwos(growth), withoutTwos(s.den)
	if !nat.IsOne(odd) {
		times := math.Ceil(log2(rest) / log2(odd))
		power := new(big.Int).Exp(odd, big.NewInt(int64(times)), nil)
		rest.Quo(rest, nat.GCD(power, power, rest))
	}
	const rounds = 3 // the gcds as long as the rest that it takes at least
	if rounds*rest.BitLen() > s.den.BitLen() {
		return s.Rat()
	}
	return nat.RatOfPrimes(s.num, s.den, rest.Lsh(rest.Mul(rest, odd), 1))
}

// log2 is about that of x > 0.
func log2(x *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(x).MantExp(&mantissa)
	fraction, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(fraction)
}

func withoutTwos(x *big.Int) *big.Int {
	odd := new(big.Int).Abs(x)
	return odd.Rsh(odd, odd.TrailingZeroBits())
}

// Plus returns s + weight t. The denominators of sums over one delay differ by short factors,
// and then their gcd takes few steps.
func (s Sum) Plus(weight *big.Rat, t Sum) Sum {
	t = Sum{product(t.num, weight.Num()), product(t.den, weight.Denom())}
	common := nat.GCD(new(big.Int), s.den, t.den)
	forS, forT := new(big.Int).Quo(t.den, common), new(big.Int).Quo(s.den, common)
	num := product(s.num, forS)
	return Sum{num.Add(num, product(t.num, forT)), product(s.den, forS)}
}

func product(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func square(x *big.Int) *big.Int { return product(x, x) }

// termsPerDegree is the count, for each degree of d, from which two whole sums cost less than
// the squares of the terms.
var termsPerDegree = 50

// Head divides n by d for count ≥ 1 terms, so that n = d f + x^count rest. It returns the sum
// of the squares of f's coefficients, and the rest. d need not be stable.
func Head(n, d poly.Poly, count int) (squares Sum, rest poly.Poly) {
	if count >= termsPerDegree*d.Degree() {
		if f, ok := newFilter(d); ok {
			rest = Rest(n, d, count)
			return f.Whole(n).Plus(big.NewRat(-1, 1), f.Whole(rest)), rest
		}
	}
	divisor := rawpoly.Num(d)
	s := newSeries(rawpoly.Num(n), divisor)
	sum, step := new(big.Int), square(s.growth)
	var raised, term big.Int
	for range count {
		g := s.next()
		sum.Add(raised.Mul(sum, step), term.Mul(g, g))
	}
	scale := s.scale(divisor)
	den := product(scale, rawpoly.Den(n))
	squares = Sum{product(sum, square(rawpoly.Den(d))), square(den)}
	return squares, rawpoly.New(poly.ZInv, s.remainder(divisor, scale), den)
}

// Rest returns the rest of [Head] alone.
func Rest(n, d poly.Poly, count int) poly.Poly {
	divisor := rawpoly.Num(d)
	s := newSeries(rawpoly.Num(n), divisor)
	for range count {
		s.next()
	}
	scale := s.scale(divisor)
	return rawpoly.New(poly.ZInv, s.remainder(divisor, scale), product(scale, rawpoly.Den(n)))
}

// A Filter is a stable denominator, prepared for any number of numerators.
type Filter struct {
	divisor zpoly.Poly     // primitive
	gain    Sum            // the square of divisor over the denominator
	half    zpoly.Fraction // 2K
}

// NewFilter returns that of a stable d.
func NewFilter(d poly.Poly) Filter {
	f, _ := newFilter(d)
	return f
}

// newFilter takes any d, and reports whether that is coprime to its reversal, as a stable one is.
func newFilter(d poly.Poly) (Filter, bool) {
	divisor := rawpoly.Num(d).Primitive()
	content := new(big.Int).Quo(rawpoly.Num(d).Lead(), divisor.Lead())
	half, ok := causalHalf(divisor)
	return Filter{divisor, Sum{square(rawpoly.Den(d)), square(content)}, half}, ok
}

// Whole returns the sum of the squares of all terms of n over the denominator.
func (f Filter) Whole(n poly.Poly) Sum {
	if n.IsZero() {
		return Sum{new(big.Int), big.NewInt(1)}
	}
	num := rawpoly.Num(n)
	num = num[num.Valuation():]
	s := newSeries(zpoly.Mul(num, f.half.Num), f.divisor)
	sum := new(big.Int)
	var raised, term big.Int
	for k := range num {
		sum.Add(raised.Mul(sum, s.growth), term.Mul(&num[k], s.next()))
	}
	den := product(product(f.half.Den, f.gain.den), product(s.scale(f.divisor), square(rawpoly.Den(n))))
	return Sum{product(sum, f.gain.num), den}
}

// causalHalf returns 2K. With m = deg d and the reversal d̃ = xᵐ d*, if that is coprime to d,
// it solves d u + d̃ v = xᵐ. Then 1/(d d*) = u/d̃ + v/d, where u/d̃ has only negative
// lags. So v/d has the others, and the whole of that at lag 0, which is v₀/d₀.
func causalHalf(d zpoly.Poly) (half zpoly.Fraction, ok bool) {
	m, one := d.Degree(), big.NewInt(1)
	if m == 0 {
		return zpoly.Fraction{Num: zpoly.Of(1), Den: &d[0]}, true
	}
	whole := func(p zpoly.Poly) zpoly.Fraction { return zpoly.Fraction{Num: p, Den: one} }
	_, v, ok := zpoly.Solve(whole(d), whole(d.Reverse(m)), whole(zpoly.Of(1).Shift(m)))
	if !ok {
		return half, false
	}
	twice := zpoly.Combine(new(big.Int).Lsh(&d[0], 1), v.Num, new(big.Int).Neg(&v.Num[0]), d)
	den := product(v.Den, &d[0])
	nat.Reduce(twice, den, den)
	return zpoly.Fraction{Num: twice, Den: den}, true
}

// Growth returns by about how many bits each term of a series over d is longer than the last.
func Growth(d poly.Poly) work.Bits {
	num := rawpoly.Num(d)
	// The roots add to the length too. The largest is about the greatest (dᵢ/d₀)^(1/i).
	roots := 0.0
	for i := 1; i < len(num); i++ {
		roots = max(roots, work.Bits(num[i].BitLen()-num[0].BitLen()+1)/work.Bits(i))
	}
	return work.Bits(growthOf(num).BitLen()-1) + roots
}

// stepCost is that of one term of so many bits, over a d of the given degree and growth.
func stepCost(bits work.Bits, degree int, growth work.Bits) work.Cost {
	return work.Cost(degree+1) * (work.Product(bits, growth*work.Bits(degree+1)/2) + work.Sum(bits))
}

// HeadCost estimates the cost of [Head] by squares, from that of the middle term.
func HeadCost(n, d poly.Poly, count int) work.Cost {
	growth := Growth(d)
	middle := work.Bits(rawpoly.Num(n).Bits()) + growth*work.Bits(count)/2
	return work.Cost(count)*(stepCost(middle, d.Degree(), growth)+work.Product(middle, middle)) + work.GCD(2*middle)
}

// WholeCost estimates the cost of [Filter.Whole] and of reducing its result, for a numerator of so
// many terms and bits.
func WholeCost(terms int, bits work.Bits, d poly.Poly) work.Cost {
	divisor, growth := rawpoly.Num(d), Growth(d)
	half := 2 * work.Bits(d.Degree()) * work.Bits(divisor.Bits())
	power := growth * work.Bits(terms) / 2
	middle := bits + half + power
	each := work.Cost(len(divisor))*work.Product(bits, half) + work.Product(bits+half, power) +
		stepCost(middle, d.Degree(), growth) + work.Product(bits, middle)
	return zpoly.DenseSolveCost(d.Degree(), work.Bits(divisor.Bits())) + work.Cost(terms)*each +
		work.Numbers(float64(terms), bits+half) + work.GCD(bits+middle+power)
}
