package gpc

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A Predictor gives the output j samples ahead. Its polynomials solve
//
//	C = Δ A E + z^-j F,   E B' = C R + z^-j S,
//
// with E and R of degree below j, and the prediction is
//
//	y(t+j) = R Δu(t+j-1) + (F y(t) + S Δu(t-1))/C.
//
// The coefficients of R are the plant's step response.
type Predictor struct{ E, F, R, S poly.Poly }

// Predictor returns the predictor for j samples ahead, where j is from 1 to 5,000.
func (d *Design) Predictor(j int) (Predictor, error) {
	m, err := d.model()
	if err != nil {
		return Predictor{}, err
	}
	if j < 1 || j > maxHorizon {
		return Predictor{}, fmt.Errorf("gpc: there is no predictor for %d samples ahead; j must be from 1 to %d", j, maxHorizon)
	}
	p := newPredictors(m)
	bits, count := work.Bits(j)*work.Bits(p.a.Bits()), 2*j+len(p.b)
	if err := checkSize(bits, work.Bits(count)*bits, work.Cost(count)*work.Product(bits/2, bits/2), shorten); err != nil {
		return Predictor{}, err
	}
	e, r := make([]big.Int, j), make([]big.Int, j)
	for i := range j {
		e[i].Set(first(p.f))
		r[i].Set(first(p.w))
		p.advance()
	}
	power := big.NewInt(1)
	for i := j - 1; i >= 0; i-- {
		power.Mul(power, p.a0())
		e[i].Mul(&e[i], power)
		r[i].Mul(&r[i], power)
	}
	return Predictor{
		E: quotient(zpoly.Trim(e), p.denC, power), F: quotient(p.f, p.denC, power),
		R: quotient(zpoly.Trim(r), p.denB, power), S: quotient(p.s, p.denB, p.denC, power),
	}, nil
}

// quotient returns num over the product of dens, in z^-1.
func quotient(num zpoly.Poly, dens ...*big.Int) poly.Poly {
	den := big.NewInt(1)
	for _, d := range dens {
		den.Mul(den, d)
	}
	return rawpoly.New(poly.ZInv, num.Clone(), den)
}

// predictors runs the two long divisions of a Predictor in integers. With
// Δ A = a/a₀, B' = b/denB and C = c/denC, after j steps
//
//	F = f/(denC a₀ʲ),   S = s/(denB denC a₀ʲ),
//
// and w/(denB a₀ʲ) is what is left of B' after division by Δ A. The first terms
// of f and w give the next coefficients of E and R.
type predictors struct {
	a, b, c    zpoly.Poly
	denB, denC *big.Int
	f, w, s    zpoly.Poly
}

func newPredictors(m Model) *predictors {
	b, c := m.delayed(), m.C
	return &predictors{
		a: rawpoly.Num(m.A.Mul(delta)), b: rawpoly.Num(b), c: rawpoly.Num(c), denB: rawpoly.Den(b), denC: rawpoly.Den(c), f: rawpoly.Num(c), w: rawpoly.Num(b),
	}
}

func (p *predictors) a0() *big.Int { return &p.a[0] }

func first(p zpoly.Poly) *big.Int {
	if len(p) == 0 {
		return new(big.Int)
	}
	return &p[0]
}

func (p *predictors) advance() {
	drop := func(p zpoly.Poly) zpoly.Poly { return p[min(1, len(p)):] }
	f0, w0 := first(p.f), first(p.w)
	minusW0 := new(big.Int).Neg(w0)
	p.s = drop(zpoly.Add(p.s, zpoly.Combine(f0, p.b, minusW0, p.c))).Scale(p.a0())
	p.f, p.w = divisionStep(p.f, p.a), divisionStep(p.w, p.a)
}
