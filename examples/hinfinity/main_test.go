package main

func Example() {
	run()
	// Output:
	// order 10: upper bound 0.686, lower bound 0.681
	// order 1: stable true, norm 100.01
	// order 2: stable true, norm 2.79
	// order 3: stable true, norm 2.11
	// order 4: stable true, norm 3.59
	// order 5: stable true, norm 1.74
	// order 6: stable true, norm 0.76
}
