package qp

import "math"

// squares is the room for one least-squares problem: the shortest move, across the held rows,
// that brings the pulling rows nearest to their bounds.
//
// Gram and Schmidt's method, taking the heaviest remainder first, writes the pulling rows as C Q
// with C lower trapezoidal. A remainder no larger than its rounding errors counts as zero, so that
// a heavy row that cannot be mended does not disturb the light ones. Rotations then fold the
// dependent rows of C into its triangle, which leaves a triangular system for Q times the move.
type squares struct {
	order  []int     // the pulling rows, with the independent ones first
	rest   []float64 // by row of the program, as are all that follow: its remainder
	restSq []float64 // the remainder's squared length, or 0
	noise  []float64 // the length that rounding errors may give to the remainder
	coef   []float64 // its row of C
	target []float64 // its gap, and then its entry of the solution
	mass   []float64 // its weight, as the rotations change it
}

func newSquares(n, m int) squares {
	vector := func() []float64 { return make([]float64, m) }
	return squares{
		order: make([]int, m), rest: make([]float64, m*n), coef: make([]float64, m*n),
		restSq: vector(), noise: vector(), target: vector(), mass: vector(),
	}
}

// aim sets the direction to the least-squares move. It reports whether that changes some pulling
// row by more than rounding error.
func (s *Solver) aim() bool {
	w, b := &s.squares, &s.held
	count, total, weights := 0, 0.0, 0.0
	for i, at := range s.pull {
		if at == 0 {
			continue
		}
		w.target[i], w.mass[i] = s.bound(i, at)-s.value[i], s.weight[i]
		b.project(rowOf(b.rows, i, s.n))
		w.noise[i], w.restSq[i] = b.express(b.noise[i]), b.restSq
		if !(w.restSq[i] > w.noise[i]*w.noise[i]) {
			continue
		}
		copy(rowOf(w.rest, i, s.n), b.rest)
		clear(rowOf(w.coef, i, s.n))
		w.order[count] = i
		count++
		total += float64(s.weight[i] * math.Abs(w.target[i]))
		weights += s.weight[i]
	}
	rows := w.order[:count]
	rank := s.triangulate(rows)
	for _, i := range rows[rank:] {
		s.fold(i, rows[:rank])
	}
	s.substitute(rows[:rank])
	s.all.Apply(s.speed, s.direction)
	for _, i := range rows {
		if math.Abs(s.speed[i]) > tolerance*(s.size+total/weights) {
			return true
		}
	}
	return false
}

// triangulate orders the rows, finds C and Q, and returns the rank.
func (s *Solver) triangulate(rows []int) int {
	w := &s.squares
	for rank := range s.n - s.held.k {
		best, heaviest := -1, 0.0
		for r := rank; r < len(rows); r++ {
			if weight := w.mass[rows[r]] * w.restSq[rows[r]]; weight > heaviest {
				best, heaviest = r, weight
			}
		}
		if best < 0 {
			return rank
		}
		rows[rank], rows[best] = rows[best], rows[rank]
		pivot := rows[rank]
		q := rowOf(w.rest, pivot, s.n)
		for _, i := range rows[rank+1:] {
			if w.restSq[i] == 0 {
				continue
			}
			rest := rowOf(w.rest, i, s.n)
			c := dot(q, rest) / w.restSq[pivot]
			addTimes(rest, -c, q)
			w.coef[i*s.n+rank], w.restSq[i] = c, dot(rest, rest)
			w.noise[i] = greater(w.noise[i], math.Abs(c)*w.noise[pivot])
			if !(w.restSq[i] > w.noise[i]*w.noise[i]) {
				w.restSq[i] = 0
			}
		}
	}
	return s.n - s.held.k
}

// fold rotates the dependent row i into the unit triangle, from its last entry to its first.
func (s *Solver) fold(i int, triangle []int) {
	w := &s.squares
	row := rowOf(w.coef, i, s.n)
	for r := len(triangle) - 1; r >= 0; r-- {
		a, pivot := row[r], triangle[r]
		if a == 0 {
			continue
		}
		mass := w.mass[pivot] + float64(a*a*w.mass[i])
		keep, mix := w.mass[pivot]/mass, a*w.mass[i]/mass
		into := rowOf(w.coef, pivot, s.n)
		for c, old := range into[:r] {
			into[c] = float64(keep*old) + float64(mix*row[c])
			row[c] -= float64(a * old)
		}
		old := w.target[pivot]
		w.target[pivot] = float64(keep*old) + float64(mix*w.target[i])
		w.target[i] -= float64(a * old)
		w.mass[pivot], w.mass[i] = mass, w.mass[i]*keep
	}
}

// substitute solves the triangle, and builds the direction. Going through Q backwards, and then
// through the held rows, makes up for the orthogonality that rounding has lost.
func (s *Solver) substitute(triangle []int) {
	w, b := &s.squares, &s.held
	for r, i := range triangle {
		s.along[r] = w.target[i] - dot(rowOf(w.coef, i, s.n)[:r], s.along)
	}
	clear(s.direction)
	for r := len(triangle) - 1; r >= 0; r-- {
		q := rowOf(w.rest, triangle[r], s.n)
		addTimes(s.direction, (s.along[r]-dot(q, s.direction))/w.restSq[triangle[r]], q)
	}
	for j := b.k - 1; j >= 0; j-- {
		q := rowOf(b.q, j, s.n)
		addTimes(s.direction, -dot(q, s.direction)/b.d[j], q)
	}
}
