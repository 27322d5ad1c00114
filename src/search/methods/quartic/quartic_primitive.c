/* Quartic fields without a quadratic subfield: groups A4 and S4.
 *
 * By Hunter's theorem the canonical generator of such a field has T2 <= (|disc| / 2)^(1/3) + 1.
 * The search walks all polynomials that small and keeps those that are their own field's canonical
 * polynomial, so each field is met once. Read backwards, the theorem bounds the field's
 * discriminant from below, and so the index of a polynomial from above: few primes need testing.
 * A work unit is one (a1, a2) and one residue class of a3. */
#include <stdlib.h>

#include "base/cancel.h"
#include "base/assert.h"
#include "galois/groups.h"
#include "search/engine/general.h"
#include "search/engine/method.h"
#include "search/methods/quartic/quartic_runs.h"
#include "search/methods/quartic/quartic_shortest.h"
#include "search/engine/square_test.h"
#include "search/bounds/bounds.h"

enum { STAGE_WALK, STAGE_SQUARES, STAGE_INDEX, STAGE_HUNTER, STAGE_ORDER, STAGE_SHORTEST };
enum { BATCH = 512, TRACES = 3, POLYS_PER_WORK_UNIT = 1 << 15 };

#define LEAST_DISC 43 /* Minkowski's bound for quartic fields */
#define STRUCK 0      /* in place of a discriminant */

typedef struct {
    square_table squares;
    double t2_bound;
    int64_t a2_count, slices;
    int64_t max_root;         /* bounds 4 |u| for the roots u of a resolvent */
    uint64_t *multiple_tests; /* n is a multiple of k just when n * test[k] < test[k] mod 2^64 */
} primitive_plan;

typedef struct {
    word_poly f;
    int r2;
    uint64_t size;     /* |disc f| */
    int64_t disc;      /* that of the order, in absolute value */
    word_factors root; /* of the square that the kernel stripped */
    local_index kinds[WORD_MAX_PRIMES];
    int64_t least_index, max_index;
    quartic_norm norm;
    quartic_order order;
} candidate;

typedef struct {
    const primitive_plan *plan;
    search_worker *worker;
    status *st;
    int64_t a1, a2;
    double two_p;         /* in absolute value, a lower bound on T2 */
    size_t divisor_count; /* that the kernel has stripped */
    size_t count;
    uint64_t sizes[BATCH], stripped[BATCH];
    int32_t a3[BATCH], a4[BATCH];
    uint8_t r2[BATCH];
    candidate candidates[BATCH];
} walk;

static bool applies(const search_range *range)
{
    return range->degree == 4 &&
           (range_has_group(range, QUARTIC_A4) || range_has_group(range, QUARTIC_S4));
}

static double seconds(const search_range *range)
{
    const double X = (double)range->max_disc;
    return range_weight(range, (const double[]){1, 13, 8}) *
           (1e-11 * X * sqrt(X) + 6e-8 * range_width(range));
}

static double fields(const search_range *range)
{
    if (!range_has_group(range, QUARTIC_S4))
        return 0;
    return range_weight(range, (const double[]){0.01, 0.08, 0.05}) * range_width(range);
}

/* The least |disc| of a field of the range whose canonical generator has a T2 of t2 or more. */
static double disc_floor(const search_range *range, double t2)
{
    const double hunter = 2 * (t2 - 1) * (t2 - 1) * (t2 - 1);
    return fmax(fmax(hunter, LEAST_DISC), (double)range->min_disc) / OUTWARD;
}

static bool prepare(void *opaque, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    (void)options;
    primitive_plan *plan = opaque;
    const double T = plan->t2_bound = (cbrt((double)range->max_disc / 2) + 1) * OUTWARD;
    plan->a2_count = 2 * (floor_to_word(T / 2) + 2) + 1;
    plan->slices = floor_to_word(pow(T, 3.5) / 64 / POLYS_PER_WORK_UNIT) + 1;
    *work_unit_count = TRACES * plan->a2_count * plan->slices;

    plan->max_root = floor_to_word(4 * T) + 8;
    plan->multiple_tests = malloc((plan->max_root + 1) * sizeof(uint64_t));
    if (plan->multiple_tests == NULL)
        return status_out_of_memory(st);
    for (int64_t k = 2; k <= plan->max_root; k++)
        plan->multiple_tests[k] = UINT64_MAX / k + 1;
    return square_table_init(&plan->squares, word_sqrt(range->max_disc) + LEAST_DISC, st);
}

/* How many of the table's primes can divide the index of a canonical polynomial in the batch. The
 * centred T2 of such a polynomial is at least |2 p| and at least 1.5 |disc f|^(1/6), which by
 * Hunter's theorem bounds the field's discriminant from below. */
static size_t count_index_primes(const walk *w, uint64_t largest_size)
{
    const double size = (double)largest_size;
    const double t2 = fmax(1.5 * cbrt(sqrt(size)), fabs(w->two_p));
    const double index = sqrt(size / disc_floor(w->worker->range, t2 / OUTWARD));
    return square_table_count(&w->plan->squares, floor_to_word(index));
}

static int64_t power_of(int64_t p, int exponent)
{
    int64_t power = 1;
    while (exponent-- > 0)
        power *= p;
    return power;
}

/* Bounds the index from both sides without building an order. */
static bool index_can_fit(candidate *c, uint64_t stripped, const walk *w)
{
    const search_range *range = w->worker->range;
    square_table_factor(&c->root, &w->plan->squares, c->size, stripped);
    uint64_t least_disc = stripped;
    c->least_index = 1;
    for (int i = 0; i < c->root.count; i++) {
        const int64_t p = c->root.primes[i];
        /* By Stickelberger's theorem a discriminant is 0 or 1 mod 4. */
        if (p == 2 && ((c->r2 == 1 ? -stripped : stripped) & 3) > 1) {
            least_disc *= 4;
            c->root.exponents[i]--;
        }
        const int64_t power = power_of(p, c->root.exponents[i]);
        c->kinds[i] = power == 1 ? INDEX_NONE : quartic_local_index(&c->f, c->size, p);
        if (c->kinds[i] == INDEX_NONE)
            least_disc *= (uint64_t)power * (uint64_t)power;
        else
            c->least_index *= c->kinds[i] == INDEX_FULL ? power : c->kinds[i] == INDEX_SOME ? p : 1;
        if (least_disc > (uint64_t)range->max_disc)
            return false;
    }
    return (double)c->least_index * (double)c->least_index * disc_floor(range, fabs(w->two_p)) <=
           (double)c->size;
}

static bool meets_hunter(candidate *c, const search_range *range)
{
    quartic_norm_init(&c->norm, &c->f, c->r2, c->size);
    const double t2 = isinf(c->norm.error) ? 0 : c->norm.t2 * (1 - c->norm.error);
    const double index = sqrt((double)c->size / disc_floor(range, t2));
    c->max_index = word_min(floor_to_word(index), QUARTIC_MAX_INDEX);
    return c->least_index <= c->max_index;
}

static bool order_is_in_range(candidate *c, const search_range *range)
{
    int64_t pending = 1;
    for (int i = 0; i < c->root.count; i++)
        if (c->kinds[i] == INDEX_FULL)
            pending *= power_of(c->root.primes[i], c->root.exponents[i]);
    quartic_order_init(&c->order);
    for (int i = 0; i < c->root.count; i++)
        if (c->kinds[i] >= INDEX_SOME &&
            !quartic_order_round2(&c->order, &c->f, c->root.primes[i], c->root.exponents[i],
                                  c->max_index / pending))
            return false;
    const uint64_t index = pending * quartic_order_index(&c->order),
                   disc = c->size / (index * index);
    if (disc > (uint64_t)range->max_disc || disc < (uint64_t)range->min_disc)
        return false;
    c->disc = (int64_t)disc;
    /* The subresultant gives the double root modulo all those primes at once. */
    if (pending > 1)
        quartic_order_add_double_root(&c->order, &c->f, pending);
    return true;
}

/* Whether a prime that the kernel did not try divides the index. The order is maximal at the
 * others, and an index at such a prime would put the field's discriminant below Hunter's bound or
 * out of the range. */
static bool has_larger_index(const candidate *c, const walk *w)
{
    const square_table *squares = &w->plan->squares;
    for (size_t k = w->divisor_count; (k = square_table_find(squares, c->disc, k)) != SIZE_MAX;
         k++) {
        const int64_t p = (int64_t)squares->divisors[k].prime;
        const local_index kind = quartic_local_index(&c->f, c->size, p);
        quartic_order order = c->order;
        if (kind == INDEX_FULL ||
            (kind == INDEX_OPEN &&
             !quartic_order_round2(&order, &c->f, p, 1, quartic_order_index(&order))))
            return true;
    }
    return false;
}

static bool report_if_canonical(const candidate *c, const walk *w, uint64_t *found)
{
    const int group = c->r2 != 1 && word_is_square(c->disc) ? QUARTIC_A4 : QUARTIC_S4;
    if (!range_has_group(w->worker->range, group))
        return true;
    const shortest_verdict verdict = quartic_is_shortest(&c->order, &c->f, c->r2, &c->norm);
    if (verdict == SHORTEST_NO || has_larger_index(c, w))
        return true;
    word_poly f = c->f;
    word_poly_normalise(&f, 4);
    if (verdict == SHORTEST_UNDECIDED) {
        field_row row;
        if (!general_row_of_poly(&row, &f, 4, w->st))
            return false;
        word_poly canonical;
        row_get_poly(canonical.a, &row);
        if (row.group != group || word_poly_compare_canonical(&canonical, &f, 4) != 0)
            return true;
    }
    ++*found;
    return worker_report(w->worker, c->disc, c->r2, group, f.a, w->st);
}

/* Keeps in survivors those that pass the test. */
static size_t sift(candidate **survivors, size_t count, const search_range *range,
                   bool (*passes)(candidate *, const search_range *))
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (passes(survivors[i], range))
            survivors[kept++] = survivors[i];
    return kept;
}

static bool flush(walk *w)
{
    search_worker *worker = w->worker;
    const search_range *range = worker->range;
    uint64_t largest = 1;
    for (size_t i = 0; i < w->count; i++) {
        w->stripped[i] = w->sizes[i] + (w->sizes[i] == STRUCK);
        largest = w->sizes[i] > largest ? w->sizes[i] : largest;
    }
    worker_end_stage(worker, STAGE_WALK, w->count);

    w->divisor_count = count_index_primes(w, largest);
    worker->options->kernel->strip_squares(w->stripped, w->count, w->plan->squares.divisors,
                                           w->divisor_count);
    uint16_t small[BATCH];
    size_t small_count = 0;
    for (size_t i = 0; i < w->count; i++) {
        small[small_count] = (uint16_t)i;
        small_count += (w->stripped[i] <= (uint64_t)range->max_disc) &
                       (w->sizes[i] >= (uint64_t)range->min_disc);
    }
    worker_end_stage(worker, STAGE_SQUARES, small_count);

    candidate *survivors[BATCH];
    size_t count = 0;
    for (size_t k = 0; k < small_count; k++) {
        const size_t i = small[k];
        candidate *c = w->candidates + count;
        c->f = (word_poly){{w->a1, w->a2, w->a3[i], w->a4[i]}};
        c->r2 = w->r2[i];
        c->size = w->sizes[i];
        if (index_can_fit(c, w->stripped[i], w))
            survivors[count++] = c;
    }
    worker_end_stage(worker, STAGE_INDEX, count);
    count = sift(survivors, count, range, meets_hunter);
    worker_end_stage(worker, STAGE_HUNTER, count);
    count = sift(survivors, count, range, order_is_in_range);
    worker_end_stage(worker, STAGE_ORDER, count);

    uint64_t found = 0;
    for (size_t i = 0; i < count; i++)
        if (!report_if_canonical(survivors[i], w, &found))
            return false;
    worker_end_stage(worker, STAGE_SHORTEST, found);
    w->count = 0;
    return cancel_poll(w->st);
}

typedef struct {
    int64_t *values;
    size_t count;
} constant_list;

/* The a4 for which f or its resolvent has a rational root: f is then reducible or imprimitive. */
static void list_degenerate(constant_list *list, const word_poly *f, const primitive_plan *plan)
{
    const int64_t reach = word_sqrt(plan->max_root / 4) + 1;
    list->count = 0;
    for (int64_t x = -reach; x <= reach; x++)
        list->values[list->count++] = -x * (((x + f->a[0]) * x + f->a[1]) * x + f->a[2]);

    /* The roots u of the resolvent that are rational have an integer U = 4 u. It is a1^2 mod 4,
     * divides Q^2, and gives R = (2 U + P)^2 - 4 Q^2 / U. */
    const centred_quartic c = quartic_centre(f);
    const int64_t square = c.Q * c.Q, odd = f->a[0] & 1;
    for (int64_t k = odd ? 1 : 4; k <= plan->max_root; k += odd ? 2 : 4) {
        if (k > 1 && (uint64_t)square * plan->multiple_tests[k] >= plan->multiple_tests[k])
            continue;
        for (int64_t U = -k; U <= k; U += 2 * k) {
            const int64_t scaled = (2 * U + c.P) * (2 * U + c.P) - 4 * (square / U) - c.R;
            if (scaled % 256 == 0)
                list->values[list->count++] = scaled / 256;
        }
    }
}

/* Queues the polynomials of a run of a4. |disc f| is a cubic in a4, and is stepped by finite
 * differences. Those may wrap mod 2^64, which does no harm, since each true value is below 2^64. */
static bool walk_run(walk *w, const word_poly *f, quartic_run run, const constant_list *degenerate)
{
    int128 k[4];
    quartic_disc_in_constant(k, f);
    const uint64_t sign = run.r2 == 1 ? UINT64_MAX : 1, e = run.first;
    const uint64_t k3 = sign * (uint64_t)k[3], k2 = sign * (uint64_t)k[2],
                   k1 = sign * (uint64_t)k[1];
    uint64_t size = ((k3 * e + k2) * e + k1) * e + sign * (uint64_t)k[0];
    uint64_t step = k3 * (3 * e * (e + 1) + 1) + k2 * (2 * e + 1) + k1,
             bend = 6 * k3 * (e + 1) + 2 * k2;
    ASSERT(run.first > run.last || (run.first > INT32_MIN && run.last < INT32_MAX));
    ASSERT(run.first > run.last ||
           ((k[3] * run.first + k[2]) * run.first + k[1]) * run.first + k[0] ==
               (run.r2 == 1 ? -(int128)size : (int128)size));
    for (int64_t first = run.first; first <= run.last;) {
        const size_t start = w->count,
                     length = word_min(run.last - first + 1, BATCH - (int64_t)start);
        for (size_t i = 0; i < length; i++) {
            w->sizes[start + i] = size;
            w->a3[start + i] = (int32_t)f->a[2];
            w->a4[start + i] = (int32_t)(first + (int64_t)i);
            w->r2[start + i] = (uint8_t)run.r2;
            size += step;
            step += bend;
            bend += 6 * k3;
        }
        for (size_t i = 0; i < degenerate->count; i++)
            if ((uint64_t)(degenerate->values[i] - first) < length)
                w->sizes[start + degenerate->values[i] - first] = STRUCK;
        first += (int64_t)length;
        w->count += length;
        if (w->count == BATCH && !flush(w))
            return false;
    }
    return true;
}

static bool walk_a3(walk *w, int64_t slice, constant_list *degenerate)
{
    const int64_t a1 = w->a1, a2 = w->a2;
    const uint32_t signatures = w->worker->range->signatures;
    const double bound = w->plan->t2_bound - (double)(a1 * a1) / 4;
    if (fabs(w->two_p) > bound)
        return true;
    /* q^2 is the product of the resolvent's roots, and T2 the sum of their absolute values. */
    const double mean = (signatures == 1 ? fmax(-w->two_p, 0) : bound) / 3;
    const int64_t max_Q = floor_to_word(8 * mean * sqrt(mean) * OUTWARD),
                  offset = a1 * (a1 * a1 - 4 * a2);
    /* For even a1, alpha -> -alpha - a1 / 2 changes only the sign of q. */
    const int64_t first = ceil_div((a1 == -1 ? -max_Q : 1) - offset, 8);
    for (int64_t a3 = first + slice; 8 * a3 + offset <= max_Q; a3 += w->plan->slices) {
        const word_poly f = {{a1, a2, a3, 0}};
        quartic_run runs[QUARTIC_MAX_RUNS];
        const int count = quartic_runs(runs, &f, signatures, bound);
        if (count > 0)
            list_degenerate(degenerate, &f, w->plan);
        for (int i = 0; i < count; i++)
            if (!walk_run(w, &f, runs[i], degenerate))
                return false;
    }
    return w->count == 0 || flush(w);
}

static bool run_work_unit(const void *opaque, uint64_t work_unit, search_worker *worker, status *st)
{
    const primitive_plan *plan = opaque;
    walk *w = malloc(sizeof *w + (2 * plan->max_root + 8) * sizeof(int64_t));
    if (w == NULL)
        return status_out_of_memory(st);
    constant_list degenerate = {.values = (int64_t *)(w + 1)};
    const int64_t pair = (int64_t)work_unit / plan->slices;
    w->plan = plan;
    w->worker = worker;
    w->st = st;
    w->a1 = -(pair / plan->a2_count);
    w->a2 = pair % plan->a2_count - plan->a2_count / 2;
    w->two_p = (double)(8 * w->a2 - 3 * w->a1 * w->a1) / 4;
    w->count = 0;
    const bool ok = walk_a3(w, (int64_t)work_unit % plan->slices, &degenerate);
    free(w);
    return ok;
}

static uint64_t fingerprint(const void *opaque)
{
    return ((const primitive_plan *)opaque)->slices;
}

static void describe(const void *opaque, const search_range *range)
{
    (void)range;
    const primitive_plan *plan = opaque;
    trace_step("t2", "bound=d a2=i", plan->t2_bound, plan->a2_count / 2);
}

static void release(void *opaque)
{
    primitive_plan *plan = opaque;
    square_table_clear(&plan->squares);
    free(plan->multiple_tests);
}

const search_method method_quartic_primitive = {
    .name = "primitive quartic fields",
    .activity = "walking quartic polynomials",
    .stages = {"polynomials", "square test", "index bounds", "Hunter's bound",
               "maximal order in range", "canonical generator"},
    .max_disc = INT64_C(10000000000),
    .plan_size = sizeof(primitive_plan),
    .applies = applies,
    .seconds = seconds,
    .fields = fields,
    .prepare = prepare,
    .run_work_unit = run_work_unit,
    .fingerprint = fingerprint,
    .describe = describe,
    .release = release};
