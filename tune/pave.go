package tune

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/control/gainspace"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/routh"
)

// PaveOptions are those of [Pave]. Nil is the zero value.
type PaveOptions struct {
	// Tf is the time constant of the derivative's filter, or nil for none.
	Tf *big.Rat
	// Resolution is the width at which a side is not halved again, as a fraction of that side of the
	// whole box: 1/100, say. It may be as small as 2⁻³⁰. If it is nil, none is promised: the paving works
	// towards 1/1024, and stops without an error at MaxBoxes.
	Resolution *big.Rat
	// MaxBoxes is the most boxes in the paving, up to 1,000,000. By default it is 20,000, or 250,000 if
	// a Resolution is asked for.
	MaxBoxes int
	// Progress is called after each round of halving, on the caller's goroutine. Its steps are
	// thousandths of the volume that are decided.
	Progress func(routh.Progress) `json:"-"`
}

// The defaults are those of [routh.SubdivideOptions].
const (
	defaultHalvings = 10
	quickBoxes      = 20_000
	defaultBoxes    = 250_000

	maxHalvings = 30        // the enclosures tell nothing finer
	maxBoxes    = 1_000_000 // they take about a gigabyte
)

// Pave tiles a box of the gains kp, ki and kd with smaller ones in which every controller is proved to
// meet the spec, or none to, and undecided ones along the boundary between them. A spec without limits
// gives the gains that stabilize its plants, dead times included.
//
// The controller is that of [PID]. A gain that the box leaves out, or fixes at 0, is absent, so kp and ki
// give a PI, and kp and kd a PD. Otherwise the integrator is there even where ki is 0, and that plane is outside.
//
// A box is inside only if it keeps every limit with some room. Where all gains reach a limit exactly,
// as every loop with an integrator reaches Mt = 1, those that meet the spec stay undecided.
//
// If the resolution in opts takes more than MaxBoxes, the error wraps [routh.ErrTooManyBoxes], and comes
// with a paving that is as well proved but coarser. The limits on size are those of [PI].
func Pave(ctx context.Context, spec Spec, box routh.Box, opts *PaveOptions) (routh.Paving, error) {
	if ctx == nil {
		return routh.Paving{}, errNilContext
	}
	if opts == nil {
		opts = &PaveOptions{}
	}
	p, err := spec.problem()
	if err != nil {
		return routh.Paving{}, err
	}
	if err := p.checkForGains(opts.Tf); err != nil {
		return routh.Paving{}, err
	}
	if len(box) == 0 {
		return routh.Paving{}, errors.New("tune: the box is empty; give the gains intervals, as in kp = [0, 2], ki = [0, 1]")
	}
	if err := checkBox("the box", box, gainNames[:]); err != nil {
		return routh.Paving{}, err
	}
	tiling, err := opts.tiling()
	if err != nil {
		return routh.Paving{}, err
	}

	var paving routh.Paving
	complete := true
	err = work.Guard(func() {
		var tiles []gainspace.Tile
		tiles, complete = p.tile(box, opts.Tf, tiling, work.Watch(ctx))
		paving = newPaving(tiles, box, work.Watch(ctx))
	})
	switch {
	case err != nil:
		return routh.Paving{}, fmt.Errorf("tune: %w", err)
	case !complete && opts.Resolution != nil:
		return paving, fmt.Errorf("tune: %w: the resolution takes more than %d; ask for a coarser one, a smaller box or a greater MaxBoxes",
			routh.ErrTooManyBoxes, tiling.Tiles)
	}
	return paving, nil
}

// tiling checks o and fills in its defaults.
func (o *PaveOptions) tiling() (gainspace.Tiling, error) {
	if o.MaxBoxes < 0 || o.MaxBoxes > maxBoxes {
		return gainspace.Tiling{}, fmt.Errorf("tune: MaxBoxes is %d; give a number up to %d, or 0 for the default", o.MaxBoxes, maxBoxes)
	}
	tiling := gainspace.Tiling{Halvings: defaultHalvings, Tiles: cmp.Or(o.MaxBoxes, quickBoxes)}
	if o.Resolution != nil {
		if o.Resolution.Cmp(big.NewRat(1, 1<<maxHalvings)) < 0 {
			return gainspace.Tiling{}, fmt.Errorf("tune: Resolution is %s; give a fraction of at least 2^-%d, such as 1/100", decimal.Brief(o.Resolution), maxHalvings)
		}
		tiling = gainspace.Tiling{Tiles: cmp.Or(o.MaxBoxes, defaultBoxes)}
		for o.Resolution.Cmp(big.NewRat(1, 1<<tiling.Halvings)) < 0 {
			tiling.Halvings++
		}
	}
	if o.Progress != nil {
		tiling.Progress = func(decided float64) {
			o.Progress(routh.Progress{Stage: "subdividing", Done: int(work.Whole * decided), Total: work.Whole})
		}
	}
	return tiling, nil
}

func (p problem) tile(box routh.Box, tf *big.Rat, tiling gainspace.Tiling, meter work.Meter) (tiles []gainspace.Tile, complete bool) {
	meter.Poll()
	var sides [gainspace.Gains]gainspace.Interval
	var present [gainspace.Gains]bool
	for gain, name := range gainNames {
		side, given := box[name]
		if !given {
			side = routh.Interval{Lo: new(big.Rat), Hi: new(big.Rat)}
		}
		sides[gain], present[gain] = gainspace.Interval(side), given && !isZero(box, gain)
	}
	c := p.structure(present, tf)
	if c.obstacle() != "" {
		return []gainspace.Tile{{Sides: sides, Verdict: gainspace.Outside}}, true
	}
	return c.space(meter).Pave(sides, tiling)
}

// newPaving sorts tiles by their verdicts, and from large to small. Each box has numbers of its own.
func newPaving(tiles []gainspace.Tile, whole routh.Box, meter work.Meter) routh.Paving {
	slices.SortStableFunc(tiles, func(a, b gainspace.Tile) int { return cmp.Compare(b.Share, a.Share) })
	var lists [3][]routh.Box
	for _, tile := range tiles {
		meter.Poll()
		box := make(routh.Box, len(whole))
		for gain, name := range gainNames {
			if _, given := whole[name]; given {
				side := tile.Sides[gain]
				box[name] = routh.Interval{Lo: new(big.Rat).Set(side.Lo), Hi: new(big.Rat).Set(side.Hi)}
			}
		}
		lists[tile.Verdict] = append(lists[tile.Verdict], box)
	}
	return routh.Paving{Inside: lists[gainspace.Inside], Outside: lists[gainspace.Outside], Undecided: lists[gainspace.Undecided]}
}
