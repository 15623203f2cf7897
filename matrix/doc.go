// Package matrix is exact linear algebra: solving, inverse, determinant, rank,
// kernel and characteristic polynomial. The work is done modulo many word-size
// primes, and every result is proved by a bound or by a check.
//
// Matrices are immutable and safe to share between goroutines, and rows and
// columns count from 0. A method without an error result panics if the sizes
// do not fit.
//
// Matrices are read as MATLAB users write them, such as [0 1; -2 -3]. With
// package fmt, %v is exact, and %g, %e and %f round each entry for reading.
package matrix
