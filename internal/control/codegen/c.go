// Package codegen writes a controller's difference equation out: as a C file that runs
// it, as plain text, and as LaTeX.
package codegen

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/bezout/bezout/internal/control/rounding"
)

// The limits of the fixed-point C, which sums products of 32-bit numbers in 64 bits.
const (
	maxCWord     = 32
	maxCFraction = 46 // the coefficient 1 times a signal of 15 bits then fits cSumBits
	cSumBits     = 61 // leaves room for the offset of a start, which may be as large again
)

// C promises 31 significant characters in an external name, and a suffix takes 6.
var cName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]{0,24}$`)

// CheckC refuses a name or a format that [C] cannot take.
func CheckC(name string, p rounding.Format) error {
	if !cName.MatchString(name) {
		return fmt.Errorf("the name %.40q must be an ASCII letter and up to 24 more letters, digits and underscores", name)
	}
	if p.Fixed && (p.Word > maxCWord || p.Fraction > maxCFraction) {
		return fmt.Errorf("C in %v: the word may have at most %d bits and the fraction %d; use Float64", p, maxCWord, maxCFraction)
	}
	return nil
}

// C returns a C99 file that runs the controller, and fades a start over so many samples.
// The name and the format must pass [CheckC]. It is an error if the limits are too wide
// for sums in fixed point.
func C(name string, m rounding.Implementation, handover int) (string, error) {
	p := m.Format
	source, fields := cFloatSource, cFloatFields(m)
	if p.Fixed {
		own, err := cFixedFields(m)
		if err != nil {
			return "", err
		}
		source, fields = cFixedSource, own
	}
	order := len(m.R) - 1
	tables := cTable(p, name+"_R", 1, m.R[1:]) + cTable(p, name+"_S", 0, m.S) + cTable(p, name+"_T", 0, m.T) + cTable(p, name+"_Ao", 1, m.Ao)
	return strings.NewReplacer(append(fields,
		"@", name,
		"$PRECISION", p.String(),
		"$TABLES", tables,
		"$ORDER", strconv.Itoa(order),
		"$OBSERVER", strconv.Itoa(len(m.Ao)),
		"$DEPTH", strconv.Itoa(max(1, order, len(m.Ao))),
		"$HANDOVER", strconv.Itoa(handover),
	)...).Replace(cHead + source), nil
}

// cTable declares coefficients by their delay, from 0 or from 1.
func cTable(p rounding.Format, name string, from int, xs []*big.Rat) string {
	var b strings.Builder
	fmt.Fprintf(&b, "static const %s %s[] = {\n", cType(p), name)
	if from == 1 {
		b.WriteString("    0, /* the leading 1 is implied */\n")
	}
	for _, x := range xs {
		near, _ := x.Float64()
		literal := cFloat(p, near)
		if p.Fixed {
			literal = rounding.GridSteps(x, -p.Fraction).String()
		}
		fmt.Fprintf(&b, "    %s, /* %.9g */\n", literal, near)
	}
	return b.String() + "};\n"
}

func cType(p rounding.Format) string {
	switch {
	case p.Fixed && p.Word <= 16:
		return "int16_t"
	case p.Fixed:
		return "int32_t"
	case p.Single:
		return "float"
	}
	return "double"
}

// cFloat writes a number of the precision in hexadecimal, which no compiler rounds.
func cFloat(p rounding.Format, x float64) string {
	text := strconv.FormatFloat(x, 'x', -1, 64)
	if p.Single {
		return text + "f"
	}
	return text
}

// cFloatType returns the fields that depend on a floating-point format alone, and its greatest number.
func cFloatType(p rounding.Format) (fields []string, huge float64) {
	huge, guard := math.MaxFloat64, "DBL_MANT_DIG != 53"
	if p.Single {
		huge, guard = math.MaxFloat32, "FLT_MANT_DIG != 24"
	}
	return []string{"$TYPE", cType(p), "$FOREIGN", guard, "$HUGE", cFloat(p, huge)}, huge
}

func cFloatFields(m rounding.Implementation) []string {
	p := m.Format
	fields, huge := cFloatType(p)
	origin := "y_base = 0, u_base = 0;"
	if m.Centred() {
		origin = "y_base = y, u_base = c->u[0]; /* they cancel, and keep the terms small */"
	}
	rate := 0.0
	if !math.IsInf(m.Rate, 0) {
		rate = m.Rate
	}
	limit := func(x float64) string { return fmt.Sprintf("%s; /* %.9g */", cFloat(p, x), x) }
	return append(fields, "$ORIGIN", origin, "$MIN", limit(max(m.Lo, -huge)), "$MAX", limit(min(m.Hi, huge)), "$RATE", limit(rate))
}

func cFixedFields(m rounding.Implementation) ([]string, error) {
	p := m.Format
	// No sum exceeds the bound on the signals times the coefficients' total size.
	total := new(big.Int)
	for _, x := range slices.Concat(m.R, m.S, m.T, m.Ao) {
		k := rounding.GridSteps(x, -p.Fraction)
		total.Add(total, k.Abs(k))
	}
	bound := float64(min(math.MaxInt32, total.Quo(big.NewInt(1<<cSumBits), total).Int64()))
	for _, x := range []float64{m.Lo, m.Hi} {
		if !math.IsInf(x, 0) && math.Abs(x) > bound {
			return nil, fmt.Errorf("with these coefficients in %v, signals must stay within ±%.0f; scale them down", p, bound)
		}
	}
	count := func(x float64) string { return strconv.FormatInt(int64(x), 10) }
	return []string{
		"$TYPE", "int32_t", "$BOUND", count(bound), "$ONE", strconv.FormatInt(1<<p.Fraction, 10),
		"$MIN", count(max(m.Lo, -bound)), "$MAX", count(min(m.Hi, bound)), "$RATE", count(min(m.Rate, 2*bound)),
	}, nil
}

// DoubleGuards ends a file's opening comment, and refuses compilers that would change its arithmetic in double.
func DoubleGuards() string {
	var p rounding.Format
	fields, _ := cFloatType(p)
	return strings.NewReplacer(append(fields, "$PRECISION", p.String())...).Replace(cFloatGuards)
}
