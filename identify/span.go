package identify

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/guess"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/lti"
)

// radii are those of the balls that hold 95% of a standard normal variable in one, two and three dimensions.
var radii = [...]float64{1.960, 2.448, 2.795}

// span returns the nominal plant, and those at the ends of the confidence ellipsoid that differ most from it.
//
// The ellipsoid is the steps S x with |x| ≤ radius, for the root S of the covariance. A step changes log G by H S x, where
// H has the real and imaginary parts of the slopes of log G at a range of frequencies. So the x that matter most are the
// first right singular vectors of H S.
func span(s structure, root *mat.Dense) []lti.TF {
	floors := s.floors()
	_, all := root.Dims()
	root = mat.DenseCopyOf(root.Slice(0, len(floors), 0, all))
	nominal := s.nominal()

	h := logSlopes(s, len(floors))
	var effect, directions mat.Dense
	var svd mat.SVD
	effect.Mul(h, root)
	if !guess.Finite(&effect) || !guess.Try(func() bool { return svd.Factorize(&effect, mat.SVDThinV) }) {
		return nil
	}
	svd.VTo(&directions)
	sizes := svd.Values(nil)

	plants := []lti.TF{s.plant(shortened(nominal, h, &effect))}
	count := min(len(radii), len(floors), len(sizes))
	for k := range count {
		var axis mat.VecDense
		axis.MulVec(root, directions.ColView(k))
		radius := math.Copysign(radii[count-1], axis.AtVec(0)) // the order of the two ends is not left to the SVD
		for _, end := range []float64{radius, -radius} {
			values := floats.AddScaledTo(make([]float64, len(floors)), nominal, end, axis.RawVector().Data)
			keepAbove(values, floors, root)
			g := s.plant(shortened(values, h, &effect))
			if !slices.ContainsFunc(plants, g.Equal) {
				plants = append(plants, g)
			}
		}
	}
	return plants
}

// logSlopes returns H, with two rows for each frequency. The frequencies rise from the lowest in the data until the phase
// has turned by half a turn, since no loop is closed beyond that.
func logSlopes(s structure, parameters int) *mat.Dense {
	const frequencies = 60 // ten to a decade for a million rows
	low, high := s.band()
	var rows []float64
	var turned float64
	previous, _ := s.response(low)
	for _, frequency := range floats.LogSpan(make([]float64, frequencies), low, high) {
		g, slopes := s.response(frequency)
		for _, slope := range slopes {
			rows = append(rows, real(slope))
		}
		for _, slope := range slopes {
			rows = append(rows, imag(slope))
		}
		turned += cmplx.Phase(g / previous)
		previous = g
		if math.Abs(turned) > math.Pi {
			break
		}
	}
	return mat.NewDense(len(rows)/parameters, parameters, rows)
}

// keepAbove raises a parameter that is below its floor. The others then move by their regression on that one,
// which gives the nearest point in the ellipsoid's own measure, and so stays inside it.
func keepAbove(values, floors []float64, root *mat.Dense) {
	for i, floor := range floors {
		short, variance := floor-values[i], floats.Dot(root.RawRowView(i), root.RawRowView(i))
		if short <= 0 || variance == 0 {
			continue
		}
		for j := range values {
			values[j] += short * floats.Dot(root.RawRowView(j), root.RawRowView(i)) / variance
		}
		values[i] = floor // exactly, or rounding would leave a lag of next to nothing
	}
	for i, floor := range floors { // mending one may have undone another
		values[i] = max(values[i], floor)
	}
}

// shortened rounds values to the fewest digits that change G, at each frequency, by a small share of its standard error.
func shortened(values []float64, h, effect *mat.Dense) []*big.Rat {
	const fewest, share = 3, 0.25
	rounded := make([]*big.Rat, len(values))
	change := make([]float64, len(values))
	rows, _ := h.Dims()
	for digits := fewest; digits <= floatDigits; digits++ {
		for i, x := range values {
			rounded[i] = decimal.Round(printedValue(x), digits) // the values and their steps are bounded
			change[i] = decimal.ToFloat(rounded[i]) - x
		}
		slight := true
		for i := 0; i < rows; i += 2 {
			moved := math.Hypot(floats.Dot(h.RawRowView(i), change), floats.Dot(h.RawRowView(i+1), change))
			slight = slight && moved <= share*math.Hypot(rowLength(effect, i), rowLength(effect, i+1))
		}
		if slight {
			break
		}
	}
	return rounded
}
