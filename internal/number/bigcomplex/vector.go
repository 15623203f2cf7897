package bigcomplex

import "math/big"

// Dot returns the sum of conj(x[i]) y[i] for each i in x, which is not empty.
func Dot(x, y []Complex) Complex {
	sum := x[0].Conj().Mul(y[0])
	for i := 1; i < len(x); i++ {
		sum = sum.Add(x[i].Conj().Mul(y[i]))
	}
	return sum
}

// Length returns the Euclidean norm of x, which is not empty.
func Length(x []Complex) *big.Float { return new(big.Float).Sqrt(Dot(x, x).Re) }

// Divide divides each entry of x by k, unless k is 0.
func Divide(x []Complex, k *big.Float) {
	for i := 0; i < len(x) && k.Sign() != 0; i++ {
		x[i] = x[i].Over(k)
	}
}

// AddScaled adds c x[i] to y[i] for each i in y.
func AddScaled(y []Complex, c Complex, x []Complex) {
	for i := range y {
		y[i] = y[i].Add(c.Mul(x[i]))
	}
}

// Taylor returns the first count coefficients of p(z + t) in t. Both lists start with the constant term.
func Taylor(p []Complex, z Complex, count int) []Complex {
	series := make([]Complex, count)
	for i := range series {
		series[i] = New(0, z.Prec())
	}
	for k := len(p) - 1; k >= 0; k-- { // Horner's rule, with the factor z + t
		for i := min(count, len(p)-k) - 1; i > 0; i-- {
			series[i] = series[i].Mul(z).Add(series[i-1])
		}
		series[0] = series[0].Mul(z).Add(p[k])
	}
	return series
}
