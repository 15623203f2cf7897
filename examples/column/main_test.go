package main

func Example() {
	design()
	// Output:
	// relative gains
	// [ 2.01, -1.01;
	//  -1.01,  2.01]
	// sensitivity peak 1.993 at 0.448 rad/min
	// both valves may change by 39° at once
	// stable in float32: true
	//  20 min: top 0.72, bottom 0.06, reflux 0.15
	//  40 min: top 0.95, bottom 0.02, reflux 0.16
	//  60 min: top 1.00, bottom 0.00, reflux 0.16
}
