package main

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/bezout/bezout/groebner"
	"github.com/bezout/bezout/internal/dev/workload"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/ring"
)

// solutionsTable has no peer. It sets the real solutions beside the proved basis of the same system.
func solutionsTable(string) error {
	header("System", "Real solutions", "Basis", "RealSolutions")
	for _, s := range workload.SolvedSystems() {
		if err := solutionsRow(s); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	return nil
}

func solutionsRow(s workload.System) error {
	var solutions []map[string]poly.Real
	basis := once(func() error {
		_, err := groebner.Basis(context.Background(), s.Gens, nil)
		return err
	})
	solve := once(func() (err error) {
		solutions, err = groebner.RealSolutions(context.Background(), s.Gens, nil)
		return err
	})
	ns, err := inTurn(basis, solve)
	if err != nil {
		return err
	}
	for _, at := range solutions {
		if err := checkResiduals(s.Gens, at); err != nil {
			return err
		}
	}
	row(s.Name, fmt.Sprint(len(solutions)), duration(ns[0]), duration(ns[1]))
	return nil
}

// checkResiduals substitutes a rounded solution into the equations.
func checkResiduals(gens []ring.Poly, at map[string]poly.Real) error {
	const allowed = 1e-9 // the coefficients and coordinates are small, and float64 has 16 digits
	near := map[string]*big.Rat{}
	for name, x := range at {
		near[name] = new(big.Rat).SetFloat64(x.Float64())
	}
	for _, p := range gens {
		value, err := p.Eval(near)
		if err != nil {
			return err
		}
		residual, _ := value.Float64()
		if math.Abs(residual) > allowed {
			return fmt.Errorf("a solution leaves the residual %g", residual)
		}
	}
	return nil
}
