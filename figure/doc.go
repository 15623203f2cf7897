// Package figure draws the plots of control engineering, as PNG or SVG.
//
// [Runs], [Step] and [LoopSteps] show responses in time, [Bode] and [Nyquist] in
// frequency, [Sensitivities] a loop against the limits of a spec, [PoleZero] and
// [RootLocus] the complex plane, and [Set], [Paving] and [GainAndDelay] regions of
// gains. Each returns a [Figure], which can be given a title and a size, and saved.
//
// For several inputs and outputs, [ModelSteps] draws a grid of step responses, and [Traces]
// simulations with their limits.
// [SingularValues] is the plot in frequency for several inputs and outputs.
//
// Curves differ in dash as well as in colour, and the colours are Okabe and Ito's,
// which colour-blind readers can tell apart. The legend is beneath the axes.
//
// A figure is drawn in float64. It illustrates a verdict and does not prove one.
package figure
