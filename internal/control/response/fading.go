package response

import "math/big"

// A fading falls smoothly from 1 to 0 over a number of samples, in fixed point. No proof depends on
// its shape, only on its staying from 0 to 1.
type fading struct {
	bits                   uint
	length, three          *big.Int
	x, square, rest, spare big.Int
}

func newFading(length, bits int) *fading {
	return &fading{bits: uint(bits), length: big.NewInt(int64(length)), three: new(big.Int).Lsh(big.NewInt(3), uint(bits))}
}

// at returns the value at a sample from 0 to the length, which lasts until the next call.
//
// x² (3 - 2x) maps 0 to 1 onto itself, and is flat at both ends. Each time that it is applied
// doubles the number of derivatives that vanish there. Rounding is towards 0.
func (f *fading) at(t int) *big.Int {
	const rounds = 4 // for up to 16 poles near z = 1
	f.rest.Sub(f.length, f.rest.SetInt64(int64(t)))
	f.x.QuoRem(f.rest.Lsh(&f.rest, f.bits), f.length, &f.spare)
	for range rounds {
		f.square.Rsh(f.square.Mul(&f.x, &f.x), f.bits)
		f.rest.Sub(f.three, f.rest.Lsh(&f.x, 1))
		f.x.Rsh(f.x.Mul(&f.square, &f.rest), f.bits)
	}
	return &f.x
}
