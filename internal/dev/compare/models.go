package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"

	"github.com/bezout/bezout/internal/linalg/blocks"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// A namedModel is a continuous model with D = 0.
type namedModel struct {
	name  string
	model statespace.Model
}

// stateSpaceInputs reads dir/plants.json, a list of objects with a name and the texts of A, B and C. Without
// a dir it returns chains of masses.
func stateSpaceInputs(dir string) (models []namedModel, err error) {
	if dir == "" {
		for _, masses := range []int{5, 15, 25} {
			models = append(models, namedModel{fmt.Sprintf("chain of masses, %d states", 2*masses), massChain(masses)})
		}
		return models, nil
	}
	data, err := os.ReadFile(filepath.Join(dir, "plants.json")) //nolint:gosec // the user names the folder
	if err != nil {
		return nil, err
	}
	var stored []struct {
		Name    string
		A, B, C matrix.Rat
	}
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	for _, p := range stored {
		models = append(models, namedModel{p.Name, statespace.Model{A: p.A, B: p.B, C: p.C, Var: poly.S}})
	}
	return models, nil
}

// massChain returns unit masses between walls, with unit springs and a little friction, which grows along the
// chain. The two at the ends are pushed, and their positions measured.
func massChain(n int) statespace.Model {
	springs := blocks.Fill(n, n, func(i, j int) *big.Rat { return big.NewRat(map[int]int64{-1: 1, 0: -2, 1: 1}[i-j], 1) })
	frictions := make([]matrix.Rat, n)
	for i := range frictions {
		frictions[i] = matrix.Identity(1).Scale(big.NewRat(int64(-10-i), 1000))
	}
	one := matrix.Identity(n)
	ends := one.Slice(0, 1, 0, n).Above(one.Slice(n-1, n, 0, n))
	return statespace.Model{
		A: matrix.Zero(n, n).Beside(one).Above(springs.Beside(blocks.Diagonal(frictions...))),
		B: matrix.Zero(n, 2).Above(ends.Transpose()), C: ends.Beside(matrix.Zero(2, n)), Var: poly.S,
	}
}

// pythonMatrix writes m, rounded to float64, as a list of lists.
func pythonMatrix(m matrix.Rat) string { return strings.ReplaceAll(fmt.Sprint(m.Floats()), " ", ", ") }
