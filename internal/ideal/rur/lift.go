package rur

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// slack is by how many bits a fraction must be shorter than the modulus to be tried.
	slack = 40
	// After a failed attempt, the next waits for one part in retryShare more primes.
	retryShare = 8
	// chunk is how many integers are joined from their residues at once.
	chunk = 32
)

var one = big.NewInt(1)

// An image is a list of fractions, the last of them 1, in the lucky lanes of a Field. The
// i-th image of a list is in the engine's i-th Field.
type image struct {
	coeffs vector
	lucky  modular.Mask
}

// rebuild guesses the fractions, and returns them times their common denominator. It returns
// nil if the primes seem too few.
//
// A fraction costs a gcd, and a modulus as long as both its parts. So each is first multiplied
// by the denominator so far, which leaves an integer or a short denominator. They go from the
// last to the first, since the denominators in a monic polynomial often grow a little at a time.
func rebuild(images []image, poll func()) zpoly.Poly {
	some := slices.IndexFunc(images, func(im image) bool { return im.lucky != 0 })
	if some < 0 {
		return nil
	}
	lucky := make([]modular.Mask, len(images))
	for i, im := range images {
		lucky[i] = im.lucky
	}
	nums := make(zpoly.Poly, len(images[some].coeffs))
	growth := make([]*big.Int, len(nums)) // the factor that each adds to the denominator, or nil
	den := big.NewInt(1)
	for to := len(nums); to > 0; to -= chunk {
		from := max(0, to-chunk)
		known := modular.Combine(to-from, lucky, func(i int, out vector) {
			if lucky[i] != 0 {
				var scale modular.Vec
				f := modular.Current().Field(i)
				f.Set(&scale, den)
				f.Scale(out, &scale, images[i].coeffs[from:to])
			}
		})
		extra := big.NewInt(1) // what den gains in this chunk
		for i := to - 1; i >= from; i-- {
			poll()
			x := modular.Center(nums[i].Mul(&known.Values[i-from], extra), known.Modulus)
			if x.BitLen()+slack <= known.Modulus.BitLen() {
				continue
			}
			num, more, ok := nat.Reconstruct(x, known.Modulus, slack)
			if !ok {
				return nil
			}
			x.Set(num)
			growth[i] = more
			extra.Mul(extra, more)
		}
		den.Mul(den, extra)
	}
	missing := big.NewInt(1)
	for i := range nums {
		poll()
		nums[i].Mul(&nums[i], missing)
		if growth[i] != nil {
			missing.Mul(missing, growth[i])
		}
	}
	return nums
}
