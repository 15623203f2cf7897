// Package figure draws the plots of control engineering, as PNG or SVG.
//
// Each plot is a function that returns a [Figure], which can be given a title and a size, and saved.
// [Stack] joins several. A figure is drawn in float64: it illustrates a verdict and does not prove one.
//
// # In time
//
// [Step] draws the step responses of transfer functions, [LoopSteps] those of closed loops, and [ModelSteps]
// those of state-space models. [Runs] draws simulations with one input and output, and [Traces] those with
// several, with their limits. [Fit] compares identified models with a log.
//
// # In frequency
//
// [Bode] and [Nyquist] draw an open loop with its margins, [Sensitivities] a closed loop against the limits of a
// spec, and [SingularValues] a model with several inputs and outputs. Each chooses its own frequencies, and has
// a variant, such as [BodeWithin], whose first argument is a band.
//
// # Poles and gains
//
// [PoleZero] and [RootLocus] draw the complex plane. [Set], [Paving] and [GainAndDelay] draw regions of gains.
//
// # Curves and legends
//
// [System], [Loop], [Model], [Run], [Trace] and [Estimate] each give a value its name in the legend, which is
// beneath the axes. Curves differ in dash as well as in colour, and the colours are Okabe and Ito's, which
// colour-blind readers can tell apart.
package figure
