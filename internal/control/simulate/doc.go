// Package simulate runs a discrete loop sample by sample, exactly or to the precision of
// float64.
//
// [Compile] solves the loop's equations for their newest samples. The result is a list of
// assignments, each of which sets one signal, a wire, to a weighted sum of the present and
// past samples of the others. A limit is an assignment that only bounds its wire. Three
// kinds of arithmetic then run the same list:
//
//   - exact.go keeps every wire as an integer over one common denominator;
//   - float.go works in pairs of float64, which have about 32 digits;
//   - wide.go works in big.Float, for a loop that the pairs cannot follow.
//
// The last two run the loop a second time with half the bits. Rounding errors are
// proportional to the rounding unit as long as they are small, so if the rough run is
// anywhere near the fine one, the fine one is right to float64. If not, the precision
// doubles, up to a limit. That is an estimate of the error, not a proof.
//
// A loop in state space has a wire for each entry of its vectors, and runs in the last two kinds of
// arithmetic. network.go runs such wires, plant.go is the plant under any controller, states.go the
// linear controller, and saturation.go its limits.
package simulate
