package nat

import "math/big"

// longDivisor is the length in words from which math/big's assembly beats the
// loops here.
var longDivisor = 48

// stackWords is the length of the scratch numbers kept on the stack.
const stackWords = 24

// load copies x into buf, or into a larger buffer, with two words to spare.
func load(buf, x []big.Word) []big.Word {
	if cap(buf) < len(x)+2 {
		buf = make([]big.Word, len(x)+len(x)/8+2)
	}
	buf = buf[:len(x)]
	copy(buf, x)
	return buf
}

// Content sets z to the greatest common divisor of seed and all of xs, which is
// 0 if all are. z may be seed. The work ends as soon as the divisor is 1, and
// is least when seed is short.
func Content(z, seed *big.Int, xs []big.Int) *big.Int {
	z.Abs(seed)
	for ; len(xs) > 0 && (z.Sign() == 0 || len(z.Bits()) >= longDivisor); xs = xs[1:] {
		gcdLong(z, &xs[0])
	}
	if len(xs) == 0 {
		return z
	}
	var stackG, stackX [stackWords]big.Word
	twos := trailingZeros(z.Bits())
	bufG, bufX := load(stackG[:], z.Bits()), stackX[:]
	g := newOdd(oddPart(bufG))
	for i := range xs {
		x := xs[i].Bits()
		if len(x) == 0 {
			continue
		}
		twos = min(twos, trailingZeros(x))
		if len(g.words) == 1 && g.words[0] == 1 {
			if twos == 0 {
				break
			}
			continue
		}
		bufX = load(bufX, x)
		r := bufX
		if len(r) >= len(g.words) {
			if _, r = g.divide(r); len(r) == 0 {
				continue
			}
			r = bufX[:copy(bufX, r)]
		}
		common := oddGCD(r, g.words)
		g = newOdd(bufG[:copy(bufG, common)])
	}
	assign(z, g.words, false)
	return z.Lsh(z, uint(twos))
}

// gcdLong sets z to gcd(z, x) with math/big. It works on a copy, so that the
// callers' variables can stay on the stack.
func gcdLong(z, x *big.Int) {
	var y big.Int
	Share(&y, x, false)
	g := new(big.Int).Set(z)
	z.Set(g.GCD(nil, nil, g, &y))
}

// GCD sets z to the greatest common divisor of x and y. z may be x.
func GCD(z, x, y *big.Int) *big.Int {
	var ys [1]big.Int
	Share(&ys[0], y, false)
	return Content(z, x, ys[:])
}

// LCM sets z to the least common multiple of the positive numbers x and y. z
// may be either.
func LCM(z, x, y *big.Int) *big.Int {
	if IsOne(y) || x.Cmp(y) == 0 {
		return z.Set(x)
	}
	var g big.Int
	g.Quo(y, GCD(&g, x, y))
	return z.Mul(x, &g)
}

// DivExact divides each of xs, in place, by d, which must divide them all.
func DivExact(xs []big.Int, d *big.Int) {
	if IsOne(d) {
		return
	}
	if len(d.Bits()) >= longDivisor {
		divisor := new(big.Int).Set(d)
		var q, r big.Int
		for i := range xs {
			q.QuoRem(&xs[i], divisor, &r)
			xs[i].Set(&q)
		}
		return
	}
	var stackD, stackX [stackWords]big.Word
	twos := trailingZeros(d.Bits())
	divisor := newOdd(oddPart(load(stackD[:], d.Bits())))
	bufX := stackX[:]
	for i := range xs {
		x := &xs[i]
		if x.Sign() == 0 {
			continue
		}
		bufX = load(bufX, x.Bits())
		q, _ := divisor.divide(shiftDown(bufX, twos))
		assign(x, q, x.Sign() != d.Sign())
	}
}
