package cover

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/univar/zpoly"
)

// A band is an interval of frequencies, with the polynomials re and im of
//
//	Pᵢ(jω) conj Pⱼ(jω) = re(ω²) + jω im(ω²)
//
// for each pair of terms of a pencil. A polynomial p of degree n is held as the Bernstein
// coefficients of p(ω²)/(1 + ω²)ⁿ in t = ω²/(1 + ω²), so that the whole axis is 0 ≤ t ≤ 1.
// On the band it has the sign that those share, and its slope has that of their differences.
type band struct {
	exact         [3]table // re, im and the F of tip.go; empty once the band is halved
	lower, upper  *band
	re, im, slope []bilinear    // the slope is that of im
	level         int           // the pencil's levelGain
	derivatives   [2][]bilinear // of the F of tip.go, if the pencil has one
}

// A table has at [i][j], for j ≤ i, the coefficients for one pair of terms, all times one
// positive number. Swapping i and j keeps re, and negates im.
type table [][][]big.Int

// band returns all the frequencies of the i-th pencil, with the halves made so far.
func (p *problem) band(i int) *band {
	for _, c := range p.pencils[min(len(p.bands), i+1) : i+1] {
		p.bands = append(p.bands, c.wholeBand(p.z.Poll))
	}
	return p.bands[i]
}

// wholeBand returns all the frequencies of c.
func (c pencil) wholeBand(poll func()) *band {
	exact := [3]table{make(table, len(c.terms)), make(table, len(c.terms))}
	for i, term := range c.terms {
		for _, other := range c.terms[:i+1] {
			poll()
			re, im := zpoly.AxisProduct(term, other)
			exact[0][i] = append(exact[0][i], bernstein(re, c.degree()))
			exact[1][i] = append(exact[1][i], bernstein(im, c.degree()-1))
		}
	}
	level := c.levelGain()
	if level != anyGain {
		exact[2] = c.levelTable(level)
	}
	return newBand(exact, level)
}

// bernstein returns n! times the coefficients of p on the whole axis: p[k] over a binomial.
func bernstein(p zpoly.Poly, n int) []big.Int {
	coeffs := make([]big.Int, n+1)
	weight := new(big.Int).MulRange(1, int64(n)) // k! (n - k)!
	for k := range p {
		if k > 0 {
			weight.Mul(weight, big.NewInt(int64(k))).Quo(weight, big.NewInt(int64(n-k+1)))
		}
		coeffs[k].Mul(&p[k], weight)
	}
	return coeffs
}

func newBand(exact [3]table, level int) *band {
	slopes := exact[1].mapped(differences)
	b := &band{exact: exact, re: exact[0].rounded(1), im: exact[1].rounded(-1), slope: slopes.rounded(-1), level: level}
	if level != anyGain {
		b.derivatives = derivativesOf(exact[2], level)
	}
	return b
}

func differences(coeffs []big.Int) []big.Int {
	result := make([]big.Int, len(coeffs)-1)
	for k := range result {
		result[k].Sub(&coeffs[k+1], &coeffs[k])
	}
	return result
}

func (t table) mapped(f func([]big.Int) []big.Int) table {
	result := make(table, len(t))
	for i, row := range t {
		for _, coeffs := range row {
			result[i] = append(result[i], f(coeffs))
		}
	}
	return result
}

// halves returns the lower and the upper half of b, which it makes on first need.
func (b *band) halves(poll func()) (*band, *band) {
	if b.lower != nil {
		return b.lower, b.upper
	}
	var lower, upper [3]table
	for part, t := range b.exact {
		upper[part] = t.mapped(func(coeffs []big.Int) []big.Int { return zpoly.Poly(coeffs).Clone() })
		lower[part] = upper[part].mapped(func(coeffs []big.Int) []big.Int {
			poll()
			return split(coeffs)
		})
	}
	b.exact, b.lower, b.upper = [3]table{}, newBand(lower, b.level), newBand(upper, b.level)
	return b.lower, b.upper
}

// split turns coefficients into those of the upper half, and returns those of the lower.
// This is de Casteljau's rule, with sums for its means, so both are times 2ⁿ.
func split(coeffs []big.Int) []big.Int {
	n, lower := len(coeffs)-1, make([]big.Int, len(coeffs))
	if !slices.ContainsFunc(coeffs, func(x big.Int) bool { return x.Sign() != 0 }) {
		return lower
	}
	for row := range coeffs {
		lower[row].Lsh(&coeffs[0], uint(n-row))
		for k := range n - row {
			coeffs[k].Add(&coeffs[k], &coeffs[k+1])
		}
		coeffs[n-row].Lsh(&coeffs[n-row], uint(n-row))
	}
	return lower
}

// A bilinear is Σ f[i][j] kᵢ cⱼ, with k₀ = c₀ = 1, over a power of 2 that brings each f[i][j]
// to at most 1. They are rounded to the nearest float64.
type bilinear [1 + maxGains][1 + maxGains]float64

// rounded returns a bilinear for each coefficient. Swapping i and j multiplies by symmetry.
func (t table) rounded(symmetry float64) []bilinear {
	all := make([]bilinear, len(t[0][0]))
	var x big.Float
	for k := range all {
		bits := 0
		for _, row := range t {
			for _, coeffs := range row {
				bits = max(bits, coeffs[k].BitLen())
			}
		}
		for i, row := range t {
			for j, coeffs := range row {
				x.SetPrec(53).SetInt(&coeffs[k])
				value, _ := x.SetMantExp(&x, -bits).Float64()
				all[k][j][i], all[k][i][j] = symmetry*value, value
			}
		}
	}
	return all
}

// sign returns that of f for one c and every k in b, or 0 if it is not proved.
//
// Each f[i][j] kᵢ cⱼ is rounded as a weight, in 2 products and in 8 sums, or less often if those
// are fused. That is an error below 12·2⁻⁵³ of the sum of their sizes. Underflow adds at most
// 2⁻¹⁰⁷⁴ to each of under 64 weights and products, which the factors that follow enlarge by at
// most 2^(2 maxExponent). Nothing overflows. The slack is well above both errors, and so covers
// its own rounding.
func (f *bilinear) sign(b box, c []float64) int {
	const relative, absolute = 0x1p-48, 0x1p-600
	var least, most, size float64
	for i := range len(b) + 1 {
		weight, bound := f[i][0], math.Abs(f[i][0])
		for v, x := range c {
			term := f[i][1+v] * x
			weight, bound = weight+term, bound+math.Abs(term)
		}
		s := side{1, 1}
		if i > 0 {
			s = b[i-1]
		}
		size += bound * max(-s.lo, s.hi)
		if weight < 0 {
			s.lo, s.hi = s.hi, s.lo
		}
		least, most = least+weight*s.lo, most+weight*s.hi
	}
	switch slack := relative*size + absolute; {
	case least > slack:
		return 1
	case most < -slack:
		return -1
	}
	return 0
}
