//go:build !amd64 || purego

package nat

import "math/big"

func addMul(z, x []big.Word, y uint) (carry uint) { return addMulGo(z, x, y) }
