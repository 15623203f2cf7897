// Package steering spends the freedom of a multivariable pole placement on the closed loop's H₂ norm or its
// sensitivity peak. All that it returns is a guess, but any guess keeps the poles exactly.
//
// The plant is N D⁻¹ and the compensator X⁻¹ Y, with X D + Y N = P. With W = [D; N] and Z = [X Y], the loop is
//
//	W P⁻¹ Z = [ (I + K G)⁻¹      K (I + G K)⁻¹
//	            (I + G K)⁻¹ G    G K (I + G K)⁻¹ ].
//
// For one P it is affine in the free parameters of Z, so both costs are convex in them. [Parameters] finds
// their minimum.
//
// But only det P is asked for. The rest of P gives each pole its direction, the w with P(λ) w = 0. A diagonal P
// gives each pole an axis of the plant's fraction, which means nothing physically, and a high gain may be
// needed to turn a mode that way. So [Denominator] writes P as a product of steps, one for each factor f of
// det P. A step is the identity, but for one column that has f on the diagonal, and elsewhere any
// polynomials of lower degree. Whatever those are, the determinant stays. For real poles and pairs
// they have as many unknowns as the directions have. The cost is not convex in them, so the descent has
// several starts.
//
// Both work on a grid of frequencies at which the all-pass function with the loop's poles has evenly spaced
// phases. Such a grid is dense where a pole is near. With weights it integrates the square of any function
// with those poles exactly (Szegő's quadrature), and no such function can rise far between its points
// (Bernstein's inequality).
package steering
