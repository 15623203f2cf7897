package qp

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// cDriver reads steps, and prints the results.
const cDriver = `#include <stdio.h>
int main(void)
{
    static qp_solver s;
    double v[qp_n + 2 * qp_room], x[qp_n];
    for (;;) {
        int status;
        for (int i = 0; i < qp_n + 2 * qp_m; i++)
            if (scanf("%lf", v + i) != 1) return 0;
        status = qp_solve(&s, v, v + qp_n, v + qp_n + qp_m, x);
        printf("%d %ld %a %a %a", status, s.iterations, s.gave_way[0], s.gave_way[1], s.gave_way[2]);
        for (int j = 0; j < qp_n; j++) printf(" %a", x[j]);
        for (int i = 0; i < qp_m; i++) printf(" %a", s.excess[i]);
        printf("\n");
    }
}
`

// requireSameInC runs a sample for so many steps in both languages, with wild data now and then.
func requireSameInC(t *testing.T, s *sample, steps int, optimize string) {
	p, err := New(s.hessian, s.rows)
	require.NoError(t, err)
	program := filepath.Join(t.TempDir(), "solver.exe")
	cc := exec.Command("cc", "-std=c99", optimize, "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror", "-ffp-contract=off", "-x", "c", "-", "-o", program)
	cc.Stdin = strings.NewReader(p.C("qp") + cDriver)
	out, err := cc.CombinedOutput()
	require.NoError(t, err, "%s", out)

	var input []byte
	var want [][]float64
	solver, x := p.NewSolver(), make([]float64, p.n)
	for step := range steps {
		s.next()
		switch step % 16 {
		case 7:
			s.spoil()
		case 8:
			s.draw(1)
		}
		for _, v := range slices.Concat(s.free, s.lower, s.upper) {
			input = fmt.Appendf(input, "%x ", v)
		}
		r := solver.Solve(s.free, s.lower, s.upper, x)
		want = append(want, slices.Concat([]float64{float64(r.Status), float64(r.Iterations)}, r.GaveWay[:], x, solver.Excess()))
	}
	run := exec.Command(program)
	run.Stdin = strings.NewReader(string(input))
	out, err = run.Output()
	require.NoError(t, err)
	got := strings.Fields(string(out))
	require.Len(t, got, steps*len(want[0]))
	for i, w := range slices.Concat(want...) {
		g, err := strconv.ParseFloat(got[i], 64)
		if err != nil || math.Float64bits(g) != math.Float64bits(w) {
			require.Failf(t, "C differs", "step %d, entry %d: %s for %x", i/len(want[0]), i%len(want[0]), got[i], w)
		}
	}
}

func TestCFollowsTheSolverBitForBit(t *testing.T) {
	if _, err := exec.LookPath("cc"); err != nil {
		t.Skip("there is no C compiler")
	}
	requireSameInC(t, families[1].sample(3, 12), 1500, "-O0")
	requireSameInC(t, families[4].sample(5, 8), 500, "-O0")
	withoutRows := families[0].sample(1, 1)
	withoutRows.rows, withoutRows.lower, withoutRows.upper = nil, nil, nil
	requireSameInC(t, withoutRows, 20, "-O0")
}
