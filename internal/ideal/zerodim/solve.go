// Package zerodim finds the real solutions of a polynomial system that has
// finitely many complex ones.
//
// The polynomials modulo the system's ideal are then a vector space of finite dimension,
// and a Gröbner basis gives the matrix of the multiplication by each variable in it. By
// Stickelberger's theorem, the eigenvalues of that matrix are the values of the variable at
// the solutions. So the real roots of one polynomial, the eliminant, hold every value that
// the variable has at a real solution.
//
// It remains to tell which values go together. Take a linear form t that is different at
// every solution, after making each solution simple. Every variable is then a quotient of
// two polynomials in t, whose coefficients are traces of those matrices. Conjugate solutions
// give conjugate values of t, so the real solutions are just those at which t is real. At each
// of them the quotient is enclosed ever more tightly, until only one real root of the
// variable's eliminant is left that it can be. That ends, since those roots are distinct
// and it is one of them.
//
// That is the plain route, which takes any such system. Where the solutions are many and all
// simple, package rur does the same without the exact matrices, and far faster (simple.go).
package zerodim

import (
	"errors"
	"math/big"
	"slices"

	"github.com/bezout/bezout/internal/ideal/rur"
	"github.com/bezout/bezout/internal/multivar/mpoly"
	"github.com/bezout/bezout/internal/roots/realroot"
	"github.com/bezout/bezout/internal/run/parallel"
)

// ErrInfinite means that the system has infinitely many complex solutions.
var ErrInfinite = errors.New("infinitely many complex solutions")

// Solve returns each real solution of gens once, as the values of all of z's
// variables, in ascending lexicographic order. basis must return the reduced
// Gröbner basis of its argument in z.
func Solve(z *mpoly.Ring, gens []mpoly.Poly, basis func([]mpoly.Poly) []mpoly.Poly) ([][]realroot.Number, error) {
	s := peel(z, gens)
	points, ok := s.solveWithoutReciprocal(basis)
	if ok {
		return points, nil
	}
	a, err := s.algebra(basis)
	if a == nil {
		return nil, err
	}
	points, ok = s.solveSimple(a)
	if ok {
		return points, nil
	}
	return s.solveAny(a, basis)
}

// solveWithoutReciprocal tries the fast route on the system that withoutReciprocal gives.
// Whatever makes that fail says nothing of s.
func (s system) solveWithoutReciprocal(basis func([]mpoly.Poly) []mpoly.Poly) (points [][]realroot.Number, ok bool) {
	simpler, ok := s.withoutReciprocal()
	if !ok {
		return nil, false
	}
	a, _ := simpler.algebra(basis)
	if a == nil {
		return nil, false
	}
	return simpler.solveSimple(a)
}

// algebra returns that of the equations, or nil if they have no solution.
func (s system) algebra(basis func([]mpoly.Poly) []mpoly.Poly) (*algebra, error) {
	gens := basis(s.equations)
	if slices.ContainsFunc(gens, mpoly.Poly.IsConstant) {
		return nil, nil
	}
	return newAlgebra(s.z, gens, s.unknowns)
}

// solveAny is the plain route, given the algebra of the equations.
func (s system) solveAny(a *algebra, basis func([]mpoly.Poly) []mpoly.Poly) ([][]realroot.Number, error) {
	z, unknowns, defined := s.z, s.unknowns, s.defined
	a.multiply(unknowns)
	a.trace = a.traces()
	coordinates := make([]coordinate, z.Vars())
	a.each(len(unknowns), func(i int) { coordinates[unknowns[i]] = a.coordinate(a.eliminant(a.times[unknowns[i]])) })
	if slices.ContainsFunc(unknowns, func(v int) bool { return len(coordinates[v].roots) == 0 }) {
		return nil, nil
	}
	var t spectrum
	if i := slices.IndexFunc(unknowns, func(v int) bool { return coordinates[v].eliminant.Degree() == a.size() }); i >= 0 {
		t = a.spectrum(a.times[unknowns[i]])
	} else {
		extra := a.nilpotents(unknowns, coordinates)
		if len(extra) > 0 {
			var err error
			a, err = newAlgebra(z, basis(append(extra, a.basis...)), unknowns)
			if err != nil {
				return nil, err
			}
			a.multiply(unknowns)
			a.trace = a.traces()
		}
		t = a.separator(unknowns)
	}
	a.define(defined)
	a.each(len(defined), func(i int) { coordinates[defined[i].Var] = a.coordinate(a.eliminant(a.times[defined[i].Var])) })
	return a.points(t, coordinates), nil
}

// each runs tasks that take about a product of matrices each, on all processors.
func (a *algebra) each(tasks int, task func(i int)) {
	n := int64(a.size())
	const productCost = 50 // nanoseconds, for two entries of a few words
	parallel.For(tasks, productCost*int64(tasks)*n*n*n, task)
}

// nilpotents returns what must join the ideal to make it radical. By
// Seidenberg's lemma it is so once it has a square-free polynomial in each variable.
func (a *algebra) nilpotents(vars []int, coordinates []coordinate) (extra []mpoly.Poly) {
	for _, v := range vars {
		p := a.relation(coordinates[v].eliminant, v)
		if !p.IsZero() {
			extra = append(extra, p.Primitive())
		}
	}
	return extra
}

// separator returns a linear form that separates the solutions of a radical
// ideal. Two of them agree on Σ cⁱ xᵢ for only finitely many c.
func (a *algebra) separator(vars []int) spectrum {
	for c := int64(2); ; c++ {
		var form mpoly.Poly
		for _, v := range vars {
			form = a.z.Combine(big.NewInt(c), form, one, a.z.Power(v, 1))
		}
		t := a.spectrum(a.multiplication(a.element(form, one)))
		if t.separates() {
			return t
		}
	}
}

// peel takes out each equation that only defines a variable: one that occurs
// nowhere else, and there only in a term of degree 1. A definition may use the
// unknowns that remain, and the variables of later definitions.
func peel(z *mpoly.Ring, gens []mpoly.Poly) system {
	var unknowns []int
	var defined []rur.Definition
	rest, holders := slices.Clone(gens), make([][]int, z.Vars())
	for i, p := range gens {
		for _, v := range z.Support(p) {
			holders[v] = append(holders[v], i)
		}
	}
	for v := range holders {
		unknowns = append(unknowns, v)
	}
	for before := -1; before < len(defined); {
		before = len(defined)
		unknowns = slices.DeleteFunc(unknowns, func(v int) bool {
			z.Poll()
			holders[v] = slices.DeleteFunc(holders[v], func(i int) bool { return rest[i].IsZero() })
			if len(holders[v]) != 1 {
				return false
			}
			coeffs := z.Coeffs(rest[holders[v][0]], v)
			if len(coeffs) != 2 || !coeffs[1].IsConstant() {
				return false
			}
			defined = append(defined, rur.Definition{Var: v, Num: coeffs[0].Neg(), Den: coeffs[1]})
			rest[holders[v][0]] = mpoly.Poly{}
			return true
		})
	}
	return system{z, slices.DeleteFunc(rest, mpoly.Poly.IsZero), unknowns, defined}
}
