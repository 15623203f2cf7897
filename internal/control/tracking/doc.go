// Package tracking chooses how a controller in state space follows an input that is not the one it
// asked for: at a limit, in manual mode, and at a start.
//
// # The gain
//
// The controller is v = C x + D w, x⁺ = A x + B w + L (u - v), with w = [r; y] and u the input applied.
// While u is imposed it has the modes of A - L C, and v = G w + H u with H = C (z I - A + L C)⁻¹ L.
//
// If every state is an integrator, as in a PI controller, L = C⁻¹. The controller then remembers only
// inputs that were applied, and a limit on one input leaves the others alone.
//
// Otherwise u - v is explained as a change of the reference, which is Hanus's conditioning. With Bᵣ and Dᵣ
// the columns for r, that is L = Bᵣ Dᵣ⁻¹, and the modes of A - L C are the zeros of the path from r to u. For a
// controller built on an observer those are the observer's poles, and L gives the observer the input
// that was applied, although nothing here knows the plant. So its estimate stays right, which an unstable
// plant needs. After a long time at a limit v = u + Dᵣ (r - y) in a controller of the error, so u leaves the
// limit as the error turns.
//
// Dᵣ may be singular or not square, and the zeros unstable. The form that covers all cases is the Kalman
// filter that estimates x from u, where r is white noise. It inverts Dᵣ where it can, waits a sample where Dᵣ is 0,
// and mirrors unstable zeros. A little noise on every state and on u makes it regular, and stable whenever (A, C)
// is detectable.
//
// Zeros on or near the unit circle, as a notch or the trapezoidal rule has, would ring for long. That shows in the
// sum of the absolute impulse response of H. So filters with more and more of the added noise are tried, and
// the first that does not ring is preferred.
//
// # The start
//
// For a steady w and u, the state should give v = u and move as little as it can. What it does not give is
// an offset to v, which fades over h samples. The moves of u are about S ((A - I) x + B w) from the state, where
// S says how much each state shows in u, and the offset over h at each of h samples. Their sum of squares is
// least for the least-squares solution of
//
//	S (I - A) x = S B w,  C x/√h = (u - D w)/√h.
//
// So an integrator or a slow mode takes up the whole difference, and a fast mode stays at its equilibrium.
//
// All this is done in float64. It is a tuning rule, and decides no verdict: the caller proves A - L C stable,
// L has no effect while u = v, and the offset makes up whatever the state lacks.
//
// R. Hanus, M. Kinnaert and J.-L. Henrotte, "Conditioning technique, a general anti-windup and bumpless
// transfer method", Automatica 23 (1987).
package tracking
