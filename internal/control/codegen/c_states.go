package codegen

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/bezout/bezout/internal/control/rounding"
)

// StateC returns a C99 file that runs a controller in state space. The name must pass [CheckC],
// and the format is a floating-point one.
func StateC(name string, m rounding.StateLaw) string {
	p := m.Format
	fields, huge := cFloatType(p)
	var lo, hi, rate []float64
	for i := range m.Inputs {
		lo, hi, rate = append(lo, max(m.Lo[i], -huge)), append(hi, min(m.Hi[i], huge)), append(rate, m.Rate[i])
		if math.IsInf(rate[i], 0) {
			rate[i] = 0
		}
	}
	tracks := "1"
	if !m.Tracks {
		tracks = "0"
	}
	return strings.NewReplacer(append(fields,
		"@", name,
		"$PRECISION", p.String(),
		"$STATES", strconv.Itoa(m.States),
		"$INPUTS", strconv.Itoa(m.Inputs),
		"$OUTPUTS", strconv.Itoa(m.Outputs),
		"$ROOM", strconv.Itoa(max(1, m.States)), // C has no empty arrays
		"$HANDOVER", strconv.Itoa(m.Handover),
		"$TRACKS", tracks,
		"$LAW", cRows(p, m.Law), "$GAIN", cRows(p, m.Gain), "$START", cRows(p, m.Start),
		"$MIN", cRow(p, lo), "$MAX", cRow(p, hi), "$RATE", cRow(p, rate),
	)...).Replace(cStateSource)
}

// cRow writes an array's values exactly, and then for reading.
func cRow(p rounding.Format, xs []float64) string {
	exact := make([]string, len(xs))
	for i, x := range xs {
		exact[i] = cFloat(p, x)
	}
	return fmt.Sprintf("{%s} /* %.6g */", strings.Join(exact, ", "), xs)
}

// Doubles writes the initializer of an array of double.
func Doubles(xs []float64) string { return cRow(rounding.Format{}, xs) }

func cRows(p rounding.Format, rows [][]float64) string {
	if len(rows) == 0 {
		return "{{0}}"
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = "    " + cRow(p, row)
	}
	return "{\n" + strings.Join(lines, ",\n") + "\n}"
}

// cStateSource follows statespace.Runner operation for operation. @ is the user's name, and $WORD is a field.
const cStateSource = `/* The controller v = C x + D w, x+ = A x + B w + L (u - v), in $PRECISION,
 * where w is r[0], y[0], r[1], y[1] and so on, and u is v within the limits.
 * r and y have $OUTPUTS entries each, and u has $INPUTS. The arrays may overlap.
 *
 * Call @_step at each sample, with a @_state that is all zero at first.
 * @_start takes over a plant that is steady at r, y and u, without a bump.
 * @_track, after a step, says which input was really applied.
 *
 * Each returns 0, or 1 for a bad sample, or 2 for an overflow. A step that
 * fails drops the sample, and gives the previous input, within the limits.
 * @_track returns 3 if no L makes A - L C stable.
 *
 * With -ffp-contract=off the results are those of statespace.Runner, bit for bit.
` + cFloatGuards + `enum { @_states = $STATES, @_inputs = $INPUTS, @_outputs = $OUTPUTS, @_reads = 2 * $OUTPUTS, @_tracks = $TRACKS };

typedef struct {
    $TYPE x[$ROOM];
    $TYPE u[$INPUTS]; /* the last input */
    $TYPE fade[$INPUTS]; /* left times this is added to v after a start */
    int left;
} @_state;

int @_step(@_state *c, const $TYPE *r, const $TYPE *y, $TYPE *u);
int @_start(@_state *c, const $TYPE *r, const $TYPE *y, const $TYPE *u);
int @_track(@_state *c, const $TYPE *u);

/* [D C; B A] */
static const $TYPE @_law[@_inputs + @_states][@_reads + @_states] = $LAW;
static const $TYPE @_L[$ROOM][@_inputs] = $GAIN;
/* The state that suits a steady [w; u]. */
static const $TYPE @_steady[$ROOM][@_reads + @_inputs] = $START;
static const $TYPE @_min[@_inputs] = $MIN;
static const $TYPE @_max[@_inputs] = $MAX;
/* The largest change of u in a sample, or 0 for any. */
static const $TYPE @_rate[@_inputs] = $RATE;

` + cFloatHelpers + `static int @_all_finite(const $TYPE *x, int n)
{
    int i;
    for (i = 0; i < n; i++)
        if (!@_finite(x[i])) return 0;
    return 1;
}

/* Returns sum plus the products of n entries, added from the first on. */
static $TYPE @_dot($TYPE sum, const $TYPE *a, const $TYPE *b, int n)
{
    int i;
    for (i = 0; i < n; i++) sum += a[i] * b[i];
    return sum;
}

static $TYPE @_row(int i, const $TYPE *w, const $TYPE *x)
{
    return @_dot(@_dot(0, @_law[i], w, @_reads), @_law[i] + @_reads, x, @_states);
}

static void @_read($TYPE *w, const $TYPE *r, const $TYPE *y)
{
    int i;
    for (i = 0; i < @_outputs; i++) {
        w[2 * i] = r[i];
        w[2 * i + 1] = y[i];
    }
}

/* Adds L cut to the states, and returns whether all is finite. */
static int @_correct($TYPE *x, const $TYPE *cut)
{
    int i;
    for (i = 0; i < @_states; i++) x[i] = @_dot(x[i], @_L[i], cut, @_inputs);
    return @_all_finite(cut, @_inputs) && @_all_finite(x, @_states);
}

/* Computes the next state, and returns whether it is finite. */
static int @_advance(const @_state *c, const $TYPE *w, @_state *next)
{
    $TYPE cut[@_inputs];
    int i, acts = 0;
    for (i = 0; i < @_inputs; i++) {
        $TYPE u, v = @_row(i, w, c->x);
        if (c->left > 0) v += ($TYPE)c->left * c->fade[i];
        u = v;
        if (@_rate[i] > 0) u = @_clamp(u, c->u[i] - @_rate[i], c->u[i] + @_rate[i]);
        next->u[i] = @_clamp(u, @_min[i], @_max[i]);
        next->fade[i] = c->fade[i];
        cut[i] = next->u[i] - v;
        if (cut[i] != 0) acts = 1; /* as it is where v is not finite */
    }
    next->left = c->left > 0 ? c->left - 1 : 0;
    next->x[0] = 0;
    for (i = 0; i < @_states; i++) next->x[i] = @_row(@_inputs + i, w, c->x);
    return acts ? @_correct(next->x, cut) : @_all_finite(next->x, @_states);
}

/* Makes the state suit a steady w and u, and returns whether it is finite. */
static int @_settle(@_state *c, const $TYPE *w, const $TYPE *u)
{
    int i;
    c->x[0] = 0;
    for (i = 0; i < @_states; i++)
        c->x[i] = @_dot(@_dot(0, @_steady[i], w, @_reads), @_steady[i] + @_reads, u, @_inputs);
    for (i = 0; i < @_inputs; i++) {
        c->u[i] = u[i];
        c->fade[i] = (u[i] - @_row(i, w, c->x)) / $HANDOVER;
    }
    c->left = $HANDOVER;
    return @_all_finite(c->x, @_states) && @_all_finite(c->fade, @_inputs);
}

int @_step(@_state *c, const $TYPE *r, const $TYPE *y, $TYPE *u)
{
    const $TYPE none[@_reads] = {0};
    $TYPE w[@_reads];
    @_state next;
    int i;
    @_read(w, r, y);
    if (@_advance(c, w, &next)) {
        *c = next;
        for (i = 0; i < @_inputs; i++) u[i] = c->u[i];
        return 0;
    }
    for (i = 0; i < @_inputs; i++) u[i] = @_clamp(c->u[i], @_min[i], @_max[i]);
    if (!@_all_finite(w, @_reads)) return 1;
    /* An overflow that an earlier sample causes would recur for ever. */
    if (!@_advance(c, none, &next)) {
        if (@_settle(&next, w, u)) {
            *c = next;
        } else {
            for (i = 0; i < @_states; i++) c->x[i] = 0;
            c->left = 0;
        }
    }
    return 2;
}

int @_start(@_state *c, const $TYPE *r, const $TYPE *y, const $TYPE *u)
{
    $TYPE w[@_reads];
    @_state next;
    @_read(w, r, y);
    if (!@_all_finite(w, @_reads) || !@_all_finite(u, @_inputs)) return 1;
    if (!@_settle(&next, w, u)) return 2;
    *c = next;
    return 0;
}

int @_track(@_state *c, const $TYPE *u)
{
    $TYPE cut[@_inputs];
    @_state next = *c;
    int i;
    if (!@_tracks) return 3;
    if (!@_all_finite(u, @_inputs)) return 1;
    for (i = 0; i < @_inputs; i++) {
        cut[i] = u[i] - c->u[i];
        next.u[i] = u[i];
    }
    if (!@_correct(next.x, cut)) return 2;
    *c = next;
    return 0;
}
`
