//go:build !purego

package panel

import "golang.org/x/sys/cpu"

func multiply(out, x []float64, counts []int, strips []strip) {
	if cpu.X86.HasAVX {
		multiplyAVX(out, x, counts, strips)
	} else {
		multiplyGo(out, x, counts, strips)
	}
}

// multiplyAVX is multiplyGo, except that it trusts the strips' columns to lie within x.
//
//go:noescape
func multiplyAVX(out, x []float64, counts []int, strips []strip)
