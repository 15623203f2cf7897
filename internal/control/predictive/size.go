package predictive

import "github.com/bezout/bezout/internal/run/work"

// A Size is what is known of a design before any work on it. It serves to refuse one at once. The steps
// still announce their own costs, which catches what it misses.
type Size struct {
	Inputs, Outputs int
	States, Poles   int // of the plant; those not at 0
	Samples, Nu     int
	StateBits       int // by which a response grows in a sample
	PoleBits        int // of the plant's characteristic polynomial
	GainBits        int // of the longer of B and C, plus [Cost.Bits]
}

// unlisted is the factor for the steps that the estimates leave out. With it, Wood and Berry's column is
// refused at once from a horizon a little short of where the steps themselves would pass the limit.
const unlisted = 2

// bits estimates the length of the gains, which is that of the Hessian's determinant.
//
// Written in a sequence ξ with Δu = Δ D ξ and y = N ξ, for the plant N D⁻¹, the Hessian is banded, and
// each sample adds twice the length of det D or of the gains. With few moves Hadamard's bound is less.
func (s Size) bits() work.Bits {
	samples, moves := work.Bits(s.Samples), work.Bits(s.Inputs*s.Nu)
	banded := max(samples*work.Bits(s.PoleBits), moves*work.Bits(s.GainBits))
	return 2 * min(banded, moves*s.responseBits())
}

func (s Size) responseBits() work.Bits {
	return work.Bits(s.Samples)*work.Bits(s.StateBits) + work.Bits(s.GainBits)
}

// GainsCost estimates that of [Forecast.Gains], and of writing the gains in lowest terms.
func (s Size) GainsCost() work.Cost {
	const wordBits = 64
	moves, gains := float64(s.Inputs*s.Nu), float64(s.Inputs*s.Outputs*s.Samples)
	bits, response := s.bits(), s.responseBits()
	// An elimination, and taking the Hessian modulo a prime.
	image := moves * moves * (moves/3 + work.ProductsPerWord*2*response/wordBits)
	solving := work.Lift(moves*float64(s.Inputs), bits, image)
	return unlisted * (solving + work.Cost(gains*moves)*work.Product(bits, response) + reductionCost(gains, bits))
}

// LoopCost estimates that of [Gains.Controller], and of closing the loop with its result.
func (s Size) LoopCost() work.Cost {
	columns := float64(s.States + s.Outputs)
	law := work.Cost(columns*float64(s.Inputs*s.Outputs*s.Samples)) * work.Product(s.bits(), s.responseBits())
	return unlisted * (law + loopCost(float64(s.Poles+s.Inputs)*columns, s.bits()))
}

// loopCost is that of reducing so many entries of a controller, and of closing a loop, which takes about four gcds for each.
func loopCost(entries float64, bits work.Bits) work.Cost {
	return reductionCost(entries, bits) + work.Cost(4*entries)*work.GCD(bits)
}
