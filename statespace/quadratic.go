package statespace

import (
	"fmt"

	"github.com/bezout/bezout/internal/control/riccati"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A quadratic is the problem of a regulator, or that of an estimator written as one.
type quadratic struct {
	riccati.Problem
	v     poly.Var
	words wording

	singular bool // R is
	square   bool // the cost is (u + K x)'R (u + K x) for some K, which makes it 0
}

// A wording is what errors call the parts of a quadratic.
type wording struct {
	q, r, n, channel   string
	unreached, unseen  string // each takes the modes
	unseenMixed, blind string // for a cross weight or a singular R; the first takes the modes
}

// regulator returns the problem of a checked plant, with its weights filled in and checked.
func regulator(plant Model, q, r, n matrix.Rat) (quadratic, error) {
	return newQuadratic(plant.A, plant.B, plant.C, plant.Var, [3]matrix.Rat{q, r, n}, wording{
		q: "Q", r: "R", n: "CrossWeight", channel: "input",
		unreached:   "the plant is not stabilizable: no input reaches %s",
		unseen:      "the cost does not see %s, on the boundary of stability; add weight to Q",
		unseenMixed: "the inputs can keep up %s, on the boundary of stability, at no cost; add weight to Q or R",
		blind:       "R is singular, and some inputs never show in the cost; make R positive definite",
	})
}

// estimator is regulator for the dual plant.
func estimator(plant Model, w, v, n matrix.Rat) (quadratic, error) {
	return newQuadratic(plant.A.Transpose(), plant.C.Transpose(), plant.B.Transpose(), plant.Var, [3]matrix.Rat{w, v, n}, wording{
		q: "W", r: "V", n: "CrossCovariance", channel: "output",
		unreached:   "the plant is not detectable: no output shows %s",
		unseen:      "the noise does not drive %s, on the boundary of stability; add noise to W",
		unseenMixed: "the outputs have no noise at %s, on the boundary of stability; add noise to W or V",
		blind:       "V is singular, and some outputs can be predicted without error; make V positive definite",
	})
}

// leastRiccatiCost is the cost of the easiest Riccati equation, for each n³.
const leastRiccatiCost = 200

func newQuadratic(a, b, c matrix.Rat, v poly.Var, weights [3]matrix.Rat, words wording) (quadratic, error) {
	states, channels := b.Dims()
	p := quadratic{v: v, words: words}
	p.Problem = riccati.Problem{Time: lyapunov.TimeOf(v), A: a, B: b, Q: weights[0], R: weights[1], N: weights[2]}
	size := work.Cost(max(states, channels))
	if err := p.task().Check(leastRiccatiCost * size * size * size); err != nil {
		return p, refused(err)
	}
	if blocks.IsUnset(p.Q) {
		p.Q = c.Transpose().Mul(c)
	}
	if blocks.IsUnset(p.R) {
		p.R = matrix.Identity(channels)
	}
	if blocks.IsUnset(p.N) {
		p.N = matrix.Zero(states, channels)
	}
	err := p.checkWeights()
	return p, err
}

func (p quadratic) task() work.Task {
	const name = "solving the Riccati equation"
	return metered.RatTask(name, p.A).With(metered.RatTask(name, p.B))
}

// checkWeights checks Q, R and N, and notes what their ranks show.
func (p *quadratic) checkWeights() error {
	states, channels := p.B.Dims()
	w := p.words
	rankQ, err := checkWeight(w.q, p.Q, states, "state")
	if err != nil {
		return err
	}
	rankR, err := checkWeight(w.r, p.R, channels, w.channel)
	if err != nil {
		return err
	}
	p.singular = rankR < channels
	if p.singular && p.v != poly.Z {
		return fmt.Errorf("statespace: %s is singular, but must be positive definite in continuous time", w.r)
	}
	if rows, cols := p.N.Dims(); rows != states || cols != channels {
		return fmt.Errorf("statespace: %s is %d×%d, but must be %d×%d: a row for each state, and a column for each %s", w.n, rows, cols, states, channels, w.channel)
	}
	rank, ok := rankQ+rankR, true
	if !blocks.IsZero(p.N) {
		rank, ok, err = semidefinite(p.Q.Beside(p.N).Above(p.N.Transpose().Beside(p.R)))
	}
	if err == nil && !ok {
		return fmt.Errorf("statespace: %[3]s is too large for %[1]s and %[2]s: [%[1]s, %[3]s; %[3]s', %[2]s] must be positive semidefinite", w.q, w.r, w.n)
	}
	p.square = !p.singular && rank == channels
	return err
}

// checkWeight returns the rank of a weight, or an error unless it is symmetric and positive semidefinite, with a
// row and a column for each of so many things.
func checkWeight(name string, m matrix.Rat, size int, thing string) (int, error) {
	if rows, cols := m.Dims(); rows != size || cols != size {
		return 0, fmt.Errorf("statespace: %s is %d×%d, but must be %d×%d: a row and a column for each %s", name, rows, cols, size, size, thing)
	}
	if !m.Equal(m.Transpose()) {
		return 0, asymmetry(name, m)
	}
	rank, ok, err := semidefinite(m)
	if err == nil && !ok {
		return 0, fmt.Errorf("statespace: %s is not positive semidefinite: it has a negative eigenvalue; "+
			"if that comes from rounding a product M'M, form the product exactly, with Mul", name)
	}
	return rank, err
}

// asymmetry returns the error for a square matrix that is not symmetric.
func asymmetry(name string, m matrix.Rat) error {
	n, _ := m.Dims()
	k := 0
	for m.At(k/n, k%n).Cmp(m.At(k%n, k/n)) == 0 {
		k++
	}
	i, j := k/n, k%n
	difference := m.At(i, j)
	difference.Sub(difference, m.At(j, i))
	return fmt.Errorf("statespace: %s is not symmetric: the entries in row %d, column %d and in row %d, column %d differ by %s",
		name, i+1, j+1, j+1, i+1, decimal.Brief(difference.Abs(difference)))
}

func semidefinite(m matrix.Rat) (rank int, ok bool, err error) {
	err = metered.RatTask("testing a weight for definiteness", m).Run(func(meter work.Meter) {
		rank, ok = riccati.Semidefinite(m, meter)
	})
	return rank, ok, refused(err)
}
