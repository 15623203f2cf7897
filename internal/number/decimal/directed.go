package decimal

import "math/big"

// RoundDown returns the greatest decimal of so many digits that is at most a positive x.
func RoundDown(x *big.Rat, digits int) *big.Rat {
	place := Magnitude(x) - digits
	return Scaled(wholeUnits(x, place), place)
}

// RoundUp returns the least decimal of so many digits that is at least a positive x.
func RoundUp(x *big.Rat, digits int) *big.Rat {
	below := RoundDown(x, digits)
	if below.Cmp(x) == 0 {
		return below
	}
	return below.Add(below, Scaled(big.NewInt(1), Magnitude(x)-digits))
}

// RootDown returns the greatest decimal of so many digits whose square is at most a positive x.
func RootDown(x *big.Rat, digits int) *big.Rat {
	place := (Magnitude(x)+1)>>1 - digits
	square := wholeUnits(x, 2*place)
	return Scaled(square.Sqrt(square), place)
}

// wholeUnits returns how many times 10^place goes into a positive x.
func wholeUnits(x *big.Rat, place int) *big.Int {
	units := new(big.Rat).Quo(x, Scaled(big.NewInt(1), place))
	return new(big.Int).Quo(units.Num(), units.Denom())
}
