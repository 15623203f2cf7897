package identify

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
)

// PRBSOptions shape a test signal. A zero field means the usual choice.
type PRBSOptions struct {
	// Bits is the length of the shift register, from 2 to 32. The signal repeats after Hold × (2^Bits - 1) samples, and its
	// longest pulse lasts Hold × Bits, which should exceed the plant's rise time. The default is the least that does not repeat.
	Bits int
	// Hold is the samples for which each bit is held, by default 1. A longer one moves the power to lower frequencies.
	Hold int
	// The signal is Offset ± Amplitude. Amplitude defaults to 1.
	Amplitude, Offset float64
}

// maxSignal is the most samples of a test signal, which then takes 800 MB.
const maxSignal = 100_000_000

// feedbackTaps has, for each length n of the register, a primitive polynomial over GF(2): bit i is its coefficient of x^(i+1),
// and its constant term is 1.
var feedbackTaps = [...]uint32{
	2: 0x3, 0x6, 0xC, 0x14, 0x30, 0x60, 0xB8,
	9: 0x110, 0x240, 0x500, 0x829, 0x100D, 0x2015, 0x6000, 0xD008,
	17: 0x12000, 0x20400, 0x40023, 0x90000, 0x140000, 0x300000, 0x420000, 0xE10000,
	25: 0x1200000, 0x2000023, 0x4000013, 0x9000000, 0x14000000, 0x20000029, 0x48000000, 0x80200003,
}

// firstState is 2^32 over the golden ratio. Its mixed bits spare a long register the long pulses that follow a start from all
// ones, and it is odd, so no register starts at 0.
const firstState = 0x9E3779B9

// PRBS returns a pseudo-random binary test signal: a sequence of maximal length from a shift register, the same on
// every call. Over a whole period its bits are as good as uncorrelated, so it excites every order below 2^Bits.
// samples is at most 1e8, and opts may be nil.
func PRBS(samples int, opts *PRBSOptions) ([]float64, error) {
	o := *cmp.Or(opts, &PRBSOptions{})
	hold, amplitude := cmp.Or(o.Hold, 1), cmp.Or(o.Amplitude, 1)
	levels := [2]float64{o.Offset - amplitude, o.Offset + amplitude}
	switch {
	case samples < 0 || samples > maxSignal:
		return nil, fmt.Errorf("identify: a test signal has from 0 to %d samples, not %d", maxSignal, samples)
	case o.Bits != 0 && (o.Bits < 2 || o.Bits >= len(feedbackTaps)):
		return nil, fmt.Errorf("identify: Bits is %d, but must be from 2 to %d", o.Bits, len(feedbackTaps)-1)
	case hold < 0:
		return nil, fmt.Errorf("identify: Hold is %d, but must be positive", hold)
	case !(math.Abs(o.Offset)+math.Abs(amplitude) <= math.MaxFloat64) || levels[0] == levels[1]:
		return nil, fmt.Errorf("identify: the levels %v ± %v must be two finite numbers", o.Offset, amplitude)
	}
	shifts := (samples-1)/hold + 1
	length := cmp.Or(o.Bits, max(2, bits.Len(uint(shifts))))
	state := uint32(firstState & (uint64(1)<<length - 1))
	signal := make([]float64, samples)
	for t := range signal {
		signal[t] = levels[state&1]
		if (t+1)%hold == 0 {
			state = shifted(state, length)
		}
	}
	return signal, nil
}

// shifted returns the next state of a register of the given length, in Galois's form.
func shifted(state uint32, length int) uint32 { return state>>1 ^ (state&1)*feedbackTaps[length] }
