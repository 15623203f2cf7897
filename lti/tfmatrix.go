package lti

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/realization"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A TFMatrix has a row for each output and a column for each input. Each entry has its own dead time.
// The entries share one variable and one period, but a constant fits any variable, and an entry without
// a period takes that of the others.
//
// Like every transfer matrix it stands for its minimal realization, which statespace.Realize and
// statespace.Sample give. Methods do not modify it. Errors count its rows and columns from 1.
type TFMatrix [][]TF

// Dims returns the numbers of rows and columns, which are those of the outputs and the inputs.
func (g TFMatrix) Dims() (rows, cols int) {
	if len(g) == 0 {
		return 0, 0
	}
	return len(g), len(g[0])
}

// Var returns the variable of a valid g. It is empty for constant gains without a dead time or a period.
func (g TFMatrix) Var() poly.Var {
	for _, row := range g {
		for _, entry := range row {
			if v := entry.boundVar(); v != "" {
				return v
			}
		}
	}
	if g.Period() != nil {
		return poly.Z
	}
	return ""
}

// boundVar returns the variable of g, unless g is a constant that fits any.
func (g TF) boundVar() poly.Var {
	switch {
	case g.dynamic():
		return g.Var()
	case g.delayed():
		return poly.S
	}
	return ""
}

// Period returns the sampling period of a valid g, or nil if no entry has one.
func (g TFMatrix) Period() *big.Rat {
	for _, row := range g {
		for _, entry := range row {
			if entry.Period != nil {
				return nat.CloneRat(entry.Period)
			}
		}
	}
	return nil
}

// Validate returns an error if g has no entries, if its rows differ in length, if an entry fails
// [TF.Validate], or if two entries differ in their variable or their period.
func (g TFMatrix) Validate() error { return refused(g.check()) }

func (g TFMatrix) check() error {
	_, cols := g.Dims()
	for i, row := range g {
		if len(row) != cols {
			return fmt.Errorf("row %d has length %d, but the rows before it have length %d", i+1, len(row), cols)
		}
	}
	if cols == 0 {
		return errors.New("the transfer matrix has no entries")
	}
	v, period := g.Var(), g.Period()
	for i, row := range g {
		for j, entry := range row {
			if err := entry.checkAmong(v, period); err != nil {
				return fmt.Errorf("%s: %w", entryName(i, j), err)
			}
		}
	}
	return nil
}

// checkAmong checks an entry of a matrix that has this variable and this period.
func (g TF) checkAmong(v poly.Var, period *big.Rat) error {
	if g.Equal(TF{}) {
		return errors.New(`it is not set; where an input does not reach an output, put lti.MustParse("0")`)
	}
	if err := g.check(); err != nil {
		return err
	}
	own := g.boundVar()
	switch {
	case own != "" && own != v && own.Discrete() && v.Discrete():
		return fmt.Errorf("it is in %s, but an earlier entry is in %s; bring all to one with TF.ToZ", own, v)
	case own != "" && own != v:
		return fmt.Errorf("it is in %s, but an earlier entry is in %s", own, v)
	case own != "" && !own.Discrete() && period != nil:
		return fmt.Errorf("it is in %s, which is continuous, but another entry has a sampling period", own)
	case g.Period != nil && g.Period.Cmp(period) != 0:
		return fmt.Errorf("it has the period %s, but an earlier entry has %s", decimal.Brief(g.Period), decimal.Brief(period))
	}
	return nil
}

func entryName(i, j int) string { return fmt.Sprintf("the entry in row %d, column %d", i+1, j+1) }

// Equal reports whether g and h have the same size, and entries that are [TF.Equal].
func (g TFMatrix) Equal(h TFMatrix) bool {
	return slices.EqualFunc(g, h, func(x, y []TF) bool { return slices.EqualFunc(x, y, TF.Equal) })
}

// Frac returns the entries in lowest terms, without their period. A dead time is an error that wraps
// [ErrDeadTime].
func (g TFMatrix) Frac() (matrix.Frac, error) {
	if err := g.Validate(); err != nil {
		return matrix.Frac{}, err
	}
	rows := make([][]poly.Frac, len(g))
	for i, row := range g {
		for j, entry := range row {
			if entry.delayed() && !entry.Num.IsZero() {
				return matrix.Frac{}, fmt.Errorf("lti: %s has a dead time: %w; sample the matrix with statespace.Sample, "+
					"or replace the entry by its TF.Pade", entryName(i, j), ErrDeadTime)
			}
			f, _ := poly.NewFrac(entry.Num, entry.Den) // the entry is valid
			rows[i] = append(rows[i], f)
		}
	}
	return matrix.NewFrac(rows...)
}

// MatrixFromFrac returns the transfer matrix with the entries of g, and no period. [TFMatrix.Frac] is the way back.
func MatrixFromFrac(g matrix.Frac) TFMatrix {
	rows, cols := g.Dims()
	all := make(TFMatrix, rows)
	for i := range all {
		for j := range cols {
			all[i] = append(all[i], TF{Num: g.At(i, j).Num(), Den: g.At(i, j).Den()})
		}
	}
	return all
}

// StaticGain returns the [TF.StaticGain] of each entry, exactly. If one has an integrator, the error
// wraps [ErrUnbounded].
func (g TFMatrix) StaticGain() (matrix.Rat, error) {
	if err := g.Validate(); err != nil {
		return matrix.Rat{}, err
	}
	rows := make([][]*big.Rat, len(g))
	for i, row := range g {
		for j, entry := range row {
			gain, ok := entry.ToZ().staticLimit(0)
			if !ok {
				return matrix.Rat{}, fmt.Errorf("lti: the gain has no value at frequency 0, where %w: %s has an integrator", ErrUnbounded, entryName(i, j))
			}
			rows[i] = append(rows[i], gain)
		}
	}
	return matrix.NewRat(rows...)
}

// RelativeGainArray returns Bristol's array of the [TFMatrix.StaticGain], exactly. Each entry is the gain
// from an input to an output with the other loops open, over that with them closed. To control each output
// by one input, pair those whose entry is near 1, and none whose entry is negative.
//
// If g is not square, the pseudo-inverse stands for the inverse. Unless the gain has full rank, the error
// wraps [matrix.ErrSingular].
func (g TFMatrix) RelativeGainArray() (matrix.Rat, error) {
	gain, err := g.StaticGain()
	if err != nil {
		return matrix.Rat{}, err
	}
	array, err := realization.RelativeGains(gain)
	return array, refused(err)
}
