package diophantine

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/text/layout"
	"github.com/bezout/bezout/internal/text/polytext"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Compensators is every proper X^-1 Y with X Den + Y Num = Poles. X and Y are affine
// in the free parameters t1, t2, and so on, which are numbered row by row. Each is
// itself one of the highest coefficients of Y in s or z.
//
// Most members make a fragile loop. [Compensators.Optimize] chooses a good one, and
// [Compensators.Loop] hands it to package statespace.
type Compensators struct {
	spec  MIMOSpec
	plant mimoPlant
	poles matrix.Poly // in s or z
	rows  []familyRow
}

// A familyRow is a row of [X Y]: base, plus any multiples of the directions.
type familyRow struct {
	degree     int
	base       []poly.Poly
	directions [][]poly.Poly
}

var errNoCompensators = errors.New("diophantine: the Compensators are empty; get them from PlaceMIMO")

// Free returns the number of free parameters.
func (c Compensators) Free() (count int) {
	for _, row := range c.rows {
		count += len(row.directions)
	}
	return count
}

// Equation returns the three matrices of the equation that every member solves.
// Where the spec gave Plant or Roots, they show what the design made of those.
func (c Compensators) Equation() (num, den, poles matrix.Poly) {
	g := c.plant
	if !g.backward {
		return g.num, g.den, c.poles
	}
	return reciprocal(g.num, poly.ZInv, nil, g.degrees), reciprocal(g.den, poly.ZInv, nil, g.degrees), reciprocal(c.poles, poly.ZInv, c.rowDegrees(), g.degrees)
}

// rowDegrees returns each ξᵢ.
func (c Compensators) rowDegrees() (degrees []int) {
	for _, row := range c.rows {
		degrees = append(degrees, row.degree)
	}
	return degrees
}

// At returns the member with the given parameters, of which there must be Free, or
// none for all 0. That one has the Y of least degree.
func (c Compensators) At(params ...*big.Rat) (x, y matrix.Poly, err error) {
	switch {
	case c.rows == nil:
		return x, y, errNoCompensators
	case len(params) != 0 && len(params) != c.Free():
		return x, y, fmt.Errorf("diophantine: %d parameters were given, but the family has %d", len(params), c.Free())
	case slices.Contains(params, nil):
		return x, y, fmt.Errorf("diophantine: the parameter t%d is nil", 1+slices.Index(params, nil))
	}
	rows := make([][]poly.Poly, len(c.rows))
	for i, row := range c.rows {
		rows[i] = slices.Clone(row.base)
		for k := 0; k < len(row.directions) && len(params) > 0; k, params = k+1, params[1:] {
			for j, p := range row.directions[k] {
				rows[i][j] = rows[i][j].Add(p.Scale(params[0]))
			}
		}
	}
	both, err := matrix.NewPoly(rows...)
	inputs, width := both.Dims()
	return both.Slice(0, inputs, 0, inputs), both.Slice(0, inputs, inputs, width), err
}

// Controller returns the member that [Compensators.At] does as the transfer matrix
// X^-1 Y, which acts on the error r - y.
func (c Compensators) Controller(params ...*big.Rat) (matrix.Frac, error) {
	x, y, err := c.At(params...)
	if err != nil {
		return matrix.Frac{}, err
	}
	return matrix.LeftQuotient(x, y)
}

// LeastNorm returns the parameters of the member in which the squares of all the
// coefficients of X and Y have the least sum.
func (c Compensators) LeastNorm() []*big.Rat {
	var params []*big.Rat
	for _, row := range c.rows {
		if len(row.directions) == 0 {
			continue
		}
		// The directions are independent, so the normal equations have one solution.
		k := row.coefficients(row.directions...)
		t, _ := k.Mul(k.Transpose()).Solve(k.Mul(row.coefficients(row.base).Transpose()))
		for i := range row.directions {
			params = append(params, new(big.Rat).Neg(t.At(i, 0)))
		}
	}
	return params
}

// coefficients returns those of each row of polynomials as a row of numbers.
func (r familyRow) coefficients(rows ...[]poly.Poly) matrix.Rat {
	numbers := make([][]*big.Rat, len(rows))
	for i, row := range rows {
		for _, p := range row {
			for k := range r.degree + 1 {
				numbers[i] = append(numbers[i], p.Coeff(k))
			}
		}
	}
	m, _ := matrix.NewRat(numbers...)
	return m
}

// String returns X and Y exactly, with their free parameters.
func (c Compensators) String() string { return c.text(decimal.Exact) }

// Format implements [fmt.Formatter]: %v is exact, and %g, %e and %f round.
func (c Compensators) Format(f fmt.State, verb rune) {
	decimal.Format(f, verb, "diophantine.Compensators", c.text)
}

func (c Compensators) text(style decimal.Style) string {
	var x, y [][]string
	first := 1
	for _, row := range c.rows {
		entries := make([]string, len(row.base))
		for j := range entries {
			entries[j] = c.entry(row, j, first, style)
		}
		x, y, first = append(x, entries[:len(c.rows)]), append(y, entries[len(c.rows):]), first+len(row.directions)
	}
	lines := func(cells [][]string) string {
		layout.AlignRight(cells)
		var rows []string
		for _, row := range cells {
			rows = append(rows, strings.Join(row, ", "))
		}
		return "[" + strings.Join(rows, ";\n     ") + "]"
	}
	return "X = " + lines(x) + "\nY = " + lines(y)
}

// entry writes column j of a row whose first parameter has the given number.
func (c Compensators) entry(row familyRow, j, first int, style decimal.Style) string {
	var sum polytext.Sum
	for k := range row.degree + 1 {
		index, power := row.degree-k, polytext.Power(string(c.plant.v), row.degree-k)
		if c.plant.backward {
			index, power = k, polytext.Power(string(poly.Z), -k)
		}
		if coeff := row.base[j].Coeff(index); coeff.Sign() != 0 {
			sum.Add(coeff, power, style)
		}
		for t, direction := range row.directions {
			if coeff := direction[j].Coeff(index); coeff.Sign() != 0 {
				sum.Add(coeff, strings.TrimSuffix("t"+strconv.Itoa(first+t)+"*"+power, "*"), style)
			}
		}
	}
	return sum.String()
}
