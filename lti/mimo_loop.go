package lti

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// A MIMOLoop is a plant P with any number of inputs and outputs, under the
// control law u = K (r - y). Each transfer matrix stands for its minimal
// realization.
type MIMOLoop struct {
	Plant      matrix.Frac // P, with a row for each output and a column for each input
	Controller matrix.Frac // K, with a row for each input of the plant
}

// variable checks the loop, and returns its variable.
func (l MIMOLoop) variable() (poly.Var, error) {
	outputs, inputs := l.Plant.Dims()
	if outputs == 0 || inputs == 0 {
		return "", errors.New("lti: the plant is empty, but needs at least one input and one output")
	}
	if rows, cols := l.Controller.Dims(); rows != inputs || cols != outputs {
		return "", fmt.Errorf("lti: the controller is %d×%d, but a %d×%d plant needs one that is %d×%d", rows, cols, outputs, inputs, inputs, outputs)
	}
	var all []poly.Poly
	for i := range outputs {
		for j := range inputs {
			p, k := l.Plant.At(i, j), l.Controller.At(j, i)
			all = append(all, p.Num(), p.Den(), k.Num(), k.Den())
		}
	}
	v, err := poly.CommonVar(all...)
	if err != nil {
		return "", fmt.Errorf("lti: the plant and the controller are in %w", err)
	}
	return v, nil
}

// A coprimeLoop is a loop as the coprime fractions P = N D⁻¹ and K = X⁻¹ Y,
// written in z if the loop is in z^-1.
type coprimeLoop struct {
	v          poly.Var // of the loop as it was given
	n, d, x, y matrix.Poly
	den        matrix.Poly // X D + Y N
	char       poly.Poly   // its determinant
	order      int         // how many poles P and K have, those at infinity included
}

func (l MIMOLoop) coprime() (coprimeLoop, error) {
	v, err := l.variable()
	if err != nil {
		return coprimeLoop{}, err
	}
	c := coprimeLoop{v: v}
	plant, controller := l.Plant.ToZ(), l.Controller.ToZ()
	err = metered.FracTask("closing the loop", plant, controller).Run(func(meter work.Meter) {
		c.n, c.d, _ = metered.RightMFD(plant, 0, meter)
		y, x, _ := metered.RightMFD(controller.Transpose(), 0, meter)
		c.x, c.y = x.Transpose(), y.Transpose()
		c.den = metered.Mul(c.x, c.d, meter).Add(metered.Mul(c.y, c.n, meter))
		c.char = metered.Det(c.den, meter)
	})
	if err != nil {
		return coprimeLoop{}, refused(err)
	}
	c.order = minorDegree(c.d.Above(c.n)) + minorDegree(c.x.Beside(c.y).Transpose())
	return c, nil
}

// minorDegree returns the highest degree of a largest minor of m, whose columns
// are independent.
func minorDegree(m matrix.Poly) (degree int) {
	if !m.ColumnReduced() {
		m, _ = m.ReduceColumns()
	}
	for _, d := range m.ColumnDegrees() {
		degree += d
	}
	return degree
}

// Characteristic returns the polynomial whose roots are the poles of the closed
// loop, those that cancel between plant and controller included. With coprime
// fractions P = N D⁻¹ and K = X⁻¹ Y, it is det(X D + Y N), scaled so that its
// highest power of s or z has the coefficient 1; in z^-1 that is its first term.
// It is 0 if I + P K is singular.
//
// Sizes that do not fit and mixed variables are errors.
func (l MIMOLoop) Characteristic() (poly.Poly, error) {
	c, err := l.coprime()
	if err != nil || c.char.IsZero() {
		return poly.Poly{}, err
	}
	if c.v == poly.ZInv {
		return rawpoly.Reversed(c.char.Monic(), c.v, c.order), nil
	}
	return c.char.Monic(), nil
}

// Stable reports whether the loop is internally stable: well-posed, and with
// every root of its characteristic polynomial in the stability region. An
// unstable mode that cancels between plant and controller makes it unstable.
//
// A loop is ill-posed if (I + P K)⁻¹ or (I + K P)⁻¹ is not proper, and in
// discrete time also if it would need samples from the future. A continuous
// controller may be improper, as an ideal PID is.
func (l MIMOLoop) Stable() (bool, error) {
	c, err := l.coprime()
	if err != nil {
		return false, err
	}
	isStable, err := stable(c.char)
	switch {
	case !isStable:
		return false, err
	case c.char.Degree() == c.order: // no pole at infinity, so every map is proper
		return true, nil
	case c.v.Discrete() || l.Plant.Proper() && l.Controller.Proper():
		return false, nil
	}
	s, err := c.sensitivities()
	return err == nil && s.Output.Proper() && s.Input.Proper(), err
}

// MIMOSensitivities are the transfer matrices of a closed loop, with their
// entries in lowest terms.
type MIMOSensitivities struct {
	Output        matrix.Frac // (I + P K)⁻¹, the sensitivity: from a disturbance at the output to y
	Input         matrix.Frac // (I + K P)⁻¹: from a disturbance at the plant's input to that input
	Complementary matrix.Frac // P K (I + P K)⁻¹: from measurement noise to -y
	Load          matrix.Frac // (I + P K)⁻¹ P: from a disturbance at the plant's input to y
	Control       matrix.Frac // K (I + P K)⁻¹: from measurement noise to -u
	Reference     matrix.Frac // from r to y, which equals Complementary
	Command       matrix.Frac // from r to u, which equals Control
}

// Sensitivities returns the transfer matrices of the closed loop. If I + P K is
// singular there are none, and the error wraps [matrix.ErrSingular].
func (l MIMOLoop) Sensitivities() (MIMOSensitivities, error) {
	c, err := l.coprime()
	if err != nil {
		return MIMOSensitivities{}, err
	}
	return c.sensitivities()
}

// sensitivities reads the maps off [D; N] (X D + Y N)⁻¹ [X, Y]. It works over
// the one denominator, so that each entry is brought to lowest terms once.
func (c coprimeLoop) sensitivities() (MIMOSensitivities, error) {
	if c.char.IsZero() {
		return MIMOSensitivities{}, fmt.Errorf("lti: %w, as I + P K has no inverse: %w", ErrIllPosed, matrix.ErrSingular)
	}
	adj, err := adjugate(c.den)
	if err != nil {
		return MIMOSensitivities{}, err
	}
	return work.Do("lti", metered.Task("the closed loop", c.den), func(meter work.Meter) (MIMOSensitivities, error) {
		return c.maps(adj, meter)
	})
}

// maps is sensitivities, given the adjugate of X D + Y N.
func (c coprimeLoop) maps(adj matrix.Poly, meter work.Meter) (s MIMOSensitivities, err error) {
	mul := func(m, n matrix.Poly) matrix.Poly { return metered.Mul(m, n, meter) }
	outputs, _ := c.n.Dims()
	char := matrix.Identity(1).Poly().Scale(c.char)
	over := func(num matrix.Poly) matrix.Frac {
		g, failure := matrix.Quotients(num, char)
		err = errors.Join(err, failure)
		if c.v == poly.ZInv {
			return g.ToZInv()
		}
		return g
	}
	x, y := mul(adj, c.x), mul(adj, c.y)
	ny := mul(c.n, y)
	s = MIMOSensitivities{
		Output: over(matrix.Identity(outputs).Poly().Scale(c.char).Sub(ny)),
		Input:  over(mul(c.d, x)), Complementary: over(ny), Load: over(mul(c.n, x)), Control: over(mul(c.d, y)),
	}
	s.Reference, s.Command = s.Complementary, s.Control
	return s, err
}

// adjugate returns det(m) m⁻¹, for a nonsingular m.
func adjugate(m matrix.Poly) (matrix.Poly, error) {
	inverse, err := m.Inverse()
	if err != nil {
		return matrix.Poly{}, err
	}
	det := m.Det()
	n, _ := m.Dims()
	rows := make([][]poly.Poly, n)
	for i := range rows {
		for j := range n {
			rest, _ := det.QuoRem(inverse.At(i, j).Den())
			rows[i] = append(rows[i], rest.Mul(inverse.At(i, j).Num()))
		}
	}
	return matrix.NewPoly(rows...)
}
