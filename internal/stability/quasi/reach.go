package quasi

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
)

// leadsFrom returns a power of two R. Where |s| ≥ R and Re s ≥ line, the terms of q below its
// highest power sⁿ add up to less than |lead sⁿ|.
func leadsFrom(q Sum, lead *big.Float, line *big.Rat, meter work.Meter) *big.Float {
	n := q.Degree()
	sizes := make([]*big.Float, n) // of the coefficient of each power, over |lead|
	for i := range sizes {
		sizes[i] = upwards()
	}
	for _, t := range q {
		weight := upwards().Quo(weightAbove(t.Delay, line, meter), new(big.Float).Abs(lead))
		for i := range min(n, len(t.P)) {
			size := upwards().SetInt(&t.P[i])
			sizes[i].Add(sizes[i], size.Mul(size.Abs(size), weight))
		}
	}
	return outgrows(sizes)
}

// outgrows returns a power of two from which xⁿ is above Σ sizes[i] xⁱ, with n the number of sizes.
func outgrows(sizes []*big.Float) *big.Float {
	// At 2^exp one power alone may be as great as the highest. At twice that they add up to less.
	n, exp := len(sizes), math.MinInt32/2
	for i, size := range sizes {
		if size.Sign() != 0 {
			exp = max(exp, int(math.Ceil(float64(size.MantExp(nil))/float64(n-i))))
		}
	}
	for _, fewer := range []int{exp - 1, exp} {
		share := upwards()
		for _, size := range sizes {
			share.SetMantExp(share.Add(share, size), -fewer)
		}
		if share.Cmp(big.NewFloat(1)) < 0 {
			return Scaled(1, fewer)
		}
	}
	return Scaled(1, exp+1)
}

// highestLeadsFrom returns an R such that, where |s| ≥ R and Re s ≥ line, the lower powers of q
// add up to less than |sⁿ D|. There |D| is at least floor.
//
// The floor gives a poor R where D is nearly 0, if the coefficients Dᵢ of the lower powers are small
// at the same places, as in a product. But Dᵢ/D has no pole, so it is greatest on the line, and it
// has the period of the exponentials. If that is short, a walk over half of it bounds each ratio.
func highestLeadsFrom(q Sum, floor *big.Float, line *big.Rat, meter work.Meter) *big.Float {
	const (
		worthwhile = 8    // the walk is tried if it is that many times shorter than R
		abovePi    = 3.25 // half a period, in radians of the base delay
		spread     = 0.25 // of D on a piece, over its size
	)
	n, f, crude := q.Degree(), NewFunction(q, meter), leadsFrom(q, floor, line, meter)
	end := new(big.Float).Quo(big.NewFloat(abovePi), new(big.Float).SetRat(q.BaseDelay()))
	if turn := f.Turn(end); turn > maxTurns || worthwhile*turn > f.Turn(crude) {
		return crude
	}
	coeffs, sizes := make([]*Function, n+1), make([]*big.Float, n)
	for i := range coeffs {
		if d := q.coefficient(i); len(d) > 0 {
			coeffs[i] = NewFunction(d, meter)
		}
	}
	for i := range sizes {
		sizes[i] = upwards()
	}
	UpTo(end.MantExp(nil)).Walk(func(p Piece) Step {
		switch {
		case p.Lo().Cmp(end) > 0:
			return Stop
		case f.Turn(p.Radius()) > MaxTurn:
			return Split
		}
		at := p.Disc().placeOn(line)
		d := coeffs[n].expand(at, Part{}, windingBits)
		if d.Spread() > spread*d.Centre() {
			return Split // D has no root on the line, so this ends
		}
		for i, c := range coeffs[:n] {
			if c == nil {
				continue
			}
			s := c.expand(at, Part{}, windingBits)
			ratio := upwards().Quo(Scaled(s.Centre()+s.Spread(), s.Exp), Scaled(d.Centre()-d.Spread(), d.Exp))
			if ratio.Cmp(sizes[i]) > 0 {
				sizes[i] = ratio
			}
		}
		return Next
	})
	return slices.MinFunc([]*big.Float{crude, outgrows(sizes)}, (*big.Float).Cmp)
}

// upwards returns a 0 that rounds its results away from 0.
func upwards() *big.Float { return new(big.Float).SetPrec(64).SetMode(big.AwayFromZero) }

// weightAbove returns a close bound on |exp(-delay s)| for Re s ≥ line.
func weightAbove(delay, line *big.Rat, meter work.Meter) *big.Float {
	if delay.Sign() == 0 || line.Sign() == 0 {
		return big.NewFloat(1)
	}
	return above(weight(ball.NewCalc(firstPrecision, meter), delay, line))
}

// weight returns exp(-delay line).
func weight(c *ball.Calc, delay, line *big.Rat) *ball.Ball {
	return expOf(c, ball.Real(ball.Neg(c.Rat(new(big.Rat).Mul(delay, line))))).Re
}

// above returns a bound on the size of every number in x.
func above(x *ball.Ball) *big.Float {
	mid, rad := x.Floats(x.Exponent())
	size := upwards().Add(big.NewFloat(math.Abs(mid)), big.NewFloat(rad))
	return size.SetMantExp(size, x.Exponent())
}

// floorBeyond returns a positive bound below |D| where Re s ≥ line, or nil if D has a root there.
//
// Off the axis, the first term never weighs exactly as much as the others, by Lindemann's theorem.
// So enough precision tells which is heavier.
func floorBeyond(d Sum, line *big.Rat, meter work.Meter) *big.Float {
	for precision := firstPrecision; ; precision *= 2 {
		c := ball.NewCalc(precision, meter)
		gap := c.Int(new(big.Int).Abs(d[0].P.Lead()))
		for _, t := range d[1:] {
			size := c.Int(new(big.Int).Abs(t.P.Lead()))
			if line.Sign() != 0 {
				size = c.Mul(size, weight(c, t.Delay, line))
			}
			gap = c.Sub(gap, size)
		}
		mid, rad := gap.Floats(gap.Exponent())
		switch {
		case gap.IsZero() || gap.Sign() < 0:
			return leastOnTheRight(d, line, meter)
		case mid > 4*rad: // so the gap is above 3/4 of mid
			return Scaled(mid/2, gap.Exponent())
		}
	}
}
