// Package region is the representation of a routh.Region, and its geometry.
package region

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Kind is the shape of a Part.
type Kind int

// The shapes are open, convex, and symmetric about the real axis.
const (
	Stable    Kind = iota // the left half-plane or the unit disc, as the variable says
	HalfPlane             // Re s < A
	Sector                // -Re s > A |s|
	Disc                  // |s - A| < B
)

// A Part is one shape. Its numbers are never modified.
type Part struct {
	Kind Kind
	A, B *big.Rat
}

func (p Part) equal(q Part) bool {
	return p.Kind == q.Kind && (p.Kind == Stable || p.A.Cmp(q.A) == 0 && p.B.Cmp(q.B) == 0)
}

// A Region is the intersection of its parts. The zero value is the one part Stable.
type Region struct{ parts []Part }

// Of returns the region of one part.
func Of(p Part) Region { return Region{[]Part{p}} }

var (
	zero, one = big.NewRat(0, 1), big.NewRat(1, 1)
	stable    = []Part{{Kind: Stable}}
	leftHalf  = []Part{{HalfPlane, zero, zero}}
	unitDisc  = []Part{{Disc, zero, one}}
)

// Written returns the parts as they were given. They must not be modified.
func (r Region) Written() []Part {
	if r.parts == nil {
		return stable
	}
	return r.parts
}

// IsStable reports whether r is the stability region and no more.
func (r Region) IsStable() bool { return r.parts == nil }

// Intersect returns what r and s have in common.
func (r Region) Intersect(s Region) Region {
	if r.IsStable() && s.IsStable() {
		return r
	}
	parts := slices.Clone(r.Written())
	for _, p := range s.Written() {
		if !slices.ContainsFunc(parts, p.equal) {
			parts = append(parts, p)
		}
	}
	return Region{parts}
}

// Parts returns the shapes for a discrete or a continuous variable, without any
// that is known to hold another. They must not be modified.
func (r Region) Parts(discrete bool) []Part {
	usual := leftHalf
	if discrete {
		usual = unitDisc
	}
	if r.IsStable() {
		return usual
	}
	var parts []Part
	for _, p := range r.parts {
		if p.Kind == Stable {
			p = usual[0]
		} else if p.Kind == Sector && p.A.Sign() == 0 {
			p = leftHalf[0]
		}
		if !slices.ContainsFunc(parts, p.holds) {
			parts = append(slices.DeleteFunc(parts, func(q Part) bool { return q.holds(p) }), p)
		}
	}
	return parts
}

// InUnitDisc reports whether r, for a discrete variable, is known to lie in the unit disc.
func (r Region) InUnitDisc() bool {
	return r.IsStable() || slices.ContainsFunc(r.Parts(true), unitDisc[0].holds)
}

// IsLeftHalfPlane reports whether p is Re s < 0.
func (p Part) IsLeftHalfPlane() bool { return p.Kind == HalfPlane && p.A.Sign() == 0 }

// Span returns where p meets the real axis. A nil left is -∞.
func (p Part) Span() (left, right *big.Rat) {
	switch p.Kind {
	case Disc:
		return new(big.Rat).Sub(p.A, p.B), new(big.Rat).Add(p.A, p.B)
	case Sector:
		return nil, zero
	}
	return nil, p.A
}

// holds reports whether p is known to contain q.
func (p Part) holds(q Part) bool {
	leftP, rightP := p.Span()
	leftQ, rightQ := q.Span()
	switch p.Kind {
	case Sector:
		return q.Kind == Sector && q.A.Cmp(p.A) >= 0
	case Disc:
		return q.Kind == Disc && leftP.Cmp(leftQ) <= 0 && rightQ.Cmp(rightP) <= 0
	}
	return rightQ.Cmp(rightP) <= 0
}

// Empty reports whether parts have no point in common. By convexity and symmetry
// they would have one on the real axis.
func Empty(parts []Part) bool {
	for _, p := range parts {
		for _, q := range parts {
			left, _ := p.Span()
			if _, right := q.Span(); left != nil && left.Cmp(right) >= 0 {
				return true
			}
		}
	}
	return false
}

// Map returns the u and v for which s = u(w)/v(w) carries the left half-plane to
// p, which is a half-plane or a disc. The leftmost point of p is the image of ∞.
func (p Part) Map() (u, v zpoly.Poly) {
	left, right := p.Span()
	if left == nil {
		return zpoly.Poly{*right.Num(), *right.Denom()}, zpoly.Poly{*right.Denom()}
	}
	den := new(big.Int).Mul(left.Denom(), right.Denom())
	constant, slope := new(big.Int).Mul(right.Num(), left.Denom()), new(big.Int).Mul(left.Num(), right.Denom())
	return zpoly.Trim([]big.Int{*constant, *slope.Neg(slope)}), zpoly.Of(1, -1).Scale(den)
}

// Ray returns weights for the upper edge s = tω of a sector, where ω = exp(iθ) and
// cos θ = -A. Up to one positive factor, the real part of Σ aₖsᵏ there is
// Σ re[k] aₖtᵏ, and the imaginary part is sin θ Σ im[k] aₖtᵏ. They are Chebyshev's
// polynomials at cos θ.
func (p Part) Ray(degree int) (re, im []big.Int) {
	re, im = make([]big.Int, degree+2), make([]big.Int, degree+2)
	cos, den := new(big.Int).Neg(p.A.Num()), p.A.Denom()
	re[0].Exp(den, big.NewInt(int64(degree)+1), nil)
	im[1].Set(&re[0])
	re[1].Quo(&re[0], den).Mul(&re[1], cos)
	for _, w := range [...][]big.Int{re, im} {
		for k := 2; k <= degree; k++ {
			w[k].Mul(&w[k-1], cos).Lsh(&w[k], 1).Quo(&w[k], den).Sub(&w[k], &w[k-2])
		}
	}
	return re[:degree+1], im[:degree+1]
}

// Side returns 1 if all of the closed disc about x + iy is inside p, -1 if all of
// it is outside p and off its boundary, and 0 if neither is proved.
func (p Part) Side(x, y, radius *big.Rat) int {
	// The bounds on a function that is positive inside p.
	var low, high big.Rat
	square := func(a *big.Rat) *big.Rat { return new(big.Rat).Mul(a, a) }
	signedSquare := func(a *big.Rat) *big.Rat { return a.Mul(a, new(big.Rat).Abs(a)) }
	switch p.Kind {
	case HalfPlane:
		low.Sub(p.A, x)
		high.Add(&low, radius)
		low.Sub(&low, radius)
	case Disc:
		distance := square(low.Sub(x, p.A))
		distance.Add(distance, square(y))
		low.Sub(signedSquare(low.Sub(p.B, radius)), distance)
		high.Sub(signedSquare(high.Add(p.B, radius)), distance)
	case Sector:
		// -Re s - A|s| changes by less than twice the radius.
		modulus := square(x)
		modulus.Add(modulus, square(y)).Mul(modulus, square(p.A))
		slack := new(big.Rat).Add(radius, radius)
		low.Sub(signedSquare(low.Neg(low.Add(x, slack))), modulus)
		high.Sub(signedSquare(high.Sub(slack, x)), modulus)
	}
	switch {
	case low.Sign() > 0:
		return 1
	case high.Sign() < 0:
		return -1
	}
	return 0
}
