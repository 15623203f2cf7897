package placement

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

const (
	// roundingSlack is what rounding may add to the logarithm of the cost: half a percent in the condition.
	roundingSlack = 0.01
	// sameVectors is how near to their limit the eigenvectors are when more digits cannot help. This
	// decides where they are so near to dependent that float64 cannot tell their cost.
	sameVectors = 1e-12
	// longBlocksGain is how many times smaller the gain with long Jordan blocks must be, to be preferred.
	// It is that only where the pair is very near to one with less even chains.
	longBlocksGain = 100
	// attempts bounds the sets of directions that are tried. One fails only if every rounding of it is
	// singular. The search's can, where the numbers are beyond float64's range, so the others are random.
	attempts = 3
)

var errSingular = errors.New("no independent eigenvectors were found for these poles, which is a bug; please report it")

// Place returns a gain that gives the loop the poles p.Fixed times movable, which is monic and not
// constant. It aborts if a step is refused.
func (p *Pair) Place(movable poly.Poly) matrix.Rat {
	// The numerator, the gain and the check each cost about a product by A for every pole, on numbers as long as Q's.
	const passes = 3
	n, _ := p.a.Dims()
	p.meter.Expect(work.Cost(passes*n*n*movable.Degree()) * work.Product(scaledOf(p.a).bits(), p.last.bits()))
	if len(p.degrees) == 1 {
		closed := make([]scaled, len(p.den))
		for l := range closed {
			closed[l] = zeros(1, 1, rawpoly.Den(movable))
			closed[l].Entries[0].Set(&rawpoly.Num(movable)[l])
		}
		return p.gain(closed)
	}
	factors := rawpoly.Factors(movable, p.meter.Poll)
	short := shortBlocks(factors, p.degrees)
	k := p.placeModes(short)
	if slices.ContainsFunc(short, func(md mode) bool { return md.sizes[1] > 0 }) {
		// The second design is optional, and so must not use up the limit.
		p.meter.Attempt(work.Limit/4, func(meter work.Meter) {
			trial := *p
			trial.meter = meter
			other := trial.placeModes(longBlocks(factors, len(p.degrees)))
			if greatest(other.Scale(big.NewRat(longBlocksGain, 1))).Cmp(greatest(k)) < 0 {
				k = other
			}
		})
	}
	return k
}

// greatest returns the greatest absolute value of an entry, to a few digits, which are quick to compare.
func greatest(m matrix.Rat) *big.Rat {
	const digits = 3
	return blocks.Largest(blocks.Round(m, digits))
}

// placeModes returns a gain that gives the loop these Jordan blocks.
func (p *Pair) placeModes(modes []mode) matrix.Rat {
	frames, prec := p.frames(modes)
	s := p.newSearch()
	var drafts []*draft
	for i, md := range modes {
		for _, size := range md.sizes {
			if size == 0 {
				break
			}
			d := &draft{power: md.factor.Pow(size)}
			for _, f := range frames[i] {
				d.blocks = append(d.blocks, s.addBlock(f, size))
			}
			drafts = append(drafts, d)
		}
	}
	random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // the same starts in every run
	weights := s.best(random, p.meter)
	for _, d := range drafts {
		degree := d.power.Degree()
		p.meter.Spend(work.Cost(degree*degree*d.blocks[0].size*len(p.degrees)) * stepCost(prec))
		d.fit(weights)
	}
	for range attempts {
		if closed, ok := p.shortest(s, drafts, prec); ok {
			return p.gain(closed)
		}
		for _, d := range drafts {
			d.scatter(random)
		}
	}
	work.Abort(errSingular)
	return matrix.Rat{}
}

// shortest rounds the drafts to the fewest places that cost next to nothing, and returns their denominator.
func (p *Pair) shortest(s *search, drafts []*draft, prec uint) ([]scaled, bool) {
	round := func(places int) (divisors []divisor, vectors *mat.Dense) {
		vectors = s.blank()
		for _, d := range drafts {
			degree := d.power.Degree()
			p.meter.Spend(work.Cost(degree*len(p.degrees)*(degree+s.states*d.blocks[0].size)) * stepCost(prec))
			divisors = append(divisors, d.round(places, s.states, vectors))
		}
		return divisors, vectors
	}
	most := decimal.DigitsIn(int(prec)) //nolint:gosec // far below 2³¹
	_, limit := round(most)
	least, _ := s.cost(limit)
	states := func(vectors *mat.Dense) mat.Matrix { return vectors.Slice(0, s.states, 0, s.states) }
	for places := 1; places < 2*most; places += 1 + places/3 {
		divisors, vectors := round(min(places, most))
		cost, slope := s.cost(vectors)
		good := slope != nil && cost <= least+roundingSlack
		if !good && !mat.EqualApprox(states(vectors), states(limit), sameVectors) {
			continue
		}
		if closed, ok := p.denominator(divisors); ok {
			return closed, true
		}
	}
	return nil, false
}
