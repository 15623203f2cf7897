package zpoly

import (
	"math/big"
	"math/bits"

	"github.com/bezout/bezout/internal/number/modular"
	"github.com/bezout/bezout/internal/number/nat"
)

// shortChain is the number of steps whose degrees fit on the stack.
const shortChain = 40

// loadProducts is the multiplications that take one word modulo a Field.
const loadProducts = 2

// chainProducts estimates the multiplications of a chain.
func chainProducts(a, b, c Poly) int64 {
	n, m := int64(len(a)), int64(len(b))
	_, words := a.weight()
	_, more := c.weight()
	const perStep = 200                        // the calls on single numbers, whatever the degree
	loading := loadProducts * (2*words + more) // b is taken to be as long as a
	return 2*n*m + (n+m)*int64(len(c)) + loading + perStep*min(n, m)
}

// Solve returns the x and y with a x + b y = c and deg y < deg a. It reports
// false if a and b have a common factor. None of the three may be 0.
//
// The unknowns solve a square system whose columns are nx shifts of a and deg a
// shifts of b, where nx = max(deg b, deg c - deg a + 1). Its determinant is, up
// to sign, ρ = Res(a, b) lc(a)^(nx - deg b). By Cramer's rule ρ x and ρ y are
// determinants too, so they are integers within Hadamard's bound, and that
// proves what Lift rebuilds. The two denominators are equal, in separate storage.
func Solve(a, b, c Fraction) (x, y Fraction, ok bool) {
	ny := a.Num.Degree()
	nx := max(b.Num.Degree(), c.Num.Degree()-ny+1)
	var all []big.Int
	if size, small := smallSize(&a, &b, &c, nx); small {
		nx = ny
		all = solveSmall(a, b, c, size)
	} else {
		known := knownFactor(a, b, nx)
		all = liftIfCoprime(a.Num, b.Num, modular.Job{
			Count: nx + ny + 2, Bits: newHadamard(&a, &b, &c, HalfBits).bits(nx) - (known.BitLen() - 1),
			Products: chainProducts(a.Num, b.Num, c.Num),
			Image: func(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
				return solveImage(f, scratch, a, b, c, known, out)
			},
		})
	}
	if all == nil {
		return x, y, false
	}
	x = Fraction{Trim(all[:nx:nx]), &all[nx+ny]}
	y = Fraction{Trim(all[nx : nx+ny : nx+ny]), &all[nx+ny+1]}
	return x, y, true
}

// knownFactor returns a divisor of lc(a) that divides all the integers of [Solve], so that
// they need not be rebuilt with it. Those of x and y are multiples of the denominators of a
// and b, and ρ is one of lc(a) if nx > deg b. For a monic a it is about a's denominator.
func knownFactor(a, b Fraction, nx int) *big.Int {
	if nx == b.Num.Degree() || nat.IsOne(a.Den) {
		return one
	}
	known := nat.GCD(new(big.Int), a.Den, b.Den)
	return nat.GCD(known, known, a.Num.Lead())
}

// A hadamard holds the sizes, in half bits, from which Hadamard's bound on the
// determinants of [Solve] is made.
type hadamard struct {
	perX   int // each shift of a
	others int // the shifts of b, and what the right side and the denominators add
}

// newHadamard takes a bound on the norms, in half bits.
func newHadamard(a, b, c *Fraction, norm func([]big.Int) int) hadamard {
	normA, normB, normC := norm(a.Num), norm(b.Num), norm(c.Num)
	replaced := max(normC-normA+2*nat.BitLen(a.Den), normC-normB+2*nat.BitLen(b.Den), 2*nat.BitLen(c.Den))
	return hadamard{normA, a.Num.Degree()*normB + replaced}
}

// bits bounds the length of the determinants, where x has nx coefficients.
func (h hadamard) bits(nx int) int { return 1 + (nx*h.perX+h.others)/2 }

// SolveOne returns one coefficient of the solution of [Solve], for coprime a and b: that
// of the given power in x, or with inY in y. Rebuilding the others is most of Solve's work
// on long numbers. The power must be one that x or y can have.
func SolveOne(a, b, c Fraction, inY bool, power int) *big.Rat {
	ny := a.Num.Degree()
	nx := max(b.Num.Degree(), c.Num.Degree()-ny+1)
	if inY {
		power += nx
	}
	pair := modular.Lift(modular.Job{
		Count: 2, Bits: newHadamard(&a, &b, &c, HalfBits).bits(nx), Products: chainProducts(a.Num, b.Num, c.Num),
		Image: func(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
			all := scratch.Take(nx + ny + 2)
			lucky := solveImage(f, scratch, a, b, c, one, all)
			out[0], out[1] = all[power], all[nx+ny]
			return lucky
		},
	})
	return new(big.Rat).SetFrac(&pair[0], &pair[1])
}

// smallBits is the size up to which solveSmall is used: what a signed int256 holds.
var smallBits = 255

// smallSize reports whether solveSmall can take the equation, and bounds its results.
func smallSize(a, b, c *Fraction, nx int) (size int, small bool) {
	n := a.Num.Degree()
	if n == 0 || n > smallOrder || nx > n {
		return 0, false
	}
	size = newHadamard(a, b, c, roughHalfBits).bits(n)
	if size > smallBits {
		size = newHadamard(a, b, c, HalfBits).bits(n)
	}
	return size, size <= smallBits
}

// roughHalfBits is a bound as that of HalfBits, from the longest number alone.
func roughHalfBits(xs []big.Int) int { return 2*Poly(xs).Bits() + bits.Len(uint(len(xs)-1)) }

// liftIfCoprime lifts a job that fails wherever a and b have a common factor.
// It returns nil if they have one over the integers.
func liftIfCoprime(a, b Poly, job modular.Job) []big.Int {
	job.Tentative = true
	if all := modular.Lift(job); all != nil {
		return all
	}
	if g, _, _ := GCD(a, b); g.Degree() > 0 {
		return nil
	}
	job.Tentative = false // a whole Field was unlucky
	return modular.Lift(job)
}

// solveImage writes the numerators of x and of y, and then their denominators, all over a
// known divisor of lc(a).
func solveImage(f *modular.Field, scratch *modular.Arena, a, b, c Fraction, known *big.Int, out []vec) modular.Mask {
	var degrees [shortChain]int
	ch := euclid(f, scratch, a.Num, b.Num, c.Num, degrees[:0])
	if ch.lucky == 0 || len(ch.gcd()) > 1 {
		return 0
	}
	ny := a.Num.Degree()
	nx := len(out) - 2 - ny
	x, y, dens := out[:nx], out[nx:nx+ny], out[nx+ny:]
	t := scratch.Take(6)
	rho, den, gamma, da, db, dc := &t[0], &t[1], &t[2], &t[3], &t[4], &t[5]

	ch.solve(x, y, gamma)
	ch.resultant(rho, den)
	lead, _, _ := ch.factorsOf(0)
	f.MulPow(rho, lead, nx-b.Num.Degree())

	// One inverse serves both: the solution is (x, y)/(-γ), to be scaled by ρ/known.
	f.Set(da, known)
	f.Mul(den, den, da)
	f.Mul(den, den, gamma)
	f.Inv(den, den)
	f.Set(da, a.Den)
	f.Set(db, b.Den)
	f.Set(dc, c.Den)
	f.Neg(gamma, gamma)
	f.Mul(dc, dc, gamma)
	f.Mul(rho, rho, den)
	f.Scale(t[3:], rho, t[3:])
	f.Scale(x, da, x)
	f.Scale(y, db, y)
	dens[0], dens[1] = *dc, *dc
	return ch.lucky
}

// Resultant returns the determinant of the Sylvester matrix of a, b ≠ 0.
func Resultant(a, b Poly) *big.Int {
	job := modular.Job{
		Count: 1, Bits: (b.Degree()*HalfBits(a)+a.Degree()*HalfBits(b))/2 + 1,
		Products: chainProducts(a, b, nil),
		Image: func(f *modular.Field, scratch *modular.Arena, out []vec) modular.Mask {
			var degrees [shortChain]int
			ch := euclid(f, scratch, a, b, nil, degrees[:0])
			if ch.lucky == 0 || len(ch.gcd()) > 1 {
				return 0
			}
			den := &scratch.Take(1)[0]
			ch.resultant(&out[0], den)
			f.Inv(den, den)
			f.Mul(&out[0], &out[0], den)
			return ch.lucky
		},
	}
	if all := liftIfCoprime(a, b, job); all != nil {
		return &all[0]
	}
	return new(big.Int)
}
