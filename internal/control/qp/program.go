package qp

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/panel"
	"github.com/bezout/bezout/matrix"
)

// A Level is a row's priority.
type Level int

// The levels, from the first priority down.
const (
	Hard   Level = iota // gives way only where the hard rows contradict each other
	First               // gives way to Hard
	Second              // gives way to Hard and First
	Levels              // how many there are
)

// A Row is a row of A. Its scale is its weight in its level's sum of squares.
type Row struct {
	Coeffs []float64
	Level  Level
}

// errHessian says that a Hessian is not positive definite, or too nearly singular for float64.
var errHessian = errors.New("qp: the Hessian is not positive definite, or is too nearly singular for float64")

const (
	// factorBits is the precision in which H is factored. It leaves T right to float64 for any
	// pivot above leastPivot.
	factorBits = 192
	// leastPivot is relative to H's diagonal. The columns of T differ in size by its square root,
	// which must stay well above the tolerance.
	leastPivot = 0x1p-80
	// huge bounds the data of a step, once scaled, and the scales, so that squares do not overflow.
	huge = 0x1p300
	// leastWeight keeps the lightest rows of a level from underflow.
	leastWeight = 0x1p-400
	// patience is a run's limit on iterations, for each variable and row. No polynomial bound is
	// known for an active-set method; no whole step in tests has needed two thirds of this one.
	patience = 10
)

// A Program is H and A, scaled and factored. It is immutable, and solvers may share it.
type Program struct {
	n, m     int
	runLimit int       // bounds the iterations of one run of either method
	unit     []float64 // a variable is its scaled value times this
	perUnit  []float64 // the reciprocals
	rowScale []float64 // a scaled row is the row times this
	weight   []float64 // of a scaled row's squared violation
	level    []Level
	from, to []int         // a row is zero outside these columns; they are equal for a zero row
	plain    space         // where distance is that of the scaled x
	metric   space         // where distance is the cost
	all      *panel.Matrix // the scaled A
	zeroRows []int
}

// A space is a choice of coordinates z for the moves of the scaled x.
type space struct {
	back  []float64     // the upper triangular T of Δx = T z; nil for I
	toX   *panel.Matrix // the same
	rows  []float64     // A T
	noise []float64     // for each row, the length of |A| |T|, to which its rounding errors are proportional
	reach []float64     // for each row, the reciprocal of its length
}

// New factors a program. It reads the lower triangle of the Hessian, which is exact so that
// its condition may pass that of float64. The cost is of order n³ + m n², for m rows of n entries.
func New(hessian matrix.Rat, rows []Row) (*Program, error) {
	n, columns := hessian.Dims()
	if n == 0 || n != columns {
		return nil, fmt.Errorf("qp: the Hessian is %d by %d, but must be square and not empty", n, columns)
	}
	p := &Program{n: n, m: len(rows), runLimit: patience * (n + len(rows) + 2)}
	back, err := p.factor(hessian)
	if err != nil {
		return nil, err
	}
	var scaled []float64
	for i, row := range rows {
		if len(row.Coeffs) != n || row.Level < Hard || row.Level >= Levels {
			return nil, fmt.Errorf("qp: row %d needs %d coefficients and one of the levels", i, n)
		}
		coeffs, ok := p.addRow(row)
		if !ok {
			return nil, fmt.Errorf("qp: row %d is too large for float64, or is not a number", i)
		}
		scaled = append(scaled, coeffs...)
	}
	p.weigh()
	p.plain, p.metric = p.newSpace(scaled, nil), p.newSpace(scaled, back)
	p.all = panel.New(slices.Collect(slices.Chunk(scaled, n)))
	p.metric.toX = panel.New(slices.Collect(slices.Chunk(back, n)))
	return p, nil
}

// factor chooses the units of the variables, and returns T = L⁻ᵀ D^-½ for the scaled H = L D L'.
func (p *Program) factor(hessian matrix.Rat) ([]float64, error) {
	n := p.n
	number := func() *big.Float { return new(big.Float).SetPrec(factorBits) }
	shift := make([]int, n)
	h := make([][]*big.Float, n)
	for i := range n {
		shift[i] = -(number().SetRat(hessian.At(i, i)).MantExp(nil) >> 1)
		unit := math.Ldexp(1, shift[i])
		if unit > huge || unit < 1/huge {
			return nil, errors.New("qp: the Hessian is too large or too small for float64")
		}
		p.unit, p.perUnit = append(p.unit, unit), append(p.perUnit, 1/unit)
		for j := range i + 1 {
			entry := number().SetRat(hessian.At(i, j))
			h[i] = append(h[i], entry.SetMantExp(entry, shift[i]+shift[j]))
		}
	}
	// Step k of the elimination turns column k of h into that of L⁻¹, and leaves D on the diagonal.
	back, product := make([]float64, n*n), number()
	for k := range n {
		if h[k][k].Cmp(big.NewFloat(leastPivot)) < 0 {
			return nil, errHessian
		}
		for i := n - 1; i > k; i-- {
			factor := number().Quo(h[i][k], h[k][k])
			for j := range k {
				h[i][j].Sub(h[i][j], product.Mul(factor, h[k][j]))
			}
			for j := k + 1; j <= i; j++ {
				h[i][j].Sub(h[i][j], product.Mul(factor, h[j][k]))
			}
			h[i][k].Neg(factor)
		}
		root := number().Sqrt(h[k][k])
		for j := range k {
			back[j*n+k], _ = product.Quo(h[k][j], root).Float64()
		}
		back[k*n+k], _ = product.Quo(big.NewFloat(1), root).Float64()
	}
	if largest(back) > huge {
		return nil, errHessian
	}
	return back, nil
}

// addRow records a row, and returns its scaled coefficients. One below 1/huge counts as zero.
func (p *Program) addRow(row Row) (scaled []float64, ok bool) {
	scaled = make([]float64, p.n)
	sum, from, to := 0.0, p.n, 0
	for j, c := range row.Coeffs {
		scaled[j] = float64(c * p.unit[j])
		sum += math.Abs(scaled[j])
		if c != 0 {
			from, to = min(from, j), j+1
		}
	}
	_, exponent := math.Frexp(sum)
	if sum < 1/huge {
		clear(scaled)
		from, to, exponent = 0, 0, 0
		p.zeroRows = append(p.zeroRows, len(p.level))
	}
	scale := math.Ldexp(1, -exponent)
	for j := range scaled {
		scaled[j] *= scale
	}
	p.rowScale, p.level = append(p.rowScale, scale), append(p.level, row.Level)
	p.from, p.to = append(p.from, from), append(p.to, to)
	return scaled, sum <= huge
}

// weigh sets the weights that undo the rows' scales. The greatest of each level is 1.
func (p *Program) weigh() {
	var heaviest [Levels]float64
	for i, level := range p.level {
		if !p.isZero(i) {
			heaviest[level] = max(heaviest[level], 1/p.rowScale[i])
		}
	}
	p.weight = make([]float64, p.m)
	for i, level := range p.level {
		if !p.isZero(i) {
			ratio := heaviest[level] * p.rowScale[i]
			p.weight[i] = max(1/(ratio*ratio), leastWeight)
		}
	}
}

func (p *Program) newSpace(scaled, back []float64) space {
	s := space{back: back, rows: make([]float64, p.m*p.n), noise: make([]float64, p.m), reach: make([]float64, p.m)}
	bound := make([]float64, p.n)
	for i := range p.m {
		row := rowOf(s.rows, i, p.n)
		clear(bound)
		for j, c := range rowOf(scaled, i, p.n) {
			if back == nil {
				row[j], bound[j] = c, c
				continue
			}
			for k := j; k < p.n && c != 0; k++ {
				term := float64(c * back[j*p.n+k])
				row[k] += term
				bound[k] += math.Abs(term)
			}
		}
		if !p.isZero(i) {
			s.noise[i], s.reach[i] = math.Sqrt(dot(bound, bound)), 1/math.Sqrt(dot(row, row))
		}
	}
	return s
}

func (p *Program) isZero(i int) bool { return p.from[i] == p.to[i] }

// Spread returns the greatest entry of T, which is about the square root of the scaled Hessian's
// condition. Where rows bind, an answer's relative error may reach its square times 2⁻⁵².
func (p *Program) Spread() float64 { return largest(p.metric.back) }

// MaxIterations bounds Result.Iterations: it is 190 (n + m + 2), for m rows of n entries. An
// iteration costs of order n (n + m), or n² m while rows give way.
func (p *Program) MaxIterations() int {
	const runsToRelax = 1 + int(Levels) + attempts // a start, each level, and the cost
	return (1 + 2*runsToRelax) * p.runLimit
}
