package riccati

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
)

// An algebra is rounded arithmetic on square matrices of one size. It proves nothing.
type algebra[M ballmat.Matrix | *mat.Dense] interface {
	bits() int
	identity() M
	add(x, y M) M
	sub(x, y M) M
	mul(x, y M) M
	transpose(x M) M
	shift(x M, k int) M // x 2^k
	inverse(x M) (M, bool)
	magnitude(x M) int // as in ballmat
}

// double returns about the stabilizing solution of c, or false.
//
// In discrete time, h is the first step of the recursion E⁺ = h + a'E (I + g E)⁻¹ a from 0, and two steps of it
// are one step of a recursion of the same form (Anderson, 1978; Chu, Fan and Lin, 2005). After k such
// doublings a behaves as the power 2^k of the closed loop, and the error of h as its square.
func double[M ballmat.Matrix | *mat.Dense](al algebra[M], t lyapunov.Time, c centred[M]) (solution M, ok bool) {
	if t == lyapunov.Continuous {
		if c, ok = cayley(al, c); !ok {
			return solution, false
		}
	}
	// A mode that needs more doublings than there are bits is on the boundary to this precision.
	for range al.bits() {
		size := 2 * al.magnitude(c.a)
		if size < -al.bits() {
			return c.h, true
		}
		v, ok := al.inverse(al.add(al.identity(), al.mul(c.g, c.h)))
		if !ok || size > maxGrowth*al.bits() {
			break
		}
		va, at := al.mul(v, c.a), al.transpose(c.a)
		c = centred[M]{
			a: al.mul(c.a, va),
			g: al.add(c.g, al.mul(al.mul(c.a, al.mul(v, c.g)), at)),
			h: al.add(c.h, al.mul(at, al.mul(c.h, va))),
		}
	}
	return solution, false
}

// GuessDiscrete returns about the stabilizing solution of X = h + a'X (I + g X)⁻¹ a, in float64 and
// without a proof, or false. gonum may panic in it, so it belongs in [guess.Try].
func GuessDiscrete(a, g, h *mat.Dense) (*mat.Dense, bool) {
	n, _ := a.Dims()
	return double(narrow{nil, n}, lyapunov.Discrete, centred[*mat.Dense]{a, g, h})
}

// maxGrowth, times the precision, is the magnitude of a² at which doubling counts as diverged.
const maxGrowth = 2

// cayley returns the discrete equation with the solutions of a continuous one, whose modes s become
// (s + γ)/(s - γ). With U = (a - γI)⁻¹ and W = (a' - γI + h U g)⁻¹, it has I + 2γ W', 2γ U g W and 2γ W h U.
// γ is about the size of the Hamiltonian matrix, and above it, so that both inverses exist.
func cayley[M ballmat.Matrix | *mat.Dense](al algebra[M], c centred[M]) (centred[M], bool) {
	const above = 2 // bits
	gamma := max(al.magnitude(c.a), (al.magnitude(c.g)+al.magnitude(c.h))/2) + above
	if gamma < ballmat.Nothing/4 { // a is 0, and so is g or h
		return c, false
	}
	return cayleyAt(al, c, gamma)
}

// cayleyAt is cayley for γ = 2^gamma. It reports false if an inverse does not exist.
func cayleyAt[M ballmat.Matrix | *mat.Dense](al algebra[M], c centred[M], gamma int) (centred[M], bool) {
	lowered := al.sub(c.a, al.shift(al.identity(), gamma))
	u, ok := al.inverse(lowered)
	if !ok {
		return c, false
	}
	ug := al.mul(u, c.g)
	w, ok := al.inverse(al.add(al.transpose(lowered), al.mul(c.h, ug)))
	if !ok {
		return c, false
	}
	w = al.shift(w, gamma+1)
	return centred[M]{al.add(al.identity(), al.transpose(w)), al.mul(ug, w), al.mul(w, al.mul(c.h, u))}, true
}

// wide is the algebra of any precision.
type wide struct {
	ar ballmat.Arithmetic
	n  int
}

func (w wide) bits() int                                       { return w.ar.Bits }
func (w wide) identity() ballmat.Matrix                        { return ballmat.Identity(w.n) }
func (w wide) add(x, y ballmat.Matrix) ballmat.Matrix          { return w.ar.Add(x, y).Mid() }
func (w wide) sub(x, y ballmat.Matrix) ballmat.Matrix          { return w.ar.Sub(x, y).Mid() }
func (w wide) mul(x, y ballmat.Matrix) ballmat.Matrix          { return w.ar.Mul(x, y).Mid() }
func (w wide) transpose(x ballmat.Matrix) ballmat.Matrix       { return x.T() }
func (w wide) shift(x ballmat.Matrix, k int) ballmat.Matrix    { return x.Shift(k) }
func (w wide) inverse(x ballmat.Matrix) (ballmat.Matrix, bool) { return w.ar.GuessInverse(x) }
func (w wide) magnitude(x ballmat.Matrix) int                  { return x.Magnitude() }

// narrow is the algebra of float64.
type narrow struct {
	meter work.Meter
	n     int
}

// floatCost is the cost of a product or an inverse in float64, for each n³.
const floatCost work.Cost = 0.5

func (f narrow) spend() { f.meter.Spend(floatCost * work.Cost(math.Pow(float64(f.n), 3))) }

func (narrow) bits() int { return 53 }

func (f narrow) identity() *mat.Dense {
	z := mat.NewDense(f.n, f.n, nil)
	for i := range f.n {
		z.Set(i, i, 1)
	}
	return z
}

func (narrow) add(x, y *mat.Dense) *mat.Dense {
	var z mat.Dense
	z.Add(x, y)
	return &z
}

func (narrow) sub(x, y *mat.Dense) *mat.Dense {
	var z mat.Dense
	z.Sub(x, y)
	return &z
}

func (f narrow) mul(x, y *mat.Dense) *mat.Dense {
	f.spend()
	var z mat.Dense
	z.Mul(x, y)
	return &z
}

func (narrow) transpose(x *mat.Dense) *mat.Dense { return mat.DenseCopyOf(x.T()) }

func (narrow) shift(x *mat.Dense, k int) *mat.Dense {
	var z mat.Dense
	z.Scale(math.Ldexp(1, k), x)
	return &z
}

// inverse accepts an ill-conditioned matrix, since bad scaling alone makes one, and does no harm.
func (f narrow) inverse(x *mat.Dense) (*mat.Dense, bool) {
	f.spend()
	z, pivots, scratch := mat.DenseCopyOf(x), make([]int, f.n), make([]float64, f.n)
	ok := guess.Finite(x) && lapack64.Getrf(z.RawMatrix(), pivots) && lapack64.Getri(z.RawMatrix(), pivots, scratch, f.n)
	return z, ok
}

func (narrow) magnitude(x *mat.Dense) int {
	largest := floats.Norm(x.RawMatrix().Data, math.Inf(1))
	if largest == 0 {
		return ballmat.Nothing
	}
	_, exp := math.Frexp(largest) // 0 unless it is finite, and the next inverse then fails
	return exp
}
