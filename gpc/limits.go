package gpc

import (
	"fmt"
	"math"

	"github.com/bezout/bezout/internal/linalg/metered"
	"github.com/bezout/bezout/internal/number/decimal"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// stable is routh.Stable, within the limit on work. With an error it is false.
func stable(p poly.Poly) (bool, error) {
	isStable, err := metered.Stable(p)
	if err != nil {
		return false, fmt.Errorf("gpc: %w", err)
	}
	return isStable, nil
}

const shorten = "round the model to fewer digits, or shorten the horizon"

// tooLong returns the advice for a tuning whose exact design is past a limit.
func (t Tuning) tooLong() string {
	if t.Digits == 0 {
		return "set Tuning.Digits to round the design, " + shorten
	}
	return "Digits falls back on it for a design that is singular, has a pole on the unit circle or a coefficient of 0, " +
		"or is very near one of these; use a positive Lambda, " + shorten
}

// bits estimates the length of the determinant, and that of the gains. The outputs after the last
// move lengthen the first once for each unknown that they depend on, but all except one cancel.
func (h horizon) bits() (det, gains int) {
	weight := max(h.den.BitLen(), zpoly.Poly(h.weights).Bits())
	entry := 2*max(h.a.Bits()+h.kappa.Denom().BitLen(), h.b.Bits()+h.kappa.Num().BitLen()) + weight
	tail := 2 * float64(h.to-h.moves) * float64(h.a.Bits())
	band := float64(h.moves) * float64(entry)
	return int(min(math.MaxInt32, band+float64(min(h.moves, h.a.Degree()))*tail)), int(min(math.MaxInt32, band+tail))
}

// checkSize refuses an exact design that is past the limits.
func (h horizon) checkSize(t Tuning) error {
	const (
		perGain    = 3 // long numbers: its own two, and one in Preview
		perLag     = 2 // in R and in Sp
		toReduce   = 4 // products that it takes to bring a gain to lowest terms
		bandedness = 4 // by which the elimination's products cost less than those of full length
	)
	det, gains := h.bits()
	target := t.N2 * t.Alpha.Denom().BitLen()
	past := h.lag + len(h.b)
	total := float64(perGain*h.to+perLag*past) * (float64(gains) + float64(target) + float64(h.lag)*float64(h.a.Bits()))
	width := work.Cost(min(h.moves, h.width()+1))
	eliminating := work.Cost(h.moves) * width * width * work.Product(det, det) / bandedness
	reducing := toReduce * work.Cost(h.to) * work.Product(gains, gains)
	return checkSize(float64(det)+float64(target), max(total, float64(h.to)*float64(det)), max(eliminating, reducing), t.tooLong())
}

// checkSize refuses an answer whose longest number has so many bits, and all together so many, or
// work of this cost, if that is past the limits.
func checkSize(longest, total work.Bits, cost work.Cost, advice string) error {
	const (
		maxDigits, maxMiB = 400_000, 512
		maxWork           = 60 * work.Second
		bitsPerMiB        = 8 << 20
	)
	digits, mib := decimal.DigitsIn(int64(longest)), total/bitsPerMiB
	switch {
	case digits > maxDigits:
		return fmt.Errorf("gpc: the exact answer would have numbers of about %d digits, past the limit of %d; %s", digits, maxDigits, advice)
	case mib > maxMiB:
		return fmt.Errorf("gpc: the exact answer would take about %.0f MiB, past the limit of %d MiB; %s", mib, maxMiB, advice)
	case cost > maxWork:
		return fmt.Errorf("gpc: the exact answer would take minutes, past the limit on work; %s", advice)
	}
	return nil
}
