// Package identify estimates a plant from logged data.
//
// Its results are estimates, not proofs: a model is as good as the test behind it.
//
// # Data
//
// [ReadCSV] reads a log as it was saved. [Data.Slice], [Data.Centered], [Data.Around] and [Data.Resample] prepare it, and
// [PRBS] makes an input for a test.
//
// # Fits
//
// For a step test, [Process] fits a gain, a dead time and one or two lags, and [Integrating] a plant whose output ramps.
// They answer in s, and take the log as it is.
//
// [ARX], [ARMAX] and [OutputError] fit a difference equation of given [Orders], which [Rank] helps to choose. They need
// evenly spaced rows with the operating point removed, and answer in z^-1. [lti.TF.Continuous] takes that to s.
// A [Recursive] estimates an ARX model while the plant runs.
//
// Each fit has one input and one output. An [lti.TFMatrix] is fitted entry by entry, from tests that move one input at a time.
//
// # Judging a model
//
// [Model.Simulate] gives a model's output for any log. [Model.Judge] gives its fit, the correlations of its residuals,
// its standard errors, and a few plants that span its uncertainty, to tune for.
//
// # References
//
// L. Ljung, "System Identification: Theory for the User", second edition, Prentice Hall, 1999: chapter 7 for the fits,
// 9 for the covariance, and 16 for the tests of the residuals.
package identify
