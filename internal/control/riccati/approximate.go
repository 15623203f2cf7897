package riccati

import (
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// FloatBits is the precision up to which [Approximate] works in float64.
const FloatBits = 53

// Approximate returns about the stabilizing solution of
//
//	a'X + X a - X g X + h = 0,   or   a'X (I + g X)⁻¹ a - X + h = 0,
//
// symmetric and without a proof, or false. Neither g nor h need be definite. In continuous time it loses the
// fewest digits if 1 lies midway between the fastest and the slowest mode, and it fails if 1 is itself a mode.
func Approximate(ar ballmat.Arithmetic, t lyapunov.Time, a, g, h ballmat.Matrix) (ballmat.Matrix, bool) {
	n, _ := a.Dims()
	if ar.Bits > FloatBits {
		x, ok := doubleAroundOne(wide{ar, n}, t, centred[ballmat.Matrix]{ar.Round(a).Mid(), ar.Round(g).Mid(), ar.Round(h).Mid()})
		if !ok {
			return ballmat.Matrix{}, false
		}
		return x.Symmetric(), true
	}
	denseA, okA := a.Dense()
	denseG, okG := g.Dense()
	denseH, okH := h.Dense()
	var x ballmat.Matrix
	ok := okA && okG && okH && guess.Try(func() bool {
		dense, found := doubleAroundOne(narrow{ar.Meter, n}, t, centred[*mat.Dense]{denseA, denseG, denseH})
		if found {
			x, found = ballmat.FromDense(dense)
		}
		return found
	})
	if !ok {
		return ballmat.Matrix{}, false
	}
	return x.Symmetric(), true
}

// doubleAroundOne is double with γ = 1.
func doubleAroundOne[M ballmat.Matrix | *mat.Dense](al algebra[M], t lyapunov.Time, c centred[M]) (solution M, ok bool) {
	if t == lyapunov.Continuous {
		if c, ok = cayleyAt(al, c, 0); !ok {
			return solution, false
		}
	}
	return double(al, lyapunov.Discrete, c)
}
