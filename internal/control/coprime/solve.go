package coprime

import (
	"math/big"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// bits is the precision of all that follows from X and Z. It is well past theirs, so that bad scaling costs nothing.
const bits = 336

// A Solution holds the two Riccati solutions of a plant.
type Solution struct {
	ar    ballmat.Arithmetic
	plant realization.Model // in the states of x and z
	x, z  riccati.Solution  // the gain of z is H'
	// Lower is proved to be at most γ₀², and Estimate is about γ₀².
	Lower, Estimate *big.Rat
}

// Solve returns the solution for a plant that is stabilizable and detectable, and in which neither B nor C is 0.
//
// The enclosures are sharp beside their largest entries. Where that is not enough for λ, the states are given units
// in which X and Z have like diagonals, and the equations are solved again.
func Solve(plant realization.Model, meter work.Meter) Solution {
	const rounds = 3 // each finds the size of entries that are 1e-30 of those which the last could tell
	units, _ := ballmat.BalanceSystem(plant.A, plant.B, plant.C)
	s := solveIn(plant, units, meter)
	for round := 1; round < rounds && !s.isSharp(); round++ {
		s = solveIn(s.plant, s.evenUnits(), meter)
	}
	return s
}

// solveIn solves in other states: those of the plant are the units times these.
func solveIn(plant realization.Model, units ballmat.Scale, meter work.Meter) Solution {
	p, per := plant, units.Inverse()
	p.A, p.B, p.C = ballmat.Rescale(per, p.A, units), ballmat.Rescale(per, p.B, nil), ballmat.Rescale(nil, p.C, units)
	s := Solution{ar: ballmat.Arithmetic{Bits: bits, Meter: meter}, plant: p, x: regulate(p, meter), z: regulate(p.Dual(), meter)}
	x, z := s.enclosure(s.x), s.enclosure(s.z)
	v := leadingVector(s.ar, s.ar.Mul(x, z).Mid())
	s.Lower, s.Estimate = lowerBound(s.ar, x, z, v), lowerBound(s.ar, x.Mid(), z.Mid(), v)
	return s
}

// regulate returns the solution for the cost |y|² + |u|². It is not 0, since C is not.
func regulate(p realization.Model, meter work.Meter) riccati.Solution {
	_, inputs := p.B.Dims()
	ct := p.C.Transpose()
	problem := riccati.Problem{
		Time: lyapunov.TimeOf(p.Var), A: p.A, B: p.B,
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
