package statespace

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/run/work"
)

// A ShapeSpec asks for McFarlane and Glover's loop shaping of G = After · Plant · Before: the K with the least peak of
// [I; K] (I + G K)⁻¹ [I, G]. The Loop holds Plant, and feeds back -Before K After. A weight that is the zero Model is I.
//
// A weight with one input and output acts on every channel. Weights need not be square, or stable.
type ShapeSpec struct {
	Plant, Before, After Model
	Slack                *big.Rat // by default 0.1, since the controller grows fast poles near the optimum
}

// LoopShape makes a loop robust whose shape the weights give. Choose them so that G has a high gain at low
// frequencies, most often by an integrator, and crosses 1 where the loop should. An Upper below 4 means that the loop
// keeps about that shape, and it is stable for every error in G's normalized coprime factors of up to 1/Upper.
//
// The law is u = Before K After (r - y), so an integrator in either weight removes the offset. Its states are those of
// After, K and Before, in that order. K has as many as G, and entries that are short decimals. To have K alone, pass G
// as the Plant without weights: the design is the same, and its law is u = K (r - y).
//
// The least norm follows from two Riccati solutions, whose enclosures give Lower, most often right to ten digits. K is the
// central controller for a level within Slack of that. It is rounded, and then the loop is proved stable and Upper
// is proved. The result is always Tight. Its last digits may differ on another kind of processor.
//
// G must have no hidden mode on or beyond the boundary of stability, as it has where a weight cancels such a pole or
// zero of the plant. The error then names the mode, and wraps [ErrNoSolution].
//
// G may have 100 states, and as many inputs and outputs. Slack is at least 1e-12. The call ends when ctx does.
func LoopShape(ctx context.Context, spec ShapeSpec) (Robust, error) {
	if err := checkContext(ctx); err != nil {
		return Robust{}, err
	}
	slack, err := checkedSlack(spec.Slack, big.NewRat(1, 10), shapeSlackDigits)
	if err != nil {
		return Robust{}, err
	}
	p, err := spec.shaped()
	if err != nil {
		return Robust{}, err
	}
	var design Robust
	interrupted := work.Guard(func() {
		meter := work.Watch(ctx)
		err = p.checkHiddenModes(meter)
		if err == nil {
			design, err = p.design(slack, meter)
		}
	})
	if interrupted != nil {
		return Robust{}, refused(interrupted)
	}
	return design, err
}

const (
	// maxShapeSize bounds the states, the inputs and the outputs of G. The proofs are for a loop of twice the states.
	maxShapeSize = 100
	// shapeSlackDigits bounds Slack from below. K is as sensitive as 1/Slack², and the Riccati solutions have 32 digits.
	shapeSlackDigits = 12
)

// A shapedPlant holds checked models in one time, which fit: g is after · plant · before.
type shapedPlant struct{ plant, before, after, g Model }

func (spec ShapeSpec) shaped() (shapedPlant, error) {
	plant, err := spec.Plant.checked("the plant")
	if err != nil {
		return shapedPlant{}, err
	}
	plant, before, err := checkedPair(plant, spec.Before.orOne(), "the plant", "the weight Before")
	if err != nil {
		return shapedPlant{}, err
	}
	plant, after, err := checkedPair(plant, spec.After.orOne(), "the plant or Before", "the weight After")
	if err != nil {
		return shapedPlant{}, err
	}
	before.Var, before.Period = plant.Var, plant.Period
	states, inputs, outputs := plant.Dims()
	beforeCopies, afterCopies := before.copiesFor(inputs), after.copiesFor(outputs)
	beforeStates, free, drives := before.Dims()
	afterStates, reads, shown := after.Dims()
	states += beforeCopies*beforeStates + afterCopies*afterStates
	switch size := max(states, inputs, outputs, free, shown); {
	case drives*beforeCopies != inputs:
		return shapedPlant{}, fmt.Errorf("statespace: the weight Before has %d outputs, but the plant, which they drive, has %d inputs", drives, inputs)
	case reads*afterCopies != outputs:
		return shapedPlant{}, fmt.Errorf("statespace: the weight After has %d inputs, but the plant, which drives them, has %d outputs", reads, outputs)
	case size > maxShapeSize:
		return shapedPlant{}, fmt.Errorf("statespace: the plant with its weights has %d states, inputs or outputs, which is %w of %d; "+
			"Model.Reduce lowers the order", size, work.ErrLimit, maxShapeSize)
	}
	before, after = before.repeated(beforeCopies), after.repeated(afterCopies)
	return shapedPlant{plant, before, after, series(series(before, plant), after)}, nil
}

// checkHiddenModes returns an error unless g is stabilizable and detectable. It blames the first part that is not.
func (p shapedPlant) checkHiddenModes(meter work.Meter) error {
	whole := p.g.checkNoneHidden("the plant with its weights", "; a weight cancels a pole or a zero that is not stable, "+
		"or has more integrators than the plant has channels, so change the weight", meter)
	if whole == nil {
		return nil
	}
	return cmp.Or(
		p.plant.checkNoneHidden("the plant", removeHidden, meter),
		p.before.checkNoneHidden("the weight Before", removeHidden, meter),
		p.after.checkNoneHidden("the weight After", removeHidden, meter),
		whole)
}
