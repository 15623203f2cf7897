package identify

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A Correlation is a coefficient, from -1 to 1, for each of a range of lags. It has no Values if a signal is constant.
type Correlation struct {
	First  int // the lag of Values[0], in rows
	Values []float64
	// Limit is the size that each value stays within, 99 times in 100, if there is no true correlation. So one value a
	// little outside means nothing.
	Limit float64
}

// Outside returns the number of Values that are beyond ±Limit.
func (c Correlation) Outside() (n int) {
	for _, x := range c.Values {
		if math.Abs(x) > c.Limit {
			n++
		}
	}
	return n
}

const (
	usualLags  = 25    // beyond the delay
	mostLags   = 1000  // bounds the time where the delay is long
	rowsPerLag = 4     // with fewer, the last lags rest on too little overlap
	normal99   = 2.576 // a normal variable is within this many deviations with probability 0.99
)

// autocorrelation is that of e with its own past. For white noise each value has the variance 1/n.
func autocorrelation(e []float64) Correlation {
	e = standardized(e)
	if e == nil {
		return Correlation{}
	}
	lags := min(usualLags, len(e)/rowsPerLag)
	return Correlation{First: 1, Values: laggedProducts(e, e, lags)[1:], Limit: normal99 / math.Sqrt(float64(len(e)))}
}

// crossCorrelation is that of e with the past of u. If they are independent, each value has the variance Σ ρe(k) ρu(k)/n,
// over all lags k of their autocorrelations (Bartlett). A triangular window on the sum keeps it positive.
func crossCorrelation(e, u []float64, delay int) Correlation {
	e, u = standardized(e), standardized(u)
	if e == nil || u == nil {
		return Correlation{}
	}
	window := min(len(e)/rowsPerLag, mostLags, max(usualLags, int(math.Sqrt(float64(len(e))))))
	ofErrors, ofInput := laggedProducts(e, e, window), laggedProducts(u, u, window)
	sum := 1.0
	for k := 1; k < window; k++ {
		sum += 2 * (1 - float64(k)/float64(window)) * ofErrors[k] * ofInput[k]
	}
	lags := min(len(e)/rowsPerLag, mostLags, delay+usualLags)
	return Correlation{Values: laggedProducts(e, u, lags), Limit: normal99 * math.Sqrt(max(0, sum)/float64(len(e)))}
}

// standardized returns x less its mean and scaled to length 1, or nil if x is constant.
func standardized(x []float64) []float64 {
	if unchanging(x) {
		return nil
	}
	x = slices.Clone(x)
	floats.AddConst(-stat.Mean(x, nil), x)
	floats.Scale(1/floats.Norm(x, 2), x)
	if !bounded(x) {
		return nil
	}
	return x
}

// laggedProducts returns Σ x(t) y(t - k) for k from 0 to lags.
func laggedProducts(x, y []float64, lags int) []float64 {
	sums := make([]float64, lags+1)
	for k := range sums {
		sums[k] = floats.Dot(x[k:], y[:len(y)-k])
	}
	return sums
}
