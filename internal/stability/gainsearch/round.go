package gainsearch

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bezout/bezout/internal/number/decimal"
)

// Floats rounds each coordinate of a point.
func Floats(point []*big.Rat) []float64 {
	x := make([]float64, len(point))
	for v := range x {
		x[v] = decimal.ToFloat(point[v])
	}
	return x
}

// Shorten rounds x to few digits, while cost stays at most limit. It returns nil if x
// is not finite.
func Shorten(x []float64, cost func([]float64) float64, limit float64) []*big.Rat {
	const exactDigits = 17 // enough to tell any two float64 apart
	x = slices.Clone(x)
	point := make([]*big.Rat, len(x))
	for digits := range exactDigits + 1 {
		for v, old := range x {
			if point[v] != nil {
				continue
			}
			text := "0"
			if digits > 0 {
				text = strconv.FormatFloat(old, 'e', digits-1, 64)
			}
			x[v], _ = strconv.ParseFloat(text, 64)
			if digits == exactDigits || cost(x) <= limit {
				point[v], _ = new(big.Rat).SetString(text)
			} else {
				x[v] = old
			}
		}
	}
	if slices.Contains(point, nil) {
		return nil
	}
	return point
}
