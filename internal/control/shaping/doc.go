// Package shaping searches, in float64, for a controller of a given order that keeps limits on the
// frequency responses of several loops. It only guesses: its caller's judge has the last word.
//
// # One variable
//
// Everything is moved to a variable w whose stable region is the left half-plane: s itself, or
// (z - 1)/(z + 1), in a unit that puts the plants' dynamics near 1 (chart.go). A delay is kept apart,
// as a phase. With the fixed factors M and N, the controller is R = M r and S = N s, and the unknowns
// are the coefficients of r and s. The characteristic function P = A R + B S is linear in them, and
// so is the numerator Q of every path.
//
// # A step
//
// Let P₀ belong to a controller that is stable, and whose worst ratio of a weighted path to its limit
// is γ. With V the weight over the limit, a step (step.go) maximizes t subject to
//
//	|V Q/P₀|/γ + t ≤ Re(P/P₀)    for each limit, and
//	|P/P₀ - 1| ≤ trust < 1,
//
// for each plant, on a grid of frequencies. Both are second-order cones. By the second, P winds about
// 0 as P₀ does, so the new loop is stable. By the first, and Re(P/P₀) ≤ |P/P₀|, a positive t brings
// every ratio below γ. The old controller has t = 0, so no step makes matters worse.
//
// That holds only on the grid. So each new controller is swept (sweep.go): on a grid that adapts to
// its P, the winding is counted and the peaks are found. That grid serves the next step.
//
// # Starts
//
// The steps need a stable loop, and end at a local optimum. Starts (start.go) are low gains, which
// suit stable plants, and the ends of a continuation that shrinks the region which holds the poles of
// all the loops, until it is the half-plane (stabilize.go). The search (search.go) climbs from the least
// order to the greatest. At each it descends from the best new start, and from the best controller of
// a lower order. It repeats that with other starts until its work is used up.
//
// The convex condition is that of A. Karimi and C. Kammer, "A data-driven approach to robust control
// of multivariable systems by convex optimization", Automatica 85, 2017.
package shaping
