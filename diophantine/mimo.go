package diophantine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// A MIMOSpec asks for a pole placement on a strictly proper plant with m inputs and
// p outputs. The plant is given by Num and Den or by Plant, and the poles by Poles
// or by Roots.
type MIMOSpec struct {
	// Num and Den are the plant, Num Den^-1. They must be right coprime, and in s
	// or z Den must be column reduced. Its column degrees are called kⱼ.
	Num, Den matrix.Poly
	// Poles is the closed loop's m×m denominator. It must be row-column reduced:
	// entry (i, j) has at most the degree ξᵢ + kⱼ, and the coefficients of those
	// powers form a nonsingular matrix. Each ξᵢ must be at least the observability
	// index less 1, and is the degree of row i of the compensator. In z^-1 any
	// degrees will do, and the other poles lie at the origin.
	Poles matrix.Poly

	// Plant is the transfer matrix, in place of Num and Den.
	Plant matrix.Frac
	// Roots lists the closed loop's poles, in place of Poles. Missing conjugates
	// are added, and count. They are shared out among the entries of a diagonal
	// Poles, which [Compensators.Optimize] improves on. PolesNeeded gives their number.
	Roots []complex128

	// InternalModel is a factor of X, on every channel, so that the loop tracks and
	// rejects the signals that it generates. With more inputs than outputs only p
	// of the channels can have it, and no more are needed. With fewer, not every
	// reference can be tracked, and what is rejected is a disturbance at the inputs.
	InternalModel poly.Poly

	// Region is where every pole of the loop must lie. They must be stable too.
	Region routh.Region
}

// PlaceMIMO returns every proper compensator X^-1 Y, under negative feedback, with
//
//	X Den + Y Num = Poles.
//
// The closed loop's poles are the roots of the determinant of Poles. Row i of
// [X Y] solves a linear system in Wolovich's resultant, whose kernel gives that row
// p(ξᵢ + 1) - n free parameters, for a plant of order n.
func PlaceMIMO(spec MIMOSpec) (Compensators, error) {
	plant, err := spec.plant()
	if err != nil {
		return Compensators{}, err
	}
	poles, degrees, err := spec.closedLoop(plant)
	if err != nil {
		return Compensators{}, err
	}
	spec.Roots = slices.Clone(spec.Roots)
	c := Compensators{spec: spec, plant: plant, poles: poles, rows: make([]familyRow, len(degrees))}
	solved := true
	err = plant.task().Run(func(meter work.Meter) {
		for _, degree := range slices.Compact(slices.Sorted(slices.Values(degrees))) {
			solved = solved && c.solveRows(degrees, degree, meter)
		}
	})
	switch {
	case err != nil:
		return Compensators{}, refused(err)
	case !solved:
		return Compensators{}, plant.tooLow(degrees)
	}
	x, y, err := c.At()
	if err != nil {
		return Compensators{}, errors.Join(errSelfCheck, err)
	}
	num, den, want := c.Equation()
	if err := checkProduct(x.Beside(y), den.Above(num), want); err != nil {
		return Compensators{}, err
	}
	return c, nil
}

// DegreesNeeded returns the least degree of each entry of a diagonal Poles, which
// need not be set yet. Without an internal model it is kⱼ + μ - 1, for the
// observability index μ.
func (spec MIMOSpec) DegreesNeeded() ([]int, error) {
	spec.Poles = matrix.Poly{}
	plant, err := spec.plant()
	if err != nil {
		return nil, err
	}
	return plant.degreesNeeded()
}

// PolesNeeded returns the least number of Roots, which is the sum of
// [MIMOSpec.DegreesNeeded]. More give the compensators more free parameters. In
// z^-1 fewer are fine.
func (spec MIMOSpec) PolesNeeded() (int, error) {
	degrees, err := spec.DegreesNeeded()
	return sum(degrees), err
}

func sum(xs []int) (total int) {
	for _, x := range xs {
		total += x
	}
	return total
}

// ObservabilityIndex returns that of the strictly proper plant num den^-1, which
// must be as a [MIMOSpec] takes it. It is the least k at which [matrix.Wolovich] has
// full column rank. A compensator of degree k - 1 can place any poles.
func ObservabilityIndex(num, den matrix.Poly) (int, error) {
	plant, err := MIMOSpec{Num: num, Den: den}.plant()
	if err != nil {
		return 0, err
	}
	degree, err := plant.leastDegree()
	if err != nil {
		return 0, err
	}
	return degree + 1, nil
}

// closedLoop returns the closed loop's denominator in s or z, and each ξᵢ.
func (spec MIMOSpec) closedLoop(plant mimoPlant) (poles matrix.Poly, degrees []int, err error) {
	m := len(plant.degrees)
	switch rows, cols := spec.Poles.Dims(); {
	case rows+cols > 0 && len(spec.Roots) > 0:
		return poles, nil, errors.New("diophantine: both Poles and Roots are set; give one of them")
	case rows+cols == 0:
		poles, err = plant.shareOut(spec.Roots)
	case rows != m || cols != m:
		return poles, nil, fmt.Errorf("diophantine: Poles is %d×%d, but must be %d×%d, as the plant has that many inputs", rows, cols, m, m)
	case plant.backward:
		poles, err = plant.forward(spec.Poles)
	default:
		poles = spec.Poles
	}
	if err != nil {
		return poles, nil, err
	}
	degrees = plant.rowDegrees(poles)
	lead := make([][]poly.Poly, m)
	for i := range lead {
		for j, k := range plant.degrees {
			lead[i] = append(lead[i], poly.Constant(poles.At(i, j).Coeff(degrees[i]+k)))
		}
	}
	if top, _ := matrix.NewPoly(lead...); !top.RowReduced() {
		return poles, nil, because(ErrImproper, "Poles is not row-column reduced: with the column degrees k = %v of Den and the row degrees ξ = %v, "+
			"the coefficients of the powers ξᵢ + kⱼ form a singular matrix; a diagonal Poles without a zero always serves", plant.degrees, degrees)
	}
	if plant.size(slices.Max(degrees)) > maxMIMOUnknowns {
		return poles, nil, errMIMOSize
	}
	factors, err := work.Do("diophantine", metered.Task("the determinant of Poles", poles), func(meter work.Meter) ([]poly.Poly, error) {
		return determinantFactors(poles, meter), nil
	})
	if err != nil {
		return poles, nil, err
	}
	for _, factor := range factors {
		if err := checkRoots(spec.Region, factor, "pole", "cannot place %s: %s"); err != nil {
			return poles, nil, err
		}
	}
	return poles, degrees, nil
}

// determinantFactors returns the diagonal of a triangular matrix, and otherwise
// the determinant.
func determinantFactors(m matrix.Poly, meter work.Meter) []poly.Poly {
	n, _ := m.Dims()
	var (
		diagonal     []poly.Poly
		above, below bool
	)
	for i := range n {
		diagonal = append(diagonal, m.At(i, i))
		for j := range i {
			above, below = above || !m.At(j, i).IsZero(), below || !m.At(i, j).IsZero()
		}
	}
	if above && below {
		return []poly.Poly{metered.Det(m, meter)}
	}
	return diagonal
}

// rowDegrees returns the least ξᵢ for which entry (i, j) has at most the degree ξᵢ + kⱼ.
func (g mimoPlant) rowDegrees(poles matrix.Poly) []int {
	degrees := make([]int, len(g.degrees))
	for i := range degrees {
		degrees[i] = -slices.Max(g.degrees) - 1
		for j, k := range g.degrees {
			if p := poles.At(i, j); !p.IsZero() {
				degrees[i] = max(degrees[i], p.Degree()-k)
			}
		}
	}
	return degrees
}

// tooLow explains why the system of some row does not have full rank.
func (g mimoPlant) tooLow(degrees []int) error {
	least, err := g.leastDegree()
	if err != nil {
		return err
	}
	row := slices.Index(degrees, slices.Min(degrees))
	needed, _ := g.degreesNeeded()
	return &DegreeError{degrees[row] + g.degrees[row], needed[row], because(ErrImproper,
		"row %d of Poles gives the compensator the degree ξ = %d, but the plant needs at least %d: the diagonal of Poles needs the degrees %v",
		row+1, degrees[row], least, needed)}
}
