package quasi

import "math/big"

// A Piece is a closed interval of frequencies, from a tree of halves. Its ends are binary
// numbers, so it can be as narrow or as far out as need be.
//
// A piece that starts at 0 has its disc centred there. A root at 0 can then be divided out.
type Piece struct {
	mid *big.Float // nil for a piece that starts at 0
	exp int        // the radius is 2^exp
}

// UpTo returns the piece from 0 to 2^exp.
func UpTo(exp int) Piece { return Piece{exp: exp} }

// octave returns the piece from 2^exp to 2^(exp+1).
func octave(exp int) Piece { return Piece{Scaled(3, exp-1), exp - 1} }

// Scaled returns x·2^exp.
func Scaled(x float64, exp int) *big.Float {
	f := big.NewFloat(x)
	return f.SetMantExp(f, exp)
}

// exactSum returns x + y with all its bits.
func exactSum(x, y *big.Float) *big.Float {
	switch {
	case y.Sign() == 0:
		return x
	case x == nil || x.Sign() == 0:
		return y
	}
	lowest := func(x *big.Float) int { return x.MantExp(nil) - int(x.MinPrec()) }
	bits := max(x.MantExp(nil), y.MantExp(nil)) + 1 - min(lowest(x), lowest(y))
	return new(big.Float).SetPrec(uint(bits)).Add(x, y)
}

// AtZero reports whether p starts at 0.
func (p Piece) AtZero() bool { return p.mid == nil }

// Radius returns that of the piece's disc.
func (p Piece) Radius() *big.Float { return Scaled(1, p.exp) }

// Disc returns the disc on whose diameter the piece lies.
func (p Piece) Disc() Disc { return Disc{Im: p.mid, Radius: p.Radius()} }

// First returns the t at which the piece starts. It ends at 1.
func (p Piece) First() float64 {
	if p.AtZero() {
		return 0
	}
	return -1
}

// At returns the frequency that belongs to t, exactly.
func (p Piece) At(t float64) *big.Float {
	if t == 0 && p.AtZero() {
		return new(big.Float)
	}
	return exactSum(p.mid, Scaled(t, p.exp))
}

// Lo returns the lower end.
func (p Piece) Lo() *big.Float { return p.At(p.First()) }

// Hi returns the upper end.
func (p Piece) Hi() *big.Float { return p.At(1) }

// halves returns the lower and the upper half.
func (p Piece) halves() (lower, upper Piece) {
	if p.AtZero() {
		return UpTo(p.exp - 1), octave(p.exp - 1)
	}
	return Piece{p.At(-0.5), p.exp - 1}, Piece{p.At(0.5), p.exp - 1}
}

// A Step is what a visit to a piece decides.
type Step int

// The steps of a walk.
const (
	Next  Step = iota // the piece is dealt with
	Split             // visit its halves
	Stop              // end the walk
)

// Walk visits p, and the halves of each piece that is split, from low to high. It reports
// whether the walk went on to the end.
func (p Piece) Walk(visit func(Piece) Step) bool {
	for stack := []Piece{p}; len(stack) > 0; {
		p, stack = stack[len(stack)-1], stack[:len(stack)-1]
		switch visit(p) {
		case Stop:
			return false
		case Split:
			lower, upper := p.halves()
			stack = append(stack, upper, lower)
		}
	}
	return true
}

// walkOn is Walk for all frequencies: first up to 2^exp, and then an octave at a time. It
// ends when a visit stops it.
func walkOn(exp int, visit func(Piece) Step) {
	for going := UpTo(exp).Walk(visit); going; exp++ {
		going = octave(exp).Walk(visit)
	}
}
