package qp

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/bezout/bezout/internal/dev/testqp"
	"github.com/bezout/bezout/matrix"
)

// A family is a kind of random program. The data are small integers times powers of two, so that
// rows which are meant to be dependent are so exactly, and many bounds meet at a vertex.
type family struct {
	name       string
	predictive bool // the rows are the rates, levels and outputs of a plant with a dead time
	smooth     bool // and its response is the sum of two exponentials, so that the rows are nearly dependent
	stiff      bool // the Hessian has a condition of about 1e10
	scaled     bool // rows and variables are scaled by up to 2^±27, which is 1e±8
	within     float64
}

var families = []family{
	{name: "plain", within: 1e-10},
	{name: "predictive", predictive: true, within: 1e-9},
	{name: "smooth", predictive: true, smooth: true, within: 1e-6},
	{name: "stiff", stiff: true, within: 1e-5},
	{name: "scaled", scaled: true, within: 1e-9},
	{name: "all", predictive: true, stiff: true, scaled: true, within: 1e-5},
}

// A sample is a random program, and the data of its current step.
type sample struct {
	family
	random             *rand.Rand
	hessian            matrix.Rat
	rows               []Row
	unit, rowUnit      []float64
	free, lower, upper []float64
}

func (s *sample) integer(most int) float64 { return float64(s.random.IntN(2*most+1) - most) }

func (s *sample) scale() float64 {
	if !s.scaled {
		return 1
	}
	return math.Ldexp(1, int(s.integer(27)))
}

func (s *sample) vector(n, most int) []float64 {
	v := make([]float64, n)
	for j := range v {
		v[j] = s.integer(most)
	}
	return v
}

func (f family) sample(seed uint64, mostVariables int) *sample {
	s := &sample{family: f, random: rand.New(rand.NewPCG(seed, 18))}
	n := 1 + s.random.IntN(mostVariables)
	for range n {
		s.unit = append(s.unit, s.scale())
	}
	s.drawHessian(n)
	if f.predictive {
		s.drawPlant(n)
	} else {
		s.drawRows(n)
	}
	for _, row := range s.rows {
		scale := s.scale()
		s.rowUnit = append(s.rowUnit, scale)
		for j := range row.Coeffs {
			row.Coeffs[j] *= scale / s.unit[j]
		}
	}
	s.free, s.lower, s.upper = make([]float64, n), make([]float64, len(s.rows)), make([]float64, len(s.rows))
	s.draw(1)
	return s
}

// drawHessian adds a ridge to a sum of squares, which for a stiff one is singular.
func (s *sample) drawHessian(n int) {
	terms, ridge := n, 1.0
	if s.stiff {
		terms, ridge = (n+1)/2, 0x1p-28
	}
	h := make([][]float64, n)
	for i := range h {
		h[i] = make([]float64, n)
		h[i][i] = ridge
	}
	for range terms {
		v := s.vector(n, 3)
		for i := range v {
			v[i] += 0.5 // no variable is left out, or scaling would cure the condition
		}
		for i := range h {
			addTimes(h[i], v[i], v)
		}
	}
	exact := make([][]*big.Rat, n)
	for i := range h {
		for j := range h {
			h[i][j] /= s.unit[i] * s.unit[j]
		}
		exact[i] = testqp.Rats(h[i])
	}
	s.hessian, _ = matrix.NewRat(exact...)
}

func (s *sample) drawRows(n int) {
	for i := range s.random.IntN(4*n + 2) {
		coeffs := s.vector(n, 2)
		switch kind := s.random.IntN(8); {
		case kind == 0 && i > 0:
			coeffs = slices.Clone(s.rows[s.random.IntN(i)].Coeffs)
		case kind <= 2 && i > 0:
			coeffs = slices.Clone(s.rows[s.random.IntN(i)].Coeffs)
			addTimes(coeffs, s.integer(2), s.rows[s.random.IntN(i)].Coeffs)
		case kind == 3:
			clear(coeffs)
			coeffs[s.random.IntN(n)] = s.integer(2)
		}
		s.rows = append(s.rows, Row{coeffs, Level(s.random.IntN(int(Levels)))})
	}
}

func (s *sample) drawPlant(n int) {
	for i := range n {
		rate, level := make([]float64, n), make([]float64, n)
		rate[i] = 1
		for j := range i + 1 {
			level[j] = 1
		}
		s.rows = append(s.rows, Row{rate, Hard}, Row{level, Hard})
	}
	horizon, terminal := 2*n+2, s.random.IntN(3)
	response := make([]float64, s.random.IntN(3), horizon+terminal)
	for slow, fast := 1.0, s.integer(2); s.smooth && len(response) < cap(response); {
		slow, fast = slow*0.75, fast/2
		response = append(response, 1-slow-fast)
	}
	for y, rise := 0.0, 8.0; len(response) < cap(response); rise = math.Floor(rise * 0.8) {
		y += rise + s.integer(2)
		response = append(response, y/8)
	}
	for k := range response {
		row := Row{make([]float64, n), First}
		for j := range min(n, k+1) {
			row.Coeffs[j] = response[k-j]
		}
		if k >= horizon {
			row.Level = Second
		}
		s.rows = append(s.rows, row)
	}
}

// next changes none, a few or all of the step's data.
func (s *sample) next() { s.draw([]float64{0, 0.2, 0.2, 1}[s.random.IntN(4)]) }

// draw replaces a share of the data. The bounds lie about a point, and in some steps the soft
// ones, or all, are then shifted away from it.
func (s *sample) draw(share float64) {
	point := s.vector(len(s.free), s.random.IntN(2))
	for j := range point {
		point[j] *= s.unit[j]
		if s.random.Float64() < share {
			s.free[j] = s.integer(9) * s.unit[j]
		}
	}
	shiftedFrom := []Level{Hard, First, First, First, Second, Levels, Levels}[s.random.IntN(7)]
	widths := []float64{0, 0, 1, 1, 2, 5, inf}
	for i, row := range s.rows {
		if s.random.Float64() >= share {
			continue
		}
		middle := dot(row.Coeffs, point)
		if row.Level >= shiftedFrom {
			middle += s.integer(6) * s.rowUnit[i]
		}
		s.lower[i] = middle - widths[s.random.IntN(len(widths))]*s.rowUnit[i]
		s.upper[i] = middle + widths[s.random.IntN(len(widths))]*s.rowUnit[i]
	}
}

func (s *sample) exact() testqp.Problem {
	p := testqp.Problem{Hessian: s.hessian, Free: testqp.Rats(s.free)}
	lower, upper := testqp.Rats(s.lower), testqp.Rats(s.upper)
	for i, row := range s.rows {
		p.Rows = append(p.Rows, testqp.Row{Coeffs: testqp.Rats(row.Coeffs), Lower: lower[i], Upper: upper[i], Level: int(row.Level)})
	}
	return p
}

// spoil replaces one number of the step by one that is out of all proportion, or is none.
func (s *sample) spoil() {
	wild := []float64{math.NaN(), inf, math.MaxFloat64, 1e300, 1e80, 1e30, 1e15, 1e-300, 5e-324}
	v := wild[s.random.IntN(len(wild))] * math.Copysign(1, s.integer(1))
	if len(s.rows) == 0 || s.random.IntN(2) == 0 {
		s.free[s.random.IntN(len(s.free))] = v
		return
	}
	i := s.random.IntN(len(s.rows))
	s.lower[i], s.upper[i] = v, max(v, s.upper[i])
}
