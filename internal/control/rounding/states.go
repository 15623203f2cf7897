package rounding

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A StateLaw is a rounded controller in state space with its limits: what a running controller
// and the exported C have in common. Every number is one of the format, and each matrix is a
// list of rows. The vector w is r₀, y₀, r₁, y₁ and so on, so that terms in r - y cancel exactly
// before any other is added.
type StateLaw struct {
	Format                  Format
	States, Inputs, Outputs int         // of the controller, the plant and the plant
	Law                     [][]float64 // [v; x⁺] from [w; x]
	Gain                    [][]float64 // L, which adds to x⁺ what the limits added to v
	Start                   [][]float64 // x from a steady [w; u]
	Tracks                  bool        // A - L C is proved stable; if not, L is 0
	Lo, Hi, Rate            []float64   // infinite where there is no limit
	Handover                int         // the samples over which a start fades
}

// Nearest rounds each entry to the nearest number of the format. It reports false on overflow.
func (p Format) Nearest(m matrix.Rat) (matrix.Rat, bool) { return p.columns(m, nil, false) }

// States rounds the A and B of x⁺ = A x + B [r; y], and keeps the integrators that they show.
// It reports false on overflow.
//
// An integrator is a sum of states t'x with t'A = t', or in a chain of them t'A = t' + s' for an
// earlier one s. It shows if t has small whole entries: a single 1 where it is a state of its own, and all
// ones in a companion form. Then t'A is whole too, and stays as it is if each column of A is rounded
// so as to keep its sums with those weights. Keeping t'B for r the negative of that for y, where
// it is, likewise leaves an integrator of r - y. The other companion form has A t = t instead, and
// is rounded by rows.
func (p Format) States(a, b matrix.Rat) (roundedA, roundedB matrix.Rat, ok bool) {
	left := integrators(a.Transpose(), 1)
	roundedB, okB := p.columns(b, left, true)
	if left != nil {
		roundedA, ok = p.columns(a, integrators(a.Transpose(), maxChain), false)
		return roundedA, roundedB, ok && okB
	}
	roundedA, ok = p.columns(a.Transpose(), integrators(a, maxChain), false)
	return roundedA.Transpose(), roundedB, ok && okB
}

// StatesCost returns that of the kernels in [Format.States], for so many states and entries of this length.
func StatesCost(states, bits int) work.Cost {
	n := float64(states)
	return work.Lift(n, n*work.Bits(bits), n*n*n)
}

// A weighing is a vector of whole numbers. It has a 1 at its pivot, where the others of its set have 0.
type weighing struct {
	weights []*big.Rat
	pivot   int
}

func (w weighing) sum(xs []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i, weight := range w.weights {
		if weight.Sign() != 0 {
			sum.Add(sum, new(big.Rat).Mul(weight, xs[i]))
		}
	}
	return sum
}

const (
	// maxChain is the longest chain of integrators that is kept whole.
	maxChain = 4
	// maxWeightBits bounds a weight, which multiplies the rounding error at the pivot.
	maxWeightBits = 10
)

// integrators returns a basis of the kernel of (a - I)ᵏ, for the greatest k up to chain at which it has small whole
// entries. Where even k = 1 has others too, it returns those vectors that are whole.
func integrators(a matrix.Rat, chain int) (kept []weighing) {
	n, _ := a.Dims()
	step := a.Sub(matrix.Identity(n))
	power := matrix.Identity(n)
	for k := 1; k <= min(n, chain); k++ {
		power = power.Mul(step)
		kernel := power.Kernel()
		_, count := kernel.Dims()
		var whole []weighing
		for j := range count {
			if w, ok := weighingOf(columnOf(kernel, j)); ok {
				whole = append(whole, w)
			}
		}
		if len(whole) == len(kept) || len(whole) < count && k > 1 {
			break
		}
		kept = whole
	}
	return kept
}

// weighingOf takes a column of [matrix.Rat.Kernel], which ends in its pivot.
func weighingOf(column []*big.Rat) (w weighing, whole bool) {
	w.weights = column
	for i, x := range column {
		if !x.IsInt() || x.Num().BitLen() > maxWeightBits {
			return weighing{}, false
		}
		if x.Sign() != 0 {
			w.pivot = i
		}
	}
	return w, true
}

func columnOf(m matrix.Rat, j int) []*big.Rat {
	rows, _ := m.Dims()
	column := make([]*big.Rat, rows)
	for i := range column {
		column[i] = m.At(i, j)
	}
	return column
}

// columns rounds m. If paired, its two halves are the columns for r and for y, whose sums stay opposite
// where they are. If not, sums stay as they are.
func (p Format) columns(m matrix.Rat, sums []weighing, paired bool) (matrix.Rat, bool) {
	rows, cols := m.Dims()
	out := make([][]*big.Rat, cols)
	for j := range cols {
		out[j] = p.roundEach(columnOf(m, j))
		if out[j] == nil {
			return matrix.Rat{}, false
		}
	}
	for j := range cols {
		group := []int{j}
		if paired {
			if cols%2 != 0 || j >= cols/2 {
				break
			}
			group = append(group, j+cols/2)
		}
		if !p.mend(out, m, group, sums) {
			return matrix.Rat{}, false
		}
	}
	return blocks.Fill(rows, cols, func(i, j int) *big.Rat { return out[j][i] }), true
}

// mend rounds a group of the columns of m anew, if the nearest numbers in out have changed a whole sum
// over the group. The entries concerned then share one grid, on which each pivot makes up its sum.
func (p Format) mend(out [][]*big.Rat, m matrix.Rat, group []int, sums []weighing) bool {
	var broken []weighing
	for _, w := range sums {
		exact, rounded := new(big.Rat), new(big.Rat)
		for _, j := range group {
			exact.Add(exact, w.sum(columnOf(m, j)))
			rounded.Add(rounded, w.sum(out[j]))
		}
		if exact.IsInt() && exact.Cmp(rounded) != 0 {
			broken = sums // they may share entries, so all are made anew
		}
	}
	var concerned []int
	var entries []*big.Rat
	for i := range out[group[0]] {
		if slices.ContainsFunc(broken, func(w weighing) bool { return w.weights[i].Sign() != 0 }) {
			concerned = append(concerned, i)
			for _, j := range group {
				entries = append(entries, m.At(i, j))
			}
		}
	}
	if broken == nil {
		return true
	}
	for _, e := range p.grids(entries) {
		e = min(e, 0) // whole numbers must be on the grid
		onGrid := func(x *big.Rat) *big.Rat { return timesPow2(new(big.Rat).SetInt(GridSteps(x, e)), e) }
		fits := true
		for _, j := range group {
			exact := columnOf(m, j)
			for _, i := range concerned {
				out[j][i] = onGrid(exact[i])
			}
			for _, w := range broken {
				lacking := new(big.Rat).Sub(onGrid(w.sum(exact)), w.sum(out[j]))
				out[j][w.pivot] = lacking.Add(lacking, out[j][w.pivot])
			}
			fits = fits && p.holds(out[j])
		}
		if fits {
			return true
		}
	}
	return false
}
