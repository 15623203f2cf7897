package gpc

import (
	"errors"
	"math/big"

	"github.com/bezout/bezout/internal/number/nat"
	"github.com/bezout/bezout/internal/run/parallel"
	"github.com/bezout/bezout/internal/run/work"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
)

// exactDesign is New for a checked model and tuning, whatever the Digits.
//
// All that the dead time lengthens is Sp, and with it R. The rest is found without them.
// Let Wⱼ be what is left of B' after j steps of its division by Δ A, as Fⱼ is of C. Then
// Δ A Sⱼ = C Wⱼ - B' Fⱼ, and so
//
//	ClosedLoop = Δ A + z^-1 Σ pⱼ Wⱼ - z^-1 B' Σ pⱼ αʲ.
//
// R comes last, from A R + z^-1 B' S = C·ClosedLoop.
func exactDesign(m Model, t Tuning) (*Design, error) {
	gains, den, err := gainsOf(m, t)
	if err != nil {
		return nil, err
	}
	d := &Design{Model: m, Tuning: t}
	var direct poly.Poly // Σ pⱼ αʲ
	d.Preview, direct = preview(gains[:t.N2], den, t.Alpha)
	if t.Terminal > 0 {
		d.Preview = d.Preview.Add(terminalPreview(gains, den, t.N2))
	}
	a, path := m.A.Mul(delta), m.Plant().Num
	b, lag := m.undelayed(), m.lag()
	d.Fp = weightedRests(m.C, a, gains, den)
	d.ClosedLoop = a.Add(shift.Mul(weightedRests(b, a, gains[lag:], den))).Sub(path.Mul(direct))
	s := d.Fp.Sub(m.C.Mul(direct))
	moves, ok := rawpoly.Quo(m.C.Mul(d.ClosedLoop).Sub(path.Mul(s)), a) // C + z^-1 Sp
	if !ok {
		return nil, errors.New("gpc: internal error: no controller gives the loop its characteristic polynomial")
	}
	past := moves.Sub(m.C)
	d.Sp = rawpoly.Rearranged(past, rawpoly.Num(past)[min(1, past.Degree()+1):])
	d.Controller = lti.RST{R: moves.Mul(delta), S: s, T: m.C.Scale(d.Preview.Eval(one))}
	d.Gains = inLowestTerms(gains[t.N1-1:], den)
	return d, d.checkStable()
}

// gainsOf returns the gains from p₁ on over one denominator, with 0 for those before N1.
func gainsOf(m Model, t Tuning) ([]big.Int, *big.Int, error) {
	h := newHorizon(m, t)
	if err := h.checkSize(t); err != nil {
		return nil, nil, err
	}
	if t.Terminal > 0 {
		return terminalGains(m, t)
	}
	gains, den := h.gains()
	if gains == nil {
		return nil, nil, errSingular
	}
	return gains, den, nil
}

// inLowestTerms returns each of nums over den, and overwrites nums. That takes a product modulo den
// for each, which is most of the work at a long horizon. So threads take every other one.
func inLowestTerms(nums []big.Int, den *big.Int) []*big.Rat {
	const threads = 2
	cost := int64(work.Cost(len(nums)) * work.Product(den.BitLen(), den.BitLen()))
	if !parallel.Worthwhile(cost) {
		return nat.Rats(nums, den)
	}
	rats := make([]*big.Rat, len(nums))
	parallel.For(threads, cost, func(first int) {
		var share []big.Int
		for i := first; i < len(nums); i += threads {
			share = append(share, nums[i])
		}
		for k, x := range nat.Rats(share, new(big.Int).Set(den)) {
			rats[first+k*threads] = x
		}
	})
	return rats
}

// preview returns the weights of the future references, and Σ pⱼ αʲ. The target
// m(t+j) has αʲ y(t), and (1 - α) αʲ⁻ⁱ r(t+i) for each i up to j.
func preview(gains []big.Int, den *big.Int, alpha *big.Rat) (weights, direct poly.Poly) {
	n := len(gains)
	if alpha.Sign() == 0 {
		return rawpoly.Reduced(poly.Z, zpoly.Trim(gains).Clone().Shift(1), new(big.Int).Set(den)), direct
	}
	// Horner's rule from the last gain down, over the n-th power of α's denominator.
	power := new(big.Int).Exp(alpha.Denom(), big.NewInt(int64(n)), nil)
	nums, sum := make([]big.Int, n+1), new(big.Int)
	var term big.Int
	for i := n; i >= 1; i-- {
		sum.Add(sum, term.Mul(&gains[i-1], power))
		nums[i].Set(sum)
		nat.Quo(sum.Mul(sum, alpha.Num()), alpha.Denom())
		nums[i].Sub(&nums[i], sum)
	}
	return rawpoly.Named(quotient(zpoly.Trim(nums), den, power), poly.Z), quotient(zpoly.Trim([]big.Int{*sum}), den, power)
}
