// Package rur writes the solutions of a polynomial system as fractions in the roots of one
// polynomial, and reads the real ones off. It serves systems whose solutions are finitely
// many and simple.
//
// Let t be a linear form that differs at each of the D solutions, and f the polynomial whose
// roots are its values. For a variable x, the sum of x f(T)/(T - t) over the solutions is a
// polynomial g with rational coefficients, and at each solution
//
//	x = g(t)/f'(t).
//
// This is Rouillier's rational univariate representation. The numbers in g are about as long
// as those in f. A lex basis, which divides by f', has numbers some D times longer.
//
// # The guess
//
// [Guess] finds f and each g modulo primes, from a Gröbner basis (border.go, guess.go), and
// rebuilds them as fractions (lift.go). Nothing rests on it.
//
// # The proof
//
// [Representation.RealPoints] substitutes the fractions into the equations, in exact arithmetic
// (check.go). That shows that the roots of f give D different solutions. The caller knows that
// there are at most D, so these are all.
//
// # The coordinates
//
// A coordinate is to be held as a root of its minimal polynomial. So f is factored, once for
// all variables. The roots of one factor give conjugate solutions, and the polynomial of the
// values that a variable takes there is a power of an irreducible one.
//
// To substitute g/f' into that polynomial would take numbers D times longer than its own. It
// is computed modulo primes instead, and proved by a bound on the length of its coefficients
// (values.go). The bound comes from the caller, who may have it from [Measure].
package rur
