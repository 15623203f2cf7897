package circle

import "math"

// bestDivisions divides for as long as that makes the terms smaller at the given |w|, and returns
// how often. It is a guess: any number gives a true model.
func (e *expansion) bestDivisions(w float64) int {
	for m := range maxDivisions {
		if m == len(e.remainders) {
			if len(e.last) == 1 {
				return m
			}
			e.divide()
		}
		const worthwhile = 0.9 // a division that gains less does not pay for its product
		if math.Abs(e.remainders[m])+w*e.quotients[m+1].norm > worthwhile*e.quotients[m].norm {
			return m
		}
	}
	return maxDivisions
}
