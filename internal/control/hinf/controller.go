package hinf

import (
	"math/big"

	"github.com/bezout/bezout/internal/linalg/lyapunov"
	"github.com/bezout/bezout/matrix"
)

// A Controller is λx = A x + B y, u = C x + D y.
type Controller struct{ A, B, C, D matrix.Rat }

// A plant is a generalized plant in an arithmetic. Its D₂₁ is [I 0]: the first disturbances are added to y, and any
// others are the search's own.
type plant[M rounded[M]] struct {
	time                             lyapunov.Time
	a, b1, b2, c1, c2, d11, d12, d22 M
	epsilon                          int // the bits by which ε is below 1, or 0 if there is none
}

// regulate plays the first game.
func (p plant[M]) regulate(level *big.Rat) (strategy[M], bool) {
	_, foes := p.b1.dims()
	_, friends := p.b2.dims()
	d := p.d11.beside(p.d12)
	price := p.a.from(matrix.Identity(foes).Scale(new(big.Rat).Mul(level, level)))
	price = above(price.beside(d.zero(foes, friends)), d.zero(friends, foes+friends))
	return game[M]{p.time, p.a, p.b1.beside(p.b2), p.c1.t().mul(p.c1), p.c1.t().mul(d), d.t().mul(d).sub(price), foes}.play()
}

// An observer is a controller that is not yet solved for u:
//
//	η = y - c x - D₂₂ u,   λx = a x + b u + known y + gain η,   u = feedback x + direct η,
//
// where the second game gives the gain for each direct term that it allows.
type observer[M rounded[M]] struct {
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
	covariance, ok := first.foeWeight.inverse()
	if !ok {
		return o, false
	}
	states, noises := p.b1.dims()
	outputs, inputs := p.d22.dims()
	d21 := p.a.identity(noises).slice(0, outputs, 0, noises)
	o.known = p.b1.slice(0, states, 0, outputs)
	unknown := p.b1.sub(o.known.mul(d21))
	o.a = p.a.sub(o.known.mul(p.c2)).add(unknown.mul(first.foe))
	o.b = p.b2.sub(o.known.mul(p.d22))
	o.c = p.c2.add(d21.mul(first.foe))
	o.feedback = first.friend

	c, d := above(first.friend.neg(), o.c), above(first.reply, d21) // from x and r to [v - u; y]
	price := above(first.friendInverse.beside(d.zero(inputs, outputs)), d.zero(outputs, inputs+outputs))
	driven := unknown.mul(covariance)
	r := symmetric(d.mul(covariance).mul(d.t()).sub(price))
	o.second, ok = game[M]{p.time, o.a.t(), c.t(), driven.mul(unknown.t()), driven.mul(d.t()), r, inputs}.play()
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
	gain := o.second.foe.t().mul(direct).sub(o.second.friend.t())
	c, d := solver.mul(o.feedback.sub(direct.mul(o.c))), solver.mul(direct)
	byInput := o.b.sub(gain.mul(p.d22))
	a := o.a.sub(gain.mul(o.c)).add(byInput.mul(c))
	b := o.known.add(gain).add(byInput.mul(d))
	var all [4]matrix.Rat
	for i, m := range []M{a, b, c, d} {
		all[i], ok = m.exact()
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
	_, inputs := p.d22.dims()
	solve := func(direct M) (M, bool) { return direct.identity(inputs).add(direct.mul(p.d22)).inverse() }
	central := s.reply.t().neg()
	solver, ok = solve(central)
	if ok && solver.magnitude() <= wellPosedBits {
		return central, solver, true
	}
	spread := symmetric(central.mul(s.friendWeight).mul(central.t()))
	for k := range central.bits() {
		if !s.foeWeight.sub(spread.shift(-2 * k)).definite() {
			continue
		}
		moved := central.sub(central.shift(-k - 1))
		other, solved := solve(moved)
		if solved && (!ok || other.magnitude() < solver.magnitude()) {
			return moved, other, true
		}
		break
	}
	return central, solver, ok
}
