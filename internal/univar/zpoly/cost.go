package zpoly

import (
	"math/bits"

	"github.com/bezout/bezout/internal/run/work"
)

// wordBits is the length of a word in the estimates, on any processor.
const wordBits = 64

// MulCost estimates the cost of Mul, by the cheaper of its two routes.
func MulCost(p, q Poly) work.Cost {
	pTerms, pWords := p.weight()
	qTerms, qWords := q.weight()
	if pTerms == 0 || qTerms == 0 {
		return 0
	}
	pMean, qMean := meanBits(pTerms, pWords), meanBits(qTerms, qWords)
	terms := min(float64(len(p)+len(q)), float64(pTerms*qTerms))
	classical := work.Cost(pTerms*qTerms)*(work.Product(pMean, qMean)+work.Sum(pMean+qMean)) + work.Numbers(terms, pMean+qMean)
	products := float64(len(p))*float64(len(q)) + work.ProductsPerWord*float64(pWords+qWords)
	return min(classical, work.Lift(float64(len(p)+len(q)), work.Bits(p.Bits()+q.Bits()), products))
}

func meanBits(terms, words int64) work.Bits {
	return work.Bits(words) * bits.UintSize / work.Bits(terms)
}

// SubstituteCost estimates the cost of p.Substitute(u, v), for u and v of degree
// at most 1. The two products at the top of its recursion take about two thirds.
func SubstituteCost(p, u, v Poly) work.Cost {
	n := float64(len(p))
	size := work.Bits(p.Bits()) + n*work.Bits(max(u.Bits(), v.Bits()))
	classical := work.Cost(n*n) * work.Product(size/2, n/2*work.Bits(max(u.Bits(), v.Bits())))
	const topProducts = 3 // the whole, in products of two halves
	top := work.Lift(n, size, (n/2)*(n/2)+work.ProductsPerWord*n*(size/2)/wordBits)
	return min(classical+work.Numbers(n, size), topProducts*top)
}

// chainCost estimates the cost of count integers of the given size, from Euclid's
// algorithm on a and b. It leaves out the steps that a gcd of the given degree spares.
func chainCost(a, b, c Poly, gcdDegree int, count float64, size work.Bits) work.Cost {
	_, aWords := a.weight()
	_, bWords := b.weight()
	_, cWords := c.weight()
	n, m, g := float64(len(a)), float64(len(b)), float64(gcdDegree)
	products := 2*(n*m-g*g) + (n+m)*float64(len(c)) + work.ProductsPerWord*float64(aWords+bWords+cWords)
	return work.Lift(count, size, products)
}

// solveSize returns about how many numbers [Solve] finds, and their length by
// Hadamard's bound, which it works to whether or not the answer is shorter.
func solveSize(a, b, c Poly) (count float64, size work.Bits) {
	ny := float64(a.Degree())
	nx := float64(max(b.Degree(), c.Degree()-a.Degree()+1))
	return nx + ny, (nx*work.Bits(HalfBits(a)) + ny*work.Bits(HalfBits(b)) + work.Bits(HalfBits(c))) / 2
}

// SolveOneCost estimates the cost of [SolveOne].
func SolveOneCost(a, b, c Poly) work.Cost {
	_, size := solveSize(a, b, c)
	return chainCost(a, b, c, 0, 2, size) + work.GCD(size)
}

// SolveCost estimates the cost of solving a x + b y = c in lowest terms: as a [Delayed]
// where that suits, and otherwise by [Solve].
func SolveCost(a, b, c Poly) work.Cost {
	e, suits := NewDelayed(Fraction{Num: a}, Fraction{Num: b}, Fraction{Num: c})
	if !suits && Symmetric(a, b, c) {
		e, suits = NewDelayed(Fraction{Num: b}, Fraction{Num: a}, Fraction{Num: c})
	}
	if suits {
		return e.cost(float64(max(len(a), len(b), len(c)) - e.i))
	}
	return euclidCost(a, b, c)
}

func euclidCost(a, b, c Poly) work.Cost {
	count, size := solveSize(a, b, c)
	return chainCost(a, b, c, 0, count, size) + reduceCost(count, size)
}

// cost is that of y, and of an x with count terms. Each power of z lengthens the numbers by
// a coefficient of a₀. The last squaring has n²/2 products, and the others as many again.
func (e Delayed) cost(count float64) work.Cost {
	a, b, c := e.a.Num, e.b.Num, e.c.Num
	_, size := solveSize(a, b, c)
	size += work.Bits(max(e.power, -e.power)) * work.Bits(HalfBits(a)) / 2
	n := work.Cost(len(a))
	return euclidCost(a, b, c) + n*n*work.Product(size/2, size/2) + recurrenceCost(a, count, size)
}

// recurrenceCost is that of [QuoByRecurrence], for a quotient of count numbers of this length.
func recurrenceCost(d Poly, count float64, size work.Bits) work.Cost {
	short := work.Bits(d.Bits())
	each := work.Cost(d.Degree())*work.Product(size, short) + work.Quotient(size, short)
	return work.Cost(count)*each + work.Numbers(count, size)
}

// DenseSolveCost is [SolveCost] for a and b of degree n, with numbers of the given length.
func DenseSolveCost(n int, length work.Bits) work.Cost {
	count := 2 * float64(n)
	size := count * length
	return work.Lift(count, size, count*(count+work.ProductsPerWord*2*length/wordBits)) + reduceCost(count, size)
}

// reduceCost is that of two gcds, and a division of each number by a common factor
// that is taken to be a quarter as long.
func reduceCost(count float64, size work.Bits) work.Cost {
	return 2*work.GCD(size) + work.Cost(count)*work.Quotient(size/4, size/4)
}

// Short reports whether p is so small that solving an equation in it, or locating its
// roots, takes at most a second or two. It costs much less than an estimate does.
func (p Poly) Short() bool {
	const mostTerms, mostWords = 33, 512 / bits.UintSize
	if len(p) > mostTerms {
		return false
	}
	for i := range p {
		if len(p[i].Bits()) > mostWords {
			return false
		}
	}
	return true
}
