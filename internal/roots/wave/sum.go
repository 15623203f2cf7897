package wave

import (
	"errors"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A Sum is Σ cₖ zᵏ, for k from low up. The true coefficients have the same range of k, and their distances
// from these add up to at most err. It is immutable.
type Sum struct {
	coeffs []big.Int // the last may be 0
	low    int
	err    *big.Int
}

// Exact returns p ≠ 0 times a factor.
func Exact(p zpoly.Poly, factor *big.Int, meter work.Meter) Sum {
	low := p.Valuation()
	meter.Spend(work.Cost(len(support(p))) * work.Product(p.Bits(), factor.BitLen()))
	return Sum{p[low:].Scale(factor), low, new(big.Int)}
}

// Rounded returns p ≠ 0 times factor/2^shift, cut to integers.
func Rounded(p zpoly.Poly, factor *big.Int, shift int) Sum {
	// With these bits to spare, three roundings together lose less than 1, and so does the cut.
	const spareBits, lostEach = 4, 2
	low := p.Valuation()
	precision := uint(max(p.Bits()+factor.BitLen()-shift, 0) + spareBits)
	scale := new(big.Float).SetPrec(precision).SetInt(factor)
	scale.SetMantExp(scale, -shift)
	s := Sum{coeffs: make([]big.Int, len(p)-low), low: low}
	c, powers := new(big.Float).SetPrec(precision), support(p)
	for _, k := range powers {
		c.Mul(c.SetInt(&p[k]), scale).Int(&s.coeffs[k-low])
	}
	s.err = big.NewInt(int64(lostEach * len(powers)))
	return s
}

var errBlurred = errors.New("wave: the rounding hides the answer")

// Sharp calls compute, and reports false if it had to stop because a Sum was rounded too far.
func Sharp(compute func()) bool {
	err := work.Guard(compute)
	if err != nil && !errors.Is(err, errBlurred) {
		work.Abort(err)
	}
	return err == nil
}

// support returns the places of the coefficients that are not 0.
func support(coeffs []big.Int) (places []int) {
	for k := range coeffs {
		if coeffs[k].Sign() != 0 {
			places = append(places, k)
		}
	}
	return places
}

func (s Sum) high() int { return s.low + len(s.coeffs) - 1 }

// reach returns the greatest |k|.
func (s Sum) reach() int { return max(-s.low, s.high()) }

// norm returns Σ |cₖ|.
func (s Sum) norm() *big.Int { return zpoly.SumOfSizes(s.coeffs) }

// Conj returns s(1/z), which on the circle is the conjugate.
func (s Sum) Conj() Sum {
	coeffs := make([]big.Int, len(s.coeffs))
	for k := range coeffs {
		coeffs[k].Set(&s.coeffs[len(coeffs)-1-k])
	}
	return Sum{coeffs, -s.high(), s.err}
}

// Mul returns s t. If s and t are off by e and f, that is off by (s + e) f + e t.
func (s Sum) Mul(t Sum, meter work.Meter) Sum {
	err := s.norm()
	err.Mul(err.Add(err, s.err), t.err)
	err.Add(err, new(big.Int).Mul(s.err, t.norm()))
	product := Sum{make([]big.Int, len(s.coeffs)+len(t.coeffs)-1), s.low + t.low, err}

	p, q := zpoly.Trim(s.coeffs), zpoly.Trim(t.coeffs)
	inP, inQ := support(p), support(q)
	byTerms := work.Cost(len(inP)) * work.Cost(len(inQ)) * (work.Product(p.Bits(), q.Bits()) + work.Sum(p.Bits()+q.Bits()))
	if byTerms > 0 && zpoly.MulCost(p, q) < byTerms {
		meter.Spend(zpoly.MulCost(p, q))
		copy(product.coeffs, zpoly.Poll(meter).Mul(p, q))
		return product
	}
	meter.Spend(byTerms)
	var term big.Int
	for _, i := range inP {
		meter.Poll()
		for _, k := range inQ {
			product.coeffs[i+k].Add(&product.coeffs[i+k], term.Mul(&p[i], &q[k]))
		}
	}
	return product
}

// Scale returns k s.
func (s Sum) Scale(k *big.Int) Sum {
	coeffs := make([]big.Int, len(s.coeffs))
	for i := range coeffs {
		coeffs[i].Mul(&s.coeffs[i], k)
	}
	err := new(big.Int).Mul(s.err, k)
	return Sum{coeffs, s.low, err.Abs(err)}
}

// Sub returns s - t.
func (s Sum) Sub(t Sum) Sum {
	low := min(s.low, t.low)
	coeffs := make([]big.Int, max(s.high(), t.high())-low+1)
	for k := range s.coeffs {
		coeffs[s.low-low+k].Set(&s.coeffs[k])
	}
	for k := range t.coeffs {
		c := &coeffs[t.low-low+k]
		c.Sub(c, &t.coeffs[k])
	}
	return Sum{coeffs, low, new(big.Int).Add(s.err, t.err)}
}

// Turned returns z s'(z). The derivative of s by θ is j times that.
func (s Sum) Turned() Sum {
	coeffs := make([]big.Int, len(s.coeffs))
	var power big.Int
	for k := range coeffs {
		coeffs[k].Mul(&s.coeffs[k], power.SetInt64(int64(s.low+k)))
	}
	return Sum{coeffs, s.low, new(big.Int).Mul(s.err, big.NewInt(int64(s.reach())))}
}

// Re returns the real part of s on the circle.
func (s Sum) Re() *Wave { return s.folded(false) }

// Im returns the imaginary part of s on the circle.
func (s Sum) Im() *Wave { return s.folded(true) }

// folded joins the terms in k and -k.
func (s Sum) folded(sine bool) *Wave {
	amplitudes := make([]big.Int, s.reach()+1)
	for i := range s.coeffs {
		switch k := s.low + i; {
		case !sine:
			a := &amplitudes[max(k, -k)]
			a.Add(a, &s.coeffs[i])
		case k > 0:
			amplitudes[k].Add(&amplitudes[k], &s.coeffs[i])
		case k < 0:
			amplitudes[-k].Sub(&amplitudes[-k], &s.coeffs[i])
		}
	}
	return newWave(sine, amplitudes, s.err)
}
