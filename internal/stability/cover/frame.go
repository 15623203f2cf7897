package cover

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/stability/hurwitz"
)

// A frame is the coordinates in which boxes are upright: the gains, after some shears.
//
// Under (k₀ + k₁z⁻¹)/(1 - z⁻¹) a quickly sampled plant is stable on a sliver along k₀ + k₁ = 0,
// which would take many boxes. That sum sets the pencil's constant term. So the lowest
// coefficients are brought to triangular form, which leaves kp, ki and kd as they are.
type frame []shear

// A shear takes the coordinate v to itself plus rest/scale.
type shear struct {
	v     int
	rest  mpoly.Poly // linear in the other coordinates
	scale *big.Int   // positive
	// weights are those of rest/scale.
	weights []*big.Rat
}

// anyGain is the gain to keep where all may be sheared.
const anyGain = -1

// frameFor returns a frame in which the gain keep is still a coordinate.
func frameFor(z *mpoly.Ring, f hurwitz.Family, keep int) (fr frame) {
	terms, settled := termsOf(z, f.Coeffs), make([]bool, z.Vars())
	for _, a := range hurwitz.InHalfPlane(z, f.Coeffs, f.Parts()[0]) {
		z.Poll()
		row := formOf(z, fr.express(z, a)[0])[1:]
		// The pivot is the greatest for the size of its term, so that the shear is mild.
		v, most := anyGain, math.MinInt
		for u := range row {
			size := row[u].BitLen() - terms[1+u].Bits()
			if u != keep && !settled[u] && row[u].Sign() != 0 && size > most {
				v, most = u, size
			}
		}
		if v == anyGain {
			continue
		}
		settled[v] = true
		var line mpoly.Poly
		for u := range row {
			if u == v || !settled[u] && row[u].Sign() != 0 {
				line = z.Add(line, z.Power(u, 1).Scale(&row[u]))
			}
		}
		if line.Len() > 1 {
			fr = append(fr, shearTo(z, line, v))
		}
	}
	return fr
}

// shearTo returns the shear that makes the coordinate v a multiple of a linear polynomial.
func shearTo(z *mpoly.Ring, line mpoly.Poly, v int) shear {
	line = line.Primitive()
	if z.LeadIn(line, v).Lead().Sign() < 0 {
		line = line.Neg()
	}
	s := shear{v: v, rest: z.Coeffs(line, v)[0], scale: z.LeadIn(line, v).Lead()}
	for _, weight := range formOf(z, s.rest)[1:] {
		s.weights = append(s.weights, new(big.Rat).SetFrac(&weight, s.scale))
	}
	return s
}

// express returns affine polynomials in the gains as ones in the frame, all times one positive number.
func (fr frame) express(z *mpoly.Ring, ps ...mpoly.Poly) []mpoly.Poly {
	ps = slices.Clone(ps)
	for _, s := range fr {
		for i, p := range ps {
			ps[i] = z.Sub(p.Scale(s.scale), z.Mul(z.Derivative(p, s.v), s.rest))
		}
	}
	return ps
}

// moves reports whether the coordinate v differs from the gain v.
func (fr frame) moves(v int) bool {
	return slices.ContainsFunc(fr, func(s shear) bool { return s.v == v })
}

func (s shear) offset(k []*big.Rat) *big.Rat {
	var sum, product big.Rat
	for u, weight := range s.weights {
		sum.Add(&sum, product.Mul(weight, k[u]))
	}
	return &sum
}

// place returns the coordinates of some gains.
func (fr frame) place(k []*big.Rat) []*big.Rat {
	k = slices.Clone(k)
	for _, s := range fr {
		k[s.v] = new(big.Rat).Add(k[s.v], s.offset(k))
	}
	return k
}

// gains returns those at some coordinates.
func (fr frame) gains(x []float64) []*big.Rat {
	k := rationals(x)
	for _, s := range slices.Backward(fr) {
		k[s.v].Sub(k[s.v], s.offset(k))
	}
	return k
}
