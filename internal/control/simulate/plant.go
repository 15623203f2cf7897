package simulate

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/matrix"
)

// A Plant is x⁺ = A x + B (u + Load), y = C x + D (u + Load) + Disturbance, with what happens to it.
// Its controller reads Reference and y + Noise. Each signal is a list of samples for each channel, or nil for 0.
type Plant struct {
	A, B, C, D                          matrix.Rat
	Initial                             []float64 // x at sample 0; nil for rest
	Reference, Load, Disturbance, Noise [][]float64
	Samples                             int
}

// A Record holds the signals of a run, by channel and then by sample.
type Record struct{ Output, Measurement, Input [][]float64 }

// plantWires are the signals of a Plant. free is what the controller would read if this sample's u were 0.
type plantWires struct {
	Plant
	r, load, disturbance, noise vector
	x, free, u, y, measurement  vector
}

// A driver is a controller in a network. At each sample, its step sets u from r and free.
type driver struct {
	step   func(t int) error
	states vector
	taps   int // of a step, for its cost

	unwatched bool // the rough run is not compared with the fine one
}

func (p Plant) wired(w *wiring) plantWires {
	states, inputs := p.B.Dims()
	outputs, _ := p.C.Dims()
	return plantWires{
		p, w.vector(len(p.Reference)), w.vector(len(p.Load)), w.vector(len(p.Disturbance)), w.vector(len(p.Noise)),
		w.vector(states), w.vector(outputs), w.vector(inputs), w.vector(outputs), w.vector(outputs),
	}
}

// run steps the plant under a controller, as far as the run can be trusted.
func (p plantWires) run(n network, controller driver, meter work.Meter) (Record, error) {
	advance := assignAll(p.x, term{p.A, p.x, 1}, term{p.B, p.u, 1}, term{p.B, p.load, 1})
	// Until u is known, y is without its direct term.
	before := slices.Concat(
		assignAll(p.y, term{p.C, p.x, 0}, term{p.D, p.load, 0}, itself(p.disturbance)),
		assignAll(p.free, itself(p.y), itself(p.noise)))
	after := slices.Concat(
		assignAll(p.y, itself(p.y), term{p.D, p.u, 0}),
		assignAll(p.measurement, itself(p.y), itself(p.noise)))
	advancing, reading, answering := n.stage(advance), n.stage(before), n.stage(after)
	sampleCost := work.Cost(controller.taps+countTaps(advance, before, after)) * n.tapCost

	recorded, states := slices.Concat(p.y, p.measurement, p.u), slices.Concat(p.x, controller.states)
	sources, signals := slices.Concat(p.r, p.load, p.disturbance, p.noise), slices.Concat(p.Reference, p.Load, p.Disturbance, p.Noise)
	watch, columns := newWatch(recorded), make([][]float64, len(recorded))
	for i, x := range p.Initial {
		n.set(p.x[i], 0, x)
		watch.sources = max(watch.sources, math.Abs(x))
	}
	sample := func(t int) error {
		for i, w := range sources {
			n.set(w, t, signals[i][t])
			watch.sources = max(watch.sources, math.Abs(signals[i][t]))
		}
		if t > 0 {
			advancing.step(t)
		}
		reading.step(t)
		if err := controller.step(t); err != nil {
			return err
		}
		answering.step(t)
		if controller.unwatched {
			return nil
		}
		return watch.check(n, t, states)
	}
	var err error
	for t := range p.Samples {
		if t%paceSamples == paceSamples-1 {
			meter.Spend(paceSamples * sampleCost)
			meter.Expect(work.Cost(p.Samples-t) * sampleCost)
		}
		err = sample(t)
		if err != nil {
			break
		}
		for i, w := range recorded {
			x, _ := n.get(w, t)
			columns[i] = append(columns[i], x)
		}
	}
	outputs := len(p.y)
	return Record{slices.Clip(columns[:outputs]), slices.Clip(columns[outputs : 2*outputs]), columns[2*outputs:]}, err
}

// countTaps counts an assignment as a few taps more, for reading and writing its wire.
func countTaps(lists ...[]assignment[*big.Rat]) (taps int) {
	const overhead = 3
	for _, a := range slices.Concat(lists...) {
		taps += len(a.taps) + overhead
	}
	return taps
}
