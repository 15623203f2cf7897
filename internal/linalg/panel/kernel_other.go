//go:build !amd64 || purego

package panel

func multiply(out, x []float64, counts []int, strips []strip) { multiplyGo(out, x, counts, strips) }
