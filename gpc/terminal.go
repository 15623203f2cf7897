package gpc

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/control/predictive"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// arx returns a checked model as the engine takes it.
func (m Model) arx() predictive.ARX {
	return predictive.ARX{A: [][]poly.Poly{{m.A}}, B: [][]poly.Poly{{m.Plant().Num}}, C: []poly.Poly{m.C}}
}

// task names the work on a checked model, for a refusal.
func (m Model) task() work.Task {
	task := rawpoly.Task("the predictive design", m.A, m.B, m.C)
	task.Name, task.Order, task.Advice = "the predictive design", max(m.A.Degree(), m.Delay+m.B.Degree()), shorten
	return task
}

// cost returns a checked tuning as the engine takes it.
func (t Tuning) cost() predictive.Cost {
	return predictive.Cost{N1: t.N1, N2: t.N2, Nu: t.Nu, Weights: []*big.Rat{one}, MoveWeights: t.weights()}
}

// terminalGains is gainsOf for a tuning with a terminal condition.
func terminalGains(m Model, t Tuning) ([]big.Int, *big.Int, error) {
	size := predictive.Size{
		Inputs: 1, Outputs: 1, Samples: t.N2 + t.Terminal - m.lag(), Nu: t.Nu,
		StateBits: coefficientBits(m.A), PoleBits: coefficientBits(m.A), GainBits: coefficientBits(m.B) + t.cost().Bits(),
	}
	task := m.task()
	task.Advice = t.tooLong()
	gains, err := work.Do("gpc", task, func(meter work.Meter) (predictive.Gains, error) {
		meter.Expect(size.GainsCost())
		return m.arx().Forecast(t.N2+t.Terminal, meter).Gains(t.cost(), meter)
	})
	var unreachable *predictive.UnreachableError
	switch {
	case errors.As(err, &unreachable):
		return nil, nil, unmet(t.Terminal, unreachable.Samples, m.terminalAdvice())
	case errors.Is(err, predictive.ErrSingular):
		return nil, nil, errSingular
	case err != nil:
		return nil, nil, err
	}
	nums, den := gains.Integers()
	return nums, den, nil
}

// terminalAdvice says what lets the moves meet any terminal condition.
func (m Model) terminalAdvice() string {
	if common := poly.GCD(m.A, m.B); common.Degree() > 0 {
		return fmt.Sprintf("cancel the factor %s of A and B, a mode that no move reaches", rawpoly.Brief(rawpoly.Normalized(common)))
	}
	nu := m.A.Degree() + 1
	return fmt.Sprintf("use Nu ≥ %d and N2 ≥ %d", nu, max(nu, m.Delay+m.B.Degree(), m.C.Degree()-nu))
}

// unmet returns the error for a terminal condition of which only so many samples can be met.
func unmet(terminal, samples int, advice string) error {
	return fmt.Errorf("gpc: Terminal is %d, but the moves cannot hold the reference for that many samples from every state; "+
		"lower Terminal to %d, or %s", terminal, samples, advice)
}

// terminalPreview returns the terminal samples' part in Preview: each has the target r(t+N2).
func terminalPreview(gains []big.Int, den *big.Int, n2 int) poly.Poly {
	nums := make([]big.Int, n2+1)
	for j := n2; j < len(gains); j++ {
		nums[n2].Add(&nums[n2], &gains[j])
	}
	return rawpoly.Named(quotient(zpoly.Trim(nums), den), poly.Z)
}
