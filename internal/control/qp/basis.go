package qp

import "math"

const (
	// tolerance is the relative size of what is taken for rounding error: 256 units in the last place.
	tolerance = 0x1p-44
	// cancelled is the share of a vector's squared length below which a projection is repeated, to
	// keep the result orthogonal.
	cancelled = 0x1p-6
	// clearly is the share above which a row is independent without a closer look.
	clearly = 0x1p-20
	// wearLimit is how many rows may leave a basis before it is factored anew, so that rounding
	// errors cannot gather for ever.
	wearLimit = 1024
)

// A side is the bound at which a row is held. It is the sign of a move from that bound inwards,
// and the sign that the row's multiplier has at an optimum.
type side int8

const (
	atLower side = 1
	atUpper side = -1
)

// A basis is a working set: independent rows of a space, factored as L Q. L is unit lower
// triangular, and the rows of Q are orthogonal, with the squared lengths d.
type basis struct {
	*space
	n, k   int    // the dimension, and the number of members
	member []int  // the rows, in the order of L
	side   []side // for every row of the program; 0 unless it is a member
	l, q   []float64
	d      []float64
	wear   int // rows dropped since the factors were new

	// What project found last: the vector is coef Q + rest, and rest has the squared length restSq.
	coef, rest []float64
	restSq     float64
	// What express found last: coef Q is the combination alpha of the members.
	alpha []float64

	pivot, keep, mix []float64 // scratch for the rotations
}

func newBasis(s *space, n, m int) basis {
	vector := func() []float64 { return make([]float64, n) }
	return basis{
		space: s, n: n, member: make([]int, n), side: make([]side, m),
		l: make([]float64, n*n), q: make([]float64, n*n), d: vector(),
		coef: vector(), rest: vector(), alpha: vector(), pivot: vector(), keep: vector(), mix: vector(),
	}
}

func (b *basis) empty() {
	for _, i := range b.member[:b.k] {
		b.side[i] = 0
	}
	b.k, b.wear = 0, 0
}

// project splits v into its parts in and across the members' span, by Gram and Schmidt's method.
// It reports whether the part across is clearly more than rounding error.
func (b *basis) project(v []float64) bool {
	copy(b.rest, v)
	clear(b.coef[:b.k])
	whole := dot(v, v)
	for range 2 {
		for j := range b.k {
			q := rowOf(b.q, j, b.n)
			c := dot(q, b.rest) / b.d[j]
			addTimes(b.rest, -c, q)
			b.coef[j] += c
		}
		b.restSq = dot(b.rest, b.rest)
		if b.restSq >= cancelled*whole {
			break
		}
	}
	return b.restSq > clearly*whole
}

// express sets alpha for the vector last projected. It returns the length that rounding errors
// may give to the rest of a vector in the span, if own is the vector's noise.
func (b *basis) express(own float64) float64 {
	copy(b.alpha, b.coef[:b.k])
	b.backward(b.alpha)
	for j, i := range b.member[:b.k] {
		own += float64(math.Abs(b.alpha[j]) * b.noise[i])
	}
	return tolerance * own
}

// add makes row i a member, unless it depends on the members. Then it has been expressed by them.
func (b *basis) add(i int, at side) bool {
	if !b.project(rowOf(b.rows, i, b.n)) || b.k == b.n {
		noise := b.express(b.noise[i])
		if b.k == b.n || !(b.restSq > noise*noise) {
			return false
		}
	}
	copy(rowOf(b.q, b.k, b.n), b.rest)
	copy(rowOf(b.l, b.k, b.n), b.coef[:b.k])
	b.d[b.k], b.member[b.k], b.side[i] = b.restSq, i, at
	b.k++
	return true
}

// drop removes member j. Its direction u is carried past the later members: one that is q + a u,
// apart from earlier directions, takes that as its new q, and u is made orthogonal to it. This is
// a plane rotation without square roots.
func (b *basis) drop(j int) {
	n, u, uSq := b.n, b.rest, b.d[j]
	copy(u, rowOf(b.q, j, n))
	b.side[b.member[j]] = 0
	for r := j + 1; r < b.k; r++ {
		from, to := rowOf(b.l, r, n), rowOf(b.l, r-1, n)
		copy(to, from[:j])
		a := from[j]
		for c := j + 1; c < r; c++ {
			to[c-1] = float64(b.keep[c]*from[c]) + float64(b.mix[c]*a)
			a -= float64(b.pivot[c] * from[c])
		}
		d := b.d[r] + float64(a*a*uSq)
		keep, mix := b.d[r]/d, a*uSq/d
		old, next := rowOf(b.q, r, n)[:len(u)], rowOf(b.q, r-1, n)[:len(u)]
		for c, carried := range u {
			q := old[c]
			next[c] = q + float64(a*carried)
			u[c] = float64(keep*carried) - float64(mix*q)
		}
		uSq *= keep
		b.pivot[r], b.keep[r], b.mix[r] = a, keep, mix
		b.d[r-1], b.member[r-1] = d, b.member[r]
	}
	b.k--
	b.wear++
}

// renew factors the members anew, if the factors are worn.
func (b *basis) renew() {
	if b.wear < wearLimit {
		return
	}
	members := b.member[:b.k]
	b.k, b.wear = 0, 0
	for _, i := range members {
		if !b.add(i, b.side[i]) {
			b.side[i] = 0
		}
	}
}

// forward replaces v by D⁻¹ L⁻¹ v: the coordinates in Q of the shortest move that changes the members by v.
func (b *basis) forward(v []float64) {
	first := 0
	for first < b.k && v[first] == 0 {
		first++
	}
	for j := first + 1; j < b.k; j++ {
		v[j] -= dot(b.l[j*b.n+first:j*b.n+j], v[first:])
	}
	for j := first; j < b.k; j++ {
		v[j] /= b.d[j]
	}
}

// backward replaces v by L⁻ᵀ v, which turns coordinates in Q into a combination of the members.
func (b *basis) backward(v []float64) {
	for j := b.k - 1; j > 0; j-- {
		addTimes(v[:j], -v[j], b.l[j*b.n:])
	}
}

// apartSq returns the squared distance of member j from the span of the others.
func (b *basis) apartSq(j int) float64 {
	v := b.pivot[:b.k]
	clear(v)
	v[j] = 1
	b.forward(v)
	sum := 0.0
	for c := j; c < b.k; c++ {
		sum += float64(v[c] * v[c] * b.d[c])
	}
	return 1 / sum
}
