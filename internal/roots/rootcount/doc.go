// Package rootcount counts the roots of an integer polynomial on each side of
// the imaginary axis, exactly and with multiplicity.
//
// That all are on the left is mostly proved by the signs of p(iω) at a few frequencies, as
// quadrants.go derives.
//
// Routh's table gives the count from the signs of its first column, and intervals.go derives
// it. In interval arithmetic it is quick, and a sign that an interval shows is proved. But no
// interval shows that an entry is 0, which happens in two ways.
//
// If p(s) and p(-s) share a factor, as they do when a root is on the axis, a whole row is 0.
// An exact gcd splits that factor off, and its roots are counted by their symmetry. Otherwise
// an entry can be 0 by coincidence. The precision is then raised up to a bound, after which a
// Sturm sequence counts in exact arithmetic. That always answers, since its degrees fall.
package rootcount
