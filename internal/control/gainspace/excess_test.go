package gainspace

import (
	"math"
	"math/cmplx"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/internal/stability/quasi"
)

func oneOf[T any](random *rand.Rand, all ...T) T { return all[random.Intn(len(all))] }

// drawBox returns a box whose ends are short in binary. Some of its sides are points, and some end at 0.
func drawBox(random *rand.Rand) (b Box) {
	for i := range b {
		lo := float64(random.Intn(17)-6) / oneOf(random, 4.0, 32)
		b[i] = Side{lo, lo + oneOf(random, 0, 1.0/64, 0.25, 2)}
	}
	return b
}

// pointIn returns a point of b, often a corner.
func pointIn(random *rand.Rand, b Box) (p Point) {
	for i, s := range b {
		p[i] = s.Lo + (s.Hi-s.Lo)*oneOf(random, 0, 1, float64(random.Intn(16))/16)
	}
	return p
}

func (p Point) weights() *weights { return &weights{p[Kp], p[Ki], p[Kd], 1} }

func drawForm(random *rand.Rand) *form {
	var f form
	for i := range f.value {
		f.value[i], f.err[i] = complex(random.NormFloat64(), random.NormFloat64()), random.Float64()/8
	}
	return &f
}

// drawSize returns the size at p of some function that f encloses.
func drawSize(random *rand.Rand, f *form, p Point) float64 {
	var sum complex128
	for i, k := range p.weights() {
		sum += complex(k, 0) * (f.value[i] + cmplx.Rect(f.err[i], 2*math.Pi*random.Float64()))
	}
	return cmplx.Abs(sum)
}

func TestExcessIsALowerBoundForAnyDirection(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 2000 {
		a, b, c, box := drawForm(random), drawForm(random), drawForm(random), drawBox(random)
		h := box.hull()
		u := oneOf(random, a.direction(&h.centre), cmplx.Rect(1, 2*math.Pi*random.Float64()))
		bound := excess(u, a, b, c, h.corners)
		for range 10 {
			p := pointIn(random, box)
			require.LessOrEqual(t, bound, drawSize(random, a, p)-drawSize(random, b, p)-drawSize(random, c, p))
		}
	}
}

func TestExcessCountsEveryError(t *testing.T) {
	a := &form{value: [...]complex128{0, 0, 0, 60 + 80i}, err: [...]float64{1, 2, 4, 8}}
	b := &form{value: [...]complex128{3 + 4i, 0, 0, 0}, err: [...]float64{0, 0, 0, 0.5}}
	c := &form{value: [...]complex128{0, 1i, 0, 0}, err: [...]float64{0, 0, 0.25, 0}}
	h := Box{{-2, 1}, {0, 3}, {-1, -1}}.hull()
	require.InDelta(t, 100-(2+6+4+8)-(10+0.5)-(3+0.25), excess(a.direction(&h.centre), a, b, c, h.corners), 1e-12)
}

func TestExcessProvesNothingOfSizesThatUnderflow(t *testing.T) {
	a, b := &form{value: [...]complex128{0, 0, 0, 0x1p-700}}, &form{value: [...]complex128{0, 0, 0, 0x1p-600}}
	require.Negative(t, excess(1, a, b, nil, Box{}.hull().corners))
}

func TestALineThatPassesThroughZeroHasNoExcess(t *testing.T) {
	constant := func(z complex128) form { return form{value: [...]complex128{0, 0, 0, z}} }
	h := Box{}.hull()
	for _, ends := range [][2]form{{constant(-1), constant(3)}, {constant(3), constant(-1)}} {
		a := &line{middle: constant(1), ends: ends}
		require.Positive(t, excessAtMiddle(a, nil, nil, &h))
		require.Negative(t, excessThroughout(a, nil, nil, &h))
	}
	require.Negative(t, excessAtMiddle(nil, nil, nil, &h))
	require.Negative(t, excessThroughout(nil, nil, nil, &h))
}

func TestALineEnclosesItsSeries(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	for range 2000 {
		s := quasi.Series{Err: oneOf(random, 0, 0.1), Exp: random.Intn(5)}
		for range 1 + random.Intn(4) {
			s.Coeffs = append(s.Coeffs, complex(random.Float64()-0.5, oneOf(random, 0, random.Float64()-0.5)))
		}
		const exp = 6
		blur := oneOf(random, 0, 0.5, 1)
		var l line
		l.setTerm(Ki, s, exp, blur)
		distance := func(at float64, from complex128) float64 { // of the furthest function that s encloses
			scale := math.Ldexp(1, s.Exp-exp)
			return cmplx.Abs(s.At(at)*complex(scale, 0)-from) + s.Err*scale
		}
		for _, at := range []float64{-1, 2*random.Float64() - 1, 1} {
			require.Less(t, distance(at*blur, l.middle.value[Ki]), l.middle.err[Ki])
			lower, upper := (1-at)/2, (1+at)/2
			mean := complex(lower, 0)*l.ends[0].value[Ki] + complex(upper, 0)*l.ends[1].value[Ki]
			require.Less(t, distance(at, mean), lower*l.ends[0].err[Ki]+upper*l.ends[1].err[Ki])
		}
	}
}
