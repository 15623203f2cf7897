package gainspace

import (
	"math"
	"math/big"
)

// The gains, in the order of a Box.
const (
	Kp = iota
	Ki
	Kd
	Gains // how many there are
)

// maxGain and its reciprocal bound the size of a gain that is not 0. With that, no product here
// overflows, and what underflows is below [underflowRoom].
const maxGain = 0x1p200

// A Side is the numbers from Lo to Hi.
type Side struct{ Lo, Hi float64 }

// A Box has a side for each gain.
type Box [Gains]Side

// A Point has a value for each gain.
type Point [Gains]float64

// Enclose returns a side that contains the one from lo to hi, which must lie within ±maxGain.
func Enclose(lo, hi *big.Rat) Side { return Side{-roundUp(new(big.Rat).Neg(lo)), roundUp(hi)} }

// roundUp returns a float that is at least x, and is 0 or at least 1/maxGain in size.
func roundUp(x *big.Rat) float64 {
	f, exact := x.Float64()
	switch {
	case math.Abs(f) < 1/maxGain && x.Sign() > 0:
		return 1 / maxGain
	case math.Abs(f) < 1/maxGain:
		return 0
	case exact:
		return f
	}
	return math.Nextafter(f, math.Inf(1))
}

func (s Side) middle() float64 { return s.Lo/2 + s.Hi/2 }

// Reach returns the greatest size of a number on s.
func (s Side) Reach() float64 { return max(-s.Lo, s.Hi) }

func (s Side) holdsZero() bool { return s.Lo <= 0 && 0 <= s.Hi }

// cut returns where to cut s so that orders of magnitude are passed quickly, and whether it is
// wide enough to be cut at all.
func (s Side) cut() (at float64, ok bool) {
	const (
		nearZero  = 4       // a side that ends at 0 keeps this fraction of itself there
		narrowest = 0x1p-40 // of the side's reach: the enclosures can tell nothing finer
	)
	switch {
	case s.Lo < 0 && s.Hi > 0:
		return 0, true
	case s.Lo == 0 || s.Hi == 0:
		return (s.Lo + s.Hi) / nearZero, s.Reach() >= nearZero/maxGain
	}
	return s.middle(), s.Hi-s.Lo > narrowest*s.Reach()
}

func (b Box) centre() (p Point) {
	for i, s := range b {
		p[i] = s.middle()
	}
	return p
}

func (p Point) box() (b Box) {
	for i, k := range p {
		b[i] = Side{k, k}
	}
	return b
}

// weights are what the terms of an affine function are multiplied by: the gains, and then 1.
type weights [Gains + 1]float64

// A hull is a box as the tests need it.
type hull struct {
	centre  weights
	corners []weights
}

func (b Box) hull() hull {
	k := b.centre()
	h := hull{centre: weights{k[Kp], k[Ki], k[Kd], 1}}
	h.corners = append(make([]weights, 0, 1<<Gains), h.centre)
	for i, s := range b {
		if s.Lo == s.Hi {
			continue
		}
		for c := range h.corners {
			other := h.corners[c]
			h.corners[c][i], other[i] = s.Lo, s.Hi
			h.corners = append(h.corners, other)
		}
	}
	return h
}
