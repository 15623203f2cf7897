package testqp

import (
	"errors"
	"math/big"
	"slices"

	"github.com/bezout/bezout/matrix"
)

// maxSteps bounds a stage. Bland's rule ends it in any case, but promises no useful bound.
const maxSteps = 100000

// A half is one side of a row, as normal · x ≥ bound.
type half struct {
	normal     []*big.Rat
	bound      *big.Rat
	row, level int
	sign       *big.Rat // 1 for a lower bound, -1 for an upper one
}

func (h half) room(x []*big.Rat) *big.Rat {
	v := dot(h.normal, x)
	return v.Sub(v, h.bound)
}

// Solve returns the optimum, checked. It starts from a guess, or from 0 if that is nil: a good
// guess saves time, and has no effect on X.
func (p Problem) Solve(guess []float64) (Solution, error) {
	s := Solution{X: zeros(len(p.Free))}
	copy(s.X, Rats(guess))
	var halves []half
	for i, row := range p.Rows {
		for k, bound := range []*big.Rat{row.Lower, row.Upper} {
			if bound != nil {
				sign, normal := big.NewRat(int64(1-2*k), 1), zeros(len(p.Free))
				addTimes(normal, sign, row.Coeffs)
				halves = append(halves, half{normal, new(big.Rat).Mul(sign, bound), i, row.Level, sign})
			}
		}
	}
	for stage := range p.levels() + 1 {
		multipliers, err := p.descend(stage, halves, s.X)
		if err != nil {
			return Solution{}, err
		}
		s.Multipliers = append(s.Multipliers, multipliers)
		for _, h := range halves {
			if h.level == stage && h.room(s.X).Sign() < 0 {
				h.bound.Set(dot(h.normal, s.X))
			}
		}
	}
	return s, p.Check(s)
}

// descend moves x to an optimum of a stage by the primal active-set method, and returns the rows'
// multipliers. An engaged half of the stage's own level adds its squared distance to the
// objective, and one of a level above is an equality.
func (p Problem) descend(stage int, halves []half, x []*big.Rat) ([]*big.Rat, error) {
	engaged := make([]bool, len(halves))
	for k, h := range halves {
		engaged[k] = h.level == stage && h.room(x).Sign() < 0
	}
	for range maxSteps {
		move, forces, err := p.newton(stage, halves, engaged, x)
		if err != nil {
			return nil, err
		}
		step, blocking := big.NewRat(1, 1), -1
		for k, h := range halves {
			if engaged[k] || h.level > stage {
				continue
			}
			speed := dot(h.normal, move)
			if speed.Neg(speed).Sign() > 0 && speed.Quo(h.room(x), speed).Cmp(step) < 0 {
				step, blocking = speed, k
			}
		}
		addTimes(x, step, move)
		if blocking >= 0 {
			engaged[blocking] = true
			continue
		}
		multipliers, leaving := zeros(len(p.Rows)), -1
		for k, h := range slices.Backward(halves) {
			if forces[k].Sign() < 0 || engaged[k] && h.level == stage && h.room(x).Sign() > 0 {
				leaving = k
			}
			addTimes(multipliers[h.row:], h.sign, forces[k:k+1])
		}
		if leaving < 0 {
			return multipliers, nil
		}
		engaged[leaving] = false
	}
	return nil, errors.New("testqp: too many steps")
}

// newton returns a move to the least objective that the engaged halves allow, and each half's
// multiplier there. With the curvature G, the gradient g and the equalities W, it solves
//
//	G move - W' forces = -g,  W move = 0.
func (p Problem) newton(stage int, halves []half, engaged []bool, x []*big.Rat) (move, forces []*big.Rat, err error) {
	var equalities []int
	for k, h := range halves {
		if engaged[k] && h.level < stage {
			equalities = append(equalities, k)
		}
	}
	n, size := len(x), len(x)+len(equalities)
	system, right, minus := make([][]*big.Rat, size), zeros(size), big.NewRat(-1, 1)
	for i := range system {
		system[i] = zeros(size)
	}
	if stage == p.levels() {
		for i := range n {
			copy(system[i], p.hessianRow(i))
		}
		addTimes(right, minus, p.gradient(stage, x))
	}
	for k, h := range halves {
		if engaged[k] && h.level == stage {
			for i, c := range h.normal {
				addTimes(system[i], c, h.normal)
			}
			addTimes(right, new(big.Rat).Neg(h.room(x)), h.normal)
		}
	}
	for e, k := range equalities {
		for i, c := range halves[k].normal {
			system[i][n+e].Neg(c)
			system[n+e][i].Set(c)
		}
	}
	solution, err := anySolution(system, right)
	if err != nil {
		return nil, nil, err
	}
	forces = zeros(len(halves))
	for e, k := range equalities {
		forces[k] = solution[n+e]
	}
	return solution[:n], forces, nil
}

// anySolution solves a system that may be singular.
func anySolution(system [][]*big.Rat, right []*big.Rat) ([]*big.Rat, error) {
	a, errA := matrix.NewRat(system...)
	b, errB := matrix.NewRat(right)
	if err := errors.Join(errA, errB); err != nil {
		return nil, err
	}
	x, err := a.Solve(b.Transpose())
	if err != nil {
		return nil, err
	}
	solution := make([]*big.Rat, len(right))
	for i := range solution {
		solution[i] = x.At(i, 0)
	}
	return solution, nil
}
