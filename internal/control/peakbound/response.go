package peakbound

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/run/work"
)

// A response estimates the greatest singular value of a system with states, at any point. With A = Q H Q' and H
// of Hessenberg's form, a point costs n² (Laub, 1981). A complex matrix is held as [real part, imaginary part].
// gonum may panic in all of this.
type response struct {
	s          scaled
	q, h       *mat.Dense
	b, c, d    *mat.Dense // Q'[B, 0], C Q and [D, 0]
	modes      []complex128
	rows       [][]complex128 // scratch, for [λ I - H, the right side]
	inputs     int
	wideB      ballmat.Matrix // [B, 0]
	wideD      ballmat.Matrix // [D, 0]
	pointPrice work.Cost
}

func newResponse(s scaled) (*response, bool) {
	const blockSize, modesCost = 64, 12 // LAPACK's scratch for each row, and the cost for each n³
	n := s.states
	_, m := s.d.Dims()
	s.ar.Meter.Spend(modesCost * work.Cost(math.Pow(float64(n), 3)))
	widen := mat.NewDense(m, 2*m, nil)
	for j := range m {
		widen.Set(j, j, 1)
	}
	toComplex, _ := ballmat.FromDense(widen)
	r := &response{s: s, inputs: m, wideB: s.ar.Mul(s.b, toComplex), wideD: s.ar.Mul(s.d, toComplex)}
	r.pointPrice = work.Cost(n) * work.Cost(n) * work.Cost(m+1)
	h, okA := s.a.Dense()
	b, okB := r.wideB.Dense()
	c, okC := s.c.Dense()
	d, okD := r.wideD.Dense()
	if !okA || !okB || !okC || !okD {
		return nil, false
	}
	var routines gonum.Implementation
	reflectors, scratch := make([]float64, n-1), make([]float64, blockSize*n)
	routines.Dgehrd(n, 0, n-1, h.RawMatrix().Data, n, reflectors, scratch, len(scratch))
	r.h, r.q, r.b, r.c, r.d = h, mat.DenseCopyOf(h), new(mat.Dense), new(mat.Dense), d
	routines.Dorghr(n, 0, n-1, r.q.RawMatrix().Data, n, reflectors, scratch, len(scratch))
	r.b.Mul(r.q.T(), b)
	r.c.Mul(c, r.q)
	for i := range n {
		clear(h.RawRowView(i)[:max(0, i-1)])
		r.rows = append(r.rows, make([]complex128, n+m))
	}
	re, im := make([]float64, n), make([]float64, n)
	left := routines.Dhseqr(lapack.EigenvaluesOnly, lapack.SchurNone, n, 0, n-1, mat.DenseCopyOf(h).RawMatrix().Data, n,
		re, im, nil, n, scratch, len(scratch))
	for i := range n {
		r.modes = append(r.modes, complex(re[i], im[i]))
	}
	return r, left == 0
}

// solve returns (λ I - H)⁻¹ right, by elimination with partial pivoting. It need not be finite.
func (r *response) solve(lambda complex128, right *mat.Dense) *mat.Dense {
	r.s.ar.Meter.Spend(r.pointPrice)
	n, m, rows := r.s.states, r.inputs, r.rows
	for i, row := range rows {
		from := max(0, i-1)
		for j, x := range r.h.RawRowView(i)[from:] {
			row[from+j] = complex(-x, 0)
		}
		row[i] += lambda
		cmplxs.Complex(row[n:], right.RawRowView(i)[:m], right.RawRowView(i)[m:])
	}
	for i := range n - 1 {
		if cmplx.Abs(rows[i+1][i]) > cmplx.Abs(rows[i][i]) {
			rows[i], rows[i+1] = rows[i+1], rows[i]
		}
		cmplxs.AddScaled(rows[i+1][i:], -rows[i+1][i]/rows[i][i], rows[i][i:])
	}
	x, column := mat.NewDense(n, 2*m, nil), make([]complex128, n)
	for j := range m {
		for i := n - 1; i >= 0; i-- {
			sum := rows[i][n+j]
			for k := i + 1; k < n; k++ {
				sum -= rows[i][k] * column[k]
			}
			column[i] = sum / rows[i][i]
			x.Set(i, j, real(column[i]))
			x.Set(i, m+j, imag(column[i]))
		}
	}
	return x
}

// rough returns the greatest singular value at λ from float64 alone, or NaN.
func (r *response) rough(lambda complex128) float64 {
	var g mat.Dense
	g.Mul(r.c, r.solve(lambda, r.b))
	g.Add(&g, r.d)
	return greatest(&g)
}

// refined is rough with iterative refinement, whose residuals are in full precision. So it is right even
// where nearly all of the value cancels. It returns NaN if the steps do not settle.
func (r *response) refined(lambda complex128) float64 {
	const (
		maxSteps    = 12
		settledBits = 44 // by which the last step's share lies below the value
	)
	ar := r.s.ar
	timesLambda, ok := r.multiplier(lambda)
	x, residual := ballmat.Zero(r.s.states, 2*r.inputs), r.wideB
	for step := 0; ok && step < maxSteps; step++ {
		dense, finite := residual.Dense()
		var right, solved mat.Dense
		right.Mul(r.q.T(), dense)
		solved.Mul(r.q, r.solve(lambda, &right))
		correction, solvable := ballmat.FromDense(&solved)
		if !finite || !solvable {
			break
		}
		x = ar.Add(x, correction).Mid()
		value := ar.Add(ar.Mul(r.s.c, x), r.wideD).Mid()
		share := r.s.c.Magnitude() + correction.Magnitude()
		isNoise := correction.Magnitude() < x.Magnitude()-ar.Bits+settledBits
		if step > 0 && share < value.Magnitude()-settledBits || isNoise || share < ballmat.Nothing/2 {
			g, _ := value.Dense() // greatest refuses one that is not finite
			return greatest(g)
		}
		residual = ar.Sub(ar.Add(r.wideB, ar.Mul(r.s.a, x)), ar.Mul(x, timesLambda)).Mid()
	}
	return math.NaN()
}

// multiplier returns the real matrix that multiplies a complex one by λ, from the right.
func (r *response) multiplier(lambda complex128) (ballmat.Matrix, bool) {
	m := r.inputs
	z := mat.NewDense(2*m, 2*m, nil)
	for j := range m {
		z.Set(j, j, real(lambda))
		z.Set(j, m+j, imag(lambda))
		z.Set(m+j, j, -imag(lambda))
		z.Set(m+j, m+j, real(lambda))
	}
	return ballmat.FromDense(z)
}

// greatest returns the greatest singular value of the complex [P, Q], which is that of the real [P, Q; -Q, P], or NaN.
func greatest(g *mat.Dense) float64 {
	rows, cols := g.Dims()
	m := cols / 2
	full := mat.NewDense(2*rows, cols, nil)
	full.Copy(g)
	for i := range rows {
		for j := range m {
			full.Set(rows+i, j, -g.At(i, m+j))
			full.Set(rows+i, m+j, g.At(i, j))
		}
	}
	return guess.SpectralNorm(full)
}
