package realization

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Network returns a sparse model of a proper g in s or z, or false if it would have more than the given
// number of states. It is laid out as an engineer would draw it, and is minimal unless the entries share
// their poles in ways that the drawing does not show.
//
// Poles at 0 are delays in z and integrators in s. Each input feeds one chain of them, and each output
// ends another. An entry with k of these poles starts somewhere on its input's chain and ends somewhere on
// its output's, so the two need k states between them. [leastCover] finds the shortest chains.
//
// The other poles come in sections, one for each irreducible factor, so a rational pole stands on the
// diagonal of A, and an integrator stays at z = 1 however the model is rounded. A strictly proper r/(f₁ f₂ …)
// is the cascade
//
//	(r₁ + (r₂ + …)/f₂)/f₁,  with deg rᵢ < deg fᵢ,
//
// and entries of a row whose cascades begin alike share those sections. The same is tried with the
// columns, and the smaller model wins.
func Network(g matrix.Frac, v poly.Var, most int, meter work.Meter) (Model, bool) {
	rows, cols := g.Dims()
	entries := make([][]entry, rows)
	for i := range rows {
		for j := range cols {
			entries[i] = append(entries[i], newEntry(g.At(i, j).Num(), g.At(i, j).Den(), meter))
		}
	}
	byRows, byCols := wire(entries, v, most, meter), wire(transposed(entries), v, most, meter)
	switch {
	case min(byRows.states, byCols.states) > most:
		return Model{}, false
	case byCols.states < byRows.states:
		return byCols.model(meter).Dual(), true
	}
	return byRows.model(meter), true
}

// Row returns the [Network] of one output, with an input for each of the proper nums/den. Nothing is
// cancelled, and there is a state for each root of den: entries with one denominator share all of theirs.
func Row(v poly.Var, den poly.Poly, nums []poly.Poly, meter work.Meter) Model {
	row := make([]entry, len(nums))
	for j, num := range nums {
		row[j] = newEntry(num, den, meter)
	}
	return wire([][]entry{row}, v, den.Degree(), meter).model(meter)
}

// An entry is num/(vᵒʳⁱᵍⁱⁿ den), where den is the product of the factors, which are monic.
type entry struct {
	num, den poly.Poly
	origin   int
	factors  []poly.Poly
}

func newEntry(num, den poly.Poly, meter work.Meter) entry {
	scale := new(big.Rat).Inv(den.Lead())
	e := entry{num: num.Scale(scale)}
	e.den, e.origin = rawpoly.SplitOrigin(den.Scale(scale))
	meter.Spend(factor.Cost(rawpoly.Num(e.den), meter))
	for _, f := range e.den.Factors() {
		e.factors = append(e.factors, slices.Repeat([]poly.Poly{f.Poly}, f.Multiplicity)...)
	}
	return e
}

// A network is the matrix [D C; B A] as it is built. Its rows are the outputs and then the states, and its
// columns the inputs and then the states.
type network struct {
	v                       poly.Var
	states, inputs, outputs int
	gains                   map[[2]int]*big.Rat
	sections                map[int][]section // by the row that they feed
}

// A state has a row, for what is added to Var x, and a column, for where x goes.
type state struct{ row, col int }

// A section is the observer form of 1/factor, with its states each a scale times smaller than the last.
// What is added to the row of its k-th state, from 0, comes out of the first times wⁿ⁻¹⁻ᵏ scaleᵏ/factor,
// where w is v less the centre.
type section struct {
	factor poly.Poly
	centre *big.Rat
	scale  *big.Rat
	row    int // of the first state; those of the others follow
}

// wire lays out the entries by rows. It stops early once it has more than the given number of states.
func wire(entries [][]entry, v poly.Var, most int, meter work.Meter) *network {
	n := &network{v: v, outputs: len(entries), inputs: len(entries[0]), gains: map[[2]int]*big.Rat{}, sections: map[int][]section{}}
	need := make([][]int, n.outputs)
	for i, row := range entries {
		for _, e := range row {
			need[i] = append(need[i], e.origin)
		}
	}
	meter.Spend(work.Cost(n.outputs) * work.Cost(n.inputs) * work.Cost(min(n.outputs, n.inputs)))
	after, before := leastCover(need)
	taps := make([][]int, n.inputs) // taps[j][k] is the column of input j over vᵏ
	for j := range taps {
		taps[j] = []int{j}
		for k := 0; k < before[j] && n.states <= most; k++ {
			x := n.newState()
			n.add(x.row, taps[j][k], one)
			taps[j] = append(taps[j], x.col)
		}
	}
	for i, row := range entries {
		feeds := []int{i} // what is added to the row feeds[k] reaches output i over vᵏ
		for k := 0; k < after[i] && n.states <= most; k++ {
			x := n.newState()
			n.add(feeds[k], x.col, one)
			feeds = append(feeds, x.row)
		}
		for j, e := range row {
			if n.states > most {
				return n
			}
			meter.Spend(work.Cost(len(e.factors)) * work.Cost(len(row)) * metered.EntryCost)
			n.join(e, commonFirst(e.factors, row), taps[j], feeds, meter)
		}
	}
	return n
}

var one = big.NewRat(1, 1)

func (n *network) newState() state {
	n.states++
	return state{n.outputs + n.states - 1, n.inputs + n.states - 1}
}

func (n *network) add(row, col int, gain *big.Rat) {
	at := [2]int{row, col}
	if old := n.gains[at]; old != nil {
		gain = new(big.Rat).Add(old, gain)
	}
	n.gains[at] = gain
}

// commonFirst orders an entry's factors so that those come first which most entries of its row have.
func commonFirst(factors []poly.Poly, row []entry) []poly.Poly {
	type ranked struct {
		poly.Poly
		users int
	}
	all := make([]ranked, len(factors))
	for k, f := range factors {
		all[k].Poly = f
		repeats := occurrences(factors[:k], f)
		for _, e := range row {
			if occurrences(e.factors, f) > repeats {
				all[k].users++
			}
		}
	}
	slices.SortStableFunc(all, func(x, y ranked) int { return cmp.Compare(y.users, x.users) })
	ordered := make([]poly.Poly, len(all))
	for k := range all {
		ordered[k] = all[k].Poly
	}
	return ordered
}

func occurrences(list []poly.Poly, f poly.Poly) (count int) {
	for _, p := range list {
		if p.Equal(f) {
			count++
		}
	}
	return count
}

// join puts an entry between the chain of its input and that of its output.
//
// The input's chain takes as many of its poles at 0 as it can, say a, and the output's the other b. Then
//
//	entry = v⁻ᵇ (whole + rest/(vᵃ den)),
//
// where whole is a polynomial of degree at most b, whose terms go straight into the output's chain. The
// terms of rest below the degree of den enter the cascade from the tap v⁻ᵃ, and each higher one from an earlier tap.
func (n *network) join(e entry, factors []poly.Poly, taps, feeds []int, meter work.Meter) {
	a := min(e.origin, len(taps)-1)
	b, degree := e.origin-a, e.den.Degree()
	growth := work.Bits(max(0, e.num.Degree()-a-degree) * rawpoly.Num(e.den).Bits()) // of the numbers, in the division
	meter.Spend(work.Cost(e.num.Degree()+1) * work.Cost(degree+1) * work.GCD(work.Bits(rawpoly.Num(e.num).Bits())+growth))
	whole, rest := e.num.QuoRem(e.den.Mul(rawpoly.Monomial(n.v, a)))
	for power := range whole.Degree() + 1 {
		n.add(feeds[b-power], taps[0], whole.Coeff(power))
	}
	if degree == 0 {
		for power := range rest.Degree() + 1 {
			n.add(feeds[b], taps[a-power], rest.Coeff(power))
		}
		return
	}
	cascade := n.cascade(feeds[b], factors)
	high, low := rest.QuoRem(rawpoly.Monomial(n.v, degree))
	n.feed(cascade, low, taps[a], meter)
	for power := range high.Degree() + 1 {
		n.feed(cascade, rawpoly.Monomial(n.v, degree-1).Scale(high.Coeff(power)), taps[a-1-power], meter)
	}
}

// cascade returns sections for the factors, of which the first feeds the given row and each other the
// one before it. It makes those that are not there yet.
func (n *network) cascade(row int, factors []poly.Poly) []section {
	var cascade []section
	coupling := one
	for _, f := range factors {
		k := slices.IndexFunc(n.sections[row], func(s section) bool { return s.factor.Equal(f) })
		if k < 0 {
			k = len(n.sections[row])
			n.sections[row] = append(n.sections[row], n.newSection(f, row, coupling))
		}
		s := n.sections[row][k]
		cascade = append(cascade, s)
		row, coupling = s.row+f.Degree()-1, s.scale
	}
	return cascade
}

// newSection makes a section whose first state, times the coupling, is added to the given row.
func (n *network) newSection(f poly.Poly, row int, coupling *big.Rat) section {
	first := n.newState()
	s := n.layout(f)
	s.row, f = first.row, s.inW(f)
	n.add(row, first.col, coupling)
	weight := big.NewRat(-1, 1)
	for k := range f.Degree() {
		if k > 0 {
			n.add(first.row+k-1, n.newState().col, s.scale)
			weight.Quo(weight, s.scale)
		}
		n.add(first.row+k, first.col+k, s.centre)
		n.add(first.row+k, first.col, new(big.Rat).Mul(weight, f.Coeff(f.Degree()-1-k)))
	}
	return s
}

// layout chooses the centre and the scale of a section. Fast sampling crowds the roots of a factor near
// z = 1, where floating point could not hold its coefficients. It is then written in z - 1, as one in s is in s.
func (n *network) layout(f poly.Poly) section {
	if n.v == poly.S {
		return section{factor: f, centre: new(big.Rat), scale: scaleOf(f)}
	}
	s := section{factor: f, centre: one, scale: one}
	if f.Degree() > 1 {
		s.scale = scaleOf(s.inW(f))
	}
	if s.scale.Cmp(one) >= 0 {
		s.centre, s.scale = new(big.Rat), one
	}
	return s
}

// inW returns the coefficients of p in powers of w.
func (s section) inW(p poly.Poly) poly.Poly {
	if s.centre.Sign() == 0 {
		return p
	}
	return p.Compose(rawpoly.FromRats(s.factor.Var(), []*big.Rat{s.centre, one}))
}

// scaleOf returns a power of ten near the size of the roots of a factor. With it the entries of A are
// of that size too, and all states have about the size of the output.
func scaleOf(f poly.Poly) *big.Rat {
	const rootOfTen = 3 // so that the logarithm is rounded, not cut
	product := f.Coeff(0)
	exponent := decimal.Magnitude(product.Mul(product, big.NewRat(rootOfTen, 1))) - 1
	return decimal.Scaled(big.NewInt(1), exponent/f.Degree())
}

// feed adds a column, times r over the product of the factors, to what comes out of a cascade.
func (n *network) feed(cascade []section, r poly.Poly, col int, meter work.Meter) {
	if r.IsZero() {
		return
	}
	parts := make([]poly.Poly, len(cascade))
	for k, s := range slices.Backward(cascade) {
		meter.Spend(zpoly.MulCost(rawpoly.Num(r), rawpoly.Num(s.factor)) + work.Cost(s.factor.Degree())*work.GCD(rawpoly.Num(r).Bits()))
		r, parts[k] = r.QuoRem(s.factor)
		parts[k] = s.inW(parts[k])
	}
	weight := big.NewRat(1, 1)
	for k, s := range cascade {
		for i := range s.factor.Degree() {
			n.add(s.row+i, col, new(big.Rat).Mul(weight, parts[k].Coeff(s.factor.Degree()-1-i)))
			weight.Quo(weight, s.scale)
		}
	}
}

func (n *network) model(meter work.Meter) Model {
	rows, cols, zero := n.outputs+n.states, n.inputs+n.states, new(big.Rat)
	meter.Spend(work.Cost(rows) * work.Cost(cols) * metered.EntryCost)
	all := blocks.Fill(rows, cols, func(i, j int) *big.Rat { return cmp.Or(n.gains[[2]int{i, j}], zero) })
	p, m := n.outputs, n.inputs
	return Model{all.Slice(p, rows, m, cols), all.Slice(p, rows, 0, m), all.Slice(0, p, m, cols), all.Slice(0, p, 0, m), n.v}
}
