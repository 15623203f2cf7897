package gpc

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A horizon is the least-squares problem whose first move gives the gains.
//
// G'G + Λ is dense, and its entries grow with the horizon as the step response
// does. But write the moves as Δu = a ξ, for a sequence ξ and a = a₀ Δ A. Then
// the outputs are κ b ξ, for the integers b of B and a constant κ. In ξ the
// normal equations are banded and have short entries, and since Δu₀ = a₀ ξ₀ the
// gains still need only the first column of an inverse.
//
// After the last free move a ξ = 0, which continues ξ from its last values. To
// keep that in integers, the unknowns for those values are scaled by a power of a₀.
type horizon struct {
	a, b     zpoly.Poly // b without its delay
	kappa    *big.Rat
	lag      int // the outputs that no move reaches
	from, to int // the outputs that are costed, counted from 0 after those
	moves    int
	weights  []big.Int // of the moves, over den
	den      *big.Int
	scale    *big.Int // of the last deg a unknowns
}

func newHorizon(m Model, t Tuning) horizon {
	h := horizon{a: rawpoly.Num(m.A.Mul(delta)), b: rawpoly.Num(m.undelayed()), lag: m.lag()}
	h.kappa = nat.Rat(&h.a[0], rawpoly.Den(m.B))
	h.from, h.to = max(0, t.N1-1-h.lag), t.N2-h.lag
	h.moves = min(t.Nu, h.to)
	h.weights, h.den = nat.OverOne(t.weights())
	return h
}

func (h horizon) width() int { return max(h.a.Degree(), h.b.Degree()) }

// sequence returns ξ over the whole horizon, for values of the unknowns.
func (h horizon) sequence(unknowns []big.Int) []big.Int {
	xi := make([]big.Int, h.to)
	for k := range xi {
		if k < h.moves {
			xi[k].Mul(&unknowns[k], h.scaleOf(k))
		} else {
			sum := filtered(h.a, xi, k)
			xi[k].Neg(nat.Quo(sum, &h.a[0]))
		}
	}
	return xi
}

func (h horizon) scaleOf(k int) *big.Int {
	if k < h.moves-h.a.Degree() {
		return one.Num()
	}
	return h.scale
}

// filtered returns entry k of the convolution of p and xs.
func filtered(p zpoly.Poly, xs []big.Int, k int) *big.Int {
	var sum, product big.Int
	for i := range min(k+1, len(p)) {
		sum.Add(&sum, product.Mul(&p[i], &xs[k-i]))
	}
	return &sum
}

// normalEquations returns κ² H'H + A'ΛA, times the denominators of κ² and Λ. A
// row of A is a move, and a row of H an output over κ, in terms of the unknowns.
func (h horizon) normalEquations() zmat.Band {
	m := zmat.NewBand(h.moves, h.width())
	output := new(big.Int).Mul(h.kappa.Num(), h.kappa.Num())
	output.Mul(output, h.den)
	addRow := func(weight *big.Int, p zpoly.Poly, k int) {
		row := make([]big.Int, min(k+1, len(p)))
		start := k + 1 - len(row)
		for i := range row {
			row[i].Mul(&p[k-start-i], h.scaleOf(start+i))
		}
		m.AddSquare(weight, start, row)
	}
	var weight big.Int
	for k := range h.moves {
		addRow(weight.Mul(&h.weights[k], h.kappa.Denom()).Mul(&weight, h.kappa.Denom()), h.a, k)
		if k >= h.from {
			addRow(output, h.b, k)
		}
	}
	if h.substitutionCostsLess() {
		h.addTailBySubstitution(m, output)
	} else {
		h.addTail(m, output)
	}
	return m
}

// addTail adds weight times the squares of the outputs after the last move. They depend on the
// last few unknowns.
func (h horizon) addTail(m zmat.Band, weight *big.Int) {
	start := max(0, h.moves-h.width())
	responses := make([][]big.Int, h.moves-start)
	for i := 0; i < len(responses) && h.moves < h.to; i++ {
		unit := make([]big.Int, h.moves)
		unit[start+i].SetInt64(1)
		responses[i] = h.sequence(unit)
	}
	for k := max(h.moves, h.from); k < h.to; k++ {
		row := make([]big.Int, len(responses))
		for i, xi := range responses {
			row[i].Set(filtered(h.b, xi, k))
		}
		m.AddSquare(weight, start, row)
	}
}

// substitutionCostsLess compares the products that the two ways to add the tail take for a sample.
func (h horizon) substitutionCostsLess() bool {
	const perEntry = 8 // products in a substitution, with the sums counted as two
	short := max(h.a.Bits(), h.b.Bits())
	long, width := h.scale.BitLen(), work.Cost(h.width()+1)
	unknowns := work.Cost(min(h.moves, h.width()))
	return perEntry*width*width*work.Product(long, short) < unknowns*unknowns*work.Product(long, long)
}

// addTailBySubstitution is addTail without a product of two long numbers for each sample.
//
// The squares of the outputs from k on are a quadratic form q in ξₖ, ξₖ₋₁ and so on. To put
// -Σ aᵢ ξₖ₋ᵢ/a₀ for ξₖ leaves a form in those from ξₖ₋₁ on, over a₀² more.
func (h horizon) addTailBySubstitution(m zmat.Band, weight *big.Int) {
	n := h.width() + 1
	a, b := make([]big.Int, n), make([]big.Int, n)
	copy(a, h.a)
	copy(b, h.b)
	q := zmat.Matrix{Rows: n, Cols: n, Entries: make([]big.Int, n*n)} // its upper triangle
	first, den := make([]big.Int, n), big.NewInt(1)
	var x, y, term big.Int
	for k := h.to - 1; k >= h.moves; k-- {
		for i := 0; i < n && k >= h.from; i++ {
			x.Mul(den, &b[i])
			for j := i; j < n; j++ {
				q.At(i, j).Add(q.At(i, j), term.Mul(&x, &b[j]))
			}
		}
		for j := range first {
			first[j].Set(q.At(0, j))
		}
		for i := 1; i < n; i++ {
			x.Sub(x.Mul(&a[0], &first[i]), term.Mul(&a[i], &first[0]))
			for j := i; j < n; j++ {
				y.Sub(y.Mul(&a[0], q.At(i, j)), term.Mul(&a[i], &first[j]))
				q.At(i-1, j-1).Sub(q.At(i-1, j-1).Mul(&a[0], &y), term.Mul(&a[j], &x))
			}
		}
		for i := range n {
			q.At(i, n-1).SetInt64(0)
		}
		den.Mul(term.Mul(den, &a[0]), &a[0])
	}
	last := h.moves - 1
	for j := range min(n-1, h.moves) {
		for i := range j + 1 {
			term.Mul(x.Mul(q.At(i, j), h.scaleOf(last-i)), h.scaleOf(last-j))
			entry := zmat.Matrix(m).At(last-j, j-i)
			entry.Add(entry, x.Mul(nat.Quo(&term, den), weight))
		}
	}
}

// gains returns p₁ to p_N2 over one denominator, with 0 for those before N1. It
// returns nil if G'G + Λ is singular.
func (h horizon) gains() (nums []big.Int, den *big.Int) {
	h.scale = new(big.Int).Exp(&h.a[0], big.NewInt(int64(h.to-h.moves)), nil)
	x, det := h.normalEquations().FirstColumn()
	if x == nil {
		return nil, nil
	}
	factor := new(big.Int).Set(h.scaleOf(0))
	for _, f := range [...]*big.Int{&h.a[0], h.kappa.Num(), h.kappa.Denom(), h.den} {
		factor.Mul(factor, f)
	}
	xi := h.sequence(x)
	nums = make([]big.Int, h.lag+h.to)
	outputs := nums[h.lag+h.from:]
	for k := range outputs {
		outputs[k].Set(filtered(h.b, xi, h.from+k))
	}
	if h.moves == h.to {
		copy(outputs, zpoly.Trim(outputs).Scale(factor))
		nat.Reduce(nums, det, new(big.Int).Set(det))
		return nums, det
	}
	// What cancels is long. But a times the outputs is 0 between the last move and the end, and
	// by Gauss's lemma has the same content. So it is reduced in their place.
	sparse := zpoly.Mul(zpoly.Trim(outputs), h.a).Scale(factor)
	nat.Reduce(sparse, det, new(big.Int).Set(det))
	reduced, _ := zpoly.Quo(sparse, h.a)
	copy(outputs, reduced)
	return nums, det
}
