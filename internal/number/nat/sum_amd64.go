//go:build amd64 && !purego

package nat

import (
	"math/big"

	"golang.org/x/sys/cpu"
)

var hasADX = cpu.X86.HasADX && cpu.X86.HasBMI2

// addMul is addMulGo, in assembly where x is long enough to pay for the call.
func addMul(z, x []big.Word, y uint) (carry uint) {
	const fewWords = 4
	if len(x) < fewWords || !hasADX {
		return addMulGo(z, x, y)
	}
	return addMulADX(&z[:len(x)][0], &x[0], len(x), y)
}

//go:noescape
func addMulADX(z, x *big.Word, n int, y uint) (carry uint)
