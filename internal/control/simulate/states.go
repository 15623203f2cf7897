package simulate

import (
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A Controller is v = C x + D [r; y], u = v within the limits, x⁺ = A x + B [r; y] + L (u - v). It starts at rest.
type Controller struct {
	A, B, C, D, L matrix.Rat
	Lo, Hi, Rate  []float64 // as in [Limits], for each input; nil if there are no limits at all
}

// Run runs the plant under the controller to the precision of float64. An [*OverflowError] comes with
// the samples before it. If the signals have no unique value, the error is an [*IllPosedError].
//
// With the plant's direct term, v = base + F u, where base is what v would be if this sample's u were 0, and
// F is the controller's direct term from y times the plant's.
func (p Plant) Run(c Controller, meter work.Meter) (record Record, err error) {
	var w wiring
	plant := p.wired(&w)
	states, reads := c.B.Dims()
	inputs, outputs := len(plant.u), reads/2
	fromR, fromY := c.D.Slice(0, inputs, 0, outputs), c.D.Slice(0, inputs, outputs, reads)
	limits, err := newSaturation(&w, c, fromY.Mul(p.D), plant.u)
	if err != nil {
		return Record{}, err
	}
	x := w.vector(states)
	law := slices.Concat(
		assignAll(x, term{c.A, x, 1}, term{c.L, limits.cut, 1},
			term{c.B.Slice(0, states, 0, outputs), plant.r, 1}, term{c.B.Slice(0, states, outputs, reads), plant.measurement, 1}),
		assignAll(limits.base, term{c.C, x, 0}, term{fromR, plant.r, 0}, term{fromY, plant.free, 0}))
	err = w.untilTrusted(func(n network) (err error) {
		asking, limiting := n.stage(law), limits.in(n)
		step := func(t int) error {
			asking.step(t)
			return limiting(t)
		}
		record, err = plant.run(n, driver{step: step, states: x, taps: countTaps(law) + limits.taps()}, meter)
		return err
	})
	return record, err
}
