package lti

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/roots/region"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// refused puts the package's name before a refusal, and keeps nil.
func refused(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("lti: %w", err)
}

// task describes work on g, for a refusal.
func (g TF) task(name string) work.Task { return rawpoly.Task(name, g.Den, g.Num) }

// stable is routh.Stable, within the limit on work.
func stable(p poly.Poly) (bool, error) {
	isStable, err := metered.Stable(p)
	return isStable, refused(err)
}

// checkProducts refuses to multiply the pairs, if that is past the limit.
func checkProducts(name string, pairs [][2]poly.Poly) error {
	var (
		cost work.Cost
		all  []poly.Poly
	)
	for _, pair := range pairs {
		p, q := rawpoly.Num(pair[0]), rawpoly.Num(pair[1])
		if !p.Short() || !q.Short() {
			cost += zpoly.MulCost(p, q)
		}
	}
	if cost <= work.Limit {
		return nil
	}
	for _, pair := range pairs {
		all = append(all, pair[0], pair[1])
	}
	return refused(rawpoly.Task(name, all...).Check(cost))
}

// checkScaling refuses a polynomial of the given degree whose k-th coefficient has
// the factor xᵏ. Bringing those to one denominator and to lowest terms takes
// between one and two long products for each.
func checkScaling(name string, degree int, x *big.Rat) error {
	const productsEach = 1.5
	task := work.Task{Name: name, Order: degree, Bits: max(x.Num().BitLen(), x.Denom().BitLen())}
	n := float64(degree)
	size := n * work.Bits(x.Num().BitLen()+x.Denom().BitLen())
	return task.Check(work.Cost(n)*productsEach*work.Product(size/2, size/2) + work.Numbers(n, size))
}

// checkCoefficients refuses to write out the coefficients of the polynomials as
// fractions, and to scale them, if that is past the limit.
func checkCoefficients(name string, ps ...poly.Poly) error {
	const gcdsEach = 3
	var cost work.Cost
	for _, p := range ps {
		num := rawpoly.Num(p)
		for i := range num {
			cost += gcdsEach * work.GCD(min(num[i].BitLen(), rawpoly.Den(p).BitLen()))
		}
	}
	return refused(rawpoly.Task(name, ps...).Check(cost))
}

// entries lists those of m.
func entries(m matrix.Poly) (all []poly.Poly) {
	rows, cols := m.Dims()
	for k := range rows * cols {
		all = append(all, m.At(k/cols, k%cols))
	}
	return all
}

// checkSearch refuses the search of [Loop.FewestBits], if counting the loop's poles
// for each length of fraction is past the limit. Poles at 0 cost next to nothing.
func (l Loop) checkSearch(wanted routh.Region) error {
	char, err := l.scaledCharacteristic()
	if err != nil || char.IsZero() {
		return err
	}
	inZ, _ := l.poles(char)
	num := rawpoly.Num(inZ)
	task := work.Task{
		Name: "trying every length of fraction", Order: num.Degree() - num.Valuation(), Bits: num.Bits(),
		Advice: "lower the order, or call Certify for the formats of interest",
	}
	parts := region.Region(wanted.Intersect(routh.Region{})).Parts(true)
	return refused(task.Check(searchedBits * region.Cost(parts, num[num.Valuation():])))
}

func (l Loop) simulationTask() work.Task {
	task := l.Plant.task("the simulation").With(rawpoly.Task("", l.Controller.R))
	task.Advice = "take fewer samples, or a simpler model"
	return task
}
