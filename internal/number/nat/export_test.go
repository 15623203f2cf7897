package nat

// LongDivisor is the cut-off, for tests to move.
var LongDivisor = &longDivisor

// LongFactor and the kernels are for the tests of Sum.
var (
	LongFactor       = &longFactor
	AddMul, AddMulGo = addMul, addMulGo
)
