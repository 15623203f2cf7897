package certify

import (
	"slices"

	"github.com/bezout/bezout/internal/modular"
	"github.com/bezout/bezout/internal/parallel"
)

// An image is a divider's polynomials in one Field.
type image struct {
	field   *modular.Field
	lucky   modular.Mask    // the lanes in which no divisor loses its lead
	factors []modular.Vec   // -1 over the leading coefficient of each divisor
	coeffs  [][]modular.Vec // of each polynomial that a matrix has needed
}

// prepare makes the images of m in the first Fields.
func (d *divider) prepare(m *matrix, fields int) {
	for len(d.images) < fields {
		d.spend(int64(len(d.leads)) * termWork * modular.Lanes)
		f := modular.Current().Field(len(d.images))
		im := &image{f, f.All(), make([]modular.Vec, len(d.leads)), make([][]modular.Vec, len(d.polys))}
		for i := range im.factors {
			z := &im.factors[i]
			f.Set(z, d.polys[i].Lead())
			im.lucky &= z.Nonzero()
			f.Inv(z, z)
			f.Neg(z, z)
		}
		d.images = append(d.images, im)
	}
	if m.prepared >= fields {
		return
	}
	images := d.images[m.prepared:fields]
	m.prepared = fields
	for _, x := range slices.Concat(m.dividends, m.reducers) {
		if images[len(images)-1].coeffs[x.poly] != nil {
			continue
		}
		p := d.polys[x.poly]
		work := int64(len(images)) * int64(p.Len()) * int64(16+d.heights[x.poly]/64)
		d.spend(work)
		parallel.For(len(images), work, func(i int) {
			if im := images[i]; im.coeffs[x.poly] == nil {
				im.coeffs[x.poly] = im.field.SetAll(make([]modular.Vec, p.Len()), p.Coeffs)
			}
		})
	}
}

// cancel finds the u for which x + Σ u[i] m.reducers[i] is a remainder, and
// reports whether that is 0 in every lucky lane. It also counts its products.
func (im *image) cancel(m *matrix, x row, u, sum []modular.Vec) (zero bool, products int64) {
	f := im.field
	clear(sum)
	for i, column := range x.columns {
		sum[column] = im.coeffs[x.poly][i]
	}
	for i, reducer := range m.reducers {
		if u[i] = sum[i]; u[i].Nonzero()&im.lucky == 0 {
			continue
		}
		f.Mul(&u[i], &u[i], &im.factors[reducer.poly])
		coeffs := im.coeffs[reducer.poly]
		for k, column := range reducer.columns {
			f.MulAdd(&sum[column], f.One(), &sum[column], &u[i], &coeffs[k])
		}
		products += int64(len(coeffs))
	}
	for i := len(m.reducers); i < len(sum); i++ {
		if sum[i].Nonzero()&im.lucky != 0 {
			return false, products
		}
	}
	return true, products
}
