package receding

import (
	"errors"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
)

// A condensed is a problem in some unknowns v. The cost is (v - plan θ)' metric (v - plan θ), of whose matrix it has
// the lower triangle, and the signals are rows v + known θ.
type condensed struct{ metric, plan, rows, known dense }

const (
	// leastBits is the precision of the first run. The penalty on the terminal condition has half of it, and must leave agreedBits.
	leastBits = 4 * agreedBits
	// mostBits ends the doubling where the limit on work would not.
	mostBits = 1 << 16
)

var errSingular = errors.New("the cost does not fix every move; give the moves positive weights")

// condense doubles the precision until two runs agree. The unknowns are the moves, unless they are to be whitened.
func (p Problem) condense(list []signal, whiten bool, meter work.Meter) (condensed, error) {
	// What the step response squares to must not swamp the rest of the cost unseen.
	least, most := (&arithmetic{bits: agreedBits}).from(p.Step).exponents()
	var rough condensed
	for bits := leastBits + 2*(most-least); bits <= mostBits; bits *= 2 {
		if rough.rows == nil {
			meter.Expect(p.cost(bits, len(list), whiten) + p.cost(2*bits, len(list), whiten))
		}
		meter.Spend(p.cost(bits, len(list), whiten))
		ar := &arithmetic{bits: uint(bits)}
		fine, ok := forecast{ar, p, ar.from(p.Free), ar.from(p.Step)}.condense(list, whiten)
		if !ok {
			continue
		}
		if rough.rows != nil && fine.plan.agrees(rough.plan) && fine.rows.agrees(rough.rows) && fine.known.agrees(rough.known) {
			return condensed{fine.metric, fine.plan.cleaned(rough.plan), fine.rows.cleaned(rough.rows), fine.known.cleaned(rough.known)}, nil
		}
		rough = fine
	}
	return condensed{}, errSingular
}

// cost is that of one run.
func (p Problem) cost(bits, signals int, whiten bool) work.Cost {
	const overhead = 80 // of a product and a sum in big.Float, beyond the product of the words
	outputs, states := p.Free.Rows, p.Free.Cols
	moves, known, rows := float64(len(p.MoveWeights)), float64(len(p.Weights)+states), float64(outputs)
	if whiten {
		rows += float64(signals)
	}
	const floatBytes, copies = 48, 4 // of a big.Float without its words, and of the forecast in a run
	return work.Cost((rows+moves)*moves*(moves/2+known))*(overhead+work.Product(bits, bits)) + work.Memory(copies*floatBytes*rows*(moves+known))
}

// A forecast is a problem in one arithmetic.
type forecast struct {
	*arithmetic
	Problem
	free, step dense
}

// condense reports false if the precision was too low to factor the cost.
func (f forecast) condense(list []signal, whiten bool) (condensed, bool) {
	moves := len(f.MoveWeights)
	cost, metric := f.withTerminal(f.quadratic(), list)
	v := f.inverseFactor(cost.h)
	if v == nil {
		return condensed{}, false
	}
	planT := f.negated(f.mulT(f.mulT(cost.f, v), v.transposed(moves))) // -F V'V
	signals := f.affine(list)
	if !whiten {
		return condensed{metric, planT.transposed(moves), signals.moves, signals.known}, true
	}
	if f.Terminal > 0 {
		v = f.inverseFactor(metric)
	}
	known := f.plus(signals.known, 0, f.mulT(signals.moves, planT))
	return condensed{f.identity(moves), f.zeros(moves, len(planT)), f.mulT(signals.moves, v), known}, v != nil
}

// An affine gives signals as moves x + known θ.
type affine struct{ moves, known dense }

func (f forecast) affine(list []signal) affine {
	inputs, outputs := len(f.Min), len(f.Weights)
	a := affine{f.zeros(len(list), f.Nu*inputs), f.zeros(len(list), outputs+len(f.free[0]))}
	for row, s := range list {
		moves, known := a.moves[row], a.known[row]
		switch s.kind {
		case firstMove, laterMove:
			moves[s.ahead*inputs+s.channel].SetInt64(1)
		case laterInput:
			for k := range s.ahead + 1 {
				moves[k*inputs+s.channel].SetInt64(1)
			}
		case output, terminal:
			predicted := (s.ahead-1)*outputs + s.channel
			copy(moves, f.step[predicted])
			copy(known[outputs:], f.free[predicted])
			if s.kind == terminal {
				known[s.channel].SetInt64(-1)
			}
		}
	}
	return a
}

// A quadratic is x'H x + 2 θ'F x, with the lower triangle of H.
type quadratic struct{ h, f dense }

// quadratic returns the design's cost.
func (f forecast) quadratic() quadratic {
	var costed []signal
	for j := f.N1; j <= f.N2; j++ {
		for i := range f.Weights {
			costed = append(costed, signal{output, i, j})
		}
	}
	misses := f.affine(costed)
	alpha, power, reached := f.number(f.Alpha), f.number(big.NewRat(1, 1)), 0
	for row, s := range costed {
		for ; reached < s.ahead; reached++ {
			power.Mul(power, alpha)
		}
		misses.known[row][s.channel].Sub(power, big.NewFloat(1))
	}
	weighted := f.scaled(misses.moves, func(row int) *big.Float { return f.number(f.Weights[costed[row].channel]) })
	cost := f.squares(misses, weighted)
	for k, w := range f.MoveWeights {
		cost.h[k][k].Add(&cost.h[k][k], f.number(w))
	}
	return cost
}

// squares returns the sum of the squares of some signals, given their moves times their weights.
func (f forecast) squares(a affine, weighted dense) quadratic {
	moves := len(f.MoveWeights)
	weighted = weighted.transposed(moves)
	return quadratic{f.gram(a.moves.transposed(moves), weighted), f.mulT(a.known.transposed(len(a.known[0])), weighted)}
}

// withTerminal adds the squares of the terminal misses to a cost twice: as a penalty that overwhelms it, and to its H
// with an even weight.
func (f forecast) withTerminal(cost quadratic, list []signal) (penalized quadratic, metric dense) {
	first := slices.IndexFunc(list, func(s signal) bool { return s.kind == terminal })
	if first < 0 {
		return cost, cost.h
	}
	misses := f.affine(list[first:])
	miss := f.squares(misses, misses.moves)
	_, sizeCost := cost.h.exponents()
	_, sizeMiss := miss.h.exponents()
	even := sizeCost - sizeMiss
	stiff := even + int(f.bits/2)
	return quadratic{f.plus(cost.h, stiff, miss.h), f.plus(cost.f, stiff, miss.f)}, f.plus(cost.h, even, miss.h)
}
