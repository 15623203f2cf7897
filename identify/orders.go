package identify

import "fmt"

// The limits on Orders. An exact fit of the greatest orders takes seconds, and the time grows as their fourth power.
const (
	maxOrder = 100
	maxDelay = 5000 // keeps the degree of a plant within what its text may have
)

// checked returns o with its default filled in, or an error if it is not the orders of a model.
func (o Orders) checked() (Orders, error) {
	switch {
	case min(o.A, o.Terms, o.C, o.Delay) < 0:
		return Orders{}, fmt.Errorf("identify: the orders are %+v, but none may be negative", o)
	case o.Terms == 0:
		return Orders{}, fmt.Errorf("identify: the orders are %+v, but Terms must be at least 1, or the input has no effect", o)
	case max(o.A, o.Terms, o.C) > maxOrder:
		return Orders{}, fmt.Errorf("identify: the orders are %+v, but the limit on A, Terms and C is %d", o, maxOrder)
	case o.Delay > maxDelay:
		return Orders{}, fmt.Errorf("identify: Delay is %d, but the limit is %d samples; Resample at a longer period", o.Delay, maxDelay)
	}
	o.Delay = max(o.Delay, 1)
	return o, nil
}

// checkedARX is checked for a model without C.
func (o Orders) checkedARX() (Orders, error) {
	if o.C > 0 {
		return Orders{}, fmt.Errorf("identify: C is %d, but an ARX model has no noise polynomial; leave C at 0, or use ARMAX", o.C)
	}
	return o.checked()
}

// past returns how many samples back a model of checked orders looks, which is the first row that it can predict.
func (o Orders) past() int { return max(o.A, o.Delay+o.Terms-1) }

// checkRows returns an error if so many rows give fewer equations than checked orders have coefficients.
func (o Orders) checkRows(rows int) error {
	unknowns := o.A + o.Terms + o.C
	if rows < o.past()+unknowns {
		return fmt.Errorf("identify: the data has %d rows, but the orders %+v need at least %d: %d for the past, and one for each coefficient",
			rows, o, o.past()+unknowns, o.past())
	}
	return nil
}
