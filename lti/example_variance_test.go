package lti_test

import (
	"fmt"

	"github.com/bezout/bezout/lti"
)

func ExampleTF_Variance() {
	fmt.Println(lti.MustParse("1/(z - 0.5)").Variance())
	fmt.Println(lti.MustParse("1/(s^2 + 3s + 5)").Variance())
	// Output:
	// 4/3 <nil>
	// 1/30 <nil>
}
