// Package receding runs a predictive controller within limits. [Problem.Prepare] turns an exact problem into a [Law] of
// float64 tables, a [Controller] steps that, and [Law.C] writes the same steps in C.
//
// # The program of a step
//
// All that a step knows is θ = [r - y; ξ], where the observer's state ξ is fed with the changes of u and y. So θ is
// exactly 0 for a steady plant at its reference, wherever that is, and no rounding of a table can leave an offset.
//
// Each signal of the plan, such as a move or an output ahead, is affine in θ and in the moves x. So the cost is
// x'H x + 2 θ'F x plus a constant, or (x - x*)'H (x - x*) plus another, where x* = -H⁻¹ F'θ is the plan of the linear
// law. Package qp starts from x*, and leaves it as it is where no limit binds.
//
// With a terminal condition E x = ε, the linear law's x* is the least point on that plane, and the cost gains a term
// that is linear in E (x - x*). But the condition holds, or gives way by its least sum of squares, and either fixes E x.
// So that term does not matter, and nor does adding a multiple of E'E to H, which makes it definite.
//
// # Precision
//
// For an unstable plant the entries of H grow as the square of the step response, and cancel in x*. So the tables are
// computed from the exact prediction in floating point of doubling length, until two runs agree, and are rounded once.
// The terminal condition is then a penalty whose weight grows with the precision, which needs no decision on E's rank.
//
// Where H is too nearly singular for float64 even so, the unknowns become z, with x = x* + V'z and V H V' = I. The cost
// is then |z|², and every table is of the size of the closed loop's signals. The moves are otherwise the better
// unknowns, since limits on the inputs are short, exact rows in them.
//
// Neither choice keeps the accuracy of a plan whose limits do not let it catch an unstable plant: the cost of that
// swamps all the rest. So with an ill-conditioned H, every step in which a limit binds is reported as inexact.
package receding
