// Package bezout is the map of a module that designs feedback controllers by
// polynomial algebra, in exact rational arithmetic.
//
// A result is exact, or says how far from exact it is. A verdict is proved. A
// design that cannot work is an error that names the cause.
//
// Start with [github.com/bezout/bezout/diophantine.Place]. Each package
// imports only those above it:
//
//   - [github.com/bezout/bezout/poly]: polynomials and fractions in s, z or z^-1.
//   - [github.com/bezout/bezout/ring]: polynomials and fractions in several variables.
//   - [github.com/bezout/bezout/matrix]: exact linear algebra.
//   - [github.com/bezout/bezout/groebner]: Gröbner bases, elimination and real solutions.
//   - [github.com/bezout/bezout/routh]: where the roots are, and the gains that keep them there.
//   - [github.com/bezout/bezout/lti]: plants, controllers and loops.
//   - [github.com/bezout/bezout/diophantine]: A X + B Y = C, and the designs that reduce to it.
//   - [github.com/bezout/bezout/gpc]: predictive control, and its strongly stable extension.
//   - [github.com/bezout/bezout/figure]: plots. No other package imports it.
package bezout
