// Package qp solves, in float64, the quadratic program of a predictive controller's step:
//
//	minimize (x - free)' H (x - free)  subject to  lower ≤ A x ≤ upper.
//
// H and A are fixed, and [New] factors them once. The bounds change at each step, and so does the
// linear term, which is given as the minimum without bounds: free = -H⁻¹ f for ½ x'H x + f'x.
// So where no row binds, the answer is the caller's own, bit for bit.
//
// Each row has a [Level]. Where the rows cannot all hold, the answer is the lexicographic optimum:
// each level in turn gives way by the least sum of squares that the levels above allow, and the
// cost is least among the points that remain.
//
// # Method
//
// With T'H T = I and x = free + T z, the cost is |z|², and the answer is the point of a polyhedron
// nearest to the origin. A dual active-set method finds it (dual.go), from the working set and
// the orthogonal factors (basis.go) that the last step left.
//
// If the polyhedron is empty, or was at the last step, a primal active-set method finds each
// level's least violations (relax.go, squares.go). It works in x, so the condition of H does not
// affect it, and it too starts from the last step. The violations are unique, since their sum of
// squares is strictly convex in them. So the best points of a level are exactly those within its
// bounds once these are moved by the violations, and the dual method finishes with those bounds.
//
// # Accuracy
//
// Variables are scaled so that the diagonal of H is near 1, and rows so that their absolute sum is,
// both by powers of two. A row holds if it is within 2⁻⁴⁴ of the largest variable, in those units.
// Where levels give way and leave only an ill-conditioned point, every bound may be widened to find
// it, by the least of four margins from 2⁻⁴⁴ to 2⁻²⁶ that serves.
// Nothing here is proved: a caller whose limits must hold to the last bit clamps the answer.
//
// A step takes no square root, and each product is rounded before it is added, so that the C of
// [Program.C] gives the same bits on any processor.
//
// # References
//
// D. Goldfarb and A. Idnani, "A numerically stable dual method for solving strictly convex
// quadratic programs", Mathematical Programming 27 (1983).
//
// D. Arnström, A. Bemporad and D. Axehill, "A dual active-set solver for embedded quadratic
// programming using recursive LDLᵀ updates", IEEE Transactions on Automatic Control 67 (2022).
//
// W. M. Gentleman, "Least squares computations by Givens transformations without square roots",
// Journal of the Institute of Mathematics and its Applications 12 (1973).
package qp
