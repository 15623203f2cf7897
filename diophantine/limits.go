package diophantine

import (
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/variance"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/factor"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// refused puts the package's name before a refusal, and keeps nil.
func refused(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("diophantine: %w", err)
}

func numerators(p poly.Poly) zpoly.Poly { return rawpoly.Num(p) }

// solveCost estimates that of a X + b Y = c, in which none is 0.
func solveCost(a, b, c poly.Poly) work.Cost {
	if numerators(a).Short() && numerators(b).Short() && numerators(c).Short() {
		return 0
	}
	return zpoly.SolveCost(numerators(a), numerators(b), numerators(c))
}

// checkSolveCost refuses a X + b Y = c, in which none is 0, if it is past the limit.
func checkSolveCost(a, b, c poly.Poly) error {
	cost := solveCost(a, b, c)
	if cost <= work.Limit {
		return nil
	}
	return refused(rawpoly.Task("solving A X + B Y = C", a, b, c).Check(cost))
}

// checkCost refuses a placement before its poles are counted, which takes longer
// than a refusal should.
func (eq placement) checkCost() error {
	cost := solveCost(eq.a, eq.b, eq.poles)
	if cost <= work.Limit {
		return nil
	}
	task := rawpoly.Task("the pole placement", eq.a, eq.b, eq.poles)
	task.Order = max(eq.a.Degree(), eq.b.Degree())
	return refused(task.Check(cost))
}

func checkFactoring(p poly.Poly) error { return refused(factor.Check(numerators(p))) }

// checkSplitCost refuses the factorizations of [MISO] if their equations together are
// past the limit. Each signal takes two, which are about as dear as the first: that
// between the signal's denominator and the rest of R.
func checkSplitCost(feedback lti.TF, steps []poly.Frac, factorizations [][]poly.Poly) error {
	task := rawpoly.Task(fmt.Sprintf("splitting the feedback in %d ways", len(factorizations)), feedback.Den, feedback.Num)
	task.Advice = "choose one with Denominators, or round the controller to fewer digits"
	return refused(task.Run(func(meter work.Meter) {
		for _, dens := range factorizations {
			outer, _ := feedback.Den.QuoRem(dens[0])
			cost := zpoly.SolveCost(numerators(dens[0]), numerators(steps[0].Num().Mul(outer)), numerators(feedback.Num))
			meter.Spend(2 * work.Cost(len(steps)) * cost)
		}
	}))
}

// task describes the design for g, for a refusal.
func (g mimoPlant) task() work.Task {
	t := metered.Task("the compensator's linear system", g.num, g.den)
	t.Order = sum(g.degrees)
	return t
}

// matchCost is that of setting up a system of rational numbers, and of its first
// elimination, which nothing spares.
func matchCost(equations, unknowns int) work.Cost {
	const bytesEach = 200 // a big.Rat, its integer form, and their copies
	rows, cols := float64(equations), float64(unknowns)
	return work.Memory(rows*cols*bytesEach) + work.Images(1, rows*cols*min(rows, cols)/3)
}

// checkSpectrumCost refuses the spectrum rho a a* + b b* before it is formed, if that
// and factoring it are past the limit.
func checkSpectrumCost(a, b poly.Poly, rho *big.Rat) error {
	task := rawpoly.Task("the spectral factor", a, b, poly.Constant(rho))
	cost := zpoly.MulCost(rawpoly.Num(a), rawpoly.Num(a)) + zpoly.MulCost(rawpoly.Num(b), rawpoly.Num(b))
	return refused(task.Check(cost + work.GCD(2*task.Bits)))
}

// checkCost refuses a regulator before it is found. Its exact divisions and its two
// variances work on numbers as long as a resultant of the closed loop's polynomial,
// and together cost about two equations in that. It has twice the plant's order in s,
// and numbers as long as the plant's with the working digits added.
func (p regulation) checkCost() error {
	if p.fullOrder > maxLQGOrder {
		return errLQGOrder(p.fullOrder)
	}
	task := rawpoly.Task("the regulator with its exact variances", p.a, p.b)
	order, length := p.a.Degree()+task.Order, work.Bits(task.Bits)
	if p.rho.Sign() != 0 { // minimum variance is often exact, with short numbers
		const meanPrecision = 1.5 // of a first try, and a second with twice the digits
		length += meanPrecision * work.Bits(p.digits) * math.Log2(10)
		task.Advice = "lower the order or Digits, or round the plant to fewer digits"
	}
	return refused(task.Check(2 * zpoly.DenseSolveCost(order, length)))
}

func (p delayed) task() work.Task {
	task := rawpoly.Task("the regulator with its exact variances", p.a, p.b)
	task.Order += p.delay
	task.Advice = "sample more slowly, lower the order or Digits, or round the plant to fewer digits"
	return task
}

// checkCost refuses a try with so many working digits. The equations are left to [Solve].
func (p delayed) checkCost(digits int) error {
	a, order := p.a.Mul(p.hidden), max(p.a.Degree(), p.b.Degree())+p.hidden.Degree()+p.noise.Degree()
	poles := work.Bits(decimal.BitsFor(digits))
	length := variance.Growth(a)*work.Bits(p.delay) + work.Bits(order)*(work.Bits(p.task().Bits)+poles)
	const reductions = 3 // of the three results, at worst
	short := 2*zpoly.DenseSolveCost(order, poles) + 2*work.Cost(order+1)*work.Cost(order+1)*work.Product(length, work.Bits(order)*poles)
	return refused(p.task().Check(variance.HeadCost(p.noise, a, p.delay) + short + reductions*work.GCD(2*length)))
}
