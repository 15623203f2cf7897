package identify

import (
	"math"
	"slices"

	"github.com/bezout/bezout/lti"
)

// simulated returns the output of a causal plant in z^-1 for the input u, starting at rest. It may overflow.
func simulated(plant lti.TF, u []float64) []float64 {
	return filtered(plant.Num.AscendingFloats(), plant.Den.AscendingFloats(), u)
}

// filtered is simulated for the plant b/a, whose coefficients ascend.
func filtered(b, a, u []float64) []float64 {
	y := make([]float64, len(u))
	delay := slices.IndexFunc(b, func(c float64) bool { return c != 0 })
	if delay < 0 {
		return y
	}
	b = b[delay:]
	scale := 1 / a[0]
	for t := delay; t < len(y); t++ {
		sum := 0.0
		for i, c := range b[:min(len(b), t-delay+1)] {
			sum += c * u[t-delay-i]
		}
		for i := min(len(a)-1, t); i > 0; i-- {
			sum -= a[i] * y[t-i]
		}
		y[t] = sum * scale
	}
	return y
}

// worstFit is the Fit of a simulation that overflows. Unlike -Inf, it can be stored as JSON.
const worstFit = -math.MaxFloat64

// fitOf returns 1 - |y - simulation| / |y - mean y|. If y is constant, it is 1 for a simulation that equals y, and else 0.
func fitOf(y, simulation []float64) float64 {
	const leastNormal = 0x1p-1022
	largest := leastNormal
	for _, x := range y {
		if math.Abs(x) > largest {
			largest = math.Abs(x)
		}
	}
	// Scaled, the squares neither overflow nor vanish. Measured from y[0], a constant has a spread of exactly 0.
	scale := math.Ldexp(1, -math.Ilogb(largest))
	mean := 0.0
	for _, x := range y {
		mean += x*scale - y[0]*scale
	}
	mean /= float64(len(y))
	var missed, spread float64
	for t, x := range y {
		miss, deviation := x*scale-simulation[t]*scale, x*scale-y[0]*scale-mean
		missed += miss * miss
		spread += deviation * deviation
	}
	switch {
	case missed == 0:
		return 1
	case math.IsNaN(missed) || math.IsInf(missed, 0):
		return worstFit
	case spread == 0:
		return 0
	}
	return 1 - math.Sqrt(missed)/math.Sqrt(spread)
}
