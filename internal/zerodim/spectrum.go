package zerodim

import (
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/nat"
	"github.com/bezout/bezout/internal/realroot"
	"github.com/bezout/bezout/internal/zmat"
	"github.com/bezout/bezout/internal/zpoly"
)

// A spectrum is the values that an element t takes at the solutions.
type spectrum struct {
	// moments[k] maps an element e to the trace of e t^k, which is the sum of
	// its values over the solutions, with their multiplicities.
	moments []vector
	values  zpoly.Poly // has each value as a simple root
}

// spectrum takes the multiplication by t. Newton's identities turn the power
// sums sᵢ into the coefficients of the characteristic polynomial, from the top:
//
//	k cₖ = -(c₀ sₖ + ... + cₖ₋₁ s₁).
func (a *algebra) spectrum(t matrix) spectrum {
	n, moments := a.size(), []vector{a.trace}
	sums := make([]vector, n) // from sₙ down
	for k := range n {
		next := a.pull(moments[k], t)
		moments, sums[n-1-k] = append(moments, next), vector{next.num[:1], next.den}
	}
	s, c := a.join(sums), zpoly.Of(1)
	for k := 1; k <= n; k++ {
		a.z.Poll()
		num, den := zmat.Dot(c, s.num[n-k:]), new(big.Int).Mul(s.den, big.NewInt(int64(k)))
		common := nat.GCD(new(big.Int), den, num)
		if den.Quo(den, common); !nat.IsOne(den) {
			for i := range c {
				c[i].Mul(&c[i], den)
			}
		}
		c = append(c, *num.Neg(num.Quo(num, common)))
	}
	slices.Reverse(c)
	_, values, _ := zpoly.GCD(c, c.Derivative())
	return spectrum{moments[:n], values}
}

// separates reports whether the solutions are simple, and t differs among them.
func (s spectrum) separates() bool { return s.values.Degree() == len(s.moments) }

// express writes an element as num(t)/den(t) at every solution, for a t that
// separates them. With f for its polynomial, the sum of e f(T)/(T - t) over the
// solutions is e f'(t) at T = t, and its coefficients are sums of moments. This is
// Rouillier's rational univariate representation.
func (a *algebra) express(e vector, t spectrum) (num, den zpoly.Poly) {
	traces := make([]vector, a.size())
	for k, moment := range t.moments {
		a.z.Poll()
		trace := dot(moment, e)
		traces[k] = reduced(trace.num, trace.den)
	}
	all, num := a.join(traces), make(zpoly.Poly, a.size())
	for j := range num {
		a.z.Poll()
		num[j] = *zmat.Dot(t.values[j+1:], all.num)
	}
	return zpoly.Trim(num), t.values.Derivative().Scale(all.den)
}

// points returns the real solutions in ascending lexicographic order, given the
// real values of each variable. Conjugate solutions give conjugate values of a
// separating t, so the real solutions are those at which t is real.
func (a *algebra) points(t spectrum, values [][]realroot.Number) [][]realroot.Number {
	roots := realroot.Isolate(t.values, a.z.Poll)
	picks := make([][]int, len(roots))
	for v, candidates := range values {
		var num, den zpoly.Poly
		if len(candidates) > 1 && len(roots) > 0 {
			num, den = a.express(vector{a.times[v].column(0, a.size()), a.times[v].den}, t)
		}
		for i := range roots {
			var pick int
			pick, roots[i] = roots[i].Identify(num, den, candidates, a.z.Poll)
			picks[i] = append(picks[i], pick)
		}
	}
	slices.SortFunc(picks, slices.Compare)
	points := make([][]realroot.Number, len(roots))
	for i := range points {
		for v, pick := range picks[i] {
			points[i] = append(points[i], values[v][pick])
		}
	}
	return points
}
