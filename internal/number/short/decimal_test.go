package short

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDecimalAgreesWithStrconv(t *testing.T) {
	trimmed := func(digits int64, exponent int) [2]int64 {
		for digits%10 == 0 {
			digits, exponent = digits/10, exponent+1
		}
		return [2]int64{digits, int64(exponent)}
	}
	check := func(center float64) {
		for _, x := range []float64{math.Nextafter(center, 0), center, math.Nextafter(center, math.Inf(1))} {
			digits, exponent := Decimal(x)
			if digits >= 1e17 || trimmed(digits, exponent) != trimmed(printed(x)) {
				t.Fatalf("%v is read as %de%d", x, digits, exponent)
			}
		}
	}
	for e := -40; e < 60; e++ {
		check(math.Pow10(e / 3))
		for odd := 1.0; odd < 64; odd += 2 { // few bits make ties
			check(math.Ldexp(odd, e))
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 30_000 {
		check(math.Ldexp(1+rng.Float64(), rng.IntN(84)-31))
		check(float64(1+rng.IntN(1e6)) / math.Pow10(rng.IntN(10)))
	}
}
