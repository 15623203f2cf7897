package testmodel

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/statespace"
)

// WoodBerry returns the distillation column of Wood and Berry (1973), in minutes.
func WoodBerry() lti.TFMatrix {
	return lti.MustParseMatrix("[12.8exp(-s)/(16.7s+1), -18.9exp(-3s)/(21s+1); 6.6exp(-7s)/(10.9s+1), -19.4exp(-3s)/(14.4s+1)]")
}

// Tank returns the quadruple tank of Johansson (2000), in seconds, at the operating point where its
// zeros are stable.
func Tank() statespace.Model {
	return continuous("[-1/62, 0, 1/23, 0; 0, -1/90, 0, 1/30; 0, 0, -1/23, 0; 0, 0, 0, -1/30]",
		"[0.7*3.33/28, 0; 0, 0.6*3.35/32; 0, 0.4*3.35/28; 0.3*3.33/32, 0]", "[0.5, 0, 0, 0; 0, 0.5, 0, 0]")
}

// HardTank returns the same tank at the operating point where it has an unstable zero.
func HardTank() statespace.Model {
	return continuous("[-1/63, 0, 1/39, 0; 0, -1/91, 0, 1/56; 0, 0, -1/39, 0; 0, 0, 0, -1/56]",
		"[0.43*3.14/28, 0; 0, 0.34*3.29/32; 0, 0.66*3.29/28; 0.57*3.14/32, 0]", "[0.5, 0, 0, 0; 0, 0.5, 0, 0]")
}

// Pendulum returns an inverted pendulum on a cart. The input is the force, the outputs are the position
// and the angle, and the states are those and their rates. The cart has 0.5 kg and a friction of 0.1 N s/m.
// The rod has 0.2 kg, and 0.006 kg m² about its middle, which is 0.3 m up.
func Pendulum() statespace.Model {
	return continuous("[0, 1, 0, 0; 0, -2/11, 147/55, 0; 0, 0, 0, 1; 0, -5/11, 343/11, 0]",
		"[0; 20/11; 0; 50/11]", "[1, 0, 0, 0; 0, 0, 1, 0]")
}

func continuous(a, b, c string) statespace.Model {
	return statespace.Model{A: matrix.MustParseRat(a), B: matrix.MustParseRat(b), C: matrix.MustParseRat(c), Var: poly.S}
}

// A Plant is a continuous model with a name.
type Plant struct {
	Name  string
	Model statespace.Model
}

// Plants reads plants.json, a list of objects with a name and the texts of A, B and C, from the folder that
// the environment variable BEZOUT_DATA names. Without the variable it skips the test.
func Plants(t testing.TB) []Plant {
	t.Helper()
	folder := os.Getenv("BEZOUT_DATA")
	if folder == "" {
		t.Skip("set BEZOUT_DATA to a folder with plants.json")
	}
	data, err := os.ReadFile(filepath.Join(folder, "plants.json")) //nolint:gosec // the tester names the folder
	require.NoError(t, err)
	var stored []struct{ Name, A, B, C string }
	require.NoError(t, json.Unmarshal(data, &stored))
	var plants []Plant
	for _, p := range stored {
		plants = append(plants, Plant{p.Name, continuous(p.A, p.B, p.C)})
	}
	return plants
}
