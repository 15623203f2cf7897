package gpc

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/predictive"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/poly"
)

// MIMOTuning has the horizons of a [Tuning]. The cost is Σ Weightsᵢ (yᵢ - rᵢ)² + Σ MoveWeightsⱼ Δuⱼ², over the
// horizons and the outputs i and inputs j. Weights default to 1, and MoveWeights to 0.
//
// Each list is empty or has an entry for every output or input, and a nil entry has the default. An output
// of weight 0 is measured, and helps to predict the others, but follows no reference.
//
// N1 defaults to 1 and Nu to N2. N2 + Terminal may be up to 1,000, and Nu times the inputs up to 400.
type MIMOTuning struct {
	N1, N2, Nu           int
	Weights, MoveWeights []*big.Rat

	// Terminal asks that each output whose weight is not 0 be predicted to equal its reference at so many
	// samples after N2, as [Tuning.Terminal] does.
	//
	// Let the plant be minimal, with k poles at z = 0, which are its dead times, and n others. If its
	// inputs can hold the outputs at any constant values, the loop is stable for every N1 whenever
	//
	//	Terminal ≥ n + 1,   Nu ≥ n + 1,   N2 ≥ Nu + k,
	//
	// every weight is positive, and no filter has a degree above N2. With several inputs and outputs,
	// shorter horizons mostly do. A condition that the moves cannot meet from every state is an error.
	//
	// Few moves that must bring slow or nearly hidden modes to rest take very high gains. Look at the
	// peaks of the loop's paths, and lengthen Nu until they are acceptable.
	Terminal int `json:",omitempty"`

	// Filters are what C is in a [Model]: stable polynomials in z^-1, one for all the outputs or one for
	// each. Their roots become the observer's poles, which otherwise lie at 0. They keep noise in the
	// measurement from the inputs, slow the response to a disturbance, and leave that to the reference
	// as it is. (1 - 0.8z^-1)² is a usual first choice.
	Filters []poly.Poly `json:",omitempty"`
}

// maxMoves bounds the unknowns of a multivariable design: Nu times the inputs.
const maxMoves = 400

// checked returns a copy of t with its defaults, and a weight and a filter for each signal.
func (t MIMOTuning) checked(inputs, outputs int) (MIMOTuning, error) {
	t.N1, t.Nu = cmp.Or(t.N1, 1), cmp.Or(t.Nu, t.N2)
	err := checkHorizons(t.N1, t.N2, t.Nu, t.Terminal, maxMIMOHorizon)
	if err != nil {
		return t, err
	}
	if t.Nu*inputs > maxMoves {
		return t, fmt.Errorf("gpc: Nu = %d with %d inputs makes %d moves, past the limit of %d; set a smaller Nu", t.Nu, inputs, t.Nu*inputs, maxMoves)
	}
	t.Weights, err = checkedWeights("Weights", t.Weights, outputs, "outputs", one)
	if err != nil {
		return t, err
	}
	if len(t.weighted()) == 0 {
		return t, errors.New("gpc: all Weights are 0, so there is nothing to control; give some output a positive weight")
	}
	t.MoveWeights, err = checkedWeights("MoveWeights", t.MoveWeights, inputs, "inputs", new(big.Rat))
	if err != nil {
		return t, err
	}
	t.Filters, err = checkedFilters(t.Filters, outputs)
	return t, err
}

// checkedWeights returns a copy of the named list, with a weight for each of count signals.
func checkedWeights(name string, given []*big.Rat, count int, signals string, usual *big.Rat) ([]*big.Rat, error) {
	if len(given) == 0 {
		given = make([]*big.Rat, count)
	}
	if len(given) != count {
		return nil, fmt.Errorf("gpc: %s has %d entries, but the plant has %d %s; give one for each, or none", name, len(given), count, signals)
	}
	weights := make([]*big.Rat, count)
	for i, w := range given {
		weights[i] = copyOrZero(cmp.Or(w, usual))
		if weights[i].Sign() < 0 {
			return nil, fmt.Errorf("gpc: %s[%d] is %s, but a weight cannot be negative", name, i, decimal.Brief(w))
		}
	}
	return weights, nil
}

// checkedFilters returns a filter for each output, with the constant term 1.
func checkedFilters(given []poly.Poly, outputs int) ([]poly.Poly, error) {
	if len(given) == 0 {
		given = make([]poly.Poly, 1)
	}
	if len(given) != 1 && len(given) != outputs {
		return nil, fmt.Errorf("gpc: Filters has %d entries, but the plant has %d outputs; give one for all, one for each, or none", len(given), outputs)
	}
	filters := make([]poly.Poly, len(given))
	for i, c := range given {
		if c.IsZero() {
			c = poly.Constant(one)
		}
		switch {
		case c.Degree() > 0 && c.Var() != poly.ZInv:
			return nil, fmt.Errorf("gpc: Filters[%d] is in %s, but must be in z^-1", i, c.Var())
		case c.Degree() > maxMIMOStates:
			return nil, fmt.Errorf("gpc: Filters[%d] has the degree %d, past the limit of %d", i, c.Degree(), maxMIMOStates)
		case c.Coeff(0).Sign() == 0:
			return nil, fmt.Errorf("gpc: Filters[%d] has no constant term; drop the factor z^-1, which only delays the noise", i)
		}
		filters[i] = inShift(rawpoly.Normalized(c))
		if isStable, err := stable(filters[i]); !isStable {
			return nil, cmp.Or(err, fmt.Errorf("gpc: Filters[%d] = %s is unstable, and its roots would be poles of the loop; "+
				"replace each root outside the unit circle by its reciprocal", i, rawpoly.Brief(c)))
		}
	}
	return slices.Repeat(filters, outputs/len(filters)), nil
}

// weighted returns the outputs whose weight is not 0, for a tuning that has its Weights.
func (t MIMOTuning) weighted() (outputs []int) {
	for i, w := range t.Weights {
		if w.Sign() != 0 {
			outputs = append(outputs, i)
		}
	}
	return outputs
}

// cost returns a checked tuning as the engine takes it.
func (t MIMOTuning) cost() predictive.Cost {
	return predictive.Cost{N1: t.N1, N2: t.N2, Nu: t.Nu, Weights: t.Weights, MoveWeights: slices.Repeat(t.MoveWeights, t.Nu)}
}
