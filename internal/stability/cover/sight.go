package cover

// Let c be an anchor, and k another stable point. A point of the segment between them has
// the root jω just if
//
//	g(ω) = P(jω, k) conj P(jω, c) = re(ω²) + jω im(ω²)
//
// is a negative number. Both polynomials have positive coefficients and turn by the same
// angle, so g starts and ends on the positive axis, and makes no turn in all. Hence if g
// can cross the negative axis only clockwise, it does not meet it. Then no root reaches the
// axis on the segment, whose points also keep positive coefficients, and so are stable.
//
// It is enough, then, that on each band of frequencies one of three things holds for every
// k in a box: re > 0, or im ≠ 0, or im is rising. All three are affine in k.

// maxHalvings is the most times that a band is halved. It is enough to reach a frequency of
// 1e-9, and then to part it from a close neighbour.
const maxHalvings = 80

// A sweep passes up the frequencies of one pencil, for one box and one anchor.
type sweep struct {
	box    box
	anchor []float64
	poll   func()
	// counting asks to halve a band on which im rises, too, until one of its ends is in doubt.
	counting bool
	// runs is the number of stretches on which only the slope passed. Each has at most one
	// zero of im, so no point of the box has more pairs of roots on the axis than this.
	runs  int
	inRun bool
}

// passes reports whether it can prove that g crosses the negative axis only clockwise on b.
func (s *sweep) passes(b *band, halvings int) bool {
	if s.clear(b) {
		return true
	}
	doubt, hopeless := s.atEnds(b)
	deepest := halvings == maxHalvings
	if (doubt || deepest || !s.counting) && s.all(b.slope, 1) {
		s.extendRun()
		return true
	}
	if hopeless || deepest {
		return false
	}
	lower, upper := b.halves(s.poll)
	return s.passes(lower, halvings+1) && s.passes(upper, halvings+1)
}

// clear reports whether it can prove that g is neither negative nor 0 on b, which ends a run.
func (s *sweep) clear(b *band) bool {
	proved := s.all(b.re, 1) || s.all(b.im, 1) || s.all(b.im, -1)
	s.inRun = s.inRun && !proved
	return proved
}

func (s *sweep) extendRun() {
	if !s.inRun {
		s.runs++
	}
	s.inRun = true
}

// ends returns the signs of a polynomial at the ends of its band, or 0 where they are not proved.
func (s *sweep) ends(fs []bilinear) [2]int {
	return [2]int{fs[0].sign(s.box, s.anchor), fs[len(fs)-1].sign(s.box, s.anchor)}
}

// all reports whether it can prove that each of fs has a sign throughout the box.
func (s *sweep) all(fs []bilinear, sign int) bool {
	for k := range fs {
		if fs[k].sign(s.box, s.anchor) != sign {
			return false
		}
	}
	return true
}

// atEnds reports whether g may be on the negative axis at an end of b, and whether halving
// cannot help: g may cross the wrong way at an end, or does so between them.
func (s *sweep) atEnds(b *band) (doubt, hopeless bool) {
	re, im, slope := s.ends(b.re), s.ends(b.im), s.ends(b.slope)
	for end := range re {
		if re[end] <= 0 && im[end] == 0 {
			doubt, hopeless = true, hopeless || slope[end] <= 0
		}
	}
	return doubt, hopeless || im == [2]int{1, -1} && s.all(b.re, -1)
}

// sees reports whether it can prove that the segment from each point of the set in b to an
// anchor is stable. If so, it returns the runs of each pencil's sweep.
func (p *problem) sees(b box, anchor []float64, counting bool) (runs []int, ok bool) {
	p.z.Poll()
	for i := range p.pencils {
		s := sweep{box: b, anchor: anchor, poll: p.z.Poll, counting: counting}
		if !s.passes(p.band(i), 0) {
			return nil, false
		}
		runs = append(runs, s.runs)
	}
	return runs, true
}
