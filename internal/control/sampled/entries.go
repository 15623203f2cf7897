package sampled

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/sampling"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// An Entry is the proper Num/Den in s, in lowest terms and not 0, at its place in a transfer matrix. It is
// advanced by a fraction of a sample in [0, 1). Whole samples of dead time are left to the caller.
type Entry struct {
	Row, Column int
	Num, Den    poly.Poly
	Advance     *big.Rat
}

// A share is the partial fraction residue/q^power of an entry over s^Order, with time in samples.
type share struct {
	entry, power int
	residue      poly.Poly
}

// A pole is an irreducible q, with the shares that the entries have in it.
type pole struct {
	q      poly.Poly
	power  int // the greatest of the shares'
	shares []share
}

// Entries samples the entries of one matrix together, so that they share in z what they share in s.
// Each is checked against [sampling.Plant.Hold], which derives the formula.
func (h Hold) Entries(entries []Entry) (sampled []sampling.Ratio, err error) {
	task := work.Task{Name: "sampling", Bits: decimal.BitsFor(h.Digits), Advice: advice}
	for _, e := range entries {
		task.Order += e.Den.Degree()
	}
	if refusal := task.Run(func(meter work.Meter) { sampled, err = h.entries(entries, meter) }); refusal != nil {
		return nil, refusal
	}
	return sampled, err
}

func (h Hold) entries(entries []Entry, meter work.Meter) ([]sampling.Ratio, error) {
	// The references have a hundredth of the error allowed, and nearPoly allows half of it.
	const referenceDigits = 2
	want := make([]sampling.Ratio, len(entries))
	for k, e := range entries {
		var err error
		want[k], err = sampling.Plant{Num: e.Num, Den: e.Den, Period: h.Period, Digits: h.Digits + referenceDigits, Meter: meter}.Hold(h.Order, e.Advance)
		if err != nil {
			return nil, err
		}
	}
	poles := h.partialFractions(entries, meter)
	return refine(func(guard int) ([]sampling.Ratio, error) {
		got, err := h.summed(entries, poles, h.Digits+guard, meter)
		if err != nil {
			return nil, err
		}
		for k := range got {
			if !nearPoly(got[k].Num, want[k].Num, h.Digits) || !nearPoly(got[k].Den, want[k].Den, h.Digits) {
				return nil, errCoarse
			}
		}
		return got, nil
	})
}

// partialFractions splits each entry over s^Order by its poles.
func (h Hold) partialFractions(entries []Entry, meter work.Meter) []pole {
	var poles []pole
	inSamples := variable.Scale(new(big.Rat).Inv(h.Period))
	for k, e := range entries {
		_, num, den := rawpoly.Cofactors(e.Num.Compose(inSamples), e.Den.Compose(inSamples).Mul(variable.Pow(h.Order)))
		for _, f := range den.Factors() {
			r := ring{f.Poly.Pow(f.Multiplicity), meter}
			others, _ := den.QuoRem(r.modulus)
			at := slices.IndexFunc(poles, func(p pole) bool { return p.q.Equal(f.Poly) })
			if at < 0 {
				at, poles = len(poles), append(poles, pole{q: f.Poly})
			}
			poles[at].power = max(poles[at].power, f.Multiplicity)
			poles[at].shares = append(poles[at].shares, share{k, f.Multiplicity, r.quo(num, others)})
		}
	}
	return poles
}

// summed returns each entry as (z - 1)^Order times the sum of its shares' z-transforms, with the
// exponentials rounded to so many digits.
func (h Hold) summed(entries []Entry, poles []pole, digits int, meter work.Meter) ([]sampling.Ratio, error) {
	sums := slices.Repeat([]sampling.Ratio{{Den: rawpoly.One()}}, len(entries))
	var images []poly.Poly
	for _, p := range poles {
		r := ring{p.q.Pow(p.power), meter}
		step, err := p.exp(big.NewRat(1, 1), digits, meter)
		if err != nil {
			return nil, err
		}
		image, err := ring{p.q, meter}.multiplication(step).CharPoly(poly.Z)
		if err != nil {
			return nil, err
		}
		if !sameSides(p.q, image, meter) || !apart(image, images) {
			return nil, errCoarse
		}
		images = append(images, image)
		advances, err := p.advances(entries, r, step, digits)
		if err != nil {
			return nil, err
		}
		for k, s := range p.shares {
			own := ring{p.q.Pow(s.power), meter}
			sum, den := sums[s.entry], image.Pow(s.power)
			num := own.transform(own.mul(s.residue, advances[k]), step, den)
			meter.Spend(3 * (zpoly.MulCost(rawpoly.Num(sum.Den), rawpoly.Num(den)) + work.GCD(length(sum.Num, num))))
			sums[s.entry] = sampling.Ratio{Num: sum.Num.Mul(den).Add(num.Mul(sum.Den)), Den: sum.Den.Mul(den)}
		}
	}
	differences := rawpoly.Monomial(poly.Z, 1).Sub(rawpoly.One()).Pow(h.Order)
	for k, sum := range sums {
		_, den, rest := rawpoly.Cofactors(sum.Den, differences)
		sums[k] = sampling.Ratio{Num: sum.Num.Mul(rest), Den: den}
	}
	return sums, nil
}

// apart reports whether the roots of image, other than 0, differ from each other and from those of others.
func apart(image poly.Poly, others []poly.Poly) bool {
	image, _ = rawpoly.SplitOrigin(image)
	meets := func(p poly.Poly) bool { return poly.GCD(image, p).Degree() > 0 }
	return !meets(image.Derivative()) && !slices.ContainsFunc(others, meets)
}

// transform returns den times Σ f(k) z^(-k-1), where f(k) is the impulse response at time 0 of residue·stepᵏ
// over the modulus. That is the highest coefficient of the remainder. den has step for a root, so the product
// has no negative powers, and the first terms of the series fix it.
func (r ring) transform(residue, step, den poly.Poly) poly.Poly {
	n := r.modulus.Degree()
	samples := make([]*big.Rat, n) // times zⁿ
	for k := range n {
		samples[n-1-k] = residue.Coeff(n - 1)
		residue = r.mul(residue, step)
	}
	num, _ := den.Mul(rawpoly.FromRats(poly.Z, samples)).QuoRem(rawpoly.Monomial(poly.Z, n))
	return num
}

// exp returns exp(t s) modulo q^power, for 0 < t ≤ 1: exactly if q is s, and otherwise rounded. Its digits
// count from its distance to 1, and from its size if it has decayed. For t = 1 it takes imaginary roots to
// the unit circle.
func (p pole) exp(t *big.Rat, digits int, meter work.Meter) (poly.Poly, error) {
	if p.q.Equal(variable) {
		return taylor(t, p.power), nil
	}
	const bitsPerNeper = 1.5 // log₂ e, rounded up
	r, n := ring{p.q.Pow(p.power), meter}, p.q.Degree()
	decay := decimal.ToFloat(new(big.Rat).Mul(t, p.q.Coeff(n-1))) / float64(n) // the mean of the roots'
	if decay < 0 || decay > sampling.MaxDecay {
		decay = 0
	}
	size := decimal.Magnitude(p.q.Coeff(0)) / n // of a typical root
	digits += max(0, -size)
	e, err := r.exp(t, decimal.BitsFor(2*digits+max(0, size)*n*p.power)+int(bitsPerNeper*decay))
	if err != nil || !t.IsInt() || !undamped(p.q, meter) {
		return rounded(e, digits), err
	}
	e, ok := r.onCircle(e, digits)
	if !ok {
		return e, errCoarse
	}
	return e, nil
}
