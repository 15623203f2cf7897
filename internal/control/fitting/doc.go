// Package fitting fits models that are not linear in their parameters, by least squares in float64.
//
// Such a sum of squares has many local minima, so each fit has two parts. A method that needs no first guess proposes
// starts: for a [Process], a scan over all dead times; for a [Discrete] model, several linear regressions. Then one
// Levenberg-Marquardt descent, shared by all, takes each start to its minimum, and the lowest wins.
//
// Nothing here is proved, and nothing is random. Signals should be scaled to about 1. Meters are only polled, and from
// several goroutines.
package fitting
