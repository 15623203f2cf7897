package ball

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/bezout/bezout/internal/dev/testgen"
)

func TestADotProductEnclosesThatOfAnyEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := Arith{Precision: rapid.IntRange(2, 150).Draw(t, "precision")}
		n := rapid.IntRange(0, 4).Draw(t, "terms")
		balls, ends := a.Zeros(2*n+1), make([]*big.Rat, 2*n+1)
		for i := range balls {
			var radius Ball
			a.SetRat(&balls[i], testgen.Rat().Draw(t, "midpoint"))
			if rapid.Bool().Draw(t, "wide") {
				radius.SetPower(rapid.IntRange(-99, 9).Draw(t, "radius"))
				balls[i].Widen(&radius)
			}
			low, high := balls[i].Bounds()
			ends[i] = rapid.SampledFrom([]*big.Rat{low, high}).Draw(t, "end")
		}
		want := new(big.Rat).Set(ends[2*n])
		for k := range n {
			want.Add(want, new(big.Rat).Mul(ends[k], ends[n+k]))
		}
		a.AddDot(&balls[2*n], balls[:n], balls[n:])
		requireHolds(t, &balls[2*n], want)
	})
}
