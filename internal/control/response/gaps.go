package response

import (
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/poly"
)

// poles give the differences of the roots, right to prec bits.
type poles struct {
	roots []poly.Root
	fine  []number // the roots, with twice the bits
	prec  uint
}

func newPoles(roots []poly.Root, prec uint) poles {
	p := poles{roots: roots, prec: prec}
	for _, r := range roots {
		p.fine = append(p.fine, bigcomplex.FromRats(r.Re, r.Im, 2*prec))
	}
	return p
}

// A gap is the factor (size + x)^times of a denominator, at x from a pole.
type gap struct {
	size  number
	times int
}

// gapsFrom returns the factors that the other roots give at the i-th. For a simple root x is 0,
// so they are multiplied into one, which spares a division for each.
func (p poles) gapsFrom(i int) (gaps []gap) {
	r, product := p.roots[i], bigcomplex.New(1, p.prec)
	near := p.fine[i].LogAbs() - float64(p.prec)*math.Ln2 // below it, the spare bits have cancelled
	for j, other := range p.roots {
		if j == i {
			continue
		}
		size := p.fine[i].Sub(p.fine[j]).Round(p.prec)
		if size.LogAbs() <= near {
			size = bigcomplex.FromRats(new(big.Rat).Sub(r.Re, other.Re), new(big.Rat).Sub(r.Im, other.Im), p.prec)
		}
		if r.Multiplicity == 1 && other.Multiplicity == 1 {
			product = product.Mul(size)
		} else {
			gaps = append(gaps, gap{size, other.Multiplicity})
		}
	}
	if r.Multiplicity == 1 {
		gaps = append(gaps, gap{product, 1})
	}
	return gaps
}
