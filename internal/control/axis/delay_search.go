package axis

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/stability/quasi"
)

// The peak of a path with a dead time.
//
// The greatest value found so far is a level, and the search proves that no other is higher by more than the
// tolerance. Algebra on the envelope rules out nearly all of the axis, with all high frequencies. What is left is
// cut into pieces, on each of which the numerator and the denominator have series N(t) and D(t). The piece
// is cleared if the real polynomial
//
//	E(t) = level² |D(t)|² - |N(t)|²
//
// is proved not to fall below 0 by more than the tolerance allows. Where E is least, N/D may be above the
// level, which then rises. If E is neither monotone nor convex, nor plainly positive, the piece is halved.
//
// That ends because the poles on the axis are found first, exactly. Without them N/D is continuous, and on a
// short enough piece it varies by less than the tolerance.

const (
	// tolerance is how much higher than the peak returned, relative to it, a value may be.
	tolerance = 0x1p-30
	// roughSeriesBits is the accuracy that clears most pieces. Those near the level take quasi.MaxBits.
	roughSeriesBits = 16
	// summitBits is that of the numerator and the denominator of the value returned. Together they
	// keep its error below 1e-11, and float64 can mostly prove that much.
	summitBits = 38
	// longTurn is the turn of the exponential, in radians, over a span that is too long to search
	// before the level has been raised at its summit.
	longTurn = 200
	// maxSummits bounds the rounds of that. Each must raise the level.
	maxSummits = 32
	// maxPeakPieces bounds the search to about half a second.
	maxPeakPieces = 100_000
)

// A peakSearch holds the greatest value so far.
type peakSearch struct {
	num, den *quasi.Function
	zeros    int // the multiplicity of the root at 0 of both
	band     span
	period   float64 // of the exponential
	pieces   int

	best, at *big.Float
	inner    bool       // best is a bound from below at a point within the band, and not the value at an end
	floor    *big.Float // a level that is approached at ∞, or 0
}

func newPeakSearch(q Quotient, b Band, zeros int, meter work.Meter) *peakSearch {
	delay, _ := q.Delay.Float64()
	return &peakSearch{
		num: quasi.NewFunction(quasi.Pair(q.Num, nil, nil), meter), den: quasi.NewFunction(q.den(), meter),
		zeros: zeros, band: b.span(), period: 2 * math.Pi / delay,
		best: new(big.Float), at: b.span().lo, floor: new(big.Float),
	}
}

// level returns the value that the rest of the band must be shown not to exceed.
func (s *peakSearch) level() *big.Float {
	if s.floor.Cmp(s.best) > 0 {
		return s.floor
	}
	return s.best
}

func (s *peakSearch) offer(value, at *big.Float, inner bool) {
	if value.Cmp(s.best) > 0 {
		s.best, s.at, s.inner = value, at, inner
	}
}

func (s *peakSearch) tryEnds(b Band, static *big.Rat) {
	for i, end := range [...]*big.Rat{b.From, b.To} {
		at := [...]*big.Float{s.band.lo, s.band.hi}[i]
		switch {
		case end == nil:
		case end.Sign() == 0:
			s.offer(floatOf(workingBits).SetRat(new(big.Rat).Abs(static)), at, false)
		case !s.num.Sum().VanishesAt(end):
			n, d := s.num.At(end, summitBits), s.den.At(end, summitBits)
			s.offer(quasi.Scaled(n.Centre()/d.Centre(), n.Exp-d.Exp), at, false)
		}
	}
}

// sample starts the level at the best of a rough grid around the first turn of the exponential, which
// is where a working loop has its peak.
func (s *peakSearch) sample() {
	const octavesBelow, octavesAbove, perOctave = 12, 1, 3
	lo, hi := nearestFloat(s.band.lo), nearestFloat(s.band.hi)
	best, at := math.Inf(-1), 0.0
	for k := -octavesBelow * perOctave; k <= octavesAbove*perOctave; k++ {
		w := s.period * math.Exp2(float64(k)/perOctave)
		if !(lo < w && w < hi) {
			continue
		}
		if height := s.num.Guess(w) - s.den.Guess(w); height > best {
			best, at = height, w
		}
	}
	if at > 0 {
		point := quasi.Disc{Im: big.NewFloat(at), Radius: quasi.Scaled(at, -workingBits)}
		n, d := s.num.Expand(point, quasi.Part{}, roughSeriesBits), s.den.Expand(point, quasi.Part{}, roughSeriesBits)
		s.offer(quasi.Scaled(ratioBelow(n, d, 0), n.Exp-d.Exp), point.Im, true)
	}
}

// around returns the part of the band within so many turns of the exponential from a frequency.
func (s *peakSearch) around(at *big.Float, turns float64) span {
	reach := big.NewFloat(turns * s.period)
	bits := uint(workingBits + max(0, at.MantExp(nil)-reach.MantExp(nil))) // or a short reach would be rounded away
	return span{new(big.Float).SetPrec(bits).Sub(at, reach), new(big.Float).SetPrec(bits).Add(at, reach)}.within(s.band)
}

// searchUnder clears all of the band where the envelope is above the level.
func (s *peakSearch) searchUnder(e envelope, limit *big.Rat) {
	s.floor = floatOf(workingBits).SetRat(limit)
	if s.level().Sign() == 0 { // any other level leaves finite spans
		s.clear([]span{s.around(s.band.lo, 1)})
	}
	for round := 0; ; round++ {
		before, _ := s.level().Rat(nil)
		level := new(big.Rat).Mul(before, new(big.Rat).SetFloat64(1+tolerance))
		// A short level makes for a cheaper polynomial, and for slightly longer spans. Within a thousandth of the
		// limit they could be far longer.
		short, nearLimit := justBelow(before, limit, shortLevelBits), new(big.Rat).Mul(limit, big.NewRat(1001, 1000))
		if round == 0 && short.Cmp(nearLimit) > 0 {
			level = short
		}
		var spans []span
		long := false
		for _, t := range e.above(level, s.den.Turn) {
			if !t.meets(s.band) {
				continue
			}
			t = t.within(s.band)
			spans = append(spans, t)
			if s.den.Turn(floatOf(workingBits).Sub(t.hi, t.lo)) <= longTurn {
				continue
			}
			long = true
			if t.lo.Sign() == 0 { // float64 cannot find a summit at 0, where A and B may agree to all its digits
				s.clear([]span{s.around(t.lo, 1)})
			}
			if summit := e.summit(t, s.period); summit <= math.MaxFloat64 {
				s.clear([]span{s.around(big.NewFloat(summit), 1)})
			}
		}
		after, _ := s.level().Rat(nil)
		if !long || round == maxSummits || round > 0 && after.Cmp(before) == 0 {
			s.clear(spans)
			return
		}
	}
}

// clear raises the level until no value in the spans, which rise and are finite, is above it by the tolerance.
func (s *peakSearch) clear(spans []span) {
	if len(spans) == 0 {
		return
	}
	quasi.UpTo(spans[len(spans)-1].hi.MantExp(nil)).Walk(func(p quasi.Piece) quasi.Step {
		whole := span{p.Lo(), p.Hi()}
		switch {
		case !slices.ContainsFunc(spans, whole.meets):
			return quasi.Next
		case s.den.Turn(p.Radius()) > quasi.MaxTurn || p.AtZero() && s.band.lo.Sign() > 0:
			return quasi.Split
		}
		s.pieces++
		if s.pieces > maxPeakPieces {
			work.Abort(quasi.ErrTooManyTurns)
		}
		return s.examine(p)
	})
}

// examine clears a piece, or has it split.
func (s *peakSearch) examine(p quasi.Piece) quasi.Step {
	var part quasi.Part
	if p.AtZero() {
		part.Zeros = s.zeros
	}
	disc := p.Disc()
	for _, bits := range [...]int{roughSeriesBits, quasi.MaxBits} {
		d := s.den.Expand(disc, part, bits)
		if d.Spread() > maxDenSpread*d.Centre() {
			return quasi.Split
		}
		r := newSeriesRatio(s.num.Expand(disc, part, bits), d)
		level := r.scaled(s.level())
		if r.plainlyBelow(level) {
			return quasi.Next
		}
		lo, hi := s.clip(disc, p.First())
		t, value := r.climb(level, lo, hi, ratioBelow)
		if value > level {
			s.offer(quasi.Scaled(value, r.exp()), p.At(t), true)
		}
		cleared, nearly := r.below(max(level, value), lo, hi)
		if cleared {
			return quasi.Next
		}
		if !nearly {
			break
		}
	}
	return quasi.Split
}

// clip returns the values of t, from first to 1, that lie in the band.
func (s *peakSearch) clip(d quasi.Disc, first float64) (lo, hi float64) {
	at := func(end *big.Float) float64 {
		offset := floatOf(workingBits).Sub(end, cmp.Or(d.Im, new(big.Float)))
		return min(max(nearestFloat(offset.Quo(offset, d.Radius)), first), 1)
	}
	return at(s.band.lo), at(s.band.hi)
}

// polished returns the best value, moved to the top of its own hill.
func (s *peakSearch) polished() Margin {
	const (
		firstShrink = 10 // in bits, of the frequency or the period
		eachShrink  = 6
		tries       = 64
	)
	radius := quasi.Scaled(min(nearestFloat(s.at), s.period), -firstShrink)
	for try := 0; s.inner && radius.Sign() > 0 && try < tries; try++ {
		disc := quasi.Disc{Im: s.at, Radius: radius}
		r := newSeriesRatio(s.num.Expand(disc, quasi.Part{}, summitBits), s.den.Expand(disc, quasi.Part{}, summitBits))
		if r.d.Spread() < r.d.Centre()/(1<<eachShrink) {
			lo, hi := s.clip(disc, -1)
			t, value := r.climb(r.scaled(s.best), lo, hi, ratioAt)
			at := floatOf(workingBits).Mul(radius, big.NewFloat(t))
			return Margin{nearestFloat(quasi.Scaled(value, r.exp())), nearestFloat(at.Add(at, s.at))}
		}
		radius = new(big.Float).SetMantExp(radius, -eachShrink)
	}
	return Margin{nearestFloat(s.best), nearestFloat(s.at)}
}
