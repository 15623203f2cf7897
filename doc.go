// Package bezout designs feedback controllers by polynomial algebra, in exact
// rational arithmetic. It has no code of its own: import the packages listed below.
//
// A result is exact, or says how far from exact it is. A verdict is proved. A
// design that cannot work is an error that names the cause.
//
// Start with the example below, or with docs/tutorial.md in the repository, which
// takes a motor from its data sheet to a certified controller in C.
//
// # Packages
//
// Each package imports only those above it:
//
//   - [github.com/bezout/bezout/poly]: polynomials and fractions in s, z or z^-1, and sums with dead times.
//   - [github.com/bezout/bezout/ring]: polynomials and fractions in several variables.
//   - [github.com/bezout/bezout/matrix]: exact linear algebra.
//   - [github.com/bezout/bezout/groebner]: Gröbner bases, elimination and real solutions.
//   - [github.com/bezout/bezout/routh]: where the roots are, and the gains that keep them there.
//   - [github.com/bezout/bezout/lti]: plants, controllers and loops.
//   - [github.com/bezout/bezout/statespace]: the same for any number of inputs and outputs, with LQG, H∞ design and order reduction.
//   - [github.com/bezout/bezout/identify]: a plant estimated from logged data, with its uncertainty.
//   - [github.com/bezout/bezout/diophantine]: A X + B Y = C, and the designs that reduce to it.
//   - [github.com/bezout/bezout/tune]: PI, PID and other controllers that are proved to meet a specification.
//   - [github.com/bezout/bezout/gpc]: predictive control, with limits or without, and its strongly stable extension.
//   - [github.com/bezout/bezout/figure]: plots. Only examples import it.
package bezout
