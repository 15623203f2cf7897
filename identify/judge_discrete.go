package identify

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// A difference is the structure A y = z^-delay B u + C e. Its parameters are a[1:], b and c[1:].
type difference struct {
	data        Data
	a, b, c     []float64 // ascending in z^-1, with a[0] = c[0] = 1
	delay       int
	outputError bool // C is A, and has no parameters of its own
	period      *big.Rat
}

func newDifference(m Model, d Data) (structure, error) {
	if err := d.checkEven(); err != nil {
		return nil, err
	}
	const periodsAgree = 0.01 // the median steps of two logs from one jittering clock differ a little
	g, noise := m.Plant.ToZInv(), m.Noise.ToZInv()
	if noise.IsZero() {
		noise = g.Den
	}
	switch {
	case g.Den.Degree() > 0 && g.Den.Var() != poly.ZInv || g.Num.Degree() > 0 && g.Num.Var() != poly.ZInv:
		return nil, fmt.Errorf("identify: the model's plant is in %s, but must be in s, z or z^-1", g.Var())
	case g.Den.Coeff(0).Sign() == 0:
		return nil, errors.New("identify: the model's plant is not causal")
	case noise.Degree() > 0 && noise.Var() != poly.ZInv || noise.Coeff(0).Sign() == 0:
		return nil, errors.New("identify: the model's Noise must be in z, or in z^-1 with a constant term")
	case g.Period != nil && d.Period != nil && math.Abs(decimal.ToFloat(new(big.Rat).Quo(d.Period, g.Period))-1) > periodsAgree:
		return nil, fmt.Errorf("identify: the model's period is %s and the data's is %s; use Resample",
			decimal.Brief(g.Period), decimal.Brief(d.Period))
	}
	scale := new(big.Rat).Inv(g.Den.Coeff(0))
	a, c := g.Den.Scale(scale), noise.Scale(new(big.Rat).Inv(noise.Coeff(0)))
	b := g.Num.Scale(scale).AscendingFloats()
	delay := slices.IndexFunc(b, func(x float64) bool { return x != 0 })
	if delay < 0 {
		return nil, errors.New("identify: the model's gain is too small for float64")
	}
	return difference{data: d, a: a.AscendingFloats(), b: b[delay:], c: c.AscendingFloats(), delay: delay, outputError: a.Equal(c), period: g.Period}, nil
}

func (s difference) size() int {
	if s.outputError {
		return len(s.nominal())
	}
	return len(s.nominal()) + len(s.c) - 1
}

// parameters are named for their powers of z^-1, so the first of B is b3 if the delay is 3.
func (s difference) parameters(root *mat.Dense) (all []Parameter) {
	add := func(letter string, firstPower int, values []float64) {
		for i, x := range values {
			all = append(all, Parameter{Name: fmt.Sprint(letter, firstPower+i), Value: x, StandardError: rowLength(root, len(all))})
		}
	}
	add("a", 1, s.a[1:])
	add("b", s.delay, s.b)
	if !s.outputError {
		add("c", 1, s.c[1:])
	}
	return all
}

func (s difference) output() []float64 { return filtered(s.b, s.a, later(s.data.U, s.delay)) }

// predict gives e = (A y - z^-delay B u)/C, whose slopes in the coefficients of z^-i are
//
//	z^-i y/C for A,  -z^-i u/C for B,  -z^-i e/C for C.
//
// It starts at the first row whose whole past is in the data. An output error, e = y - ŷ, starts at rest from row 0
// instead, and has ŷ in place of y.
func (s difference) predict() prediction {
	y, u, one := s.data.Y, later(s.data.U, s.delay), []float64{1}
	first := min(len(y), max(len(s.a)-1, s.delay+len(s.b)-1))
	var e []float64
	if s.outputError {
		first, y = 0, s.output()
		e = floats.SubTo(make([]float64, len(y)), s.data.Y, y)
	} else {
		e = filtered(s.a, one, y)
		floats.Sub(e, filtered(s.b, one, u))
		clear(e[:first])
		e = filtered(one, s.c, e)
	}
	p := prediction{residuals: e[first:], delay: s.delay}
	add := func(sign float64, signal []float64, from, to int) {
		for i := from; i < to; i++ {
			p.slopes = append(p.slopes, filtered([]float64{sign}, s.c, later(signal, i)[first:]))
		}
	}
	add(1, y, 1, len(s.a))
	add(-1, u, 0, len(s.b))
	if !s.outputError {
		add(-1, e, 1, len(s.c))
	}
	return p
}

// later returns x delayed by some rows, with zeros before it.
func later(x []float64, rows int) []float64 {
	delayed := make([]float64, len(x))
	copy(delayed[min(rows, len(x)):], x)
	return delayed
}

func (s difference) band() (low, high float64) { return 1 / float64(len(s.data.Y)), math.Pi }

func (s difference) response(frequency float64) (g complex128, slopes []complex128) {
	power := func(i int) complex128 { return cmplx.Rect(1, -frequency*float64(i)) }
	value := func(p []float64) (sum complex128) {
		for i, x := range p {
			sum += complex(x, 0) * power(i)
		}
		return sum
	}
	a, b := value(s.a), value(s.b)
	for i := 1; i < len(s.a); i++ {
		slopes = append(slopes, -power(i)/a)
	}
	for i := range s.b {
		slopes = append(slopes, power(i)/b)
	}
	return power(s.delay) * b / a, slopes
}

func (s difference) floors() []float64 {
	return slices.Repeat([]float64{math.Inf(-1)}, len(s.nominal()))
}

func (s difference) nominal() []float64 { return slices.Concat(s.a[1:], s.b) }

func (s difference) plant(values []*big.Rat) lti.TF {
	degree := len(s.a) - 1
	// No coefficient is nil, so neither call fails.
	den, _ := poly.Ascending(poly.ZInv, slices.Concat([]*big.Rat{big.NewRat(1, 1)}, values[:degree])...)
	num, _ := poly.Ascending(poly.ZInv, slices.Concat(slices.Repeat([]*big.Rat{new(big.Rat)}, s.delay), values[degree:])...)
	return lti.TF{Num: num, Den: den, Period: nat.CloneRat(s.period)}
}
