package realization

import (
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/linalg/zmat"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Transfer returns the transfer matrix as num/char, where char is det(v I - A).
//
// C (v I - A)⁻¹ B is the series Σ C Aᵏ B / vᵏ⁺¹. Times char it is a polynomial,
// to which only the first n terms contribute, for n states.
func (m Model) Transfer() (num matrix.Poly, char poly.Poly, err error) {
	n, inputs := m.B.Dims()
	outputs, _ := m.C.Dims()
	if n == 0 {
		return m.D.Poly(), rawpoly.One(), nil
	}
	char, err = m.A.CharPoly(m.Var)
	if err != nil {
		return num, char, fmt.Errorf("the matrix A: %w", err)
	}
	a, denA := overCommonDen(m.A)
	task := work.Task{Name: "the transfer function", Order: n, Bits: zpoly.Poly(a.Entries).Bits()}
	if err := task.Check(m.transferCost(a, denA.BitLen(), char)); err != nil {
		return num, char, err
	}
	b, denB := overCommonDen(m.B.Transpose())
	c, denC := overCommonDen(m.C)
	powers := make([]*big.Int, n) // of denA
	powers[0] = big.NewInt(1)
	for k := 1; k < n; k++ {
		powers[k] = new(big.Int).Mul(powers[k-1], denA)
	}
	den := new(big.Int).Mul(denB, denC)
	den.Mul(den, powers[n-1]).Mul(den, rawpoly.Den(char))

	rows := make([][]poly.Poly, outputs)
	for j := range inputs {
		krylov := [][]big.Int{b.Row(j)}
		for k := 1; k < n; k++ {
			next := make([]big.Int, n)
			for i := range next {
				next[i].Set(zmat.Dot(a.Row(i), krylov[k-1]))
			}
			krylov = append(krylov, next)
		}
		for i := range rows {
			series := make([]big.Int, n) // times vⁿ
			for k, x := range krylov {
				series[n-1-k].Mul(zmat.Dot(c.Row(i), x), powers[n-1-k])
			}
			product := zpoly.Mul(rawpoly.Num(char), zpoly.Trim(series))
			rows[i] = append(rows[i], rawpoly.New(m.Var, product[min(n, len(product)):], new(big.Int).Set(den)))
		}
	}
	num, err = matrix.NewPoly(rows...)
	if err != nil {
		return num, char, err
	}
	return num.Add(m.D.Poly().Scale(char)), char, nil
}

// overCommonDen returns m as integers over their least common denominator.
func overCommonDen(m matrix.Rat) (zmat.Matrix, *big.Int) {
	rows, cols := m.Dims()
	all := make([]*big.Rat, rows*cols)
	for k := range all {
		all[k] = m.At(k/cols, k%cols)
	}
	entries, den := nat.OverOne(all)
	return zmat.Matrix{Rows: rows, Cols: cols, Entries: entries}, den
}

// transferCost estimates that of the numerators of a transfer matrix, for the integer
// matrix a, whose denominator has denBits. Each product by a lengthens a vector by
// an entry of a. Each numerator is then a product with char, and a gcd.
func (m Model) transferCost(a zmat.Matrix, denBits int, char poly.Poly) work.Cost {
	_, inputs := m.B.Dims()
	outputs, _ := m.C.Dims()
	var terms work.Cost
	for i := range a.Entries {
		if a.Entries[i].Sign() != 0 {
			terms++
		}
	}
	n, step := float64(a.Rows), work.Bits(max(zpoly.Poly(a.Entries).Bits(), denBits))
	charBits := work.Bits(rawpoly.Num(char).Bits())
	size := n*work.Bits(denBits) + charBits
	krylov := work.Cost(n)*terms*work.Product(step, size/2) + work.Numbers(n*n, size/2)
	entry := work.Lift(2*n, size+charBits, n*n+n*work.ProductsPerWord*size/64) + work.GCD(size)
	return work.Cost(inputs) * (krylov + work.Cost(outputs)*entry)
}
