package placement

import (
	"math"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/number/bigcomplex"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
)

// A series is a vector of power series in t = s - λ, cut off: entry i is the vector at tⁱ.
type series [][]bigcomplex.Complex

// A frame is a basis of what a Jordan block at one pole λ can have. Its vectors are stacks [x; u; w] of a
// state x = N w, the input u = D w that goes with it, and w. The coefficients of x are a Jordan chain, and
// K x = -u.
type frame struct {
	root bigcomplex.Complex // on or above the real axis
	raw  []series           // for w = eⱼ
	// In basis, the constant terms of x are orthonormal, and the later terms orthogonal to them.
	basis []series
	// In t/2^stretch, no later term of x in basis is much above 1.
	stretch int
	floats  [][][]complex128 // [x; u] of basis, in t/2^stretch
}

func (f *frame) isReal() bool { return f.root.Im.Sign() == 0 }

// keptBits is how much of the precision must be left in a frame, after cancellation: a float64's, and a margin.
const keptBits = 80

// firstBits is the precision in which frames are first tried. It lets about 50 digits cancel.
const firstBits = 256

// wholeToFrames is about the least ratio of the cost of a design, with its check, to that of its frames.
const wholeToFrames = 3

// stepCost is that of a complex product and a sum, of which allocation is the most.
func stepCost(prec uint) work.Cost { return 1000 + 4*work.Product(int(prec), int(prec)) } //nolint:gosec // far below 2³¹

// stacks returns the columns of [N; D; I] in floating point, with D in all the inputs. Each is a vector of polynomials.
func (p *Pair) stacks(num []scaled, prec uint) [][][]bigcomplex.Complex {
	spread, m := scaledOf(p.spread), len(p.degrees)
	columns := make([][][]bigcomplex.Complex, m)
	for j := range columns {
		columns[j] = make([][]bigcomplex.Complex, num[0].Rows+spread.Rows+m)
		columns[j][num[0].Rows+spread.Rows+j] = []bigcomplex.Complex{bigcomplex.New(1, prec)}
	}
	for l := range p.den {
		row := 0
		for _, part := range []scaled{num[l], spread.mul(p.den[l], p.meter)} {
			den := new(big.Float).SetPrec(prec).SetInt(part.den)
			for i := range part.Rows {
				for j, k := range p.degrees {
					if l <= k {
						x := new(big.Float).SetPrec(prec).SetInt(part.At(i, j))
						columns[j][row] = append(columns[j][row], bigcomplex.Real(x.Quo(x, den)))
					}
				}
				row++
			}
		}
	}
	return columns
}

// frames returns those of each mode's roots. N(λ) has independent columns, so some precision is enough
// to tell them apart, and the meter ends the doubling if that is too high.
func (p *Pair) frames(modes []mode) (all [][]*frame, prec uint) {
	num := p.numerator()
	for prec = firstBits; ; prec *= 2 {
		all = p.framesIn(modes, p.stacks(num, prec), prec)
		if all != nil {
			return all, prec
		}
	}
}

// framesIn returns nil if the precision is too low.
func (p *Pair) framesIn(modes []mode, stacks [][][]bigcomplex.Complex, prec uint) [][]*frame {
	n, m := p.b.Dims()
	all := make([][]*frame, len(modes))
	cost := func(terms int) work.Cost { return work.Cost(len(stacks[0])*terms*(n+m*m*terms)) * stepCost(prec) }
	var total work.Cost
	for _, md := range modes {
		total += work.Cost((md.factor.Degree()+1)/2) * cost(md.sizes[0])
	}
	p.meter.Expect(wholeToFrames * total)
	for i, md := range modes {
		terms := md.sizes[0]
		for _, root := range must(md.factor.Roots(decimal.DigitsIn(int(prec)))) { //nolint:gosec // far below 2³¹
			if root.Im.Sign() < 0 {
				continue
			}
			p.meter.Spend(cost(terms))
			f := &frame{root: bigcomplex.FromRats(root.Re, root.Im, prec)}
			for _, stack := range stacks {
				if !f.add(expand(stack, f.root, terms), n, greatestTerm(stack[:n], f.root)-float64(prec)+keptBits) {
					return nil
				}
			}
			f.finish(n, len(stacks[0])-m)
			all[i] = append(all[i], f)
		}
	}
	return all
}

// expand returns a vector of polynomials as a series at the root.
func expand(vector [][]bigcomplex.Complex, root bigcomplex.Complex, terms int) series {
	s := make(series, terms)
	for _, entry := range vector {
		for i, c := range bigcomplex.Taylor(entry, root, terms) {
			s[i] = append(s[i], c)
		}
	}
	return s
}

// greatestTerm returns about log₂ of the greatest term of the polynomials at z.
func greatestTerm(vector [][]bigcomplex.Complex, z bigcomplex.Complex) float64 {
	size, _ := z.Log()
	most := math.Inf(-1)
	for _, entry := range vector {
		power := 0.0
		for _, c := range entry {
			if c.Re.Sign() != 0 {
				most = max(most, float64(c.Exponent())+power)
			}
			power += size
		}
	}
	return most
}

// add takes in a column by Gram and Schmidt's method. It reports false if what is new in its n states is
// not above 2^least.
func (f *frame) add(column series, n int, least float64) bool {
	f.raw = append(f.raw, column)
	column = slices.Clone(column)
	for i := range column {
		column[i] = slices.Clone(column[i])
	}
	f.project(column, 0, n)
	norm := bigcomplex.Length(column[0][:n])
	if size, _ := bigcomplex.Real(norm).Log(); size <= least {
		return false
	}
	divide(column, norm)
	f.basis = append(f.basis, column)
	return true
}

// project subtracts multiples of t^power times the basis from a column, so that its states at that power
// are orthogonal to those at t = 0.
func (f *frame) project(column series, power, n int) {
	for _, b := range f.basis {
		c := bigcomplex.Dot(b[0][:n], column[power]).Neg()
		for i := len(column) - 1; i >= power; i-- { // downwards, since b may be the column itself
			bigcomplex.AddScaled(column[i], c, b[i-power])
		}
	}
}

// finish clears the later terms of the basis, and rounds its first rows to float64.
func (f *frame) finish(n, rows int) {
	growth := math.Inf(-1) // in bits for each power
	for power := 1; power < len(f.basis[0]); power++ {
		for _, column := range f.basis {
			f.project(column, power, n)
			size, _ := bigcomplex.Real(bigcomplex.Length(column[power][:n])).Log()
			if size > keptBits-float64(f.root.Prec()) { // or else it may be rounding alone
				growth = max(growth, size/float64(power))
			}
		}
	}
	if !math.IsInf(growth, -1) {
		f.stretch = -int(math.Round(growth))
	}
	for _, column := range f.basis {
		terms := make([][]complex128, len(column))
		for i, term := range column {
			for _, z := range term[:rows] {
				terms[i] = append(terms[i], z.Shift(i*f.stretch).Complex128())
			}
		}
		f.floats = append(f.floats, terms)
	}
}

// combine returns the rows from first up to end of Σ columns[j] weights[·][j], to as many terms as weights has.
func combine(columns []series, weights series, first, end int) series {
	sum := make(series, len(weights))
	for i := range sum {
		sum[i] = slices.Repeat([]bigcomplex.Complex{bigcomplex.New(0, weights[0][0].Prec())}, end-first)
		for j, column := range columns {
			for l := range i + 1 {
				bigcomplex.AddScaled(sum[i], weights[i-l][j], column[l][first:end])
			}
		}
	}
	return sum
}
