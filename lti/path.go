package lti

import (
	"errors"
	"fmt"

	"github.com/bezout/bezout/poly"
)

// A Path is a transfer function of the closed loop, named as in [Sensitivities].
type Path int

// The paths of a loop. With a dead time, each B stands for B exp(-Delay s), in P too.
const (
	OutputPath        Path = iota // A R/P, the sensitivity: from a disturbance at the output to y
	ComplementaryPath             // B S/P: from measurement noise to -y
	LoadPath                      // B R/P: from a disturbance at the plant's input to y
	ControlPath                   // A S/P: from measurement noise to -u
	ReferencePath                 // B T/P: from r to y
	CommandPath                   // A T/P: from r to u
)

var pathNames = [...]string{"Output", "Complementary", "Load", "Control", "Reference", "Command"}

func (p Path) valid() bool { return OutputPath <= p && p <= CommandPath }

func (p Path) check() error {
	if !p.valid() {
		return fmt.Errorf("lti: the path is %d, but must be one of OutputPath to CommandPath", int(p))
	}
	return nil
}

// String returns the name of the path's field in [Sensitivities], such as "Load".
func (p Path) String() string {
	if !p.valid() {
		return fmt.Sprintf("Path(%d)", int(p))
	}
	return pathNames[p]
}

// A Band is the frequencies From to To, both included, in the units of [TF.Margins]. A To
// of 0 is the top: infinity, or in discrete time the Nyquist frequency.
type Band struct{ From, To float64 }

// Quasi returns A R + B S exp(-Delay s), whose roots are the poles of a continuous loop,
// hidden ones included. [routh.CountQuasi] counts them.
func (l Loop) Quasi() (poly.Quasi, error) {
	v, err := l.variable()
	if err != nil {
		return poly.Quasi{}, err
	}
	if v.Discrete() || l.Plant.Period != nil {
		return poly.Quasi{}, errors.New("lti: the loop is discrete, and its characteristic function is a polynomial; use Characteristic")
	}
	open, err := l.Open()
	if err != nil {
		return poly.Quasi{}, err
	}
	q, err := poly.NewQuasi(poly.QuasiTerm{Poly: open.Den}, poly.QuasiTerm{Poly: open.Num, Delay: open.Delay})
	return q, refused(err)
}

// A delayedPath is a path of a loop with dead time,
//
//	num exp(-Delay s)/(open.Den + open.Num exp(-Delay s)),
//
// in which the numerator has its dead time only if it is late.
type delayedPath struct {
	num  poly.Poly
	late bool
	open TF
}

// path returns a path of the loop. It is rational unless the plant has a dead time, and then
// delayed is not nil.
func (l Loop) path(p Path) (rational TF, delayed *delayedPath, err error) {
	if err := p.check(); err != nil {
		return TF{}, nil, err
	}
	if !l.Plant.delayed() {
		rational, err = l.rationalPath(p)
		return rational, nil, err
	}
	open, err := l.Open()
	if err != nil {
		return TF{}, nil, err
	}
	num, err := l.numerator(p)
	if err != nil {
		return TF{}, nil, err
	}
	late := p == ComplementaryPath || p == LoadPath || p == ReferencePath
	return TF{}, &delayedPath{num, late, open}, nil
}

// rationalPath returns one of [Loop.Sensitivities].
func (l Loop) rationalPath(p Path) (TF, error) {
	char, err := l.Characteristic()
	if err != nil {
		return TF{}, err
	}
	if char.IsZero() {
		return TF{}, errLoopZero
	}
	num, err := l.numerator(p)
	if err != nil {
		return TF{}, err
	}
	return l.Plant.with(num, char), nil
}

// numerator returns that of a path, without the dead time.
func (l Loop) numerator(p Path) (poly.Poly, error) {
	a, b, c := l.Plant.Den, l.Plant.Num, l.Controller
	factors := [...][2]poly.Poly{{a, c.R}, {b, c.S}, {b, c.R}, {a, c.S}, {b, c.T}, {a, c.T}}[p]
	if err := checkProducts("the closed loop", [][2]poly.Poly{factors}); err != nil {
		return poly.Poly{}, err
	}
	return factors[0].Mul(factors[1]), nil
}
