// Package balance guesses models of lower order, by balanced truncation (Moore, 1981) or residualization (Liu and
// Anderson, 1989). It proves nothing: its caller bounds the error of what it returns.
//
// For a stable model, the Gramians P and Q solve the Lyapunov equations of (A', B B') and of (A, C'C). They say how
// easily each state is reached, and how much it shows. In balanced states both are the diagonal Σ of the Hankel
// singular values σ₁ ≥ σ₂ ≥ …. Every model of order r is off by at least σᵣ₊₁ somewhere on the axis, and the one of
// the first r balanced states by at most 2 (σᵣ₊₁ + σᵣ₊₂ + …) (Enns, 1984; Glover, 1984).
//
// The steps are these:
//
//  1. [Separate] writes the model as a sum, exactly. One term has the modes that are not stable, as far as they
//     have a rational polynomial of their own.
//  2. [New] splits the other term by the matrix sign function, if it still has unstable modes.
//  3. It balances the stable part, in a precision that rises until the values that are needed stand clear of the noise.
//  4. [Balancer.Cut] projects on the first states, and rounds each entry as far as the error allows.
package balance
