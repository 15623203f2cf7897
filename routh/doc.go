// Package routh says where the roots of a polynomial are, without computing
// them.
//
// [Count] gives the number of roots inside, on and outside the stability
// boundary, with multiplicity and in every singular case, and [Stable] gives the
// verdict. Both are proved: interval arithmetic settles most polynomials, and
// exact arithmetic the rest. [Tabulate] shows the working, as Routh's or Jury's
// table.
//
// A [Region] asks for more than stability: a decay rate, a damping ratio, a disc.
// Its counts are exact too.
//
// A [Family] is a characteristic polynomial with parameters. [Family.Conditions]
// gives the inequalities under which it is stable, [System.Subdivide] the boxes on
// which they are proved, and [Eliminate] the same region in slack variables.
//
// [Stabilizing] is the set of those parameters itself: whether it is empty, its
// components, its ranges, and a safe box in it. [BestDecay] is the most that a
// structure can reach. [Family.Robust] and [KharitonovAscending] decide stability for
// all parameters in a box.
//
// The variable picks the stability region: the open unit disc for z and z^-1,
// and the open left half-plane for s and any other. The roots of a polynomial in
// z^-1 are meant in the z plane.
package routh
