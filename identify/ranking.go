package identify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/linalg/lagsum"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// A Candidate is the orders of an ARX model, and how well it predicts.
type Candidate struct {
	Orders Orders
	// Residual is the root mean square of the errors of prediction one sample ahead, in the units of y.
	Residual float64
	// Score is Residual × N^(p/2N), for N samples and p = A + Terms coefficients. It rises with Schwarz's
	// criterion, BIC = 2N ln Score, so a further coefficient must earn its place. Less is better.
	// A Residual under 1e-14 of the root mean square of y counts as that much, since it is the rounding of floats.
	Score float64
}

// The limits of a ranking, whose time grows as Delay × (A + Terms)^6.
const (
	maxRankedOrder = 20
	maxRankedDelay = 500
)

// Rank scores the ARX models of every A from 0, and Terms and Delay from 1, up to those of most, and returns them with
// the best first. Equal scores go to the fewer coefficients. Orders that the data cannot bear are left out.
//
// All are fitted exactly, to the same samples: those whose whole past is in the data for most. They share one set of
// sums, so the data is read about 2 (A + Terms + Delay) times, however many they are. A and Terms are at most 20, and
// Delay at most 500; 10, 10 and 10 take under a second.
//
// The ranking is an estimate, not a proof. Where the noise is on the measurement of y, it favours orders above
// the plant's, which model that noise. Prefer a low order whose score is near the best, and try it on other data.
func Rank(ctx context.Context, d Data, most Orders) ([]Candidate, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	most, err := most.checkedARX()
	if err != nil {
		return nil, err
	}
	if max(most.A, most.Terms) > maxRankedOrder || most.Delay > maxRankedDelay {
		return nil, fmt.Errorf("identify: the orders are %+v, but the limits of a ranking are %d for A and Terms, and %d for Delay",
			most, maxRankedOrder, maxRankedDelay)
	}
	if err := d.checkEven(); err != nil {
		return nil, err
	}
	if err := most.checkRows(len(d.Y) - 1); err != nil {
		return nil, fmt.Errorf("identify: the data has %d rows, but to rank the orders up to %+v takes at least %d, so that an error is left to score",
			len(d.Y), most, most.past()+most.A+most.Terms+1)
	}
	var ranking []Candidate
	err = work.Guard(func() { ranking = candidates(d, most, func() { work.Poll(ctx) }) })
	if err != nil {
		return nil, err
	}
	if len(ranking) == 0 {
		return nil, &PoorDataError{Asked: most, PoorInput: true}
	}
	slices.SortStableFunc(ranking, func(p, q Candidate) int {
		return cmp.Or(cmp.Compare(p.Score, q.Score), cmp.Compare(p.Orders.A+p.Orders.Terms, q.Orders.A+q.Orders.Terms))
	})
	return ranking, nil
}

// candidates scores the orders up to most. For each delay it fits one past output after another, and from each of these
// regressions one past input after another, so that every model costs a single step of elimination.
func candidates(d Data, most Orders, poll func()) (all []Candidate) {
	eq := newNormalEquations(d, Orders{A: most.A, Terms: most.Delay + most.Terms - 1, Delay: 1}, poll)
	for delay := 1; delay <= most.Delay; delay++ {
		widest := Orders{A: most.A, Terms: most.Terms, Delay: delay}
		if err := eq.checkSize(widest); err != nil {
			work.Abort(err)
		}
		columns := append(eq.regressors(widest), presentOutput)
		byOutputs, independent := lagsum.NewRegression(lagsum.Select(eq.gram, columns, columns)), true
		for a := 0; independent; a++ {
			all = append(all, eq.scoreTerms(byOutputs.Skip(most.A-a), Orders{A: a, Terms: most.Terms, Delay: delay}, poll)...)
			if a == most.A {
				break
			}
			byOutputs, independent = byOutputs.Next(poll)
		}
	}
	return all
}

// roundingLevel is some 50 roundings of a float64, which a simulation of a high order can make in one sample.
const roundingLevel = 1e-14

// scoreTerms scores each number of Terms up to that of o, from the regression of their inputs and y(t) on its past outputs.
func (eq normalEquations) scoreTerms(r lagsum.Regression, o Orders, poll func()) (scored []Candidate) {
	samples := float64(eq.samples())
	rounding := roundingLevel * eq.rootMeanSquare(eq.gram.At(presentOutput, presentOutput), big.NewInt(1))
	for terms := 1; terms <= o.Terms; terms++ {
		var independent bool
		r, independent = r.Next(poll)
		if !independent {
			break
		}
		residual := eq.rootMeanSquare(r.Squares())
		penalty := math.Pow(samples, float64(o.A+terms)/(2*samples))
		scored = append(scored, Candidate{Orders{A: o.A, Terms: terms, Delay: o.Delay}, residual, max(residual, rounding) * penalty})
	}
	return scored
}

// samples returns the number of rows that the sums run over.
func (eq normalEquations) samples() int { return eq.rows - eq.orders.past() }

// rootMeanSquare returns that of a signal whose squares, in the unit of the series y, add up to num/den.
func (eq normalEquations) rootMeanSquare(num, den *big.Int) float64 {
	x := new(big.Float).SetPrec(64) // a float64's digits, without its limits on the exponent
	x.Quo(new(big.Float).SetInt(num), new(big.Float).SetInt(den))
	x.Quo(x, big.NewFloat(float64(eq.samples())))
	x.Sqrt(x)
	x.Mul(x, new(big.Float).SetRat(decimal.Scaled(big.NewInt(1), eq.y.Exponent)))
	root, _ := x.Float64()
	return root
}
