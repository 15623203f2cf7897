package shaping

import (
	"math"

	"github.com/bezout/bezout/internal/control/cone"
	"github.com/bezout/bezout/internal/run/work"
)

const (
	trust = 0.8 // the most that P may change in a step, as a share of itself
	// The cone program starts from t = -slack, where the old controller is strictly feasible.
	slack = 0.5
	// It is solved until t is within this share of the best, or within leastGap of it.
	gapShare, leastGap = 0.1, 1e-7
	// The step is halved, or lengthened by half, at most so many times.
	maxHalvings, maxStretches = 5, 6
)

// step returns a better trial than t, which is stable, or reports that it found none. It does
// not raise the drift past the fence.
func (m *model) step(meter work.Meter, t trial, fence float64) (trial, bool) {
	y := m.program(t).Solve(meter, func(cost, gap float64) bool {
		return gap < max(gapShare*(-cost-slack), leastGap)
	})
	dr, ds := form(y[:len(t.r)]), form(y[len(t.r):len(y)-1])
	along := func(length float64) trial {
		next := m.sweep(meter, controller{t.r.plus(length, dr), t.s.plus(length, ds)}.normalized())
		return either(next.drift <= max(fence, t.drift), next, noTrial)
	}
	// The program knows only its grid, so its step may be too long. It is also cautious, since it has
	// Re(P/P₀) for |P/P₀|, so its step may be too short.
	length := 1.0
	best := along(length)
	for i := 0; best.worst >= t.worst; i++ {
		if i == maxHalvings {
			return t, false
		}
		length /= 2
		best = along(length)
	}
	for i := 0; i < maxStretches && length >= 1 && best.worst > goal; i++ {
		length *= 1.5
		next := along(length)
		if next.worst >= best.worst {
			break
		}
		best = next
	}
	return best, true
}

// normalized returns the same controller with the largest coefficient of r at ±1.
func (c controller) normalized() controller {
	var size float64
	for _, x := range c.r {
		size = max(size, math.Abs(x))
	}
	return controller{c.r.scaled(1 / size), c.s.scaled(1 / size)}
}

// A row is a cone of the program: a limit at a sample, or else the trust region there.
type row struct {
	sample *sample
	limit  int
}

const trustRegion = -1

// rows chooses the cones. A limit that is far from the worst is unlikely to bind, and is kept at fewer samples.
func (t trial) rows() []row {
	const trustStride = 3 // P turns little between samples, so every third holds it
	var rows []row
	for _, samples := range t.samples {
		for i := range samples {
			x, last := &samples[i], i == len(samples)-1
			if i%trustStride == 0 || last {
				rows = append(rows, row{x, trustRegion})
			}
			for k, ratio := range x.ratios {
				edge := i == 0 || last || samples[i-1].ratios[k] == 0 || samples[i+1].ratios[k] == 0
				if ratio > 0 && (edge || i%stride(ratio/t.worst) == 0) {
					rows = append(rows, row{x, k})
				}
			}
		}
	}
	return rows
}

// stride returns at every how many samples a limit is kept, where it is at this share of the worst.
func stride(share float64) int {
	const near, far = 0.8, 0.3 // a step seldom moves a ratio from below far to the top
	switch {
	case share > near:
		return 1
	case share > far:
		return 2
	}
	return 4
}

// program returns the cone program of the package's comment. Its variables are the changes in the
// coefficients of r and of s, and then t + slack.
func (m *model) program(t trial) cone.Program {
	rows, n := t.rows(), len(t.r)+len(t.s)
	p := cone.Program{Cost: make([]float64, n+1), Offset: make([]float64, cone.Size*len(rows))}
	p.Cost[n] = -1
	for range n + 1 {
		p.Columns = append(p.Columns, make([]float64, len(p.Offset)))
	}
	basis := make([]complex128, n)
	for i, row := range rows {
		put := func(column []float64, bound float64, z complex128) {
			column[cone.Size*i], column[cone.Size*i+1], column[cone.Size*i+2] = bound, real(z), imag(z)
		}
		x := row.sample
		monomials(basis[:len(t.r)], x.omega)
		monomials(basis[len(t.r):], x.omega)
		inR, inS := m.inR.at(x.omega)/x.p, m.inS.at(x.omega)/x.p
		pPerR, pPerS := x.a*inR, x.b*inS // P/P₀ = pPerR r + pPerS s
		if row.limit == trustRegion {
			put(p.Offset, trust, 0)
			for j, monomial := range basis {
				put(p.Columns[j], 0, either(j < len(t.r), pPerR, pPerS)*monomial)
			}
			continue
		}
		l := &m.limits[row.limit]
		q := complex(l.weight(x.omega)/t.worst, 0) * either(l.ofB, x.b, x.a)
		qPerR, qPerS := either(l.ofS, 0, q*inR), either(l.ofS, q*inS, 0) // and V Q/(γ P₀) likewise
		put(p.Offset, 1+slack, qPerR*t.r.at(x.omega)+qPerS*t.s.at(x.omega))
		for j, monomial := range basis {
			ofR := j < len(t.r)
			put(p.Columns[j], real(either(ofR, pPerR, pPerS)*monomial), either(ofR, qPerR, qPerS)*monomial)
		}
		put(p.Columns[n], -1, 0)
	}
	return p
}
