package lti

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/number/nat"
)

// A StandardPID holds the settings of the standard form, also called ideal or ISA:
//
//	K (1 + 1/(Ti s) + Td s/(Tf s + 1)).
//
// A setting that is nil or 0 turns its part off, Ti and N included. Give the filter as Tf or
// as N = Td/Tf. If both are given they must agree. In discrete time s is as in a [PID].
type StandardPID struct{ K, Ti, Td, Tf, N *big.Rat }

// A SeriesPID holds the settings of the series form, also called interacting or classical:
//
//	K (1 + 1/(Ti s)) (Td s + 1)/(Tf s + 1).
//
// Settings are turned off, and the filter is given, as in a [StandardPID].
type SeriesPID struct {
	K, Ti, Td, Tf, N *big.Rat
	Rounded          bool // [PID.Series] found K, Ti, Td and N irrational, and gives them to 30 digits
}

// ErrNoSuchForm means that no settings of the standard or series form give a [PID]'s
// transfer function.
var ErrNoSuchForm = errors.New("the PID controller cannot be written in this form")

const (
	seriesDigits = 30
	// The square root is found to more digits, so that only the last rounding counts.
	seriesRootDigits = seriesDigits + 10
)

// Standard returns the same transfer function in the standard form, exactly. The settings of
// parts that are absent are nil. Of a filter it gives both Tf and N.
//
// K multiplies every term, so a controller without a proportional term, such as a pure
// integrator, has no standard form. The error then wraps [ErrNoSuchForm].
func (k PID) Standard() (StandardPID, error) {
	k = k.plain()
	form := StandardPID{K: k.Kp}
	if k.Kp.Sign() == 0 && (k.Ki.Sign() != 0 || k.Kd.Sign() != 0) {
		return StandardPID{}, errNoGain("standard")
	}
	if k.Ki.Sign() != 0 {
		form.Ti = over(k.Kp, k.Ki)
	}
	if k.Kd.Sign() != 0 {
		form.Td = over(k.Kd, k.Kp)
		form.Tf, form.N = filterSettings(form.Td, k.Tf)
	}
	return form, nil
}

// Parallel returns the gains of the same transfer function, exactly.
func (f StandardPID) Parallel() (PID, error) {
	tf, err := filterTime(f.Td, f.Tf, f.N)
	if err != nil {
		return PID{}, err
	}
	return PID{Kp: f.K, Ki: integralGain(f.K, f.Ti), Kd: times(f.K, f.Td), Tf: tf}.plain(), nil
}

// Series returns the same transfer function in the series form. Its zeros are -1/Ti and -1/Td,
// and Ti is the longer time. The settings of parts that are absent are nil. Of a filter it
// gives both Tf and N.
//
// The zeros take a square root. If that is rational the result is exact. Otherwise it is right
// to 30 digits, and Rounded is set.
//
// A controller with complex zeros has no series form, which without a filter is to say that
// the standard form has 0 < Ti/Td < 4. Nor has a pure integrator or a pure derivative. The
// error then wraps [ErrNoSuchForm].
func (k PID) Series() (SeriesPID, error) {
	// Over the denominator s (Tf s + 1) the numerators of the two forms are
	//
	//	(Kp Tf + Kd) s² + (Kp + Ki Tf) s + Ki = (K/Ti) (Ti s + 1) (Td s + 1).
	//
	// So K = Ki Ti, and the coefficients give the sum and the product of Ti and Td.
	k = k.plain()
	square, linear := plus(times(k.Kp, k.Tf), k.Kd), plus(k.Kp, times(k.Ki, k.Tf))
	var form SeriesPID
	switch {
	case k.Ki.Sign() == 0 && k.Kd.Sign() == 0:
		return SeriesPID{K: k.Kp}, nil
	case linear.Sign() == 0 && (k.Ki.Sign() == 0 || square.Sign() == 0):
		return SeriesPID{}, errNoGain("series")
	case k.Ki.Sign() == 0:
		form = SeriesPID{K: k.Kp, Td: over(square, linear)}
	default:
		var err error
		form, err = seriesOf(k.Ki, over(linear, k.Ki), over(square, k.Ki))
		if err != nil {
			return SeriesPID{}, err
		}
	}
	form.Tf, form.N = filterSettings(form.Td, k.Tf)
	form.Td = nilIfZero(form.Td)
	return form, nil
}

// seriesOf returns K, Ti and Td from the sum and the product of the times, which are not both 0.
func seriesOf(ki, sum, product *big.Rat) (SeriesPID, error) {
	middle := times(sum, big.NewRat(1, 2))
	discriminant := new(big.Rat).Sub(times(middle, middle), product)
	if discriminant.Sign() < 0 {
		return SeriesPID{}, because(ErrNoSuchForm, "lti: the controller's zeros are complex, and the series form has only real ones; use the standard or the parallel form")
	}
	// The root takes the sign of the sum, so that no digits cancel.
	root, exact := squareRoot(discriminant, seriesRootDigits)
	if sum.Sign() < 0 {
		root.Neg(root)
	}
	ti := plus(middle, root)
	gain, td := times(ki, ti), over(product, ti)
	if exact {
		return SeriesPID{K: gain, Ti: ti, Td: td}, nil
	}
	round := func(x *big.Rat) *big.Rat { return decimal.Round(x, seriesDigits) }
	return SeriesPID{K: round(gain), Ti: round(ti), Td: round(td), Rounded: true}, nil
}

// squareRoot returns √x for x ≥ 0: exactly if it is rational, and else with a relative error
// below 10^-digits.
func squareRoot(x *big.Rat, digits int) (root *big.Rat, exact bool) {
	// √(p/q) = √(p q 10^2d)/(q 10^d), and the integer root errs by less than 1 in 10^d.
	den := new(big.Int).Mul(x.Denom(), decimal.Pow10(digits))
	radicand := new(big.Int).Mul(x.Num(), decimal.Pow10(digits))
	radicand.Mul(radicand, den)
	num := new(big.Int).Sqrt(radicand)
	exact = new(big.Int).Mul(num, num).Cmp(radicand) == 0
	return new(big.Rat).SetFrac(num, den), exact
}

// Parallel returns the gains of the same transfer function, exactly.
func (f SeriesPID) Parallel() (PID, error) {
	tf, err := filterTime(f.Td, f.Tf, f.N)
	if err != nil {
		return PID{}, err
	}
	ki := integralGain(f.K, f.Ti)
	return parallelGains(times(f.K, f.Td), plus(orZero(f.K), times(ki, f.Td)), ki, tf).plain(), nil
}

// plain returns a copy of k with no nil gain, and with no filter unless there is a derivative.
func (k PID) plain() PID {
	if orZero(k.Kd).Sign() == 0 {
		k.Tf = nil
	}
	return PID{nat.CloneRat(orZero(k.Kp)), nat.CloneRat(orZero(k.Ki)), nat.CloneRat(orZero(k.Kd)), nat.CloneRat(orZero(k.Tf))}
}

func errNoGain(form string) error {
	return because(ErrNoSuchForm, "lti: K of the %s form would be 0 and turn off every term, as it would for a pure integrator or derivative; use the parallel form", form)
}

// integralGain returns K/Ti, or 0 if Ti is off.
func integralGain(gain, ti *big.Rat) *big.Rat {
	if nilIfZero(ti) == nil {
		return new(big.Rat)
	}
	return over(orZero(gain), ti)
}

// filterSettings returns Tf and N, or nil for one that is off.
func filterSettings(td, filter *big.Rat) (tf, n *big.Rat) {
	if filter.Sign() == 0 {
		return nil, nil
	}
	return filter, nilIfZero(over(td, filter))
}

// filterTime returns the filter's time constant, from whichever of Tf and N is given.
func filterTime(td, tf, n *big.Rat) (*big.Rat, error) {
	if nilIfZero(n) == nil {
		return orZero(tf), nil
	}
	fromN := over(orZero(td), n)
	if nilIfZero(tf) != nil && tf.Cmp(fromN) != 0 {
		return nil, fmt.Errorf("lti: the filter is given twice, as Tf = %s and as Td/N = %s; set Tf or N to nil", decimal.Brief(tf), decimal.Brief(fromN))
	}
	return fromN, nil
}

func nilIfZero(x *big.Rat) *big.Rat {
	if orZero(x).Sign() == 0 {
		return nil
	}
	return x
}

func plus(x, y *big.Rat) *big.Rat  { return new(big.Rat).Add(x, y) }
func times(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(orZero(x), orZero(y)) }
func over(x, y *big.Rat) *big.Rat  { return new(big.Rat).Quo(x, y) }

// String returns the settings exactly, without those that are off.
func (f StandardPID) String() string { return f.text(decimal.Exact) }

func (f StandardPID) text(style decimal.Style) string {
	text := "K = " + style(orZero(f.K))
	names := [...]string{"Ti", "Td", "Tf", "N"}
	for i, setting := range [...]*big.Rat{f.Ti, f.Td, f.Tf, f.N} {
		if nilIfZero(setting) != nil {
			text += ", " + names[i] + " = " + style(setting)
		}
	}
	return text
}

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (f StandardPID) Format(state fmt.State, verb rune) {
	decimal.Format(state, verb, "lti.StandardPID", f.text)
}

// String returns the settings exactly, without those that are off. It names the form, since the
// same numbers mean another controller in the standard one.
func (f SeriesPID) String() string { return f.text(decimal.Exact) }

func (f SeriesPID) text(style decimal.Style) string {
	settings := StandardPID{f.K, f.Ti, f.Td, f.Tf, f.N}.text(style)
	if f.Rounded {
		return settings + " (series, rounded)"
	}
	return settings + " (series)"
}

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (f SeriesPID) Format(state fmt.State, verb rune) {
	decimal.Format(state, verb, "lti.SeriesPID", f.text)
}
