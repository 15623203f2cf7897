package placement

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// A draft is a divisor whose vector is still in floating point.
type draft struct {
	power     poly.Poly
	blocks    []block // one for each of its roots on or above the real axis
	direction [][]bigcomplex.Complex
	unit      int // w is rounded as a polynomial in s/10^unit, so that its terms are of one size
}

// fit sets the vector of polynomials w to that which the weights of the blocks stand for. Only its
// direction at each root matters, so there it is scaled to the length 1.
func (d *draft) fit(weights []float64) {
	prec, m := d.blocks[0].root.Prec(), len(d.blocks[0].basis)
	d.direction = make([][]bigcomplex.Complex, m)
	vanishing := []bigcomplex.Complex{bigcomplex.New(1, prec)} // has a root for each condition met so far
	// meet is a step of Newton's interpolation: it gives w the term want at (s - root)^power.
	meet := func(root bigcomplex.Complex, power int, want []bigcomplex.Complex) {
		slope := bigcomplex.Taylor(vanishing, root, power+1)[power]
		for j, w := range d.direction {
			w = append(w, bigcomplex.New(0, prec))
			miss := want[j].Sub(bigcomplex.Taylor(w, root, power+1)[power])
			bigcomplex.AddScaled(w, miss.Quo(slope), vanishing)
			d.direction[j] = w
		}
		next := slices.Insert(slices.Clone(vanishing), 0, bigcomplex.New(0, prec))
		bigcomplex.AddScaled(next[:len(vanishing)], root.Neg(), vanishing)
		vanishing = next
	}
	for _, b := range d.blocks {
		w := b.direction(weights)
		for power, term := range w {
			meet(b.root, power, term)
		}
		for power := 0; power < len(w) && !b.isReal(); power++ {
			for j := range w[power] {
				w[power][j] = w[power][j].Conj()
			}
			meet(b.root.Conj(), power, w[power])
		}
	}
	d.normalize()
}

// normalize sets the unit to the size of the roots, and scales w so that its greatest term there is 1.
func (d *draft) normalize() {
	bits := math.Inf(-1)
	for _, b := range d.blocks {
		size, _ := b.root.Log()
		bits = max(bits, size)
	}
	if math.IsInf(bits, -1) { // the root is 0
		bits = float64(d.blocks[0].stretch)
	}
	d.unit = int(bits * math.Log10(2))
	unit, most := new(big.Float).SetRat(decimal.Scaled(big.NewInt(1), d.unit)), new(big.Float)
	for _, w := range d.direction {
		for i, c := range w {
			if term := c.Mul(bigcomplex.Real(unit).Pow(i)).Abs(); term.Cmp(most) > 0 {
				most = term
			}
		}
	}
	divide(d.direction, most)
}

// scatter sets w at random, which gives exact poles without any help from floating point.
func (d *draft) scatter(random *rand.Rand) {
	for _, w := range d.direction {
		for i := range w {
			w[i] = bigcomplex.New(complex(random.NormFloat64(), 0), w[i].Prec())
		}
	}
	d.unit = 0
}

// direction returns the series of w for the block's weights, with a constant term of length 1.
func (b block) direction(weights []float64) series {
	m, rows := len(b.basis), len(b.basis[0][0])
	h := make(series, b.size)
	for power := range h {
		for j := range m {
			weight := bigcomplex.New(b.get(weights[b.index(power, j):]), b.root.Prec())
			h[power] = append(h[power], weight.Shift(-power*b.stretch))
		}
	}
	w := combine(b.basis, h, rows-m, rows)
	divide(w, bigcomplex.Length(w[0]))
	return w
}

// divide divides the vectors by a number, unless that is 0.
func divide(vectors [][]bigcomplex.Complex, by *big.Float) {
	for _, vector := range vectors {
		bigcomplex.Divide(vector, by)
	}
}

// round returns the divisor with so many decimal places in w. It writes the vectors that this w gives into
// their columns of [X; U], each with states of length 1.
func (d *draft) round(places, states int, vectors *mat.Dense) divisor {
	prec := d.blocks[0].root.Prec()
	result, rounded := divisor{power: d.power}, make([][]bigcomplex.Complex, len(d.direction))
	for j, w := range d.direction {
		coefficients := make([]*big.Rat, len(w))
		for i, c := range w {
			exact, _ := c.Re.Rat(nil)
			coefficients[i] = decimal.RoundPlaces(exact, places+i*d.unit)
			rounded[j] = append(rounded[j], bigcomplex.FromRats(coefficients[i], new(big.Rat), prec))
		}
		result.direction = append(result.direction, rawpoly.FromRats(d.power.Var(), coefficients))
	}
	rows, _ := vectors.Dims()
	for _, b := range d.blocks {
		for power, term := range combine(b.raw, expand(rounded, b.root, b.size), 0, rows) {
			bigcomplex.Divide(term, bigcomplex.Length(term[:states]))
			for i, z := range term {
				b.add(vectors.RawRowView(i)[b.column+power*b.parts():], z.Complex128())
			}
		}
	}
	return result
}
