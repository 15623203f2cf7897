// Package cover answers questions about a bounded set of stabilizing gains that enter
// linearly, by covering it with boxes. It never forms the Hurwitz determinant in the gains,
// whose discriminant is what makes a decomposition dear at a high degree.
//
// Each family is first carried to the left half-plane, where it is a pencil
//
//	P(s, k) = P₀(s) + k₁ P₁(s) + … + kₘ Pₘ(s).
//
// The coefficients of a stable polynomial are bounded by a few of them, which gives a box
// that holds the whole set (bound.go). Boxes are then halved until one of two tests passes.
//
//   - No point of the box is stable (mirror.go).
//   - Every stable point of the box sees an anchor: a stable point, to which the whole
//     segment from it is stable (sight.go). The box then meets one component at most.
//
// If the first test disposes of every box, the set is empty. Otherwise anchors are joined
// where a stable point sees two of them. Once no two boxes touch whose anchors are not
// joined, no path in the set leads from one class of anchors to another, so the classes
// are the components (components.go). The sharp edge that a set of PID gains may have needs an
// argument of its own (tip.go).
//
// The end of a gain's range lies between a stable point and the boxes that reach beyond
// it. The walls that pass through those boxes give polynomials of which the end is a root,
// and the boxes shrink until only one root is left in reach (extreme.go, critical.go).
//
// Floating point chooses the anchors, the sides to halve and where to apply the first test
// (guess.go). It decides nothing.
//
// # Why it ends
//
// Each search has a budget of boxes, and reports that it is undecided when that runs out.
// That happens where components touch, where the set ends in another kind of cusp, and where
// it is empty but some gains leave the roots just on the boundary. A range that ends at a tip
// is undecided too, since the walls there are not known.
package cover
