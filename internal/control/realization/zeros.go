package realization

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/krylov"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// maxDeterminant bounds the inputs of a model whose zeros come from a determinant of polynomials, whose
// degree is that number times the states.
const maxDeterminant = 6

// Zeros returns the product of the invariant factors of the system matrix
//
//	[A - Var I  B]
//	[C          D].
//
// If that is square and regular, the product is its determinant, made monic: det(Var I - A) times that of the
// transfer matrix. Those numbers stay short along chains of delays, where the general method's do not.
func (m Model) Zeros(meter work.Meter) (poly.Poly, error) {
	n, inputs, outputs := m.Dims()
	if n == 0 {
		return rawpoly.Named(rawpoly.One(), m.Var), nil
	}
	rank := m.leastTransferRank(meter)
	if rank < max(inputs, outputs) || rank > maxDeterminant {
		return m.zeroDynamics(rank, meter).CharPoly(m.Var)
	}
	num, char, err := m.Transfer()
	if err != nil {
		return poly.Poly{}, err
	}
	det, excess := metered.Det(num, meter), rawpoly.Num(char).Primitive().Pow(rank-1)
	zeros, _ := zpoly.Poll(meter).Quo(rawpoly.Num(det), excess)
	return rawpoly.Monic(m.Var, zeros), nil
}

// zeroDynamics returns a matrix whose characteristic polynomial is [Model.Zeros]. A right guess at the rank of
// the transfer matrix saves work.
//
// It is the reduction of Emami-Naeini and Van Dooren (1982), with exact elimination for their rotations.
// Two steps make the model smaller, and drop only an invariant factor of 1:
//
//   - An entry of D that is not 0 is a pivot, which takes out an input and an output. The rank of the
//     transfer matrix falls by 1.
//   - Where D is 0, a change of states leaves an input acting on one state alone. That entry is a pivot
//     too, which takes out the input and the state's row. The state's column becomes a new input.
//
// Once the transfer matrix is 0, the outputs see nothing that the inputs reach. The rows of the states that
// are reached have full rank for every value of Var, and so have the columns of those that are seen. What
// is left is the modes that are neither.
func (m Model) zeroDynamics(rank int, meter work.Meter) matrix.Rat {
	p := newPencil(m, meter)
	// Each round takes out an input or a state. Without inputs the transfer matrix is 0.
	for {
		switch {
		case p.takeDirectTerm():
			rank--
			continue
		case rank <= 0 || len(p.inputs) == 0:
			if zeros, ok := p.model().doublyHidden(meter); ok {
				return zeros
			}
			rank = 1
		}
		p.takeState()
	}
}

// leastTransferRank returns a lower bound on the rank of the transfer matrix, from that of the system matrix at one point.
func (m Model) leastTransferRank(meter work.Meter) int {
	const unlikelyRoot = 1_000_003 // a prime, so a root only if it divides a coefficient
	n, _, _ := m.Dims()
	shifted := m.A.Sub(matrix.Identity(n).Scale(big.NewRat(unlikelyRoot, 1)))
	return leastRank(shifted.Beside(m.B).Above(m.C.Beside(m.D)), meter) - n
}

// leastRank returns the rank of m modulo a prime. That is never above the true rank, and hardly ever below.
func leastRank(m matrix.Rat, meter work.Meter) int {
	whole, _ := blocks.OverOne(m)
	return zmat.LeastRank(whole, meter)
}

// doublyHidden takes a model with D = 0. If its transfer matrix is 0, it returns a matrix of the modes that
// no input reaches and no output shows.
func (m Model) doublyHidden(meter work.Meter) (matrix.Rat, bool) {
	reached := krylov.Decompose(m.A, m.B, meter)
	if !blocks.IsZero(reached.Restrict(m.C, meter)) {
		return matrix.Rat{}, false
	}
	return krylov.Decompose(reached.A22.Transpose(), blocks.Columns(m.C, reached.Rest).Transpose(), meter).A22, true
}

// A pencil is [A B; C D] as it is reduced in place. A state has one number for its row and its column.
type pencil struct {
	entries                 [][]*big.Rat // nil for 0
	states, inputs, outputs []int        // the rows and columns that are left
	meter                   work.Meter
}

func newPencil(m Model, meter work.Meter) *pencil {
	n, inputs, outputs := m.Dims()
	all := m.A.Beside(m.B).Above(m.C.Beside(m.D))
	meter.Spend(work.Cost(n+outputs) * work.Cost(n+inputs) * metered.EntryCost)
	p := &pencil{states: span(0, n), inputs: span(n, n+inputs), outputs: span(n, n+outputs), meter: meter}
	for i := range n + outputs {
		p.entries = append(p.entries, make([]*big.Rat, n+inputs))
		for j := range p.entries[i] {
			p.set(i, j, all.At(i, j))
		}
	}
	return p
}

// span lists the numbers from one up to another.
func span(from, to int) (all []int) {
	for i := from; i < to; i++ {
		all = append(all, i)
	}
	return all
}

func without(list []int, x int) []int {
	return slices.DeleteFunc(list, func(y int) bool { return y == x })
}

func length(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }

func (p *pencil) set(i, j int, x *big.Rat) {
	if x.Sign() == 0 {
		x = nil
	}
	p.entries[i][j] = x
}

// addProduct adds x y to an entry. y may be nil.
func (p *pencil) addProduct(i, j int, x, y *big.Rat) {
	if y == nil {
		return
	}
	p.meter.Spend(2 * (metered.EntryCost + work.GCD(length(x)+length(y)))) // the product and the sum
	sum := new(big.Rat).Mul(x, y)
	if old := p.entries[i][j]; old != nil {
		sum.Add(sum, old)
	}
	p.set(i, j, sum)
}

// shortest returns the one of the rows whose entry in a column is shortest and not 0.
func (p *pencil) shortest(rows []int, col int) (row int, found bool) {
	for _, i := range rows {
		if x := p.entries[i][col]; x != nil && (!found || length(x) < length(p.entries[row][col])) {
			row, found = i, true
		}
	}
	return row, found
}

// clear subtracts multiples of a row from the others, so that they have 0 in a column.
func (p *pencil) clear(row, col int) {
	cols := slices.Concat(p.states, p.inputs)
	for _, i := range slices.Concat(p.states, p.outputs) {
		if i == row || p.entries[i][col] == nil {
			continue
		}
		factor := new(big.Rat).Quo(p.entries[i][col], p.entries[row][col])
		factor.Neg(factor)
		for _, j := range cols {
			p.addProduct(i, j, factor, p.entries[row][j])
		}
	}
}

// takeDirectTerm pivots on an entry of D, and reports whether there was one.
func (p *pencil) takeDirectTerm() bool {
	for _, input := range p.inputs {
		if output, found := p.shortest(p.outputs, input); found {
			p.clear(output, input)
			p.inputs, p.outputs = without(p.inputs, input), without(p.outputs, output)
			return true
		}
	}
	return false
}

// takeState replaces the first input by a state that it drives, or drops it if it drives none. D is 0.
// The new input comes last, so that all take turns, and none is followed further than the shortest way to an output.
func (p *pencil) takeState() {
	input := p.inputs[0]
	if k, found := p.shortest(p.states, input); found {
		// The columns undo what clear does to the rows, so that Var I stays as it is.
		rows := slices.Concat(p.states, p.outputs)
		for _, x := range p.states {
			if x == k || p.entries[x][input] == nil {
				continue
			}
			factor := new(big.Rat).Quo(p.entries[x][input], p.entries[k][input])
			for _, i := range rows {
				p.addProduct(i, k, factor, p.entries[i][x])
			}
		}
		p.clear(k, input)
		p.states, p.inputs = without(p.states, k), append(p.inputs, k)
	}
	p.inputs = p.inputs[1:]
}

func (p *pencil) model() Model {
	zero := new(big.Rat)
	part := func(rows, cols []int) matrix.Rat {
		return blocks.Fill(len(rows), len(cols), func(i, j int) *big.Rat { return cmp.Or(p.entries[rows[i]][cols[j]], zero) })
	}
	return Model{A: part(p.states, p.states), B: part(p.states, p.inputs), C: part(p.outputs, p.states), D: part(p.outputs, p.inputs)}
}
