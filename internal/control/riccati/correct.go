package riccati

import (
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
)

// Balls is a [Problem] whose data are balls, and best balanced.
type Balls struct {
	Time          lyapunov.Time
	A, B, Q, R, N ballmat.Matrix
}

// maxCorrections is how often [Balls.Near] corrects one start. Each time gains digits, or is the last.
const maxCorrections = 10

// Near returns a symmetric X near the stabilizing solution, with a residual below 2^goal, and its gain. It
// proves nothing, and reports false if it finds none. The residuals are computed in ar, and the corrections
// by doubling in so many bits, or in float64 if bits is 0.
func (p Balls) Near(ar ballmat.Arithmetic, bits, goal int) (x, gain ballmat.Matrix, ok bool) {
	e := equation{problem: Problem{Time: p.Time}, ar: ar, a: p.A, b: p.B, q: p.Q, r: p.R, n: p.N}
	n, _ := p.A.Dims()
	// With an indefinite R a start of about the size of R can make S singular, so the second is well above that.
	const above = 3 // bits
	for _, start := range []ballmat.Matrix{ballmat.Zero(n, n), e.definiteStart().Shift(above)} {
		if f, ok := e.correct(start, bits, goal); ok {
			return f.x, f.gain.Mid(), true
		}
	}
	return x, gain, false
}

// correct is [Balls.Near] from one start. It corrects even a start that solves the equation, which need not stabilize.
func (e equation) correct(x ballmat.Matrix, bits, goal int) (feedback, bool) {
	last := unknown
	for step := range maxCorrections {
		var ok bool
		x, ok = e.guessFrom(x, bits)
		if !ok {
			break
		}
		f, ok := e.feedbackAt(x)
		if !ok {
			break
		}
		size := e.residual(f).Mid().Magnitude()
		if size <= goal {
			return f, true
		}
		if step > 1 && size >= last { // the first guess may be far off, and the second then worse
			break
		}
		last = size
	}
	return feedback{}, false
}
