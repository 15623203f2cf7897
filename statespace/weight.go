package statespace

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A WeightSpec asks for a weight of first order whose magnitude is Low at the frequency 0, 1 at Crossover, and High
// at the top. Low and High are ratios, not decibels. One is above 1, and the other is below 1 and may be 0.
type WeightSpec struct {
	Low, Crossover, High *big.Rat // Crossover is in rad/s
	Period               *big.Rat // for a weight in z, whose top is π/Period; nil for one in s
}

// weightDigits is the accuracy of a weight's pole, which is seldom rational.
const weightDigits = 30

// Weight returns a stable weight for [Mixed] or [LoopShape], with one input and output. In s it is
//
//	(High s + Low a)/(s + a),   where a² = Crossover² (1 - High²)/(Low² - 1),
//
// and in z it is that by Tustin's rule, warped to keep Crossover. Low and High are exact, and a is right to 30 digits.
//
// A design whose norm is about 1 keeps a path below the inverse of its weight. So for the sensitivity, 1/Low is the offset
// that is allowed, Crossover the bandwidth, and 1/High the peak. For the control and the complementary sensitivity, Low is
// the smaller.
func Weight(spec WeightSpec) (Model, error) {
	if err := spec.check(); err != nil {
		return Model{}, err
	}
	const spareDigits = 5
	one := big.NewRat(1, 1)
	lessOne := func(x *big.Rat) *big.Rat { return new(big.Rat).Sub(new(big.Rat).Mul(x, x), one) }
	ratio := new(big.Rat).Quo(lessOne(spec.High), lessOne(spec.Low))
	a := decimal.RootDown(ratio.Neg(ratio), weightDigits+spareDigits)
	fall := new(big.Rat).Sub(spec.Low, spec.High)
	if spec.Period == nil {
		a = decimal.Round(a.Mul(a, spec.Crossover), weightDigits)
		return Model{A: scalar(new(big.Rat).Neg(a)), B: scalar(a), C: scalar(fall), D: scalar(spec.High), Var: poly.S}, nil
	}
	warped, err := spec.warped()
	if err != nil {
		return Model{}, err
	}
	// The rule s = (z - 1)/(z + 1) turns a/(s + a) into t + 2 t (1 - t)/(z - 1 + 2t), with t = a/(1 + a). The
	// smaller of t and 1 - t is rounded, so that the pole keeps its distance from the circle.
	a.Mul(a, warped)
	rest := new(big.Rat).Inv(new(big.Rat).Add(a, one))
	t := decimal.Round(new(big.Rat).Mul(a, rest), weightDigits)
	if a.Cmp(one) > 0 {
		t.Sub(one, decimal.Round(rest, weightDigits))
	}
	rest.Sub(one, t)
	twice := new(big.Rat).Add(t, t)
	direct := new(big.Rat).Mul(fall, t)
	return Model{
		A: scalar(new(big.Rat).Sub(one, twice)), B: scalar(twice),
		C: scalar(fall.Mul(fall, rest)), D: scalar(direct.Add(direct, spec.High)),
		Var: poly.Z, Period: new(big.Rat).Set(spec.Period),
	}, nil
}

func (spec WeightSpec) check() error {
	one := big.NewRat(1, 1)
	switch {
	case spec.Low == nil || spec.Crossover == nil || spec.High == nil:
		return errors.New("statespace: a weight needs all of Low, Crossover and High")
	case spec.Low.Sign() < 0 || spec.High.Sign() < 0:
		return fmt.Errorf("statespace: the weight's Low is %s and its High is %s, but they are magnitudes, not decibels, and cannot be negative",
			decimal.Brief(spec.Low), decimal.Brief(spec.High))
	case spec.Low.Cmp(one)*spec.High.Cmp(one) >= 0:
		return fmt.Errorf("statespace: the weight's Low is %s and its High is %s, so it never crosses 1; one must be above 1 and the other below",
			decimal.Brief(spec.Low), decimal.Brief(spec.High))
	case spec.Crossover.Sign() <= 0:
		return fmt.Errorf("statespace: the weight's Crossover is %s, but must be positive", decimal.Brief(spec.Crossover))
	case spec.Period != nil && spec.Period.Sign() <= 0:
		return fmt.Errorf("statespace: the weight's Period is %s, but must be positive; leave it nil for a weight in s", decimal.Brief(spec.Period))
	}
	return nil
}

// warped returns tan(Crossover Period/2), to more digits than a weight has.
func (spec WeightSpec) warped() (*big.Rat, error) {
	const bits, neededBits = 448, 120 // so Crossover may come within 1e-90 of the top
	half := new(big.Rat).Mul(spec.Crossover, spec.Period)
	half.Quo(half, big.NewRat(2, 1))
	if half.Cmp(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), neededBits))) < 0 {
		return half, nil // from which its tangent differs by its cube
	}
	calc := ball.NewCalc(bits, nil)
	if calc.Sub(calc.HalfPi(), calc.Rat(half)).Sign() <= 0 {
		return nil, fmt.Errorf("statespace: the weight's Crossover is %s, but must be below π/Period, which is %.6g; lower it, or sample faster",
			decimal.Brief(spec.Crossover), math.Pi/decimal.ToFloat(spec.Period))
	}
	sin, cos := calc.SinCos(calc.Rat(half))
	if cos.Accuracy() < neededBits {
		return nil, fmt.Errorf("statespace: the weight's Crossover is so near π/Period that it is %w on precision; lower it", work.ErrLimit)
	}
	return calc.Quo(sin, cos).Mid(), nil
}

// scalar returns the matrix whose one entry is x.
func scalar(x *big.Rat) matrix.Rat {
	return blocks.Fill(1, 1, func(_, _ int) *big.Rat { return x })
}

// leftOut reports whether a weight is the zero Model.
func (m Model) leftOut() bool {
	return blocks.IsUnset(m.A) && blocks.IsUnset(m.B) && blocks.IsUnset(m.C) && blocks.IsUnset(m.D)
}

// copiesFor returns how often a weight is repeated to act on so many channels.
func (m Model) copiesFor(channels int) int {
	if _, inputs, outputs := m.Dims(); inputs == 1 && outputs == 1 {
		return channels
	}
	return 1
}

// repeated returns one or more copies of a checked model, side by side.
func (m Model) repeated(copies int) Model {
	all := m
	for range copies - 1 {
		all = appended(all, m)
	}
	return all
}

// orOne returns m, or the gain 1 for the zero Model.
func (m Model) orOne() Model {
	if m.leftOut() {
		m.D = matrix.Identity(1)
	}
	return m
}
