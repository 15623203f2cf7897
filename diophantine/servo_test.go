package diophantine_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/internal/dev/testpoly"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func within(text string) routh.Region {
	r, err := routh.ParseRegion(text)
	if err != nil {
		panic(err)
	}
	return r
}

func fraction(t require.TestingT, g lti.TF) poly.Frac {
	f, err := poly.NewFrac(g.Num, g.Den)
	require.NoError(t, err)
	return f
}

func TestServoOfTheSampledMotor(t *testing.T) {
	motor, poles := tf("(0.1065z+0.0902)/(z^2-1.6065z+0.6065)"), p("z^2-1.3205z+0.4966")
	kept, err := diophantine.UnitResponse(motor, poles)
	require.NoError(t, err)
	for want, spec := range map[string]diophantine.ServoSpec{
		"R = z + 0.8469484, S = 2.685446z - 1.031925, T = 1.653521z; z + 0.8469484; 0.1065": {Plant: motor, Response: lti.TF{Num: p("0.1761z"), Den: poles}},
		"R = z + 0.111097, S = 1.642282z - 0.7470101, T = 0.895272z; 1; 0.1065z + 0.0902":   {Plant: motor, Response: kept, Observer: p("z")},
	} {
		d, err := diophantine.Servo(spec)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%.7g; %.7g; %.7g", d.Controller, d.Cancelled, d.Kept))

		back, err := diophantine.Servo(diophantine.ServoSpec{Plant: motor.ToZInv(), Response: spec.Response.ToZInv()})
		require.NoError(t, err)
		assert.Equal(t, d.Controller.ToZInv().String(), back.Controller.String())
	}
}

func TestServoGivesTheResponse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := testpoly.Var().Draw(t, "variable")
		stable := func(label string, degree int) poly.Poly { return testpoly.Stable(v, degree).Draw(t, label) }
		dropped, kept := stable("dropped", rapid.IntRange(0, 2).Draw(t, "degree")), testpoly.Nonzero(v, 2).Draw(t, "kept")
		hidden, order := stable("hidden", rapid.IntRange(0, 1).Draw(t, "degree")), dropped.Degree()+kept.Degree()+rapid.IntRange(0, 2).Draw(t, "excess")
		a := stable("A", order).Add(testpoly.Any(v, max(0, order-1)).Draw(t, "change"))
		spec := diophantine.ServoSpec{
			Plant:    lti.TF{Num: hidden.Mul(dropped).Mul(kept), Den: hidden.Mul(a)},
			Response: lti.TF{Num: kept.Mul(testpoly.Nonzero(v, 1).Draw(t, "added")), Den: stable("P", order+1)},
		}
		if rapid.Bool().Draw(t, "integral") {
			spec.InternalModel = diophantine.StepModel(v)
		}
		if a.Degree() < order || a.Coeff(0).Sign() == 0 || poly.GCD(a.Mul(diophantine.StepModel(v)), dropped.Mul(kept)).Degree() > 0 {
			t.Skip("not coprime")
		}
		needed, err := spec.ObserverNeeded()
		require.NoError(t, err)
		spec.Observer = stable("F", needed)
		d, err := diophantine.Servo(spec)
		require.NoError(t, err)

		loop := lti.Loop{Plant: spec.Plant, Controller: d.Controller}
		closed, err := loop.Sensitivities()
		require.NoError(t, err)
		require.True(t, fraction(t, closed.Reference).Equal(fraction(t, spec.Response)))
		ok, err := loop.Stable()
		require.NoError(t, err)
		require.True(t, ok && d.Controller.Proper() && d.Feedforward.Proper())
		testpoly.Equal(t, spec.Plant.Num, d.Cancelled.Mul(d.Kept))
		following := fraction(t, d.Feedforward).Add(fraction(t, d.Feedback).Mul(fraction(t, spec.Response)))
		require.True(t, following.Equal(fraction(t, lti.TF{Num: d.Controller.T, Den: d.Controller.R})))

		if needed > 0 && v != poly.ZInv {
			spec.Observer = stable("short", needed-1)
			_, err = diophantine.Servo(spec)
			var degree *diophantine.DegreeError
			require.ErrorAs(t, err, &degree)
			require.Equal(t, needed, degree.Need)
		}
	})
}

func TestServoTellsOfZerosThatCannotBeParted(t *testing.T) {
	spec := diophantine.ServoSpec{Plant: tf("(s^2-2)/s^3"), Response: tf("(2-s^2)/(2(s+1)^3)"), Observer: p("(s+2)^2")}
	d, err := diophantine.Servo(spec)
	require.NoError(t, err)
	testpoly.Is(t, "s^2 - 2", d.Mixed)
	spec.Response = tf("1/(s+1)^3")
	_, err = diophantine.Servo(spec)
	assert.ErrorContains(t, err, "s^2 - 2 is kept whole")
}

func TestBadServosNameTheCause(t *testing.T) {
	plant, response, observer := tf("(s+1)/s^2"), tf("3/(s+3)"), p("s+4")
	for want, spec := range map[string]diophantine.ServoSpec{
		"Response is not set":                            {Plant: plant},
		"drops the zero at s = 2 (the factor s - 2)":     {Plant: tf("(s+1)(s-2)/s^3"), Response: response},
		"at s = -1 (the factor s + 1), which the contro": {Plant: plant, Response: response, Observer: observer, Region: within("halfplane(-2)")},
		"pole excess (relative degree, or delay) of 1":   {Plant: tf("1/s^2"), Response: response},
		"needs at least the plant's, 2":                  {Plant: tf("z^-2/(1-z^-1)"), Response: tf("z^-1")},
		"Observer has degree 0, but needs at least 1":    {Plant: plant, Response: response},
		"Observer cannot have the pole at s = -0.5":      {Plant: plant, Response: response, Observer: p("2s+1"), Region: within("halfplane(-0.7)")},
		"Response cannot have the pole at s = 1":         {Plant: plant, Response: tf("1/(s-1)")},
		"Plant and Response are in mixed":                {Plant: plant, Response: tf("1/z")},
		"but Response has 2":                             {Plant: tf("1/z, dt=1"), Response: tf("1/z, dt=2")},
		"a dead time":                                    {Plant: plant, Response: tf("exp(-s)/(s+1)")},
		"in discrete time use routh.Disc":                {Plant: tf("1/z"), Response: tf("1/z"), Region: within("sector(0.5)")},
		"no stable point":                                {Plant: plant, Response: response, Region: within("disc(2, 1)")},
		"more poles at z = 0":                            {Plant: tf("z^-3/(1-z^-1)"), Response: tf("z^-3/(2-z^-1)"), Region: within("disc(0.5, 0.2)")},
	} {
		_, err := diophantine.Servo(spec)
		assert.ErrorContains(t, err, want)
	}
	_, err := diophantine.UnitResponse(tf("s/(s+1)^2"), p("(s+2)^2"))
	assert.ErrorContains(t, err, "a zero at s = 0")
}

func TestARegionNeverAdmitsAnUnstablePole(t *testing.T) {
	_, err := diophantine.Place(spec{Plant: tf("1/s"), Poles: p("s - 1"), Region: routh.HalfPlane(big.NewRat(2, 1))})
	assert.ErrorIs(t, err, diophantine.ErrUnstable)
	_, err = diophantine.Place(spec{Plant: tf("1/s^2"), Poles: p("(s+1)(s^2+s+1)"), Region: within("sector(0.5)")})
	assert.ErrorContains(t, err, "poorly damped ones (0 outside the region sector(0.5), 2 on its boundary)")
}

func TestServoTakesAThousandSamplesOfDeadTime(t *testing.T) {
	plant, response := lti.MustParse("z^-1000(2+z^-1)/(1-2z^-1)"), lti.MustParse("0.5z^-1000/(1-0.5z^-1)")
	d, err := diophantine.Servo(diophantine.ServoSpec{Plant: plant, Response: response, InternalModel: diophantine.StepModel(poly.ZInv)})
	require.NoError(t, err)
	char, err := lti.Loop{Plant: plant, Controller: d.Controller}.Characteristic()
	require.NoError(t, err)
	require.Equal(t, 2, char.Degree())
	require.True(t, plant.Num.Mul(d.Controller.T).Mul(response.Den).Equal(char.Mul(response.Num)))
}
