package gainspace

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/trig"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// seriesBits is the accuracy of the enclosures. It is far finer than any box needs, and leaves
// float64 enough bits to reach it for most plants.
const seriesBits = 28

// terms are the polynomials of a function that is affine in the gains, in the order of weights.
type terms [Gains + 1]zpoly.Poly

func (t terms) degree() int {
	degree := -1
	for _, p := range t {
		degree = max(degree, p.Degree())
	}
	return degree
}

// sums are like terms, with exponentials. An empty sum is 0.
type sums [Gains + 1]quasi.Sum

// sums returns t exp(-delay s). If t is sampled, its variable is z^-1 = exp(-s).
func (t terms) sums(sampled bool, delay *big.Rat) (all sums) {
	for i, p := range t {
		if !sampled && len(p) > 0 {
			all[i] = quasi.Sum{{P: p, Delay: delay}}
			continue
		}
		for power := range p {
			if p[power].Sign() != 0 {
				lag := new(big.Rat).Add(delay, big.NewRat(int64(power), 1))
				all[i] = append(all[i], quasi.Term{P: p[power : power+1], Delay: lag})
			}
		}
	}
	return all
}

// longest returns the longest delay.
func (s sums) longest() *big.Rat {
	longest := new(big.Rat)
	for _, sum := range s {
		if len(sum) > 0 && sum[len(sum)-1].Delay.Cmp(longest) > 0 {
			longest = sum[len(sum)-1].Delay
		}
	}
	return longest
}

// reversed returns xⁿ t(1/x).
func (t terms) reversed(n int) (r terms) {
	for i, p := range t {
		if len(p) > 0 {
			r[i] = p.Reverse(n)
		}
	}
	return r
}

// A function is affine in the gains, and ready to be enclosed. A nil entry is 0.
type function [Gains + 1]*quasi.Function

func (s sums) function(meter work.Meter) (f function) {
	for i, sum := range s {
		if len(sum) > 0 {
			f[i] = quasi.NewFunction(sum, meter)
		}
	}
	return f
}

// A disc has the centre re + j im, and a radius above 0.
type disc struct{ re, im, radius float64 }

// enclose returns a line for each function, along the upright diameter of d, and nil for one that
// is 0. All are divided by one power of 2. Their middles hold within blur·radius of the centre,
// for a blur of at most 1.
func enclose(d disc, blur float64, functions ...function) []*line {
	on := quasi.Disc{Re: big.NewFloat(d.re), Im: big.NewFloat(d.im), Radius: big.NewFloat(d.radius)}
	series := make([][Gains + 1]quasi.Series, len(functions))
	exp := math.MinInt
	for n, f := range functions {
		for i, term := range f {
			if term != nil {
				series[n][i] = term.Expand(on, quasi.Part{}, seriesBits)
				exp = max(exp, series[n][i].Exp)
			}
		}
	}
	lines := make([]*line, len(functions))
	for n, f := range functions {
		if f == (function{}) {
			continue
		}
		lines[n] = new(line)
		for i, term := range f {
			if term != nil {
				lines[n].setTerm(i, series[n][i], exp, blur)
			}
		}
	}
	return lines
}

// setTerm keeps the first two coefficients of a series, and counts the others as errors.
func (l *line) setTerm(i int, s quasi.Series, exp int, blur float64) {
	scale := math.Ldexp(1, s.Exp-exp)
	var slope complex128
	bend := 0.0
	if len(s.Coeffs) > 1 {
		slope = s.Coeffs[1]
		for _, c := range s.Coeffs[2:] {
			bend += trig.Abs(c)
		}
	}
	err := s.Err + roundingRoom // the sizes of a series' coefficients add up to about 1
	l.middle.value[i] = s.Coeffs[0] * complex(scale, 0)
	l.middle.err[i] = (err + blur*(trig.Abs(slope)+bend)) * scale
	for end, t := range [...]complex128{-1, 1} {
		l.ends[end].value[i] = (s.Coeffs[0] + t*slope) * complex(scale, 0)
		l.ends[end].err[i] = (err + bend) * scale
	}
}
