package lti_test

import (
	"fmt"
	"log"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bezout/bezout/lti"
)

func ExampleTFMatrix_FrequencyResponse() {
	g := lti.MustParseMatrix("[1/(s+1), 2exp(-s); 0, exp(-3s)/s]")
	response, err := g.FrequencyResponse(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", response[0])
	// Output: [[(0.500-0.500i) (1.081-1.683i)] [(0.000+0.000i) (-0.141+0.990i)]]
}

func TestAMatrixRespondsAtItsCommonPeriod(t *testing.T) {
	g := lti.TFMatrix{{lti.MustParse("1/z")}, {lti.MustParse("2")}}
	g[1][0].Period = big.NewRat(1, 2)
	response, err := g.FrequencyResponse(0, math.Pi)
	require.NoError(t, err)
	require.Equal(t, [][]complex128{{1}, {2}}, response[0])
	require.InDelta(t, -1, imag(response[1][0][0]), 1e-12)
	require.Nil(t, g[0][0].Period)

	_, err = g.FrequencyResponse(math.Inf(1))
	require.ErrorContains(t, err, "must be a finite number")
	_, err = lti.TFMatrix{}.FrequencyResponse(1)
	require.ErrorContains(t, err, "no entries")
}
