package diophantine_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/diophantine"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/poly"
	"github.com/bezout/bezout/routh"
)

func TestADelayCommonToBothPartsOfAPlantChangesNoDesign(t *testing.T) {
	p := poly.MustParse
	disc, err := routh.Disc(new(big.Rat), big.NewRat(3, 5))
	require.NoError(t, err)
	designs := func(g lti.TF) string {
		var all []any
		add := func(design any, err error) {
			require.NoError(t, err)
			all = append(all, design)
		}
		place := diophantine.PlaceSpec{Plant: g, Poles: p("1 - 0.5z^-1"), InternalModel: p("1 - z^-1"), Region: disc}
		c, err := diophantine.Place(place)
		add(c, err)
		add(lti.Loop{Plant: g, Controller: c}.Stable())
		add(place.PolesNeeded())
		m, _, err := place.Sylvester()
		add(m, err)
		response, err := diophantine.UnitResponse(g, place.Poles)
		add(response, err)
		servo := diophantine.ServoSpec{Plant: g, Response: response}
		add(diophantine.Servo(servo))
		add(servo.ObserverNeeded())
		observer := diophantine.ObserverSpec{Plant: g, Sensor: lti.MustParse("1")}
		add(diophantine.Observer(observer))
		add(observer.PolesNeeded())
		add(diophantine.LQG(diophantine.LQGSpec{Plant: g, Rho: big.NewRat(1, 1)}))
		return fmt.Sprint(all)
	}
	for _, num := range []string{"1", "z^-1 + 3z^-2"} {
		g := lti.TF{Num: p(num), Den: p("1 + z^-1")}
		require.Equal(t, designs(g), designs(lti.TF{Num: g.Num.Mul(p("z^-2")), Den: g.Den.Mul(p("z^-2"))}))
	}
	_, err = diophantine.Place(diophantine.PlaceSpec{Plant: lti.TF{Num: p("z^-1"), Den: p("z^-2 + z^-3")}, Poles: p("1")})
	require.ErrorIs(t, err, diophantine.ErrImproper)
}
