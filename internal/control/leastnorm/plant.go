package leastnorm

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
)

// over returns p with z divided by level.
func (p Problem) over(level *big.Rat) Problem {
	inverse := new(big.Rat).Inv(level)
	p.C1, p.D11, p.D12 = p.C1.Scale(inverse), p.D11.Scale(inverse), p.D12.Scale(inverse)
	return p
}

// units are those of the states and the controls: the problem's are these scales times the plant's.
// They change no norm.
type units struct{ states, controls ballmat.Scale }

// A plant is a Problem with states, at the level 1, in ball arithmetic. No proof needs D22.
type plant struct {
	time                        lyapunov.Time
	ar                          ballmat.Arithmetic
	a, b1, b2, c1, c2, d11, d12 ballmat.Matrix
}

func (p Problem) inBalls(u units, bits int, meter work.Meter) plant {
	ar, inverse := ballmat.Arithmetic{Bits: bits, Meter: meter}, u.states.Inverse()
	return plant{
		time: p.Time,
		ar:   ar,
		a:    ar.Scaled(inverse, p.A, u.states),
		b1:   ar.Scaled(inverse, p.B1, nil),
		b2:   ar.Scaled(inverse, p.B2, u.controls),
		c1:   ar.Scaled(nil, p.C1, u.states),
		c2:   ar.Scaled(nil, p.C2, u.states),
		d11:  ar.From(p.D11),
		d12:  ar.Scaled(nil, p.D12, u.controls),
	}
}

// dims returns the sizes of x, w and u.
func (g plant) dims() (states, disturbances, controls int) {
	states, disturbances = g.b1.Dims()
	_, controls = g.b2.Dims()
	return states, disturbances, controls
}

// damped returns g with a δ that is so many bits below the size of A, or in discrete time below 1. For 0 bits it returns g.
func (g plant) damped(bits int) plant {
	if bits == 0 {
		return g
	}
	if g.time == lyapunov.Continuous {
		n, _, _ := g.dims()
		g.a = g.ar.Sub(g.a, ballmat.Identity(n).Shift(sizeOf(g.a)-bits))
		return g
	}
	shrink := func(m ballmat.Matrix) ballmat.Matrix { return g.ar.Sub(m, m.Shift(-bits)) }
	g.a, g.b1, g.b2 = shrink(g.a), shrink(g.b1), shrink(g.b2)
	return g
}

// sizeOf returns the magnitude of m, or 0 for a matrix of zeros.
func sizeOf(m ballmat.Matrix) int {
	if m.Magnitude() == ballmat.Nothing {
		return 0
	}
	return m.Magnitude()
}

// drift returns Ã, and the matrix that gives z from x, while w = -C2 x and u = 0.
func (g plant) drift() (a, z ballmat.Matrix) {
	return g.ar.Sub(g.a, g.ar.Mul(g.b1, g.c2)), g.ar.Sub(g.c1, g.ar.Mul(g.d11, g.c2))
}

// supply returns the form |z|² - |w|², given the matrices that give z and w from its variables.
func supply(ar ballmat.Arithmetic, z, w ballmat.Matrix) ballmat.Matrix {
	return ar.Sub(ar.Mul(z.T(), z), ar.Mul(w.T(), w))
}

// leading returns [I, 0], which picks the first of so many variables.
func leading(ar ballmat.Arithmetic, first, all int) ballmat.Matrix {
	return ar.Beside(ballmat.Identity(first), ballmat.Zero(first, all-first))
}

// A point is re + j im, on the axis or the circle.
type point struct{ re, im *big.Rat }

// pointAt returns jt, or in discrete time (1 + jt)/(1 - jt).
func pointAt(time lyapunov.Time, t *big.Rat) point {
	if time == lyapunov.Continuous {
		return point{new(big.Rat), t}
	}
	one, re := big.NewRat(1, 1), new(big.Rat).Mul(t, t)
	re.Quo(big.NewRat(2, 1), re.Add(re, one)) // 2/(1 + t²)
	im := new(big.Rat).Mul(re, t)
	return point{re.Sub(re, one), im}
}
