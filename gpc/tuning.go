package gpc

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/number/decimal"
)

// A Tuning is the cost that the controller minimizes at each sample t:
//
//	Σ (y(t+j) - m(t+j))² + Σ λᵢ Δu(t+i)²,   j = N1..N2,  i = 0..Nu-1.
//
// Outputs N1..N2 are costed and Nu moves are free; after them the input stays as
// it is. The target m starts at y(t) and nears the reference r:
//
//	m(t+j) = Alpha m(t+j-1) + (1 - Alpha) r.
//
// N1 defaults to 1 and Nu to N2. N2 may be up to 5,000. A nil number is 0.
type Tuning struct {
	N1, N2, Nu    int
	Lambda, Alpha *big.Rat

	// Lambdas gives each of the Nu moves its own weight, in place of Lambda.
	Lambdas []*big.Rat

	// Terminal asks that the predicted output equal the reference at so many samples
	// after N2, whatever that costs. N2 + Terminal may be up to 5,000. This is the
	// constrained receding-horizon control of Clarke and Scattolini (1991), and of
	// Mosca and Zhang (1992).
	//
	// Let a be the degree of A, and b that of z^-Delay B, so that b counts the dead time.
	// If A and B have no common factor, the loop is stable for every N1 whenever
	//
	//	Terminal ≥ a + 1,   Nu ≥ a + 1,   N2 ≥ b,   N2 + Terminal ≥ Nu + b - 1,
	//
	// Alpha is 0, and Lambda is positive, or Lambdas are positive and do not decrease. A
	// C of a degree above a + 1 + N2 needs a longer N2. So Terminal = Nu = a + 1 and any
	// N2 ≥ max(Nu, b) will do; that spends every move on the condition, and gives a
	// deadbeat loop. A greater Nu leaves room for the cost, and calms the input.
	//
	// A condition that the moves cannot meet from every state is an error. As always,
	// the loop's stability is proved, within these bounds or not.
	Terminal int `json:",omitempty"`

	// Digits, from 1 to 1,000, rounds the design: each gain and coefficient is right to
	// so many significant digits, however small it is. A few more are returned, and more
	// again if the loop needs them to be stable, which is proved for the numbers returned.
	// The integrator stays exact, and so does the static gain of 1; see [Design].
	// [ErrUnstable] is the verdict on the exact design. Left 0, the design is exact.
	//
	// The digits are proved in interval arithmetic, in a time that is about proportional
	// to N2. Only a design with a pole on the unit circle, or a coefficient that happens
	// to be 0, is found exactly first, and is then subject to the limits on an exact one.
	Digits int `json:",omitempty"`
}

// copyOrZero returns a copy of a number of a tuning, in which nil is 0.
func copyOrZero(x *big.Rat) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	return new(big.Rat).Set(x)
}

// checked returns a copy of t with its defaults, for a plant whose input first
// shows after so many samples.
func (t Tuning) checked(delay int) (Tuning, error) {
	t.N1, t.Nu, t.Alpha = cmp.Or(t.N1, 1), cmp.Or(t.Nu, t.N2), copyOrZero(t.Alpha)
	if t.N2 < delay {
		return t, fmt.Errorf("gpc: the horizon N2 = %d ends before the delay, so no move affects the cost; N2 must be at least %d", t.N2, delay)
	}
	if err := checkHorizons(t.N1, t.N2, t.Nu, t.Terminal, maxHorizon); err != nil {
		return t, err
	}
	switch {
	case t.Digits < 0 || t.Digits > maxDigits:
		return t, fmt.Errorf("gpc: Digits is %d, but must be from 1 to %d, or 0 for an exact design", t.Digits, maxDigits)
	case t.Alpha.Cmp(one) == 0:
		return t, errors.New("gpc: Alpha is 1, at which the target stays at y and never nears the reference; it must be in [0, 1)")
	case t.Alpha.Sign() < 0 || t.Alpha.Cmp(one) > 0:
		return t, fmt.Errorf("gpc: Alpha is %s, but must be in [0, 1)", decimal.Brief(t.Alpha))
	case len(t.Lambdas) == 0:
		t.Lambda, t.Lambdas = copyOrZero(t.Lambda), nil
		if t.Lambda.Sign() < 0 {
			return t, fmt.Errorf("gpc: Lambda is %s, but a weight cannot be negative", decimal.Brief(t.Lambda))
		}
		return t, nil
	case t.Lambda != nil:
		return t, errors.New("gpc: both Lambda and Lambdas are set; give one weight for all moves, or one for each")
	case len(t.Lambdas) != t.Nu:
		return t, fmt.Errorf("gpc: Lambdas has %d weights, but there are Nu = %d moves", len(t.Lambdas), t.Nu)
	}
	lambdas := make([]*big.Rat, t.Nu)
	for i, x := range t.Lambdas {
		lambdas[i] = copyOrZero(x)
		if lambdas[i].Sign() < 0 {
			return t, fmt.Errorf("gpc: Lambdas[%d] is %s, but a weight cannot be negative", i, decimal.Brief(x))
		}
	}
	t.Lambdas = lambdas
	return t, nil
}

// checkHorizons checks those of a tuning that has its defaults.
func checkHorizons(n1, n2, nu, terminal, limit int) error {
	switch {
	case n2 < 1:
		return fmt.Errorf("gpc: the horizon N2 is %d, but must be at least 1, and reach past the dead time", n2)
	case n2 > limit:
		return fmt.Errorf("gpc: the horizon N2 = %d is past the limit of %d", n2, limit)
	case n1 < 1 || n1 > n2:
		return fmt.Errorf("gpc: N1 is %d, but must be from 1 to N2 = %d", n1, n2)
	case nu < 1 || nu > n2:
		return fmt.Errorf("gpc: Nu is %d, but must be from 1 to N2 = %d", nu, n2)
	case terminal < 0:
		return fmt.Errorf("gpc: Terminal is %d, but must be a number of samples, or 0 for none", terminal)
	case terminal > limit-n2:
		return fmt.Errorf("gpc: the horizon N2 = %d with Terminal = %d is past the limit of %d", n2, terminal, limit)
	}
	return nil
}

// weights returns that of each move, for a tuning that has been checked.
func (t Tuning) weights() []*big.Rat {
	all := t.Lambdas
	for len(all) < t.Nu {
		all = append(all, t.Lambda)
	}
	return all
}

// leavesMovesFree reports whether a checked tuning is singular on its face, when no move reaches
// the first lag samples. Moves without a weight must each reach an output, and need one each.
func (t Tuning) leavesMovesFree(lag int) bool {
	reaching := t.N2 + t.Terminal - lag
	outputs := reaching - max(0, t.N1-1-lag)
	for i, weight := range t.weights() {
		if weight.Sign() != 0 {
			continue
		}
		outputs--
		if i >= reaching || outputs < 0 {
			return true
		}
	}
	return false
}
