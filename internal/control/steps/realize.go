package steps

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

const (
	poleDigits   = 10
	poleBits     = 28   // of the numbers that make up F; more would only slow the exact algebra
	leastDamping = 1e-7 // of a pole of F, which poleBits then still place within its own width
	restBits     = 128  // those that are left of a numerator after the worst cancellation
	// mostRate bounds the poles of F and their inverses, and with them the depth of halving.
	mostRate = 1e30
)

var errRange = errors.New("a time constant of the loop is over 1e30 times longer or shorter than its dead time: leave the lesser of them out")

// A section is a factor of F: s + b²/2, or if ω is not 0, s² + (b²/2) s + ω².
//
// Its states are b/(s + b²/2), or b s/q and -b ω/q for the quadratic q, of its input. It
// passes on that input less b times its first state, which is an all-pass filter.
type section struct{ b, omega float64 }

// factors returns the section's factor of F, and the numerator of its all-pass filter.
func (c section) factors() (q, mirror poly.Poly) {
	s := rawpoly.Monomial(poly.S, 1)
	b, omega := poly.Constant(exact(c.b)), poly.Constant(exact(c.omega))
	damping := b.Mul(b).Scale(big.NewRat(1, 2))
	if c.omega == 0 {
		return s.Add(damping), s.Sub(damping)
	}
	undamped := s.Mul(s).Add(omega.Mul(omega))
	return undamped.Add(damping.Mul(s)), undamped.Sub(damping.Mul(s))
}

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func shortened(x float64) float64 {
	f, _ := big.NewFloat(x).SetPrec(poleBits).Float64()
	return f
}

// sections chooses F for the monic d. Its poles move left by the shift: over a time of 1/shift
// slower ones would all look alike.
func sections(d, m poly.Poly, v variant, shift float64) ([]section, error) {
	minus := rawpoly.Monomial(poly.S, 1).Neg()
	even := d.Mul(d.Compose(minus)).Add(m.Mul(m.Compose(minus)).Scale(exact(v.weight)))
	var inSquare poly.Poly
	for k := range d.Degree() + 1 {
		inSquare = inSquare.Add(rawpoly.Monomial(poly.S, k).Scale(even.Coeff(2 * k)))
	}
	squares, err := inSquare.Roots(poleDigits)
	if err != nil {
		return nil, err
	}
	var all []section
	for _, square := range squares {
		if square.Im.Sign() < 0 {
			continue
		}
		root := cmplx.Sqrt(square.Complex128())
		decay := v.stretch * max(real(root)+shift, leastDamping*imag(root))
		size := math.Hypot(decay, imag(root))
		if !(1/mostRate < size && size < mostRate) {
			return nil, errRange
		}
		next, times := section{shortened(math.Sqrt(4 * decay)), shortened(size)}, square.Multiplicity
		switch {
		case square.Im.Sign() == 0 && square.Re.Sign() >= 0:
			next = section{b: shortened(math.Sqrt(2 * decay))}
		case square.Im.Sign() == 0:
			times /= 2 // on the axis a sum of squares has roots of even multiplicity
		}
		for range times {
			all = append(all, next)
		}
	}
	return all, nil
}

// coordinates writes each p/F as a sum of the states of the sections, and last a constant.
//
// With F = q Q for the first section, a strictly proper p/F is r/q + (mirror/q) p'/Q. So
// p = r Q + mirror p', which gives r modulo mirror, and leaves p'/Q to the other sections.
//
// The length of p' would grow as the square of the order, so it is rounded. On the axis each pole
// of Q magnifies that error by at most 4/leastDamping, which is under 2^poleBits.
func coordinates(all []section, f poly.Poly, meter work.Meter, ps ...poly.Poly) [][]*big.Rat {
	out, direct := make([][]*big.Rat, len(ps)), make([]*big.Rat, len(ps))
	rests := make([]poly.Poly, len(ps))
	for i, p := range ps {
		direct[i] = p.Coeff(f.Degree())
		rests[i] = p.Sub(f.Scale(direct[i]))
	}
	for _, c := range all {
		const gcdsEach = 10 // in the seven operations on each p below
		meter.Spend(work.Cost(gcdsEach*len(ps)) * work.GCD(rawpoly.Task("", rests...).Bits))
		q, mirror := c.factors()
		f, _ = f.QuoRem(q)
		_, residue := f.QuoRem(mirror)
		_, inverse, _ := poly.ExtendedGCD(residue, mirror) // their roots are on opposite sides
		for i, p := range rests {
			_, r := p.QuoRem(mirror)
			_, r = r.Mul(inverse).QuoRem(mirror)
			rest, _ := p.Sub(r.Mul(f)).QuoRem(mirror)
			rests[i] = rounded(rest, restBits+poleBits*uint(f.Degree()))
			r = r.Scale(new(big.Rat).Inv(exact(c.b)))
			if c.omega == 0 {
				out[i] = append(out[i], r.Coeff(0))
			} else {
				out[i] = append(out[i], r.Coeff(1), new(big.Rat).Quo(r.Coeff(0), exact(-c.omega)))
			}
		}
	}
	for i := range out {
		out[i] = append(out[i], direct[i])
	}
	return out
}

// rounded returns p with coefficients of so many bits.
func rounded(p poly.Poly, bits uint) poly.Poly {
	coeffs, den := make([]*big.Rat, p.Degree()+1), new(big.Float).SetInt(rawpoly.Den(p))
	for k := range coeffs {
		c := new(big.Float).SetInt(&rawpoly.Num(p)[k])
		coeffs[k], _ = new(big.Float).SetPrec(bits).Quo(c, den).Rat(nil)
	}
	p, _ = poly.Ascending(poly.S, coeffs...) // it fails only for a nil or a NaN
	return p
}

// The outputs of a system.
const (
	fedBack = iota // v
	shown          // y, divided by the system's gain
	outputs
)

// A system is x' = a x + b w, with the outputs c x + d w.
type system struct {
	a    matrix
	b    []float64
	c    [outputs][]float64
	d    [outputs]float64
	gain *big.Rat

	rate  float64   // a bound on the norm of a
	width []float64 // the b of each state's section; times the state, it is of the size of η
	// restX and restW are the limits of x and w after a unit step, if the loop is stable.
	restX []float64
	restW float64

	variant
	meter   work.Meter
	spent   work.Cost
	flows   map[int]*[terms]flow     // by depth
	levels  []*level                 // by depth
	powers  []matrix                 // by the logarithm of the stride
	strides map[int]*[outputs]matrix // likewise
}

func (s *system) spend(cost work.Cost) {
	s.spent += cost
	s.meter.Spend(cost)
}

// realize returns the open loop of p, with time in dead times.
func realize(p Path, v variant, shift float64, meter work.Meter) (*system, error) {
	n, m, d := p.inDeadTimes()
	all, err := sections(d, m, v, shift)
	if err != nil {
		return nil, err
	}
	f := rawpoly.Monomial(poly.S, 0)
	for _, c := range all {
		q, _ := c.factors()
		f = f.Mul(q)
	}
	s := filters(all)
	s.variant, s.meter = v, meter
	order := len(s.b)

	// η is w less what D/F takes from the state. So the outputs take only their strictly
	// proper parts over D from the state.
	directM, directN := m.Coeff(order), n.Coeff(order)
	rows := coordinates(all, f, meter, d, m.Sub(d.Scale(directM)), n.Sub(d.Scale(directN)))
	s.gain = new(big.Rat).Abs(directN)
	for i, width := range s.width {
		share := new(big.Rat).Quo(rows[2][i], exact(width))
		if share.Abs(share).Cmp(s.gain) > 0 {
			s.gain = share
		}
	}
	s.d = [outputs]float64{decimal.ToFloat(directM), decimal.ToFloat(directN.Quo(directN, s.gain))}
	for j := range order {
		s.c[fedBack] = append(s.c[fedBack], decimal.ToFloat(rows[1][j]))
		s.c[shown] = append(s.c[shown], decimal.ToFloat(rows[2][j].Quo(rows[2][j], s.gain)))
		back := decimal.ToFloat(rows[0][j])
		for i, b := range s.b {
			s.a[i][j] -= b * back
		}
	}
	for _, row := range s.a {
		s.rate = max(s.rate, norm(row))
	}
	if !(s.rate < mostRate*mostRate) {
		return nil, errRange
	}

	if atZero := d.Add(m).Coeff(0); atZero.Sign() != 0 {
		s.restW = decimal.ToFloat(new(big.Rat).Quo(d.Coeff(0), atZero))
		eta := decimal.ToFloat(new(big.Rat).Quo(f.Coeff(0), atZero))
		for i := range s.restX {
			s.restX[i] *= eta
		}
	}
	return s, nil
}

// filters returns the sections in series, with η as their input, and their rest for η = 1.
func filters(all []section) *system {
	s := &system{flows: map[int]*[terms]flow{}, strides: map[int]*[outputs]matrix{}}
	input := 1.0
	for _, c := range all {
		if c.omega == 0 {
			s.b, s.width = append(s.b, c.b), append(s.width, c.b)
			s.restX = append(s.restX, 2*input/c.b)
			input = -input
		} else {
			s.b, s.width = append(s.b, c.b, 0), append(s.width, c.b, c.b)
			s.restX = append(s.restX, 0, -input*c.b/c.omega)
		}
	}
	s.a = zeros(len(s.b), len(s.b))
	i := 0
	for _, c := range all {
		addTo(s.a[i], -c.b, s.b[:i])
		s.a[i][i] = -c.b * c.b / 2
		if c.omega != 0 {
			s.a[i][i+1], s.a[i+1][i] = c.omega, -c.omega
			i++
		}
		i++
	}
	return s
}
