package quasi

import (
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A neutral q in which no one term outweighs the others at high frequency.
//
// Its coefficient D of the highest power of s is a polynomial in z = exp(-τ s), whose degree is
// 1,001 for dead times of 1 and 1.001. But it has few terms, and whether it has a root in |z| ≤ 1
// is told by its argument over half a period, from z = 1 to z = -1. The polynomial is written out
// only if D comes so near to 0 that it may be 0.

const (
	// nearRootTurn is the turn, in radians, of a piece so short that D may have a root on it.
	nearRootTurn = 0x1p-30
	// maxCircleDegree bounds the degree of the polynomial that then is written out.
	maxCircleDegree = 1 << 16
)

// leastOnTheRight returns a positive bound below |D| where Re s ≥ line, or nil if D has a root
// there. The first term of D does not outweigh the others on the line.
//
// A line other than the axis is a circle in z whose radius is transcendental, so no root is on it.
func leastOnTheRight(d Sum, line *big.Rat, meter work.Meter) *big.Float {
	// The roots z multiply to the first coefficient over the last. And D is real from z = 0 to 1.
	first, last := d[0].P.Lead(), d[len(d)-1].P.Lead()
	if line.Sign() == 0 && (first.CmpAbs(last) <= 0 || d.Taylor(0).Sign() != first.Sign()) {
		return nil
	}
	base := d.BaseDelay()
	if fallsSomewhere(d, base, line, meter) {
		return nil
	}
	w := newWinding(d, 0, meter)
	w.line, w.everyTurn, w.floor = line, true, big.NewFloat(math.Inf(1))
	z := NewFunction(Sum{{zpoly.Of(1), base}}, meter)
	offCircle, hasRoot := line.Sign() != 0, false
	walkOn(-w.whole.longest.MantExp(nil), func(p Piece) Step {
		if !offCircle && w.whole.Turn(p.Radius()) < nearRootTurn {
			offCircle = true
			hasRoot = sharesARootWithItsMirror(d, base, meter)
		}
		switch {
		case hasRoot:
			return Stop
		case z.Turn(p.Radius()) > 1 || !w.pass(p):
			return Split
		case w.change() < -d.fallWithoutRoots():
			hasRoot = true
			return Stop
		case pastHalfTurn(z, p.Hi()):
			// D is real at z = -1, which is in this piece. Each root inside has turned it by half a turn.
			hasRoot = math.Round(2*w.change()) != 0
			return Stop
		}
		return Next
	})
	if hasRoot {
		return nil
	}
	return w.floor // D has no root in the disc, so it is least on the circle
}

// fallsSomewhere looks for proof of a root on short stretches that are spread over a long period.
// With dead times of 1 and 1.000001, the first root may be a hundred thousand turns up. Between
// any two frequencies the argument falls by less than fallWithoutRoots, unless there is a root.
func fallsSomewhere(d Sum, base, line *big.Rat, meter work.Meter) bool {
	const (
		stretches   = 32
		stretchBits = 9                  // a stretch has 2^9 to 2^10 radians: about a hundred turns
		golden      = 0.6180339887498949 // its multiples spread evenly, and fall in with no period
	)
	f := NewFunction(d, meter)
	period := new(big.Float).Quo(big.NewFloat(2*math.Pi), new(big.Float).SetRat(base))
	if f.Turn(period) < stretches<<stretchBits {
		return false // the whole walk is as short
	}
	for i := range stretches {
		_, share := math.Modf(0.5 + golden*float64(i))
		stretch := Piece{new(big.Float).Mul(period, big.NewFloat(share)), stretchBits - f.longest.MantExp(nil)}
		w, fell := &winding{whole: f, line: line, everyTurn: true}, false
		stretch.Walk(func(p Piece) Step {
			switch {
			case f.Turn(p.Radius()) < nearRootTurn:
				return Stop
			case !w.pass(p):
				return Split
			case w.change() < -d.fallWithoutRoots():
				fell = true
				return Stop
			}
			return Next
		})
		if fell {
			return true
		}
	}
	return false
}

// pastHalfTurn reports whether z = exp(-jτω) has gone past -1, which it is never at.
func pastHalfTurn(z *Function, omega *big.Float) bool {
	const before, after = 3, 4 // π lies between these
	turn := z.Turn(omega)
	if turn < before || turn > after {
		return turn > after
	}
	return real(z.Expand(Disc{Im: omega}, Part{Imag: true}, windingBits).Coeffs[0]) > 0
}

// sharesARootWithItsMirror reports whether D(z) and D(1/z) have a common root. If so, it or its
// reciprocal is in |z| ≤ 1. If not, D has no root on the circle.
func sharesARootWithItsMirror(d Sum, base *big.Rat, meter work.Meter) bool {
	power := func(t Term) *big.Int { return new(big.Rat).Quo(t.Delay, base).Num() }
	degree := power(d[len(d)-1])
	if degree.Cmp(big.NewInt(maxCircleDegree)) > 0 {
		work.Abort(fmt.Errorf("the highest power of s nearly cancels, and to see whether it does, the dead times must be multiples of one "+
			"by a factor that is %w of %d; give them fewer digits", work.ErrLimit, maxCircleDegree))
	}
	p := make(zpoly.Poly, degree.Int64()+1)
	for _, t := range d {
		p[power(t).Int64()].Set(t.P.Lead())
	}
	common, _, _ := zpoly.Poll(meter).GCD(p, p.Reverse(p.Degree()))
	return common.Degree() > 0
}

// neutralTail is for a D that is at least floor in size. The simpler function is sⁿ D.
func neutralTail(q, d Sum, floor *big.Float, meter work.Meter) tail {
	from := highestLeadsFrom(q, floor, new(big.Rat), meter)
	if least := Scaled(1, -new(big.Float).SetRat(q[len(q)-1].Delay).MantExp(nil)); from.Cmp(least) < 0 {
		from = least
	}
	return tail{from, func(w *winding, reached *big.Float) float64 {
		own := newWinding(d, 0, meter)
		UpTo(reached.MantExp(nil)).Walk(func(p Piece) Step {
			switch {
			case p.Lo().Cmp(reached) >= 0:
				return Stop
			case p.Hi().Cmp(reached) > 0 || !own.pass(p):
				return Split // reached is the end of a piece, so this stops there
			}
			return Next
		})
		own.settleAt(own.whole, reached)
		w.settle(float64(q.Degree())/4 + own.angle)
		return w.angle - own.angle + math.Round(2*own.start)/2
	}}
}
