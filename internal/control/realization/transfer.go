package realization

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Transfer returns the transfer matrix as num/char, where char is det(v I - A).
func (m Model) Transfer() (num matrix.Poly, char poly.Poly, err error) {
	n, inputs, outputs := m.Dims()
	if n == 0 {
		return m.D.Poly(), rawpoly.One(), nil
	}
	a, denA := blocks.OverOne(m.A)
	task := work.Task{Name: "the transfer function", Order: n, Bits: zpoly.Poly(a.Entries).Bits()}
	if err := task.Check(work.Cost(inputs) * adjugateCost(a, denA)); err != nil {
		return num, char, err
	}
	char, err = m.A.CharPoly(m.Var)
	if err != nil {
		return num, char, fmt.Errorf("the matrix A: %w", err)
	}
	b, denB := blocks.OverOne(m.B.Transpose())
	c, denC := blocks.OverOne(m.C)
	scale := new(big.Int).Mul(denB, denC)
	scale.Mul(scale, rawpoly.Den(char))
	rows := make([][]poly.Poly, outputs)
	err = task.Run(func(meter work.Meter) {
		for j := range inputs {
			adjugate := adjugateTimes(a, denA, b.Row(j), rawpoly.Num(char), inputs-j, meter)
			for i := range rows {
				rows[i] = append(rows[i], combined(m.Var, c.Row(i), adjugate, scale, meter))
			}
		}
	})
	if err != nil {
		return num, char, err
	}
	num, err = matrix.NewPoly(rows...)
	if err != nil {
		return num, char, err
	}
	return num.Add(m.D.Poly().Scale(char)), char, nil
}

// adjugateCost estimates that of adjugateTimes before char is known, which alone may take most of the limit. Each row of
// A that has a fraction lengthens char by about its denominator.
func adjugateCost(a zmat.Matrix, denA *big.Int) work.Cost {
	var terms, size int
	for i := range a.Rows {
		row := a.Row(i)
		size += denA.BitLen() - nat.Content(new(big.Int), denA, row).BitLen()
		for j := range row {
			if row[j].Sign() != 0 {
				terms++
			}
		}
	}
	return work.Cost(a.Rows) * work.Cost(terms) * work.Product(zpoly.Poly(a.Entries).Bits(), size)
}

// adjugateTimes returns the coefficients hₖ of char (v I - A)⁻¹ b, from the constant term up, for A = a/denA
// and a multiple char of its characteristic polynomial. So many columns like b are still to be done.
//
// Comparing the powers of v in (v I - A) Σ hₖ vᵏ = char b gives hₖ₋₁ = A hₖ + charₖ b, from hₙ = 0. These are
// sums of minors, and stay short where the powers of A do not.
func adjugateTimes(a zmat.Matrix, denA *big.Int, b []big.Int, char zpoly.Poly, columns int, meter work.Meter) []zpoly.Fraction {
	n, step := a.Rows, zpoly.Poly(a.Entries).Bits()
	support, terms := make([][]int, n), 0
	for k := range a.Entries {
		if a.Entries[k].Sign() != 0 {
			support[k/n], terms = append(support[k/n], k%n), terms+1
		}
	}
	h := make([]zpoly.Fraction, n)
	last := zpoly.Fraction{Num: make([]big.Int, n), Den: big.NewInt(1)}
	var weight, term big.Int
	for k := n; k > 0; k-- {
		size := max(last.Num.Bits(), char[k].BitLen())
		cost := work.Cost(terms+2*n)*work.Product(step, size) + work.Numbers(float64(n), work.Bits(size))
		meter.Expect(work.Cost((columns-1)*n+k) * cost)
		meter.Spend(cost + work.GCD(last.Den.BitLen()))
		next := zpoly.Fraction{Num: make([]big.Int, n), Den: new(big.Int).Mul(last.Den, denA)}
		weight.Mul(&char[k], next.Den)
		for i := range n {
			sum := next.Num[i].Mul(&weight, &b[i])
			for _, j := range support[i] {
				sum.Add(sum, term.Mul(a.At(i, j), &last.Num[j]))
			}
		}
		nat.Reduce(next.Num, next.Den, new(big.Int).Set(next.Den))
		h[k-1], last = next, next
	}
	return h
}

// combined returns the polynomial with the coefficients c·hₖ/scale.
func combined(v poly.Var, c []big.Int, h []zpoly.Fraction, scale *big.Int, meter work.Meter) poly.Poly {
	coeffs, size := make([]*big.Rat, len(h)), scale.BitLen()
	for k, x := range h {
		size = max(size, x.Num.Bits())
		meter.Spend(work.Cost(len(c))*work.Product(zpoly.Poly(c).Bits(), size) + work.GCD(x.Den.BitLen()))
		coeffs[k] = nat.Rat(zmat.Dot(c, x.Num), x.Den)
	}
	meter.Spend(work.GCD(size) + work.Cost(len(h))*work.Product(size, size))
	nums, den := nat.OverOne(coeffs)
	return rawpoly.New(v, zpoly.Trim(nums), den.Mul(den, scale))
}
