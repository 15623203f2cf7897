// Package circle encloses the values of an integer polynomial on the unit circle in float64,
// and counts its roots inside the circle from them.
//
// The upper half of the circle is cut into arcs by halving. On each arc the polynomial is held by
// a [model]: a short Taylor polynomial in the angle, and a proved bound on the rest. A [curve]
// makes the models in four ways.
//
//   - On a wide arc, the high powers turn too fast to follow, and go into the bound. That settles
//     most of the circle when they are small, as behind a dead time.
//   - On a cell, an arc so short that no power turns by more than 2 radians from its middle, the
//     model is as accurate as float64 allows. Cells are summed one by one from the terms that are
//     not 0, until it is cheaper to have all of them from Fourier transforms. The model of a part of
//     a cell comes from that of the cell.
//   - Fast sampling crowds roots around z = 1, where the values then drown in the rounding of the
//     coefficients. There the polynomial is first divided by a power of z - 1, in integers. The same
//     is done at z = -1.
//   - The few arcs that remain, next to a multiple root or one very near the circle, get their
//     models from interval arithmetic on longer numbers.
//
// [Count] follows the values from arc to arc, and gives up where no model keeps them away from 0.
//
// # Rounding
//
// Errors are counted in units of u = 2⁻⁵³, to first order, and each constant is then rounded well
// up to cover the higher orders. A real operation or a complex sum errs by u of its result, and a
// complex product by 3u, in modulus. Fusing a product with a sum only leaves out a rounding. The
// bounds are themselves sums and products of positive floats, which [up] makes safe, against
// underflow too. Nothing overflows, since the coefficients are scaled to below 1. No function of
// package math is used whose accuracy is not guaranteed.
package circle
