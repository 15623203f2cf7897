package diophantine_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/internal/dev/workload"
	"github.com/bezout/bezout/internal/univar/rawpoly"
	"github.com/bezout/bezout/internal/univar/zpoly"
	"github.com/bezout/bezout/poly"
)

func TestSolveWithADeadTimeIsEuclids(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string) poly.Poly {
			power := rapid.SampledFrom([]int{0, 0, 20, 45}).Draw(t, "power")
			return testpoly.Nonzero(poly.Z, 3).Draw(t, name).Mul(rawpoly.Monomial(poly.Z, power))
		}
		for range 3 {
			a, b, c := draw("a"), draw("b"), draw("c")
			x, y, coprime := zpoly.Solve(rawpoly.Fraction(a), rawpoly.Fraction(b), rawpoly.Fraction(c))
			if coprime {
				got, err := diophantine.Solve(a, b, c)
				require.NoError(t, err)
				testpoly.Equal(t, rawpoly.New(poly.Z, x.Num, x.Den), got.X)
				testpoly.Equal(t, rawpoly.New(poly.Z, y.Num, y.Den), got.Y)
			}
		}
	})
}

func TestPlaceWithADeadTimeKeepsEveryFactor(t *testing.T) {
	for _, v := range []poly.Var{poly.ZInv, poly.Z} {
		for _, plant := range []string{"(1+2z^-1)/(1-0.5z^-1)", "0.3/((1-z^-1)(1-1.2z^-1))", "1/(1-1.6z^-1+0.99z^-2)", "3", "1/(1-0.9z^-1)"} {
			in := func(text string) poly.Poly {
				if v == poly.Z {
					return p(text).ToZ()
				}
				return p(text)
			}
			g := tf(fmt.Sprintf("z^-40*%s", plant))
			cancelled, hidden := p("1-0.25z^-1"), p("1-0.1z^-1")
			g.Num, g.Den = g.Num.Mul(hidden), g.Den.Mul(cancelled).Mul(hidden)
			s := spec{Plant: g, InternalModel: in("(1-z^-1)^2"), Notch: in("1+z^-1"), CancelPoles: in("1-0.25z^-1"), Poles: in("(1-0.9z^-1)^3")}
			if v == poly.Z {
				s.Plant = g.ToZ()
				needed, err := s.PolesNeeded()
				require.NoError(t, err)
				s.Poles = s.Poles.Mul(rawpoly.Monomial(v, needed-3))
			}
			c, err := diophantine.Place(s)
			require.NoError(t, err, plant)
			testpoly.Equal(t, s.Poles.Mul(s.CancelPoles).Mul(in("1-0.1z^-1")), s.Plant.Den.Mul(c.R).Add(s.Plant.Num.Mul(c.S)))
			_, rem := c.R.QuoRem(s.InternalModel)
			require.True(t, rem.IsZero(), plant)
			_, rem = c.S.QuoRem(s.Notch.Mul(s.CancelPoles))
			require.True(t, rem.IsZero(), plant)
		}
	}
}

func TestPlaceTakesAThousandSamples(t *testing.T) {
	g, poles := workload.SampledDeadTime(1000), p("(1-0.9z^-1)^3")
	c, err := diophantine.Place(spec{Plant: g, Poles: poles, InternalModel: diophantine.StepModel(poly.ZInv)})
	require.NoError(t, err)
	require.Zero(t, rawpoly.Num(c.R).Eval(big.NewInt(1), big.NewInt(1)).Sign())
	testpoly.Equal(t, poles, g.Den.Mul(c.R).Add(g.Num.Mul(c.S)))
}
