package main

func Example() {
	main()
	// Output:
	// stable in float32: true
	// 0 s: 0.00 m,  0.050 rad, -3.00 N
	// 1 s: 0.37 m,  0.073 rad, -0.66 N
	// 2 s: 0.52 m,  0.012 rad, -0.06 N
	// 3 s: 0.50 m, -0.002 rad,  0.02 N
	// the first force is -3
}
