package cone

import "math"

// A vector is the part of s or z in one cone. It lies in the cone if a ≥ |(b, c)|.
type vector struct{ a, b, c float64 }

// at returns the part of x in cone i.
func at(x []float64, i int) vector {
	x = x[Size*i : Size*i+Size]
	return vector{x[0], x[1], x[2]}
}

func (u vector) put(x []float64, i int) {
	x = x[Size*i : Size*i+Size]
	x[0], x[1], x[2] = u.a, u.b, u.c
}

// lorentz is the indefinite product whose square is positive inside the cone.
func (u vector) lorentz(v vector) float64 { return u.a*v.a - u.b*v.b - u.c*v.c }

// times returns the Jordan product u∘v, whose identity is (1, 0, 0).
func (u vector) times(v vector) vector {
	return vector{u.a*v.a + u.b*v.b + u.c*v.c, u.a*v.b + v.a*u.b, u.a*v.c + v.a*u.c}
}

// divide returns the v with u∘v = d, for u inside the cone.
func (u vector) divide(d vector) vector {
	a := u.lorentz(d) / u.lorentz(u)
	return vector{a, (d.b - a*u.b) / u.a, (d.c - a*u.c) / u.a}
}

// reach returns the greatest t for which u + t d is in the cone, for u inside it. That is the least
// positive root of uu + 2 ud t + dd t², written so that dd may be 0.
func (u vector) reach(d vector) float64 {
	uu, ud, dd := u.lorentz(u), u.lorentz(d), d.lorentz(d)
	divisor := math.Sqrt(max(0, ud*ud-uu*dd)) - ud
	if divisor <= 0 {
		return math.Inf(1)
	}
	return uu / divisor
}

// A scaling is gain times the hyperbolic rotation that takes (1, 0, 0) to w.
type scaling struct {
	w    vector
	gain float64
	bend float64 // 1/(1 + w.a)
}

// newScaling returns the W with W z = W⁻¹ s.
func newScaling(s, z vector) scaling {
	sLength, zLength := math.Sqrt(s.lorentz(s)), math.Sqrt(z.lorentz(z))
	length := math.Sqrt(2 + 2*s.times(z).a/(sLength*zLength))
	p, q := 1/(sLength*length), 1/(zLength*length)
	w := vector{p*s.a + q*z.a, p*s.b - q*z.b, p*s.c - q*z.c}
	return scaling{w, math.Sqrt(sLength / zLength), 1 / (1 + w.a)}
}

func (s scaling) inverse() scaling {
	return scaling{vector{s.w.a, -s.w.b, -s.w.c}, 1 / s.gain, s.bend}
}

func (s scaling) apply(u vector) vector {
	along := s.w.b*u.b + s.w.c*u.c
	k := u.a + along*s.bend
	return vector{s.gain * (s.w.a*u.a + along), s.gain * (u.b + k*s.w.b), s.gain * (u.c + k*s.w.c)}
}
