package qp

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
)

// cSource follows the Go function for function, and operation for operation. @ is the prefix, and $WORD is a field.
//
//go:embed solver.c.txt
var cSource string

// C returns C99 declarations that solve the program, to be placed in a larger file. They need no
// header and no library, and every name at file scope starts with prefix, which must be an
// identifier, and an underscore:
//
//	typedef struct { …; double excess[], gave_way[3]; long iterations; } prefix_solver;
//	static int prefix_solve(prefix_solver *s, const double *free, const double *lower, const double *upper, double *x);
//	static void prefix_reset(prefix_solver *s);
//
// A solver is all zero at first. prefix_solve returns the [Status]. A bound of ±DBL_MAX acts as
// an infinite one. With IEEE doubles and -ffp-contract=off, the results are those of
// [Solver.Solve], bit for bit.
func (p *Program) C(prefix string) string {
	fields := []string{"@", prefix}
	for name, value := range map[string]int{
		"$VARIABLES": p.n, "$ROWS": p.m, "$ROOM": max(1, p.m), // C has no empty arrays
		"$RUN_LIMIT": p.runLimit, "$WEAR_LIMIT": wearLimit, "$REFINEMENTS": refinements, "$ATTEMPTS": attempts,
	} {
		fields = append(fields, name, strconv.Itoa(value))
	}
	for name, value := range map[string]float64{
		"$HUGE": huge, "$TOLERANCE": tolerance, "$CANCELLED": cancelled, "$CLEARLY": clearly, "$VANISHED": vanished,
		"$DOUBT": doubt, "$NOTICED": noticed, "$CERTAIN": certain, "$MARGIN_GROWTH": marginGrowth, "$STALE": stale,
	} {
		fields = append(fields, name, fmt.Sprintf("%x", value))
	}
	for name, values := range map[string][]float64{
		"$UNIT": p.unit, "$PER_UNIT": p.perUnit, "$ROW_SCALE": p.rowScale, "$WEIGHT": p.weight, "$BACK": p.metric.back,
		"$PLAIN_ROWS": p.plain.rows, "$PLAIN_NOISE": p.plain.noise, "$PLAIN_REACH": p.plain.reach,
		"$METRIC_ROWS": p.metric.rows, "$METRIC_NOISE": p.metric.noise, "$METRIC_REACH": p.metric.reach,
	} {
		fields = append(fields, name, cArray("%x", values))
	}
	fields = append(fields, "$LEVEL", cArray("%d", p.level), "$FROM", cArray("%d", p.from), "$UNTIL", cArray("%d", p.to))
	return strings.NewReplacer(fields...).Replace(cSource) // no field's name starts another's, so their order is of no account
}

// cArray writes an array's initializer.
func cArray[T float64 | int | Level](verb string, values []T) string {
	const lineWidth = 80 // a line ends with the first value past this
	if len(values) == 0 {
		return "{0}"
	}
	var text []byte
	lineStart := -lineWidth
	for _, v := range values {
		if len(text)-lineStart >= lineWidth {
			lineStart = len(text)
			text = append(text, "\n   "...)
		}
		text = fmt.Appendf(text, " "+verb+",", v)
	}
	return "{" + string(text) + "\n}"
}
