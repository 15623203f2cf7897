package axis

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// An Enclosure is a closed interval around a number, and is one point if that is known exactly.
type Enclosure struct{ Lo, Hi *big.Rat }

func exactly(x *big.Rat) Enclosure { return Enclosure{x, x} }

// Exact reports whether the ends are equal.
func (e Enclosure) Exact() bool { return e.Lo.Cmp(e.Hi) == 0 }

// inverse is for an e that is positive.
func (e Enclosure) inverse() Enclosure {
	return Enclosure{new(big.Rat).Inv(e.Hi), new(big.Rat).Inv(e.Lo)}
}

func (e Enclosure) neg() Enclosure { return Enclosure{new(big.Rat).Neg(e.Hi), new(big.Rat).Neg(e.Lo)} }

// compare returns the sign of a number less x. The number is exact, or is not x.
func compare(value func(bits int) Enclosure, x *big.Rat) int {
	const firstBits = 12 // float64 nearly always gives that, with the bits to spare
	// This ends, because an enclosure shrinks to its number.
	for bits := firstBits; ; bits = max(2*bits, marginBits) {
		e := value(bits)
		if side := e.Lo.Cmp(x); side == e.Hi.Cmp(x) {
			return side
		}
	}
}

// remembered returns value, which then computes only for more bits than it has had.
func remembered(value func(bits int) Enclosure) func(bits int) Enclosure {
	var last Enclosure
	known := 0
	return func(bits int) Enclosure {
		if bits > known {
			last, known = value(bits), bits
		}
		return last
	}
}

// enclose returns the values of polynomials at a number where none is 0, to so many bits.
func enclose(ps []zpoly.Poly, bits int, meter work.Meter, x func(bits int) Enclosure) []*ball.Ball {
	const spareBits = 16
	values := make([]*ball.Ball, len(ps))
	// This ends, because a ball shrinks to its value.
	for working := bits + spareBits; ; working *= 2 {
		c := ball.NewCalc(working+spareBits, meter)
		var at *ball.Ball // found only if a polynomial needs it
		for i, p := range ps {
			values[i] = c.Int(p.Lead())
			for k := len(p) - 2; k >= 0; k-- {
				if at == nil {
					e := x(working)
					at = c.Range(e.Lo, e.Hi)
				}
				values[i] = c.Add(c.Mul(values[i], at), c.Int(&p[k]))
			}
		}
		if !slices.ContainsFunc(values, func(v *ball.Ball) bool { return v.Accuracy() < bits }) {
			return values
		}
	}
}
