package statespace

import (
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/internal/control/structured"
	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
)

// Channels are the signals of a [Loop] whose gains and phases may change.
type Channels int

// The plant's inputs, its outputs, or all of them at once.
const (
	AtInputs Channels = iota
	AtOutputs
	AtBoth
)

// A DiskMargin says how far the channels of a loop may change, all at once and each in its own way. The loop stays stable
// if each is multiplied by (1 + δ/2)/(1 - δ/2), for any complex numbers or stable transfer functions with |δ| < Alpha.
// Those factors fill a disk around 1, which is a half-plane when Alpha is 2, and holds every positive gain from there on.
type DiskMargin struct {
	Alpha            float64
	MinGain, MaxGain float64 // the gains between which the disk holds all, as ratios: from 0 to +Inf at the most
	Phase            float64 // the lag or lead that it holds at a gain of 1, in degrees
	Frequency        float64 // where the margin is least, in the units of [Model.FrequencyResponse]
}

// String gives the margin for reading.
func (d DiskMargin) String() string {
	return fmt.Sprintf("disk margin %.4g at frequency %.4g: gains from %.4g to %.4g, or phases within %.4g°", d.Alpha, d.Frequency, d.MinGain, d.MaxGain, d.Phase)
}

// DiskMargin returns a margin that is proved, to float64 precision. The margins of one channel at a time can be
// far larger, and promise nothing if two change together. The error wraps [lti.ErrUnstable] if the loop is not stable.
//
// The true margin is 1/μ at the peak of μ, the structured singular value of S - I/2, where S is the sensitivity at the
// channels. For one channel μ is the magnitude, and Alpha is the true margin. For several, μ is at most the greatest
// singular value after any diagonal scaling. Floats guess a scaling for each band of frequencies, and exact real
// roots prove that together they cover the axis, so no grid can miss a resonance. Alpha is usually within 0.1%
// of what the best scaling at each frequency gives, and within 1% where that changes fast. Such scalings give the true
// margin for up to three channels, and can give less for more. The guesses, and so Alpha's later digits, may differ
// from one processor to another.
func (l Loop) DiskMargin(at Channels) (DiskMargin, error) {
	c, err := l.closed()
	if err != nil {
		return DiskMargin{}, err
	}
	m, err := c.balanced(at)
	if err != nil {
		return DiskMargin{}, err
	}
	isStable, err := stable(c.A, c.Var)
	if err != nil {
		return DiskMargin{}, err
	}
	if !isStable {
		return DiskMargin{}, fmt.Errorf("statespace: the loop has no disk margin: %w", lti.ErrUnstable)
	}
	peak, err := onAxis(m, "the disk margin", structured.Peak)
	if err != nil {
		return DiskMargin{}, err
	}
	// With δ = ±Alpha the factor is (2μ ± 1)/(2μ ∓ 1), and with δ = j Alpha its angle is 2 atan(Alpha/2).
	least := max(0, 1-2/(2*peak.Value+1))
	phase := 2 * math.Atan2(1, 2*peak.Value) * 180 / math.Pi
	return DiskMargin{Alpha: 1 / peak.Value, MinGain: least, MaxGain: 1 / least, Phase: phase, Frequency: peak.Frequency}, nil
}

// balanced returns S - I/2 at the channels. A factor (1 + δ/2)/(1 - δ/2) adds e = δ (v + e/2) to a signal v,
// and S - I/2 leads from e to v + e/2.
func (c closedLoop) balanced(at Channels) (Model, error) {
	m, p := c.inputs, c.outputs
	// The closed loop leads from [d; r; n] to [y; u], and v from [d; n] to [u; y].
	inputs := blocks.Diagonal(matrix.Identity(m).Above(matrix.Zero(p, m)), matrix.Identity(p))
	outputs := matrix.Zero(m, p).Beside(matrix.Identity(m)).Above(matrix.Identity(p).Beside(matrix.Zero(p, m)))
	half := matrix.Identity(m + p).Scale(big.NewRat(1, 2))
	both := c.with(c.A, c.B.Mul(inputs), outputs.Mul(c.C), outputs.Mul(c.D).Mul(inputs).Add(half))
	switch at {
	case AtInputs:
		return both.slice(0, m, 0, m), nil
	case AtOutputs:
		return both.slice(m, m+p, m, m+p), nil
	case AtBoth:
		return both, nil
	}
	return Model{}, fmt.Errorf("statespace: the channels are %d, but must be AtInputs, AtOutputs or AtBoth", int(at))
}
