package identify

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
)

// Data is one input and one output, as logged. As everywhere, a float means the decimal that prints it. Time may be nil;
// it never decreases, but may jitter or repeat. Period is its median step, and may be nil where it is not known.
//
// Nothing here modifies a Data, or returns one that shares a slice with it.
type Data struct {
	Time, U, Y []float64
	Period     *big.Rat
}

// check returns an error if d is not data. Rows are counted from 0, as the slices are.
func (d Data) check() error {
	switch {
	case len(d.U) != len(d.Y):
		return fmt.Errorf("identify: U has %d samples and Y has %d, but each row needs both", len(d.U), len(d.Y))
	case len(d.U) == 0:
		return errors.New("identify: the data has no rows")
	case len(d.Time) != 0 && len(d.Time) != len(d.U):
		return fmt.Errorf("identify: Time has %d samples and U has %d; give a time for each row, or none", len(d.Time), len(d.U))
	case d.Period != nil && d.Period.Sign() <= 0:
		return fmt.Errorf("identify: the period is %s, but must be positive", decimal.Brief(d.Period))
	}
	for column, values := range [...][]float64{d.Time, d.U, d.Y} {
		for i, x := range values {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return fmt.Errorf("identify: %s[%d] is %v, but must be a finite number", [...]string{"Time", "U", "Y"}[column], i, x)
			}
		}
	}
	for i := 1; i < len(d.Time); i++ {
		if d.Time[i] < d.Time[i-1] {
			return fmt.Errorf("identify: the time goes back from %v to %v at row %d", d.Time[i-1], d.Time[i], i)
		}
	}
	return nil
}

// widestStep is the most periods between two rows that still count as neighbours.
const widestStep = 1.5

// checkEven is check for a method that takes the rows as evenly spaced.
func (d Data) checkEven() error {
	if err := d.check(); err != nil || d.Period == nil {
		return err
	}
	period := decimal.ToFloat(d.Period)
	for i := 1; i < len(d.Time); i++ {
		if d.Time[i]-d.Time[i-1] > widestStep*period {
			return fmt.Errorf("identify: there is a gap from the time %v to %v, before row %d, which is over %v periods of %s; "+
				"use Resample, or Slice to keep one side of it", d.Time[i-1], d.Time[i], i, widestStep, decimal.Brief(d.Period))
		}
	}
	return nil
}
