package main

func Example() {
	compare()
	// Output:
	// planned: the top falls to -0.33; at 100 min it is -0.20, and the bottom -1.29
	// clipped: the top falls to -0.88; at 100 min it is -0.88, and the bottom -1.94
}
