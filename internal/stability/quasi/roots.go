package quasi

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/roots/complexroot"
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
)

const (
	// maxRoots bounds the roots that are searched for, with multiplicity.
	maxRoots = 2000
	// maxLineTurn bounds the longest delay times the distance of the line from the axis. It leaves
	// room within maxGrowth.
	maxLineTurn = 1e6
	// rootDigits is the accuracy of the roots of a polynomial factor.
	rootDigits = 31
)

// The errors of [Roots].
var (
	ErrInfinite  = errors.New("infinitely many roots lie to the right of the line, or tend to it")
	ErrUndecided = errors.New("a root agrees with the line to 300 digits, and its side is undecided; move the line")

	errManyRoots  = fmt.Errorf("the number of roots is %w of %d; move the line to the right", work.ErrLimit, maxRoots)
	errLongSearch = fmt.Errorf("the stretch along which roots lie near the line is %w of some thousand turns; move the line", work.ErrLimit)
	errFarLine    = fmt.Errorf("the dead time times the distance of the line from the axis is %w of %g", work.ErrLimit, maxLineTurn)
)

// A Root is a closed disc, and how many roots it has.
type Root = complexroot.Root

// Roots returns the roots of q ≠ 0 with Re s ≥ line, in disjoint discs, from right to left. The first
// delay is 0. Its errors unwind to [work.Guard].
//
// The polynomial that divides all terms has its roots found apart. It shares none but 0 with the
// rest, since at any other algebraic number the exponentials are linearly independent.
func Roots(q Sum, line *big.Rat, meter work.Meter) []Root {
	common, q := q.Cancel(meter)
	zeros := common.Valuation()
	common = common[zeros:]
	f := NewFunction(q, meter)
	var roots []Root
	if len(q) > 1 {
		own := q.Valuation(meter)
		roots = searchRoots(f, own, common, line)
		zeros += own
	}
	roots = append(roots, polynomialRoots(common, line, f, roots)...)
	if zeros > 0 && line.Sign() <= 0 {
		roots = append(roots, Root{Re: new(big.Rat), Im: new(big.Rat), Radius: new(big.Rat), Multiplicity: zeros})
	}
	slices.SortFunc(roots, func(a, b Root) int {
		return cmp.Or(b.Re.Cmp(a.Re), new(big.Rat).Abs(a.Im).Cmp(new(big.Rat).Abs(b.Im)), a.Im.Cmp(b.Im))
	})
	return roots
}

// searchRoots returns the roots of f but for that at 0, whose multiplicity is given.
//
// They are finitely many if |D| has a positive floor to the right of the line. They then lie
// where the lower powers of s weigh as much as the floor times the highest.
func searchRoots(f *Function, zeros int, common zpoly.Poly, line *big.Rat) (roots []Root) {
	q, meter := f.sum, f.meter
	d := q.highest()
	if d[0].Delay.Sign() != 0 {
		work.Abort(ErrInfinite)
	}
	if turn := f.Turn(new(big.Float).SetRat(line)); max(turn, -turn) > maxLineTurn {
		work.Abort(errFarLine)
	}
	floor := floorBeyond(d, line, meter)
	if floor == nil {
		work.Abort(ErrInfinite)
	}
	s := search{f: f, common: NewFunction(Sum{{common, new(big.Rat)}}, meter), line: line, wanted: -1}
	if line.Sign() == 0 { // the count ends the search early, where the floor is low
		s.wanted = Count(q, meter).Outside
		if s.wanted > maxRoots {
			work.Abort(errManyRoots)
		}
	}
	if zeros > 0 {
		s.addOrigin(zeros)
	}
	if q.Degree() > 0 {
		s.run(highestLeadsFrom(q, floor, line, meter))
	}
	for _, c := range s.found[min(zeros, 1):] {
		roots = append(roots, c.root())
		if c.Im.Sign() != 0 {
			conjugate := c.root()
			conjugate.Im.Neg(conjugate.Im)
			roots = append(roots, conjugate)
		}
	}
	return roots
}

func (c cluster) root() Root {
	return Root{Re: ratOf(c.Re), Im: ratOf(c.Im), Radius: ratOf(c.Radius), Multiplicity: c.count}
}

// polynomialRoots returns the roots of p with Re s ≥ line, in discs that have no root of f and do
// not meet the others. An exact count tells how many are on the line. With enough digits, only
// their discs touch it.
func polynomialRoots(p zpoly.Poly, line *big.Rat, f *Function, others []Root) []Root {
	if p.Degree() == 0 {
		return nil
	}
	moved := zpoly.Trim([]big.Int{*line.Num(), *line.Denom()})
	onLine := rootcount.HalfPlane(p.Substitute(moved, moved[1:]), f.meter).Axis
	for digits := rootDigits; ; digits *= 2 {
		roots, err := complexroot.Roots(p, digits, f.meter)
		if err != nil {
			work.Abort(err)
		}
		roots = slices.DeleteFunc(roots, func(r Root) bool { return new(big.Rat).Add(r.Re, r.Radius).Cmp(line) < 0 })
		touching, apart := 0, true
		for _, r := range roots {
			if new(big.Rat).Sub(r.Re, r.Radius).Cmp(line) <= 0 {
				touching += r.Multiplicity
			}
			apart = apart && f.isClearOf(r) && !slices.ContainsFunc(others, r.Meets)
		}
		if apart && touching == onLine {
			return roots
		}
	}
}

// isClearOf reports whether f is proved to have no root in the disc of a root of the common factor.
func (f *Function) isClearOf(r Root) bool {
	if r.Radius.Sign() == 0 {
		return true
	}
	if f.Turn(new(big.Float).SetRat(r.Radius)) > MaxTurn {
		return false
	}
	p := place{complex(roundedRat(r.Re), roundedRat(r.Im)), roundedRat(r.Radius), func() (_, _, _ *big.Rat) { return r.Re, r.Im, r.Radius }}
	return f.expand(p, Part{}, windingBits).holdsExactly(0)
}
