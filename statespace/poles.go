package statespace

import (
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
)

// Poles returns det(Var I - A), exactly. It is monic, and has the hidden modes among its roots.
// [poly.Poly.Roots] gives them to any number of digits.
func (m Model) Poles() (poly.Poly, error) {
	m, err := m.checked("")
	if err != nil {
		return poly.Poly{}, err
	}
	return charPoly(m.A, m.Var)
}

// Stable reports whether every mode is in the stability region, hidden ones included. The verdict is proved.
func (m Model) Stable() (bool, error) {
	m, err := m.checked("")
	if err != nil {
		return false, err
	}
	return stable(m.A, m.Var)
}

// charPoly returns det(v I - a), which is 1 if a is empty.
func charPoly(a matrix.Rat, v poly.Var) (poly.Poly, error) {
	if n, _ := a.Dims(); n == 0 {
		return rawpoly.Named(rawpoly.One(), v), nil
	}
	p, err := a.CharPoly(v)
	return p, refused(err)
}

// stable reports whether every eigenvalue of a is in the stability region of v. A Lyapunov inequality
// that is guessed in float64 mostly proves the verdict. Otherwise the characteristic polynomial decides.
func stable(a matrix.Rat, v poly.Var) (bool, error) {
	n, _ := a.Dims()
	if n == 0 {
		return true, nil
	}
	var verdict, proved bool
	err := work.Task{Name: "proving stability", Order: n}.Run(func(meter work.Meter) {
		verdict, proved = lyapunov.Stable(lyapunov.TimeOf(v), a, meter)
	})
	if proved || err != nil {
		return verdict, refused(err)
	}
	p, err := charPoly(a, v)
	if err != nil {
		return false, err
	}
	verdict, err = metered.Stable(p)
	return verdict, refused(err)
}
