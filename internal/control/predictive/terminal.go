package predictive

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/run/work"
)

// An UnreachableError means that from some states no moves meet the terminal condition.
type UnreachableError struct {
	Samples int // after N2, for which they can
}

func (e *UnreachableError) Error() string {
	return fmt.Sprintf("the moves can hold the reference for only %d samples", e.Samples)
}

// terminalRows returns the rows of the terminal condition that do not follow from earlier ones.
//
// A row asks that step Δu = r - y(t) - free x(t). Where its left side is a combination of earlier ones,
// it can be met for every r and x only if its right side is the same combination of theirs.
func (f Forecast) terminalRows(c Cost, meter work.Meter) ([]int, error) {
	var rows, independent []int
	for row := c.N2 * f.outputs; row < f.samples*f.outputs; row++ {
		if c.Weights[row%f.outputs].Sign() != 0 {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		return nil, nil
	}
	e := zmat.Reduce(gather(c.Nu*f.inputs, len(rows), func(move, k int) *big.Int { return f.stepAt(rows[k], move) }), meter)
	for _, k := range e.Pivots {
		independent = append(independent, rows[k])
	}
	sides := f.rightSides(independent)
	for n, k := range e.Free {
		weights := zmat.Matrix{Rows: 1, Cols: len(independent), Entries: e.Weights.Row(n)}
		got, want := fraction{weights, e.Den}.times(sides, meter), f.rightSides(rows[k:k+1])
		for j := range got.Entries {
			if got.Entries[j].Cmp(new(big.Int).Mul(&want.Entries[j], e.Den)) != 0 {
				return nil, &UnreachableError{rows[k]/f.outputs - c.N2}
			}
		}
	}
	return independent, nil
}

// rightSides returns the errors predicted without a move at the given rows, as a matrix on [r - y; -x].
func (f Forecast) rightSides(rows []int) fraction {
	return fraction{gather(len(rows), f.outputs+len(f.states), func(k, j int) *big.Int {
		switch {
		case j >= f.outputs:
			return f.freeAt(rows[k], j-f.outputs)
		case j == rows[k]%f.outputs:
			return f.free.den
		}
		return nil
	}), f.free.den}
}
