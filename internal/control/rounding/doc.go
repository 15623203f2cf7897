// Package rounding rounds a controller's difference equation to a binary format, and keeps
// the two facts on which its steady state depends.
//
// Rounding each coefficient to the nearest number moves the roots of R. An integrator,
// 1 - z^-1, then becomes a slow pole inside or outside the unit circle, and T(1) = S(1)
// no longer holds, so the loop has an offset.
//
// Both are facts about sums of coefficients. The running sums of p are the series
// p/(1 - z^-1), and the last of them is p(1). So the running sums are rounded to one even
// grid, and differenced again. A last sum of 0 stays 0, which keeps the factor, and equal
// last sums stay equal. Doing it m times keeps m integrators. The differences lie on the
// grid, so they are numbers of the format if the grid is that of the largest of them.
//
// A controller in state space keeps the same two facts, as [Format.States] explains.
package rounding
