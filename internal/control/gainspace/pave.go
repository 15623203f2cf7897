package gainspace

import "math/big"

// An Interval is the numbers from Lo to Hi, exactly.
type Interval struct{ Lo, Hi *big.Rat }

// A Tile is a box of a paving. Tiles share their numbers.
type Tile struct {
	Sides   [Gains]Interval
	Verdict Verdict
	Share   float64 // about that of the whole box's volume

	halvings [Gains]int
	doubts   doubts
}

// Tiling says how far [Space.Pave] goes.
type Tiling struct {
	Halvings int // the most of one side
	Tiles    int // the most in the result, at least 1
	// Progress, unless nil, is told the share of the volume that is decided, after each round.
	Progress func(decided float64)
}

// Pave tiles a box, whose ends lie within ±[maxGain]. Each round halves the tiles that are
// undecided. It reports whether none is left that may be halved again.
func (s *Space) Pave(box [Gains]Interval, limits Tiling) (tiles []Tile, complete bool) {
	complete = true
	decided := 0.0
	round := []Tile{{Sides: box, Share: 1, doubts: s.allDoubts()}}
	for count := 1; len(round) > 0; { // each round cuts ki at 0 or uses up a halving, in every tile
		var next []Tile
		for _, tile := range round {
			t := s.newTrial(tile.enclosure())
			tile.Verdict = t.judge(tile.doubts)
			tile.doubts = doubts{}
			if tile.Verdict != Undecided {
				decided += tile.Share
				tiles = append(tiles, tile)
				continue
			}
			gain, ok := t.sideToCut(tile.mayHalve(limits.Halvings))
			if ok && count < limits.Tiles {
				count++
				next = append(next, tile.halves(gain, t.left)...)
				continue
			}
			complete = complete && !ok
			tiles = append(tiles, tile)
		}
		round = next
		if limits.Progress != nil {
			limits.Progress(decided)
		}
	}
	return tiles, complete
}

func (t Tile) enclosure() (b Box) {
	for i, side := range t.Sides {
		b[i] = Enclose(side.Lo, side.Hi)
	}
	return b
}

func (t Tile) mayHalve(most int) (allowed [Gains]bool) {
	for i, side := range t.Sides {
		allowed[i] = t.halvings[i] < most && side.Lo.Cmp(side.Hi) != 0
	}
	return allowed
}

// halves cuts a side in the middle. That of ki is first cut at 0, where a root crosses the axis.
func (t Tile) halves(gain int, d doubts) []Tile {
	side := t.Sides[gain]
	at := new(big.Rat)
	lowerPart := 0.5
	if gain == Ki && side.Lo.Sign() < 0 && side.Hi.Sign() > 0 {
		lowerPart, _ = new(big.Rat).Quo(side.Lo, new(big.Rat).Sub(side.Lo, side.Hi)).Float64()
	} else {
		at.Add(side.Lo, side.Hi).Mul(at, big.NewRat(1, 2))
		t.halvings[gain]++
	}
	t.doubts = d
	lower, upper := t, t
	lower.Sides[gain].Hi, upper.Sides[gain].Lo = at, at
	lower.Share, upper.Share = t.Share*lowerPart, t.Share*(1-lowerPart)
	return []Tile{lower, upper}
}
