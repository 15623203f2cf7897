package circle

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/ball"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// preciseBits is the length of the numbers in a precise model. Shorter ones cost hardly less.
	preciseBits = 320
	// preciseFloor is the error below which a precise model has nothing to add.
	preciseFloor = 0x1p-260
)

// A fineArc is the arc with from = index/2^depth and width = 1/2^depth, at any depth.
type fineArc struct {
	index *big.Int
	depth int
}

func (a arc) fine() fineArc {
	_, exp := math.Frexp(a.width)
	return fineArc{big.NewInt(int64(a.from / a.width)), 1 - exp}
}

func (a fineArc) half(side float64) fineArc {
	index := new(big.Int).Lsh(a.index, 1)
	if side > 0 {
		index.SetBit(index, 0, 1)
	}
	return fineArc{index, a.depth + 1}
}

// A precise gives the models of a [curve] from sums in interval arithmetic. Each costs as much as
// a thousand in float64, but its rounding is small beside its own values, whatever has cancelled.
type precise struct {
	calc   *ball.Calc
	halfPi *ball.Ball
	series *series
	coeffs []*ball.Ball // of the series' terms
	exp    int
}

func newPrecise(p zpoly.Poly, s *series) *precise {
	c := ball.NewCalc(preciseBits, s.meter)
	f := &precise{calc: c, halfPi: c.HalfPi(), series: s, exp: p.Bits()}
	for _, t := range s.terms {
		f.coeffs = append(f.coeffs, c.Int(&p[t.power]))
	}
	return f
}

// preciseCost is that of one model.
func (s *series) preciseCost() work.Cost {
	const middleProducts = 2000 // for the arc's middle, and its powers of high degree
	return work.Cost(2*terms*len(s.terms)+middleProducts) * ball.ProductCost(preciseBits, degreeBits)
}

// on returns the model on an arc. With ω its middle and ρ its radius, the coefficient of tʲ is
// (iρ)ʲ/j! Σ aₖωᵏkʲ. What is left out is bounded as in [series.sum].
func (f *precise) on(a fineArc) model {
	c := f.calc
	radius := c.Mul(f.halfPi, c.Rat(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(a.depth)))))
	angle := c.Mul(radius, c.Int(a.half(1).index))
	power := f.powers(c.Exp(ball.Complex{Re: ball.Zero(), Im: angle}))

	var sums [terms]ball.Complex
	for j := range sums {
		sums[j] = ball.Origin()
	}
	m := model{length: terms}
	for i, t := range f.series.terms {
		value, k := c.Scale(power(t.power), f.coeffs[i]), c.Small(t.power)
		x, omitted := math.Ldexp(math.Pi*float64(t.power), -a.depth-1), math.Abs(t.coeff)
		for j, sum := range sums {
			c.AddTo(sum.Re, value.Re)
			c.AddTo(sum.Im, value.Im)
			value = c.Scale(value, k)
			omitted *= x * inverses[j]
		}
		m.err += omitted
	}

	factor := c.Small(1)
	for j, sum := range sums {
		z := c.Scale(sum, factor)
		re, reErr := z.Re.Floats(f.exp)
		im, imErr := z.Im.Floats(f.exp)
		m.coeffs[j] = complex(re, im)
		m.err += reErr + imErr
		factor = c.Quo(c.Mul(factor, radius), c.Small(j+1))
	}
	m.turn()
	m.err = up(m.err)
	return m
}

// powers returns the function k ↦ zᵏ. It multiplies the powers for the bits of k, since each
// complex product in a chain widens the intervals by up to half a bit.
func (f *precise) powers(z ball.Complex) func(k int) ball.Complex {
	known := map[int]ball.Complex{0: ball.Real(f.calc.Small(1)), 1: z}
	var power func(k int) ball.Complex
	power = func(k int) ball.Complex {
		if _, ok := known[k]; !ok {
			part := min(k&-k, k/2)
			known[k] = f.calc.Times(power(k-part), power(part))
		}
		return known[k]
	}
	return power
}
