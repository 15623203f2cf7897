package peakbound

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/ballmat"
	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// An attempt is one way to guess X. Too large an ε lifts the peak over the level, and too small a one drowns in the errors of X.
type attempt struct {
	guessBits, checkBits int // multiples of the 56 bits that ballmat multiplies at a time, or float64's
	roomBits             int // by which ε lies below the slowest mode
}

// The quick attempts are made first. The others cost up to hundreds of times more.
var (
	quickAttempts = []attempt{{approx.FloatBits, 112, 26}, {approx.FloatBits, 224, 72}}
	wideAttempts  = []attempt{{112, 224, 56}, {224, 336, 112}, {448, 560, 224}}
)

// fullBits is the precision of the data: that of the last check, and more for a change of states.
const fullBits = 672

// Below reports whether it proves that s has no mode on the boundary of stability, and that its greatest
// singular value is less than level all along that, infinity included. s need not be stable. A false proves nothing.
func Below(s realization.Model, level *big.Rat, meter work.Meter) bool {
	return below(s, level, wideAttempts, meter)
}

// QuicklyBelow is [Below] with guesses in float64 alone.
func QuicklyBelow(s realization.Model, level *big.Rat, meter work.Meter) bool {
	return below(s, level, nil, meter)
}

// below makes the quick attempts, and then the wide ones that it is given.
func below(s realization.Model, level *big.Rat, wide []attempt, meter work.Meter) bool {
	if level.Sign() <= 0 {
		return false
	}
	full := ballmat.Arithmetic{Bits: fullBits, Meter: meter}
	given := newScaled(full, s, level)
	if given.states == 0 {
		return given.proves(ballmat.Matrix{})
	}
	if given.anyProves(quickAttempts[:1]) {
		return true
	}
	if len(wide) > 0 && SeemsAbove(s, level, meter) {
		return false
	}
	normal, ok := given.normalized()
	if ok && normal.anyProves(quickAttempts) || given.anyProves(quickAttempts[1:]) {
		return true
	}
	if ok {
		return normal.anyProves(wide)
	}
	return given.anyProves(wide)
}

// anyProves reports whether one of the attempts proves the peak below 1.
func (s scaled) anyProves(attempts []attempt) bool {
	return slices.ContainsFunc(attempts, func(at attempt) bool { return s.rounded(at.checkBits).search(at) })
}

// SeemsAbove reports whether [Guess] finds a peak that is clearly above the level. It proves nothing.
func SeemsAbove(s realization.Model, level *big.Rat, meter work.Meter) bool {
	peak, ok := Guess(s, meter)
	limit, _ := level.Float64()
	return ok && peak > limit*(1+agreement)
}

// maxCorrections bounds the steps of Newton's method on one guess. Each that is worth taking gains many bits.
const maxCorrections = 8

// search reports whether one attempt, with its corrections, gives an X that proves the peak below 1.
func (s scaled) search(at attempt) bool {
	e, ok := s.equation(at.roomBits)
	if !ok {
		return false
	}
	x, ok := riccati.Approximate(ballmat.Arithmetic{Bits: at.guessBits, Meter: s.ar.Meter}, s.time, e.a, e.g, e.h)
	if !ok {
		return false
	}
	if s.proves(x) {
		return true
	}
	x, ok = e.corrected(x)
	return ok && s.proves(x)
}

// An equation is a'X + X a - X g X + h = 0, or a'X (I + g X)⁻¹a - X + h = 0, and proves nothing.
type equation struct {
	time    lyapunov.Time
	ar      ballmat.Arithmetic
	a, g, h ballmat.Matrix
	room    int // the magnitude of ε
}

// equation returns the Riccati equation of s with its further inputs and outputs. With S = I - D'D it has
//
//	a = A + B S⁻¹D'C,   g = -B S⁻¹B' - ε I,   h = C'C + C'D S⁻¹D'C + ε I.
func (s scaled) equation(roomBits int) (equation, bool) {
	ar := s.ar
	inverse, ok := ar.GuessInverse(s.room())
	if !ok {
		return equation{}, false
	}
	cross := ar.Mul(s.d.T(), s.c)
	gain := ar.Mul(inverse, cross)
	slowest := s.slowest()
	e := equation{time: s.time, ar: ar, room: slowest - roomBits}
	epsilon := ballmat.Identity(s.states).Shift(e.room)
	e.a = ar.Add(s.a, ar.Mul(s.b, gain)).Mid()
	e.g = ar.Add(ar.Mul(ar.Mul(s.b, inverse), s.b.T()), epsilon).Neg().Mid()
	e.h = ar.Add(ar.Add(ar.Mul(s.c.T(), s.c), ar.Mul(cross.T(), gain)), epsilon).Mid()
	if s.time == lyapunov.Continuous {
		e = e.slowed((slowest + max(slowest, e.a.Magnitude())) / 2)
	}
	return e, true
}

// slowed returns a continuous equation with the same solutions, in which a mode of about 2^k has moved to 1. The
// factor is no round number, so that no mode is likely to land on 1 itself.
func (e equation) slowed(k int) equation {
	n, _ := e.a.Dims()
	factor := e.ar.From(matrix.Identity(n).Scale(big.NewRat(49_151, 1<<16))).Shift(-k)
	e.a, e.g, e.h = e.ar.Mul(factor, e.a).Mid(), e.ar.Mul(factor, e.g).Mid(), e.ar.Mul(factor, e.h).Mid()
	e.room -= k
	return e
}

// slowest returns about the magnitude of the least singular value of A, or in discrete time of A - I.
func (s scaled) slowest() int {
	a := s.a
	if s.time == lyapunov.Discrete {
		a = s.ar.Sub(a, ballmat.Identity(s.states))
	}
	top := a.Mid().Magnitude()
	if top == ballmat.Nothing {
		return 0
	}
	dense, _ := a.Mid().Shift(-top).Dense() // its entries are below 1
	var inverse approx.Narrow
	invertible := guess.Try(func() (ok bool) {
		inverse, ok = approx.NewNarrow(dense, nil).Inverse()
		return ok
	})
	if !invertible {
		return top - approx.FloatBits
	}
	return top - inverse.Magnitude()
}

// corrected returns x after steps of Newton's method, whose residuals are in full precision and whose Lyapunov
// equations are solved in float64. It reports false unless the residual falls well below ε.
func (e equation) corrected(x ballmat.Matrix) (ballmat.Matrix, bool) {
	const (
		spareBits = 8  // for the norm of a residual over its largest entry
		fastBits  = 16 // a step that gains fewer gets a new solver
	)
	var solver *lyapunov.Schur
	last := -ballmat.Nothing
	for range maxCorrections {
		closed, residual, ok := e.residual(x)
		size := residual.Magnitude()
		if !ok || size >= last {
			break
		}
		if size < e.room-spareBits {
			return x, true
		}
		if solver == nil || size > last-fastBits {
			solver, ok = lyapunov.NewSchur(e.time, closed, e.ar.Meter)
			if !ok {
				break
			}
		}
		correction, ok := solver.Solve(residual)
		if !ok {
			break
		}
		x, last = e.ar.Add(x, correction).Symmetric(), size
	}
	return x, false
}

// residual returns the closed loop of x, and the left side of the equation.
func (e equation) residual(x ballmat.Matrix) (closed, residual ballmat.Matrix, ok bool) {
	ar := e.ar
	gx := ar.Mul(e.g, x).Mid()
	if e.time == lyapunov.Continuous {
		closed = ar.Sub(e.a, gx).Mid()
		return closed, ar.Add(ar.Add(ar.Mul(e.a.T(), x), ar.Mul(x, closed)), e.h).Mid(), true
	}
	n, _ := x.Dims()
	inverse, ok := ar.GuessInverse(ar.Add(ballmat.Identity(n), gx))
	if !ok {
		return x, x, false
	}
	closed = ar.Mul(inverse, e.a).Mid()
	return closed, ar.Add(ar.Sub(ar.Mul(e.a.T(), ar.Mul(x, closed).Mid()), x), e.h).Mid(), true
}
