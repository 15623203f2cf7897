package mpoly

import "math/rand/v2"

// newRandom is the source of trial points. They affect only the time that a call
// takes, and the fixed seed makes that repeatable.
func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
