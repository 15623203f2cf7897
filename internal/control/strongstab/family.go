package strongstab

import (
	"context"
	"math"

	"github.com/bezout/bezout/internal/linalg/descent"
)

const (
	// hopelessRadius is where the search for a bound on the poles gives up.
	hopelessRadius = 1e9
	// A radius is found to radiusParts of its distance from 1, since that distance is what is
	// scored, but no finer than leastWidth, which float64 can still halve.
	radiusParts, leastWidth = 8192, 1e-12
	// A circle keeps keptRoom of its distance from the poles in each round. Once that is under
	// 1/stallParts of their distance from the unit circle, further rounds gain nothing.
	keptRoom, stallParts = 0.25, 500
	// An offset below 0.2 hardly matters, nor do gains below twice the largest of S's own.
	offsetFloor, gainFloor = 0.2 * 0.2, 2 * 2
)

// A shape is the degree of Q and the number of terms of N.
type shape struct{ degree, terms int }

// A family is the candidates of one shape. A point x of it lists the coefficients
// of Q after the first, and then those of N.
type family struct {
	*floats
	shape
	p, q, gain     []float64 // P, Q and Q S + N L at the last point
	gradP, gradQ   []float64
	tableP, tableQ table
}

func (d *floats) family(s shape) *family {
	sized := func(a, b []float64) []float64 { return make([]float64, max(len(a)+s.degree, len(b)+s.terms-1)) }
	return &family{
		floats: d, shape: s, p: sized(d.r, d.k), gradP: sized(d.r, d.k), gain: sized(d.s, d.l),
		q: make([]float64, s.degree+1), gradQ: make([]float64, s.degree+1),
		tableP: newTable(len(sized(d.r, d.k)) - 1), tableQ: newTable(s.degree),
	}
}

func (f *family) moveTo(x []float64) {
	f.q[0] = 1
	copy(f.q[1:], x)
	f.combine(f.p, x, f.r, f.k)
}

// combine sets sum to Q a + N b.
func (f *family) combine(sum, x, a, b []float64) {
	clear(sum)
	for i, c := range f.q {
		descent.AddScaled(sum[i:], c, a)
	}
	for i, c := range x[f.degree:] {
		descent.AddScaled(sum[i:], c, b)
	}
}

// pullBack adds to g the gradient in x of a function whose gradient in Q a + N b is c·outer.
func (f *family) pullBack(g []float64, c float64, outer, a, b []float64) {
	for i := range f.degree {
		g[i] += mul(c, descent.Dot(a, outer[i+1:]))
	}
	for i := range f.terms {
		g[f.degree+i] += mul(c, descent.Dot(b, outer[i:]))
	}
}

// barrier is the logarithm of the energies of 1/P and 1/Q, with the given radius
// as the unit circle. Unlike the spectral radius it is smooth.
func (f *family) barrier(x, g []float64, radius float64) float64 {
	f.moveTo(x)
	product := mul(f.tableP.fill(f.p, radius), f.tableQ.fill(f.q, radius))
	if product == 0 {
		return math.Inf(1)
	}
	f.tableP.gradient(f.gradP, radius)
	f.tableQ.gradient(f.gradQ, radius)
	clear(g)
	copy(g, f.gradQ[1:])
	f.pullBack(g, 1, f.gradP, f.r, f.k)
	return -ln(product)
}

// radius returns a bound just above the spectral radii of P and Q, or +Inf.
func (f *family) radius(x []float64) float64 {
	f.moveTo(x)
	within := func(r float64) bool { return f.tableQ.fill(f.q, r) > 0 && f.tableP.fill(f.p, r) > 0 }
	lo, hi := 0.0, 1.0
	for ; !within(hi); lo, hi = hi, hi+hi {
		if hi > hopelessRadius {
			return math.Inf(1)
		}
	}
	for hi-lo > max(leastWidth, math.Abs(1-hi)/radiusParts) {
		if mid := mul(0.5, lo+hi); within(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return hi
}

// shrink lowers the radius of x by the method of centres: it moves x to the least
// barrier within a circle, and draws the circle in after it.
func (f *family) shrink(ctx context.Context, x []float64, room float64) float64 {
	h, radius := descent.New(len(x)), f.radius(x)
	circle := mul(radius, 1+room)
	for range maxCircles {
		// Half as much margin again leaves room to polish.
		if radius <= 1-mul(1.5, f.margin) || math.IsInf(radius, 1) || ctx.Err() != nil {
			break
		}
		h.Minimize(ctx, x, func(x, g []float64) float64 { return f.barrier(x, g, circle) })
		radius = f.radius(x)
		if circle-radius < math.Abs(1-radius)/stallParts {
			break
		}
		circle = radius + mul(keptRoom, circle-radius)
	}
	return radius
}

func total(p []float64) (sum float64) {
	for _, c := range p {
		sum += c
	}
	return sum
}

// price returns the squares of the offset and of the gains, each above a floor
// below which it hardly matters, and the offset itself.
func (f *family) price(x []float64) (offset2, gain2, offset float64) {
	f.moveTo(x)
	f.combine(f.gain, x, f.s, f.l)
	offset = mul(f.offset, total(f.p)) / total(f.q)
	return mul(offset, offset) + offsetFloor, descent.Dot(f.gain, f.gain) + gainFloor, offset
}

// polish spends the room within a circle on a smaller offset and smaller gains.
func (f *family) polish(ctx context.Context, x []float64, circle float64) {
	descent.New(len(x)).Minimize(ctx, x, func(x, g []float64) float64 {
		value := f.barrier(x, g, circle)
		if math.IsInf(value, 1) {
			return value
		}
		offset2, gain2, offset := f.price(x)
		f.pullBack(g, 2*gainWeight/gain2, f.gain, f.s, f.l)
		c := mul(2*offsetWeight, offset) / offset2 / total(f.q)
		for i := range g {
			if i < f.degree {
				g[i] += mul(c, mul(f.offset, total(f.r))-offset)
			} else {
				g[i] += mul(c, mul(f.offset, total(f.k)))
			}
		}
		return value + mul(offsetWeight, ln(offset2)) + mul(gainWeight, ln(gain2))
	})
}

// score ranks candidates: the lower the better, and +Inf for an unstable one.
func (f *family) score(x []float64) float64 {
	margin := min(1-f.radius(x), f.margin)
	if !(margin > 0) {
		return math.Inf(1)
	}
	offset2, gain2, _ := f.price(x)
	return mul(math.Sqrt(mul(offset2, math.Sqrt(gain2))), float64(len(f.p)+len(x))) / margin
}
