package coprime

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/gain"
	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// bits is the precision of all that follows from X and Z. It is well past theirs, so that bad scaling costs nothing.
const bits = 336

// A Solution holds the two Riccati solutions of a plant.
type Solution struct {
	ar    ballmat.Arithmetic
	plant gain.System      // in the states of x and z
	x, z  riccati.Solution // the gain of z is H'
	// Lower is proved to be at most γ₀², and Estimate is about γ₀².
	Lower, Estimate *big.Rat
}

// Solve returns the solution for a plant that is stabilizable and detectable, and in which neither B nor C is 0.
//
// The enclosures are sharp beside their largest entries. Where that is not enough for λ, the states are given units
// in which X and Z have like diagonals, and the equations are solved again.
func Solve(plant gain.System, meter work.Meter) Solution {
	const rounds = 3 // each finds the size of entries that are 1e-30 of those which the last could tell
	s := solveIn(plant, plant.Units(), meter)
	for round := 1; round < rounds && !s.isSharp(); round++ {
		s = solveIn(s.plant, s.evenUnits(), meter)
	}
	return s
}

// solveIn solves in other states: those of the plant are the units times these.
func solveIn(plant gain.System, units ballmat.Scale, meter work.Meter) Solution {
	p := gain.System{
		Time: plant.Time, A: rescaled(units.Inverse(), plant.A, units),
		B: rescaled(units.Inverse(), plant.B, nil), C: rescaled(nil, plant.C, units), D: plant.D,
	}
	dual := gain.System{Time: p.Time, A: p.A.Transpose(), B: p.C.Transpose(), C: p.B.Transpose(), D: p.D.Transpose()}
	s := Solution{ar: ballmat.Arithmetic{Bits: bits, Meter: meter}, plant: p, x: regulate(p, meter), z: regulate(dual, meter)}
	x, z := s.enclosure(s.x), s.enclosure(s.z)
	v := leadingVector(s.ar, s.ar.Mul(x, z).Mid())
	s.Lower, s.Estimate = lowerBound(s.ar, x, z, v), lowerBound(s.ar, x.Mid(), z.Mid(), v)
	return s
}

// regulate returns the solution for the cost |y|² + |u|². It is not 0, since C is not.
func regulate(p gain.System, meter work.Meter) riccati.Solution {
	_, inputs := p.B.Dims()
	ct := p.C.Transpose()
	problem := riccati.Problem{
		Time: p.Time, A: p.A, B: p.B,
		Q: ct.Mul(p.C), R: matrix.Identity(inputs).Add(p.D.Transpose().Mul(p.D)), N: ct.Mul(p.D),
	}
	if s, ok := riccati.Quick(problem, meter); ok {
		return s
	}
	return riccati.Solve(problem, meter)
}

// isSharp reports whether the enclosures leave γ₀² in doubt by less than 2^-sharpBits of it.
func (s Solution) isSharp() bool {
	const sharpBits = 80
	x, z := s.enclosure(s.x), s.enclosure(s.z)
	estimate := s.Estimate.Num().BitLen() - s.Estimate.Denom().BitLen()
	return s.ar.Mul(x, z).RadiusMagnitude() < estimate-sharpBits
}

// evenUnits returns those in which the diagonals of X and Z are about equal.
func (s Solution) evenUnits() (units ballmat.Scale) {
	x, z := s.enclosure(s.x), s.enclosure(s.z)
	n, _ := x.Dims()
	for i := range n {
		seen := max(x.MagnitudeAt(i, i), x.RadiusMagnitude(), x.Magnitude()-bits)
		reached := max(z.MagnitudeAt(i, i), z.RadiusMagnitude(), z.Magnitude()-bits)
		units = append(units, (reached-seen)/4) // X gains the square of a unit, and Z loses it
	}
	return units
}

// rescaled returns the product of left, m and right, exactly.
func rescaled(left ballmat.Scale, m matrix.Rat, right ballmat.Scale) matrix.Rat {
	rows, cols := m.Dims()
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat {
		k := left.At(i) + right.At(j)
		x := m.At(i, j)
		num, den := new(big.Int).Lsh(x.Num(), uint(max(0, k))), new(big.Int).Lsh(x.Denom(), uint(max(0, -k)))
		return x.SetFrac(num, den)
	})
}
