package response

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

const maxWindows = 20_000

var errLasts = errors.New("the response lasts too long to be measured: its poles are almost undamped")

// A search halves windows of time until their bounds rule them out, or they are
// resolved. After an error its answers mean nothing.
type search struct {
	sum     sum
	whole   *window // from 0 until the sum is negligible
	windows int
	err     error
}

func (s *search) split(w *window) []*window {
	if w.halves == nil && s.err == nil {
		r := w.radius / 2
		if s.windows += 2; s.windows > maxWindows || r < w.mid*0x1p-52 || r == 0 {
			s.err = errLasts
			return nil
		}
		w.halves = []*window{s.sum.window(w.mid-r, r), s.sum.window(w.mid+r, r)}
	}
	return w.halves
}

// extreme returns the greatest value of sign × the sum and its time, if that is
// above the floor, and otherwise the floor and +Inf.
func (s *search) extreme(sign, floor float64) (best, when float64) {
	best, when = floor, math.Inf(1)
	promise := func(w *window) float64 { return max(sign*w.lo, sign*w.hi) }
	for queue := []*window{s.whole}; len(queue) > 0; {
		w := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		switch {
		case promise(w) <= best:
			return best, when
		case w.resolved():
			for _, x := range w.knots {
				if y := sign * w.slow.at(x); y > best {
					best, when = y, w.time(x)
				}
			}
			continue
		}
		// The most promising window stays at the end, and the earlier half among equals.
		for _, half := range s.split(w) {
			i, _ := slices.BinarySearchFunc(queue, half, func(a, b *window) int { return cmp.Compare(promise(a), promise(b)) })
			queue = slices.Insert(queue, i, half)
		}
	}
	return best, when
}

// firstAt returns the first time in w at which the sum is at least the level.
func (s *search) firstAt(w *window, level float64) (float64, bool) {
	if w.hi < level {
		return 0, false
	}
	if !w.resolved() {
		for _, half := range s.split(w) {
			if t, ok := s.firstAt(half, level); ok {
				return t, true
			}
		}
		return 0, false
	}
	for i, x := range w.knots {
		if w.slow.at(x) >= level {
			if i > 0 {
				x = w.slow.crossing(level, w.knots[i-1], x)
			}
			return w.time(x), true
		}
	}
	return 0, false
}

// lastOutside returns the last time in w at which the sum is outside ±band.
func (s *search) lastOutside(w *window, band float64) (float64, bool) {
	if -band <= w.lo && w.hi <= band {
		return 0, false
	}
	if !w.resolved() {
		for _, half := range slices.Backward(s.split(w)) {
			if t, ok := s.lastOutside(half, band); ok {
				return t, true
			}
		}
		return 0, false
	}
	for i, x := range slices.Backward(w.knots) {
		if y := w.slow.at(x); math.Abs(y) > band {
			if i+1 < len(w.knots) {
				x = w.slow.crossing(math.Copysign(band, y), x, w.knots[i+1])
			}
			return w.time(x), true
		}
	}
	return 0, false
}
