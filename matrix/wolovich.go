package matrix

import (
	"errors"
	"fmt"
	"math/big"
)

// mostWolovichEntries limits the size of a Wolovich resultant.
const mostWolovichEntries = 1 << 22

// Wolovich returns the resultant of order k of the fraction num den⁻¹, with p
// outputs and m inputs: the coefficients of
//
//	[den; num], s [den; num], ..., s^(k-1) [den; num],
//
// one above another in k(m+p) rows. Column j of den, of degree d, gives d+k
// adjacent columns, which hold the powers 0 to d+k-1 in that order.
//
// num and den are right coprime if and only if the columns are independent for
// some k, and the least such k is the observability index.
//
// den must be column reduced, and no column of num may have a higher degree than
// that of den. k is at least 1, and the result has at most 2²² entries.
func Wolovich(num, den Poly, k int) (Rat, error) {
	if err := checkFraction(num, den, num.g.cols, "columns"); err != nil {
		return Rat{}, err
	}
	if k < 1 {
		return Rat{}, fmt.Errorf("matrix: the order of a Wolovich resultant is at least 1, not %d", k)
	}
	if !den.ColumnReduced() {
		if den.Rank() < den.g.cols {
			return Rat{}, fmt.Errorf("matrix: the denominator has no inverse: %w", ErrSingular)
		}
		return Rat{}, errors.New("matrix: the denominator is not column reduced; RightMFD gives one that is")
	}
	degrees, total := den.ColumnDegrees(), 0
	for j, d := range num.ColumnDegrees() {
		if d > degrees[j] {
			return Rat{}, fmt.Errorf("matrix: the fraction is not proper: column %d has degree %d in the numerator, but %d in the denominator", j, d, degrees[j])
		}
		total += degrees[j]
	}
	both := den.Above(num).g
	if k > mostWolovichEntries || int64(k)*int64(both.rows) > mostWolovichEntries/max(1, int64(k)*int64(both.cols)+int64(total)) {
		return Rat{}, fmt.Errorf("matrix: the Wolovich resultant of order %d is past the limit of %d entries; an order of %d decides coprimeness", k, mostWolovichEntries, max(1, total))
	}
	w := fill(k*both.rows, k*both.cols+total, func(_, _ int) *big.Rat { return ratZero })
	first := 0
	for j, d := range degrees {
		for i := range both.rows {
			for power := range d + 1 {
				c := both.at(i, j).Coeff(power)
				for shift := range k {
					w.row(shift*both.rows + i)[first+power+shift] = c
				}
			}
		}
		first += d + k
	}
	return Rat{w}, nil
}
