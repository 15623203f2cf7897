package main

func Example() {
	main()
	// Output:
	// plant  limit      path           peak   frequency  max  room    verdict
	// 0      Ms         Output         1.488  0.3505     1.4  -6.27%  BROKEN
	// 0      Mt         Complementary  1.029  0.1496     1.1  6.43%   met
	// 0      Limits[0]  Control        1.003  5.988      10   90%     met
	// 1      Ms         Output         2.096  0.3328     1.4  -49.7%  BROKEN
	// 1      Mt         Complementary  1.558  0.272      1.1  -41.6%  BROKEN
	// 1      Limits[0]  Control        1.003  5          10   90%     met
	// the spec is not met: the worst peak is 1.497 times its limit
	// Kp = 0.4959, Ki = 0.08804, Kd = 0, Tf = 0; no |Ki| above 0.088081 meets the spec
	// Kp = 1.084, Ki = 0.2075, Kd = 1.949, Tf = 0.25; no |Ki| above 0.20769 meets the spec
	// tune: no gains meet the spec: Ms = 1.4 cannot be met with Plants[0], anywhere in the box searched
	// tune: no limit stops ki, which reaches 5e+12 at the edge of the widest box; add a limit on lti.ControlPath, which bounds the noise
	// K = 1.08, Ti = 5.22, Td = 1.8, Tf = 0.25, N = 7.19
	// overshoot 10%, greatest input 8.9
	// overshoot 8%, greatest input 0.9
	// Kp = 0.9315, Ki = 0.1844, Kd = 1.712, Tf = 0.25
	// in float32, R = z^2 - 1.5z + 0.5 and the spec is met: true
}
