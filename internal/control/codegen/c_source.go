package codegen

// The C that [C] fills in: @ is the user's name, and $WORD is a field. The
// floating-point source follows lti.Runner operation for operation.

const cHead = `/* The controller R u = T r - S y, in $PRECISION.
 *
 * Call @_step at each sample, with a @_state that is all zero at first.
 * @_start takes over a plant that is steady at r, y and u, without a bump.
 * @_track, after a step, says which input was really applied.
 *
 * Each returns 0, or 1 for a bad sample, or 2 for an overflow. A step that
 * fails drops the sample, and gives the previous input, within the limits.
 *
 * Anti-windup: Ao v = T r - S y + (Ao - R) u, and u is v within the limits.
 * The tables hold the coefficients of z^0, z^-1, and so on.
`

const cPrototypes = `
int @_step(@_state *c, $TYPE r, $TYPE y, $TYPE *u);
int @_start(@_state *c, $TYPE r, $TYPE y, $TYPE u);
int @_track(@_state *c, $TYPE u);

$TABLES
`

const cShift = `    for (i = $DEPTH - 1; i > 0; i--) {
        c->r[i] = c->r[i - 1];
        c->y[i] = c->y[i - 1];
        c->u[i] = c->u[i - 1];
        c->cut[i] = c->cut[i - 1];
    }
    if (c->left > 0) c->left--;
    c->r[0] = r;
    c->y[0] = y;
`

const cFill = `
static void @_fill(@_state *c, $TYPE r, $TYPE y, $TYPE u)
{
    int i;
    for (i = 0; i < $DEPTH; i++) {
        c->r[i] = r;
        c->y[i] = y;
        c->u[i] = u;
        c->cut[i] = 0;
    }
    c->fade = 0;
    c->left = 0;
}
`

// cFloatGuards ends the opening comment, and refuses a compiler that would compute otherwise.
const cFloatGuards = ` * Do not let the compiler reorder sums (-ffast-math, -funsafe-math-optimizations,
 * -fassociative-math). The tests below catch these with GCC 12 or later. Other
 * compilers may not announce the last two, which then cannot be caught.
 */
#include <float.h>

#if $FOREIGN
#error "$TYPE is not $PRECISION here, so the coefficients would be rounded again"
#endif
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "fast math would remove the tests for NaN and infinity"
#endif
#ifdef __ASSOCIATIVE_MATH__
#error "unsafe math would reorder the sums, and an integrator could drift"
#endif

`

const cFloatHelpers = `static int @_finite($TYPE x)
{
    return x >= -$HUGE && x <= $HUGE;
}

static $TYPE @_clamp($TYPE x, $TYPE lo, $TYPE hi)
{
    return x < lo ? lo : x > hi ? hi : x;
}

`

const cFloatSource = ` * With -ffp-contract=off the results are those of lti.Runner, bit for bit.
` + cFloatGuards + `typedef struct {
    $TYPE r[$DEPTH], y[$DEPTH], u[$DEPTH], cut[$DEPTH]; /* newest first; cut is u - v */
    $TYPE fade; /* left times this is added to v after a start */
    long left;
} @_state;
` + cPrototypes + `static const $TYPE @_min = $MIN
static const $TYPE @_max = $MAX
/* The largest change of u in a sample, or 0 for any. */
static const $TYPE @_rate = $RATE

` + cFloatHelpers + `static $TYPE @_demand(const @_state *c, $TYPE r, $TYPE y)
{
    const $TYPE $ORIGIN
    $TYPE v = @_T[0] * (r - y_base) - @_S[0] * (y - y_base);
    int i;
    for (i = $ORDER; i > 0; i--)
        v += @_T[i] * (c->r[i - 1] - y_base) - @_S[i] * (c->y[i - 1] - y_base)
            - @_R[i] * (c->u[i - 1] - u_base);
    for (i = 1; i <= $OBSERVER; i++)
        v += @_Ao[i] * c->cut[i - 1];
    return v + u_base + ($TYPE)c->left * c->fade;
}
` + cFill + `
int @_step(@_state *c, $TYPE r, $TYPE y, $TYPE *u)
{
    const $TYPE v = @_demand(c, r, y);
    $TYPE out = v;
    int i;
    if (@_rate > 0) out = @_clamp(out, c->u[0] - @_rate, c->u[0] + @_rate);
    out = @_clamp(out, @_min, @_max);
    if (!@_finite(out - v)) {
        *u = @_clamp(c->u[0], @_min, @_max);
        if (!@_finite(r) || !@_finite(y)) return 1;
        /* An overflow that an earlier sample causes would recur for ever. */
        if (!@_finite(*u - @_demand(c, 0, 0))) @_fill(c, r, y, *u);
        return 2;
    }
` + cShift + `    c->cut[0] = out - v;
    *u = c->u[0] = out;
    return 0;
}

int @_start(@_state *c, $TYPE r, $TYPE y, $TYPE u)
{
    @_state next;
    $TYPE jump;
    if (!@_finite(r) || !@_finite(y) || !@_finite(u)) return 1;
    @_fill(&next, r, y, u);
    jump = u - @_demand(&next, r, y);
    if (!@_finite(jump)) return 2;
    next.left = $HANDOVER;
    if (next.left > 0) next.fade = jump / ($TYPE)next.left;
    *c = next;
    return 0;
}

int @_track(@_state *c, $TYPE u)
{
    const $TYPE cut = c->cut[0] + (u - c->u[0]);
    if (!@_finite(u)) return 1;
    if (!@_finite(cut)) return 2;
    c->u[0] = u;
    c->cut[0] = cut;
    return 0;
}
`

const cFixedSource = ` * Signals are counts on one scale. A sample beyond @_bound is bad, and
 * within it no sum can overflow.
 */
#include <stdint.h>

typedef struct {
    int32_t r[$DEPTH], y[$DEPTH], u[$DEPTH], cut[$DEPTH]; /* newest first; cut is u - v */
    int64_t rest; /* what rounding left over, carried to the next sample */
    int64_t fade; /* left times this is added to the sum after a start */
    int32_t left;
} @_state;
` + cPrototypes + `static const int64_t @_one = $ONE; /* the coefficient 1 */
static const int64_t @_bound = $BOUND;
static const int64_t @_min = $MIN;
static const int64_t @_max = $MAX;
static const int64_t @_rate = $RATE; /* the largest change of u in a sample */

static int @_valid(int32_t x)
{
    return x >= -@_bound && x <= @_bound;
}

static int64_t @_clamp(int64_t x, int64_t lo, int64_t hi)
{
    return x < lo ? lo : x > hi ? hi : x;
}

static int64_t @_demand(const @_state *c, int32_t r, int32_t y)
{
    int64_t sum = (int64_t)@_T[0] * r - (int64_t)@_S[0] * y;
    int i;
    for (i = $ORDER; i > 0; i--)
        sum += (int64_t)@_T[i] * c->r[i - 1] - (int64_t)@_S[i] * c->y[i - 1]
            - (int64_t)@_R[i] * c->u[i - 1];
    for (i = 1; i <= $OBSERVER; i++)
        sum += (int64_t)@_Ao[i] * c->cut[i - 1];
    return sum + c->left * c->fade;
}
` + cFill + `
int @_step(@_state *c, int32_t r, int32_t y, int32_t *u)
{
    int64_t sum, v, out;
    int i;
    if (!@_valid(r) || !@_valid(y)) {
        *u = (int32_t)@_clamp(c->u[0], @_min, @_max);
        return 1;
    }
    sum = @_demand(c, r, y) + c->rest;
    /* A tie goes towards 0, or a carried half would make u swing for ever. */
    v = (sum + (sum < 0 ? 1 - @_one : @_one - 1) / 2) / @_one;
    c->rest = sum - v * @_one;
    out = @_clamp(v, c->u[0] - @_rate, c->u[0] + @_rate);
    out = @_clamp(out, @_min, @_max);
` + cShift + `    c->cut[0] = (int32_t)@_clamp(out - v, -@_bound, @_bound);
    *u = c->u[0] = (int32_t)out;
    return 0;
}

int @_start(@_state *c, int32_t r, int32_t y, int32_t u)
{
    int64_t jump;
    if (!@_valid(r) || !@_valid(y) || !@_valid(u)) return 1;
    @_fill(c, r, y, u);
    jump = u * @_one - @_demand(c, r, y);
    c->rest = 0;
    c->left = $HANDOVER;
    if (c->left > 0) {
        c->fade = jump / c->left;
        c->rest = jump % c->left;
    }
    return 0;
}

int @_track(@_state *c, int32_t u)
{
    if (!@_valid(u)) return 1;
    c->cut[0] = (int32_t)@_clamp((int64_t)c->cut[0] + u - c->u[0], -@_bound, @_bound);
    c->u[0] = u;
    return 0;
}
`
