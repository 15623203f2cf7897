package workload

import (
	"fmt"
	"strings"

	"github.com/bezout/bezout/ring"
)

// DenseSystems returns the usual benchmarks for Gröbner bases, in grevlex.
func DenseSystems() []System {
	return []System{Katsura(6), Katsura(7), Katsura(8), Katsura(9), Cyclic(5), Cyclic(6), Cyclic(7), Eco(8), Eco(9), Eco(10), Noon(5), Noon(6), Noon(7)}
}

// SolvedSystems returns those of DenseSystems whose real solutions are timed.
func SolvedSystems() []System {
	return []System{Katsura(6), Katsura(7), Katsura(8), Cyclic(6), Eco(8), Eco(9), Eco(10), Noon(5)}
}

// dense returns the system of the given equations in x0, x1 and so on.
func dense(family string, size, vars int, equation func(i int) string) System {
	r := ring.MustNew(ring.GRevLex(), strings.Fields(joined(0, vars, " ", func(i int) string { return fmt.Sprint("x", i) }))...)
	s := System{Name: fmt.Sprintf("%s%02d", family, size)}
	for i := range vars {
		s.Gens = append(s.Gens, r.MustParse(equation(i)))
	}
	return s
}

func joined(from, to int, between string, term func(i int) string) string {
	var terms []string
	for i := from; i < to; i++ {
		terms = append(terms, term(i))
	}
	return strings.Join(terms, between)
}

// Katsura returns the equations of a spin glass, in n + 1 variables.
func Katsura(n int) System {
	x := func(i int) string { return fmt.Sprint("x", max(i, -i)) }
	return dense("katsura", n, n+1, func(m int) string {
		if m == 0 {
			return joined(-n, n+1, "+", x) + "-1"
		}
		return joined(m-1-n, n+1, "+", func(i int) string { return x(i) + "*" + x(m-1-i) }) + "-" + x(m-1)
	})
}

// Cyclic returns the equations of the cyclic n-th roots.
func Cyclic(n int) System {
	run := func(start, length int) string {
		return joined(start, start+length, "*", func(i int) string { return fmt.Sprint("x", i%n) })
	}
	return dense("cyclic", n, n, func(k int) string {
		if k == n-1 {
			return run(0, n) + "-1"
		}
		return joined(0, n, "+", func(i int) string { return run(i, k+1) })
	})
}

// Eco returns Morgan's model of an economy.
func Eco(n int) System {
	return dense("eco", n, n, func(k int) string {
		if k == n-1 {
			return joined(0, n-1, "+", func(i int) string { return fmt.Sprint("x", i) }) + "+1"
		}
		products := joined(0, n-2-k, "", func(i int) string { return fmt.Sprintf("+x%d*x%d", i, i+k+1) })
		return fmt.Sprintf("(x%d%s)*x%d-%d", k, products, n-1, k+1)
	})
}

// Noon returns Noonburg's model of a neural network.
func Noon(n int) System {
	squares := joined(0, n, "+", func(i int) string { return fmt.Sprintf("x%d^2", i) })
	return dense("noon", n, n, func(i int) string { return fmt.Sprintf("10*x%[1]d*(%[2]s-x%[1]d^2)-11*x%[1]d+10", i, squares) })
}
