// Package matrix is exact linear algebra: solving, inverse, determinant, rank,
// kernel and characteristic polynomial. Numbers are worked modulo many
// word-size primes, and every result is proved by a bound or by a check.
//
// A [Rat] holds numbers. A [Symbolic] holds polynomials in several variables,
// such as a plant's parameters or a controller's gains, and is eliminated
// without fractions. Its determinant can have n! terms, so that and the like
// take a context.
//
// A [Poly] holds polynomials in one variable, and a [Frac] their fractions, as
// a transfer matrix does. [RightMFD] and [LeftMFD] write a Frac as a coprime
// fraction of two Poly, and [RightQuotient] and [LeftQuotient] lead back.
// [Frac.Poles], [Frac.Zeros] and [Frac.McMillanDegree] describe its minimal
// realization, and [Wolovich] gives the resultant behind multivariable pole
// placement. A Poly also has minimal kernel bases, reduced forms, greatest
// common divisors, and the Hermite, Popov and Smith forms.
//
// Matrices are immutable and safe to share between goroutines, and rows and
// columns count from 0. A method without an error result panics if the sizes
// do not fit.
//
// Matrices are read as MATLAB users write them, such as [0 1; -2 -3]. With
// package fmt, %v is exact, and %g, %e and %f round each entry for reading.
package matrix
