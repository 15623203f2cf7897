// Package bezout designs feedback controllers by polynomial algebra, in exact
// rational arithmetic. It has no code of its own: import the packages listed below.
//
// A result is exact, or says how far from exact it is. A verdict is proved. A
// design that cannot work is an error that names the cause.
//
// The manual is in the repository's folder docs. Its tutorial takes a motor from a
// data sheet to a certified controller in C.
//
// # From a log file to running code
//
// These lines are from the example LogFile below, in which must stops at an error:
//
//	// Fit a gain, one lag and a dead time to a step test.
//	file := bytes.NewReader(must(os.ReadFile("testdata/oven.csv")))
//	data := must(identify.ReadCSV(file, identify.Columns{Time: "time", Input: "heater", Output: "temperature"}))
//	model := must(identify.Process(ctx, data, 1))
//	plants := must(model.Judge(data)).Plants // the fit, and others that span its uncertainty
//
//	// Find the best PI that keeps the sensitivity's peak to 1.4 on them all, at a period of 2 s.
//	spec := must(tune.Spec{Plants: plants, Ms: poly.MustRat(1.4)}.Discretize(poly.MustRat(2)))
//	pi := must(tune.PI(ctx, spec, nil))
//
//	// Round it to float32, and prove the spec for those very coefficients.
//	c, proof, err := tune.Implement(spec, pi.Controller, nil, lti.Float32())
//	if err != nil || !proof.Met {
//		log.Fatal(err, proof)
//	}
//
//	// Run it in Go, with a Step in each period, or write it as C.
//	heater := &lti.RunOptions{Min: 0, Max: 100}
//	runner := must(lti.NewRunner[float32](c, heater))
//	u := must(runner.Step(50, 35)) // from the reference and the measurement
//	source := must(c.CSource("oven", lti.Float32(), heater))
//
// The fit is an estimate. What is proved holds for the plants in the spec.
//
// # Packages
//
// Each package imports only those above it:
//
//   - [github.com/bezout/bezout/poly]: polynomials and fractions in s, z or z^-1, and sums with dead times.
//   - [github.com/bezout/bezout/ring]: polynomials and fractions in several variables.
//   - [github.com/bezout/bezout/matrix]: exact linear algebra.
//   - [github.com/bezout/bezout/groebner]: Gröbner bases, elimination and real solutions.
//   - [github.com/bezout/bezout/routh]: where the roots are, and the gains that keep them there.
//   - [github.com/bezout/bezout/lti]: plants, controllers and loops.
//   - [github.com/bezout/bezout/statespace]: the same for any number of inputs and outputs, with LQG, H∞ design and order reduction.
//   - [github.com/bezout/bezout/identify]: a plant estimated from logged data, with its uncertainty.
//   - [github.com/bezout/bezout/diophantine]: A X + B Y = C, and the designs that reduce to it.
//   - [github.com/bezout/bezout/tune]: PI, PID and other controllers that are proved to meet a specification.
//   - [github.com/bezout/bezout/gpc]: predictive control, with limits or without, and its strongly stable extension.
//   - [github.com/bezout/bezout/figure]: plots. Only examples import it.
package bezout
