package figure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/bezout/bezout/lti"
)

// A closedSweep is a closed loop with the frequencies at which to draw its paths.
//
// The paths have the poles and zeros of the plant and the controller as their zeros, even those
// that cancel in the open loop, so the sweep is that of the open loop as written. Their poles
// are those of the closed loop, which a dead time makes endless. They are not computed: each
// that is near the axis turns the sensitivity's phase by half a turn, which shows on any grid,
// and the grid is made finer there.
type closedSweep struct {
	sweep
	loop lti.Loop
	grid []float64
}

const (
	// The grid is halved wherever the logarithm of the sensitivity moves by more than smoothStep,
	// which is 0.9 dB or 6°. maxHalvings take the usual step to about keepOff.
	smoothStep, maxHalvings = 0.1, 24
	// maxClosedPoints ends the halving where a loop has resonances by the hundred.
	maxClosedPoints = 20000
)

func newClosedSweep(loop lti.Loop, discrete bool, asked lti.Band) (closedSweep, error) {
	open, err := loop.Open()
	if err != nil {
		return closedSweep{}, badData("%w", err)
	}
	s, err := bareSweep(open, discrete, asked)
	if err != nil {
		return closedSweep{}, err
	}
	// The crossovers only help to choose the axis, so a loop whose margins are refused does without.
	if margins, err := open.Margins(); err == nil {
		s.margins.Phase = margins.Phase
	}
	return closedSweep{sweep: s, loop: loop}, nil
}

// cover sets the grid to one over a band, with the frequencies of more in it.
func (s *closedSweep) cover(band span, more []float64) error {
	s.grid = s.frequencies(band, more)
	if len(s.grid) == 0 {
		return errNoFrequencies
	}
	sensitivity := map[float64]complex128{}
	fresh := s.grid
	for range maxHalvings {
		values, err := s.loop.FrequencyResponse(lti.OutputPath, fresh...)
		if err != nil {
			return badData("%w", err)
		}
		for i, w := range fresh {
			sensitivity[w] = values[i]
		}
		fresh = nil
		for i := 1; i < len(s.grid) && s.grid[i] <= s.lastTurn(); i++ {
			from, to := s.grid[i-1], s.grid[i]
			if to-from > keepOff*to && cmplx.Abs(cmplx.Log(sensitivity[to]/sensitivity[from])) > smoothStep {
				fresh = append(fresh, (from+to)/2)
			}
		}
		if len(fresh) == 0 || len(s.grid)+len(fresh) > maxClosedPoints {
			break
		}
		s.grid = append(s.grid, fresh...)
		slices.Sort(s.grid)
	}
	return nil
}

// magnitudes returns a path in dB over the logarithm of the frequency.
//
// Past the last turn, a dead time swings the path too fast for the grid, or the page. The path is
// some F/(1 + L), and as the open loop L turns it swings between |F|/(1 + |L|) and |F|/|1 - |L||.
// The curve then goes to both at each frequency, which fills the space between as the true one would.
func (s closedSweep) magnitudes(path lti.Path) (points []complex128, err error) {
	values, err := s.loop.FrequencyResponse(path, s.grid...)
	if err != nil {
		return nil, badData("%w", err)
	}
	followed, _ := slices.BinarySearch(s.grid, s.lastTurn())
	open, err := s.FrequencyResponse(s.grid[followed:]...)
	if err != nil {
		return nil, badData("%w", err)
	}
	for i, w := range s.grid {
		x, size := math.Log10(w), cmplx.Abs(values[i])
		if i < followed {
			points = append(points, complex(x, decibels(size)))
			continue
		}
		l := open[i-followed]
		f, gain := size*cmplx.Abs(1+l), cmplx.Abs(l)
		points = append(points, complex(x, decibels(f/(1+gain))), complex(x, decibels(f/math.Abs(1-gain))))
	}
	return points, nil
}
