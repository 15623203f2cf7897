package hinf

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/approx"
	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// A Controller is λx = A x + B y, u = C x + D y.
type Controller struct{ A, B, C, D matrix.Rat }

// A plant is a generalized plant in an arithmetic. Its D₂₁ is [I 0]: the first disturbances are added to y, and any
// others are the search's own.
type plant[M approx.Matrix[M]] struct {
	time                             lyapunov.Time
	a, b1, b2, c1, c2, d11, d12, d22 M
	epsilon                          int // the bits by which ε is below 1, or 0 if there is none
}

// regulate plays the first game.
func (p plant[M]) regulate(level *big.Rat) (strategy[M], bool) {
	_, foes := p.b1.Dims()
	_, friends := p.b2.Dims()
	d := p.d11.Beside(p.d12)
	price := p.a.From(matrix.Identity(foes).Scale(new(big.Rat).Mul(level, level)))
	price = approx.Above(price.Beside(d.Zero(foes, friends)), d.Zero(friends, foes+friends))
	return game[M]{p.time, p.a, p.b1.Beside(p.b2), p.c1.T().Mul(p.c1), p.c1.T().Mul(d), d.T().Mul(d).Sub(price), foes}.play()
}

// An observer is a controller that is not yet solved for u:
//
//	η = y - c x - D₂₂ u,   λx = a x + b u + known y + gain η,   u = feedback x + direct η,
//
// where the second game gives the gain for each direct term that it allows.
type observer[M approx.Matrix[M]] struct {
	a, b, c, known, feedback M
	second                   strategy[M]
}

// observe plays both games.
//
// The first disturbances are y - C₂ x - D₂₂ u, so they enter the states as known signals. Putting them in that form
// keeps exact the zeros of the second game's cost, on which its slow eigenvalues depend.
func (p plant[M]) observe(level *big.Rat) (observer[M], bool) {
	var o observer[M]
	first, ok := p.regulate(level)
	if !ok {
		return o, false
	}
	covariance, ok := first.foeWeight.Inverse()
	if !ok {
		return o, false
	}
	states, noises := p.b1.Dims()
	outputs, inputs := p.d22.Dims()
	d21 := p.a.Identity(noises).Slice(0, outputs, 0, noises)
	o.known = p.b1.Slice(0, states, 0, outputs)
	unknown := p.b1.Sub(o.known.Mul(d21))
	o.a = p.a.Sub(o.known.Mul(p.c2)).Add(unknown.Mul(first.foe))
	o.b = p.b2.Sub(o.known.Mul(p.d22))
	o.c = p.c2.Add(d21.Mul(first.foe))
	o.feedback = first.friend

	c, d := approx.Above(first.friend.Neg(), o.c), approx.Above(first.reply, d21) // from x and r to [v - u; y]
	price := approx.Above(first.friendInverse.Beside(d.Zero(inputs, outputs)), d.Zero(outputs, inputs+outputs))
	driven := unknown.Mul(covariance)
	r := approx.Symmetric(d.Mul(covariance).Mul(d.T()).Sub(price))
	o.second, ok = game[M]{p.time, o.a.T(), c.T(), driven.Mul(unknown.T()), driven.Mul(d.T()), r, inputs}.play()
	return o, ok
}

// controller returns one whose loop seems to have a norm below the level.
func (p plant[M]) controller(level *big.Rat) (Controller, bool) {
	o, ok := p.observe(level)
	if !ok {
		return Controller{}, false
	}
	direct, solver, ok := p.directTerm(o.second)
	if !ok {
		return Controller{}, false
	}
	gain := o.second.foe.T().Mul(direct).Sub(o.second.friend.T())
	c, d := solver.Mul(o.feedback.Sub(direct.Mul(o.c))), solver.Mul(direct)
	byInput := o.b.Sub(gain.Mul(p.d22))
	a := o.a.Sub(gain.Mul(o.c)).Add(byInput.Mul(c))
	b := o.known.Add(gain).Add(byInput.Mul(d))
	var all [4]matrix.Rat
	for i, m := range []M{a, b, c, d} {
		all[i], ok = m.Exact()
		if !ok {
			return Controller{}, false
		}
	}
	return Controller{all[0], all[1], all[2], all[3]}, true
}

// wellPosedBits is the size of (I + direct D₂₂)⁻¹ above which another direct term is tried.
const wellPosedBits = 6

// directTerm returns the observer's direct term, and (I + direct D₂₂)⁻¹.
//
// The central term is -reply'. It can ask for an infinite gain, as when nothing but the error is weighed at high
// frequency. Any other serves whose difference Δ from it has Δ friendWeight Δ' ≺ foeWeight. So the term then
// moves towards 0, by at most half of what that allows.
func (p plant[M]) directTerm(s strategy[M]) (direct, solver M, ok bool) {
	_, inputs := p.d22.Dims()
	solve := func(direct M) (M, bool) { return direct.Identity(inputs).Add(direct.Mul(p.d22)).Inverse() }
	central := s.reply.T().Neg()
	solver, ok = solve(central)
	if ok && solver.Magnitude() <= wellPosedBits {
		return central, solver, true
	}
	spread := approx.Symmetric(central.Mul(s.friendWeight).Mul(central.T()))
	for k := range central.Bits() {
		if !s.foeWeight.Sub(spread.Shift(-2 * k)).Definite() {
			continue
		}
		moved := central.Sub(central.Shift(-k - 1))
		other, solved := solve(moved)
		if solved && (!ok || other.Magnitude() < solver.Magnitude()) {
			return moved, other, true
		}
		break
	}
	return central, solver, ok
}
