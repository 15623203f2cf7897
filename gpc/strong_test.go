package gpc_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/gpc"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

// randomFactors returns a polynomial with roots up to about the given size in
// hundredths, and its real roots.
func randomFactors(r *rand.Rand, degree int, size int64) (p poly.Poly, reals []int64) {
	p = parse("1")
	for p.Degree() < degree {
		x, y := r.Int64N(2*size+1)-size, r.Int64N(size)+1
		factor := parse("1").Sub(q.Scale(big.NewRat(x, 100)))
		if degree-p.Degree() < 2 || r.IntN(2) == 0 {
			p, reals = p.Mul(factor), append(reals, x)
		} else if x*x+y*y <= size*size {
			p = p.Mul(factor.Pow(2).Add(q.Scale(big.NewRat(y, 100)).Pow(2)))
		}
	}
	return p, reals
}

// randomDesign returns a design, and whether an even number of poles lies beyond
// each unstable real zero.
func randomDesign(r *rand.Rand, delay int) (*gpc.Design, bool) {
	for {
		order := 1 + r.IntN(6)
		a, poles := randomFactors(r, order, []int64{98, 130 - int64(min(delay, 25))}[r.IntN(2)])
		b, zeros := randomFactors(r, r.IntN(order+1), []int64{95, 130, 250}[r.IntN(3)])
		c, _ := randomFactors(r, r.IntN(3), 80)
		d, err := gpc.New(gpc.Model{A: a, B: b, C: c, Delay: delay}, gpc.Tuning{N2: delay + 18, Nu: 8, Lambda: rat("1/2")})
		if err != nil {
			continue
		}
		for _, z := range zeros {
			beyond := 0
			for _, p := range poles {
				if z >= 100 && p > z || z <= -100 && p < z {
					beyond++
				}
			}
			if beyond%2 == 1 {
				return d, false
			}
		}
		return d, true
	}
}

func requireStronglyStable(t *testing.T, d *gpc.Design, e *gpc.Extended) {
	t.Helper()
	char, err := lti.Loop{Plant: d.Model.Plant(), Controller: e.Controller}.Characteristic()
	require.NoError(t, err)
	require.True(t, routh.Stable(e.Controller.R) && routh.Stable(char), "%v", d.Model)
	require.True(t, e.Controller.T.Mul(d.Model.C).Mul(d.ClosedLoop).Equal(d.Controller.T.Mul(char)))
	again, err := d.Extend(e.Un, e.Ud)
	require.NoError(t, err)
	require.True(t, again.Controller.R.Equal(e.Controller.R) && again.Controller.S.Equal(e.Controller.S))
	require.Zero(t, again.Offset.Cmp(e.Offset))
}

func TestStronglyStableAgreesWithACountOfPoles(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 60 {
		d, possible := randomDesign(r, 1+i%10)
		e, err := d.StronglyStable(context.Background())
		if !possible {
			require.ErrorIs(t, err, gpc.ErrNoStableController)
			continue
		}
		require.NoError(t, err, "%v", d.Model)
		requireStronglyStable(t, d, e)
	}
}

func TestParityErrorNamesZerosAndPoles(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"1 - 2z^-1", "1 - 1.5z^-1", "z = 1.5 and z = ∞ (the delay) lies an odd number of real poles, at z = 2;"},
		{"(1 + 2z^-1)(1 - 0.5z^-1)", "1 + z^-1", "z = -∞ (the delay) and z = -1 lies an odd number of real poles, at z = -2;"},
		{"(1 - 2z^-1)^3", "(1 - 1.5z^-1)(1 - 9z^-2)", "z = 1.5 and z = 3 lies an odd number of real poles, at z = 2 (3 times);"},
	} {
		d := mustDesign(t, gpc.Model{A: parse(c.a), B: parse(c.b)}, gpc.Tuning{N2: 30, Lambda: rat("1")})
		_, err := d.StronglyStable(context.Background())
		var parity *gpc.ParityError
		require.ErrorAs(t, err, &parity)
		assert.ErrorContains(t, err, c.want)
		assert.False(t, errors.Is(err, gpc.ErrUnstable))
	}
}

func TestStronglyStableRefusesBadCalls(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	_, err := new(gpc.Design).StronglyStable(ctx)
	require.ErrorContains(t, err, "empty")
	cancel()
	_, err = mustDesign(t, paperModel, paperTuning).StronglyStable(ctx)
	require.ErrorIs(t, err, context.Canceled)
}
