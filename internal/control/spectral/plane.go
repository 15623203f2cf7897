package spectral

import (
	"github.com/bezout/bezout/internal/roots/rootcount"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

// A plane is that of s, or that of z = (1 + s)/(1 - s). The map takes the left
// half-plane to the unit disc, and -s to 1/z.
type plane struct{ discrete bool }

func (pl plane) variable() poly.Var {
	if pl.discrete {
		return poly.Z
	}
	return poly.S
}

// toS loses a degree for each root at z = -1.
func (pl plane) toS(p zpoly.Poly) zpoly.Poly {
	if pl.discrete {
		return p.Substitute(zpoly.Of(1, 1), zpoly.Of(1, -1))
	}
	return p
}

func (pl plane) fromS(p zpoly.Poly) zpoly.Poly {
	if pl.discrete {
		return p.Substitute(zpoly.Of(-1, 1), zpoly.Of(1, 1))
	}
	return p
}

// lostBits is what fromS costs a stable q whose coefficients have a relative error
// δ. In z it leads with q(1), within δ q(1), and the other coefficients are within
// 2ⁿ δ q(1). Those of a monic stable polynomial are at most 2ⁿ, so the error of a
// monic one is at most 2ⁿ⁺¹ δ.
func (pl plane) lostBits(n int) int {
	if pl.discrete {
		return n + 1
	}
	return 0
}

func (pl plane) stable(p zpoly.Poly) bool {
	inS := pl.toS(p)
	return inS.Degree() == p.Degree() && rootcount.Hurwitz(inS, nil)
}
