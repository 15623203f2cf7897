package receding

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"github.com/bezout/bezout/internal/control/codegen"
)

// cSource follows Controller function for function, and operation for operation. @ is the user's name, and $WORD is a field.
//
//go:embed controller.c.txt
var cSource string

// C returns a C99 file that runs the law. The name must pass [codegen.CheckC].
func (l *Law) C(name string) string {
	var signals strings.Builder
	for _, s := range l.signals {
		fmt.Fprintf(&signals, "    {%s_%s, %d}, /* t + %d */\n", name, cKinds[s.kind], s.channel, s.ahead)
	}
	delicate := "0"
	if l.delicate {
		delicate = "1"
	}
	return strings.NewReplacer(
		"@", name,
		"$DELICATE", delicate,
		"$GUARDS", codegen.DoubleGuards(),
		"$SOLVER", l.program.C(name+"_qp"),
		"$INPUTS", strconv.Itoa(len(l.Min)), "$OUTPUTS", strconv.Itoa(len(l.OutputMin)), "$STATES", strconv.Itoa(l.states),
		"$UNKNOWNS", strconv.Itoa(len(l.plan.taps)), "$SIGNALS", strconv.Itoa(len(l.signals)), "$ITERATIONS", strconv.Itoa(l.MaxIterations()),
		"$HUGE", fmt.Sprintf("%x", huge), "$NOISE", fmt.Sprintf("%x", noise), "$ULP", fmt.Sprintf("%x", ulp),
		"$MIN", codegen.Doubles(l.Min), "$MAX", codegen.Doubles(l.Max), "$RATE", codegen.Doubles(l.Rate), "$OUTPUT_MIN", codegen.Doubles(l.OutputMin), "$OUTPUT_MAX", codegen.Doubles(l.OutputMax),
		"$BOUNDED", "{\n"+signals.String()+"}",
		"$OBSERVER", l.observer.c(), "$PLAN", l.plan.c(), "$KNOWN", l.known.c(), "$FIRST", l.first.c(),
	).Replace(cSource)
}

var cKinds = [...]string{firstMove: "first_move", laterMove: "later_move", laterInput: "later_input", output: "output", terminal: "terminal"}

// c writes a row to a line, each ended by the column -1. One more row keeps the array from being empty.
func (t table) c() string {
	const end = "{-1, 0}"
	var b strings.Builder
	for _, row := range t.taps {
		b.WriteString("    ")
		for _, k := range row {
			fmt.Fprintf(&b, "{%d, %x}, ", k.column, k.gain)
		}
		b.WriteString(end + ",\n")
	}
	return "{\n" + b.String() + "    " + end + "\n}"
}
