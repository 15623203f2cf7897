package placement

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A Pair is A and B with their chains. Only the inputs that are independent of earlier ones have a chain.
type Pair struct {
	Fixed poly.Poly // monic, with the modes that no input moves

	a, b    matrix.Rat // b has only the inputs with a chain
	spread  matrix.Rat // takes those inputs to the least of all inputs that have the same effect
	degrees []int      // kⱼ
	den     []scaled   // the coefficients of D
	lead    scaled     // H
	last    scaled     // Q
	hidden  matrix.Rat // its columns span the states that are orthogonal to all that the inputs reach
	meter   work.Meter
}

// A link is the vector A^power times one column of B.
type link struct {
	input, power int
	vector       matrix.Rat
}

// NewPair finds the chains of a, which is not empty, and b. It aborts if a step is refused.
func NewPair(a, b matrix.Rat, v poly.Var, meter work.Meter) *Pair {
	n, _ := a.Dims()
	p := &Pair{a: a, b: matrix.Zero(n, 0), hidden: matrix.Identity(n), meter: meter}
	if !blocks.IsZero(b) {
		links, e, dens := chains(a, b, meter)
		place := p.keepInputs(links, e.Pivots)
		p.setRelations(links, e, dens, place)
		p.setDuals(links, e.Pivots, place)
		p.spread = must(blocks.PseudoInverse(b)).Mul(p.b)
	}
	p.Fixed = rawpoly.Named(rawpoly.One(), v)
	if _, count := p.hidden.Dims(); count > 0 {
		p.Fixed = must(must(p.hidden.Solve(a.Transpose().Mul(p.hidden))).CharPoly(v))
	}
	return p
}

// must ends the computation with the error of a step, which can only be a refusal.
func must[T any](result T, err error) T {
	if err != nil {
		work.Abort(err)
	}
	return result
}

// chains returns vectors Aˡ bⱼ in the order of l and then j, among them a dependent one for each input. It
// also returns the echelon form of the matrix that has them as columns, each times its denominator.
func chains(a, b matrix.Rat, meter work.Meter) (links []link, e zmat.Echelon, dens []*big.Int) {
	n, inputs := b.Dims()
	var ends []link // the next vectors of the chains that may go on
	for j := range inputs {
		ends = append(ends, link{j, 0, b.Slice(0, n, j, j+1)})
	}
	bits := scaledOf(a).bits()
	// Each round but the last raises the rank.
	for len(ends) > 0 {
		levels := (n-len(e.Pivots)+len(ends)-1)/len(ends) + 1 // enough if the chains share the rest evenly
		meter.Spend(work.Cost(levels*len(ends)*n) * (work.Cost(n)*work.Product(bits, bits*levels) + work.GCD(bits*levels)))
		for range levels {
			links = append(links, ends...)
			for j, end := range ends {
				ends[j] = link{end.input, end.power + 1, a.Mul(end.vector)}
			}
		}
		var whole zmat.Matrix
		whole, dens = wholeRows(asRows(links))
		e = zmat.Reduce(scaled{Matrix: whole}.transpose().Matrix, meter)
		for _, free := range e.Free {
			ends = slices.DeleteFunc(ends, func(end link) bool { return end.input == links[free].input })
		}
	}
	return links, e, dens
}

func asRows(links []link) matrix.Rat {
	n, _ := links[0].vector.Dims()
	return blocks.Fill(len(links), n, func(i, j int) *big.Rat { return links[i].vector.At(j, 0) })
}

// keepInputs sets b and the degrees, and returns the place among them of each input that has a chain.
func (p *Pair) keepInputs(links []link, pivots []int) map[int]int {
	place := map[int]int{}
	for _, pivot := range pivots {
		l := links[pivot]
		if l.power == 0 {
			place[l.input] = len(p.degrees)
			p.b, p.degrees = p.b.Beside(l.vector), append(p.degrees, 0)
		}
		p.degrees[place[l.input]]++
	}
	return place
}

// setRelations sets D and H from the first dependent vector of each chain.
func (p *Pair) setRelations(links []link, e zmat.Echelon, dens []*big.Int, place map[int]int) {
	m := len(p.degrees)
	ends := map[int]int{} // the index in e.Free, for each chain
	common := big.NewInt(1)
	for f, free := range e.Free {
		if j, kept := place[links[free].input]; kept && links[free].power == p.degrees[j] {
			ends[j] = f
			common.Mul(common, new(big.Rat).SetFrac(common, dens[free]).Denom())
		}
	}
	den := new(big.Int).Mul(common, e.Den)
	for range slices.Max(p.degrees) + 1 {
		p.den = append(p.den, zeros(m, m, den))
	}
	p.lead = zeros(m, m, den)
	for j, k := range p.degrees {
		free := e.Free[ends[j]]
		minus := new(big.Int).Quo(common, dens[free])
		minus.Neg(minus)
		for at, pivot := range e.Pivots {
			entry := p.den[links[pivot].power].At(place[links[pivot].input], j)
			entry.Mul(e.Weights.At(ends[j], at), dens[pivot]).Mul(entry, minus)
		}
		p.den[k].At(j, j).Set(den)
		for i := range m {
			p.lead.At(i, j).Set(p.den[k].At(i, j))
		}
	}
	p.lead = scaledOf(p.lead.rat(p.meter)) // mostly I
}

// setDuals sets Q and the hidden states, from one system with a row for each vector kept.
func (p *Pair) setDuals(links []link, pivots []int, place map[int]int) {
	n, m := p.b.Dims()
	kept, sides := make([]link, len(pivots)), zeros(len(pivots), m, big.NewInt(1))
	for i, pivot := range pivots {
		kept[i] = links[pivot]
		if j := place[kept[i].input]; kept[i].power == p.degrees[j]-1 {
			sides.At(i, j).SetInt64(1)
		}
	}
	system, _ := wholeRows(asRows(kept).Beside(sides.rat(nil)))
	e := zmat.Reduce(system, p.meter)
	count := n - len(kept) // of the free columns, these are the states, and the rest the sides
	solutions := zeros(count+m, n, e.Den)
	for f, free := range e.Free {
		for at, pivot := range e.Pivots {
			*solutions.At(f, pivot) = *e.Weights.At(f, at)
		}
		if free < n {
			solutions.At(f, free).Neg(e.Den)
		}
	}
	p.last = scaled{zmat.Matrix{Rows: m, Cols: n, Entries: solutions.Entries[count*n:]}, e.Den}
	p.meter.Spend(work.Cost(count*n) * work.GCD(e.Den.BitLen()))
	p.hidden = blocks.Fill(n, count, func(i, j int) *big.Rat { return nat.Rat(solutions.At(j, i), e.Den) })
}

// numerator returns the coefficients of N, by Horner's rule: Nₗ₋₁ = A Nₗ + B Dₗ.
func (p *Pair) numerator() []scaled {
	a, b := scaledOf(p.a), scaledOf(p.b)
	num := make([]scaled, len(p.den))
	num[len(num)-1] = zeros(b.Rows, b.Cols, big.NewInt(1))
	for l := len(num) - 1; l > 0; l-- {
		num[l-1] = a.mul(num[l], p.meter).add(b.mul(p.den[l], p.meter))
	}
	return num
}

// gain returns H Σ Pₗ Q Aˡ for the coefficients of P, less all that has no effect on the poles: it uses
// the least inputs, and is 0 on the hidden states.
func (p *Pair) gain(closed []scaled) matrix.Rat {
	a := scaledOf(p.a)
	k := zeros(p.last.Rows, p.last.Cols, big.NewInt(1))
	for _, coefficient := range slices.Backward(closed) {
		k = k.mul(a, p.meter).add(coefficient.mul(p.last, p.meter))
	}
	k = scaledOf(p.spread).mul(p.lead, p.meter).mul(k, p.meter)
	if n, count := p.hidden.Dims(); count > 0 {
		across := p.hidden.Transpose()
		onHidden := p.hidden.Mul(must(across.Mul(p.hidden).Solve(across)))
		k = k.mul(scaledOf(matrix.Identity(n).Sub(onHidden)), p.meter)
	}
	return k.rat(p.meter)
}
