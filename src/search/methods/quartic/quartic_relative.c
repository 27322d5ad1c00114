/* Quartic fields with a quadratic subfield k: groups C4, V4 and D4.
 *
 * Each is k(sqrt(delta)) for a discriminant delta of k whose conjugates satisfy
 * 3 |d_k| (|delta_1| + |delta_2|)^2 <= 4 |disc| (Martinet's bound; Buchmann and Ford, 2.21). The
 * search walks those delta and keeps the canonical one of each field, over its first subfield.
 * Their number is linear in the bound. A work unit is one k and one residue class of v. */
#include <stdlib.h>

#include "base/cancel.h"
#include "galois/groups.h"
#include "search/engine/method.h"
#include "search/methods/quadratic/quadratic.h"
#include "search/methods/quartic/relative_quadratic.h"

enum { STAGE_WALK, STAGE_SQUARES, STAGE_CONDUCTOR, STAGE_CANONICAL, STAGE_POLYS };
enum { BATCH = 256, POINTS_PER_WORK_UNIT = 1 << 14 };

typedef struct {
    int64_t d;
    uint64_t first_work_unit;
} base_entry;

typedef struct {
    square_table squares;
    /* A further entry follows the last base, and has only its first_work_unit. */
    base_entry *bases;
    size_t base_count;
    int64_t required[SEARCH_MAX_SUBFIELDS]; /* discriminants of the required subfields */
} relative_plan;

typedef struct {
    const relative_plan *plan;
    search_worker *worker;
    status *st;
    quadratic_base k;
    size_t count;
    extension batch[BATCH];
} walk;

static bool applies(const search_range *range)
{
    return range->degree == 4 &&
           (range_has_group(range, QUARTIC_C4) || range_has_group(range, QUARTIC_V4) ||
            range_has_group(range, QUARTIC_D4));
}

static double seconds(const search_range *range)
{
    return range_weight(range, (const double[]){2e-9, 4e-9, 1.5e-8}) * (double)range->max_disc;
}

static double fields(const search_range *range)
{
    if (!range_has_group(range, QUARTIC_D4) || range->subfield_count > 0)
        return 0;
    return range_weight(range, (const double[]){0.004, 0.009, 0.036}) * range_width(range);
}

/* The bound on the square of the size of delta. */
static int64_t size_bound(const search_range *range, int64_t d)
{
    return 4 * range->max_disc / (3 * word_abs(d));
}

static void add_base(relative_plan *plan, const search_range *range, int64_t d)
{
    if (word_abs(d) > word_sqrt(range->max_disc) || (d < 0 && !range_has_signature(range, 2)))
        return;
    const int64_t rows = word_sqrt(size_bound(range, d) / word_abs(d)) + 1;
    const int64_t work_units =
        word_min(rows, rows * word_sqrt(size_bound(range, d)) / POINTS_PER_WORK_UNIT + 1);
    base_entry *entry = plan->bases + plan->base_count++;
    entry[0].d = d;
    entry[1].first_work_unit = entry[0].first_work_unit + work_units;
}

static bool add_all_bases(relative_plan *plan, const search_range *range, status *st)
{
    const int64_t limit = word_sqrt(range->max_disc);
    const size_t words = limit / 64 + 1;
    uint64_t *sieve = malloc(words * sizeof *sieve);
    if (sieve == NULL)
        return status_out_of_memory(st);
    sieve_square_multiples(sieve, words, 0, &plan->squares.primes, 3);
    for (size_t i = 0; i < 2 * words; i++) {
        const int r2 = (int)(i % 2);
        const int64_t start = 64 * (int64_t)(i / 2);
        for (uint64_t bits = fundamental_bits(sieve[i / 2], start, r2, 1, limit); bits != 0;
             bits &= bits - 1)
            add_base(plan, range, (r2 == 0 ? 1 : -1) * (start + __builtin_ctzll(bits)));
    }
    free(sieve);
    return true;
}

static bool add_required_base(relative_plan *plan, const search_range *range, status *st)
{
    for (int i = 0; i < range->subfield_count; i++) {
        const ring_of_integers *ring = field_ring(range->subfields[i], st);
        if (ring == NULL)
            return false;
        if (fmpz_bits(ring->disc) > 62)
            return true;
        plan->required[i] = fmpz_get_si(ring->disc);
    }
    add_base(plan, range, plan->required[0]);
    return true;
}

static bool prepare(void *opaque, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    (void)options;
    relative_plan *plan = opaque;
    const int64_t root = word_sqrt(range->max_disc);
    plan->bases = calloc(root + 2, sizeof *plan->bases);
    if (plan->bases == NULL)
        return status_out_of_memory(st);
    if (!square_table_init(&plan->squares, root, st) ||
        !(range->subfield_count > 0 ? add_required_base : add_all_bases)(plan, range, st))
        return false;
    *work_unit_count = plan->bases[plan->base_count].first_work_unit;
    return true;
}

/* The discriminant of Q(sqrt(n)), for n != 0. */
static int64_t quadratic_disc(int64_t n)
{
    while (n % 4 == 0)
        n /= 4;
    for (int64_t p = 3; p * p <= word_abs(n); p += 2)
        while (n % (p * p) == 0)
            n /= p * p;
    return (n & 3) == 1 ? n : 4 * n;
}

static bool comes_before(int64_t d, int64_t other)
{
    return word_abs(d) != word_abs(other) ? word_abs(d) < word_abs(other) : d < other;
}

/* When N(delta) = m^2, the other two subfields are Q(sqrt(Tr(delta) +- 2 m)). */
static bool biquadratic_is_wanted(const extension *K, const walk *w)
{
    const int64_t d = w->k.d, m = word_sqrt(K->norm);
    const int64_t sum = K->delta.u + 2 * m != 0 ? K->delta.u + 2 * m : K->delta.u - 2 * m;
    const int64_t second = quadratic_disc(sum),
                  common = (int64_t)n_gcd(word_abs(d), word_abs(second));
    if (second == 1 || second == d) /* delta is a square */
        return false;
    const int64_t third = quadratic_disc((d / common) * (second / common));
    const int required_count = w->worker->range->subfield_count;
    for (int i = 0; i < required_count; i++) {
        const int64_t required = w->plan->required[i];
        if (required != d && required != second && required != third)
            return false;
    }
    return required_count > 0 || (comes_before(d, second) && comes_before(d, third));
}

/* The Galois group, or 0 if the field is not to be reported from here. */
static int wanted_group(const extension *K, const walk *w)
{
    const search_range *range = w->worker->range;
    if (word_is_square(K->norm))
        return range_has_group(range, QUARTIC_V4) && biquadratic_is_wanted(K, w) ? QUARTIC_V4 : 0;
    for (int i = 0; i < range->subfield_count; i++)
        if (w->plan->required[i] != w->k.d)
            return 0;
    const int group = word_is_square(K->norm * w->k.d) ? QUARTIC_C4 : QUARTIC_D4;
    return range_has_group(range, group) ? group : 0;
}

static int r2_of(quadratic_integer delta, int64_t norm, int64_t d)
{
    return norm < 0 ? 1 : d > 0 && delta.u > 0 ? 0 : 2;
}

static int64_t disc_of(const extension *K, int64_t d)
{
    return word_abs(K->norm) / (K->f * K->f) * d * d;
}

static bool flush(walk *w)
{
    search_worker *worker = w->worker;
    const square_table *squares = &w->plan->squares;
    const int64_t d = w->k.d, max_norm = worker->range->max_disc / (d * d);
    uint64_t stripped[BATCH];
    int64_t largest = 0;
    for (size_t i = 0; i < w->count; i++) {
        stripped[i] = word_abs(w->batch[i].norm);
        largest = word_max(largest, (int64_t)stripped[i]);
    }
    worker_end_stage(worker, STAGE_WALK, w->count);

    worker->options->kernel->strip_squares(stripped, w->count, squares->divisors,
                                           square_table_count(squares, word_sqrt(largest)));
    size_t count = 0, kept = 0;
    for (size_t i = 0; i < w->count; i++) {
        w->batch[count] = w->batch[i];
        stripped[count] = stripped[i];
        count += stripped[i] <= (uint64_t)max_norm;
    }
    worker_end_stage(worker, STAGE_SQUARES, count);

    for (size_t i = 0; i < count; i++) {
        extension *K = w->batch + i;
        word_factors root;
        square_table_factor(&root, squares, word_abs(K->norm), stripped[i]);
        if (extension_find_conductor(K, &w->k, &root) &&
            range_has_disc(worker->range, disc_of(K, d)))
            w->batch[kept++] = *K;
    }
    worker_end_stage(worker, STAGE_CONDUCTOR, kept);

    int groups[BATCH];
    count = 0;
    for (size_t i = 0; i < kept; i++)
        if (extension_is_canonical(w->batch + i, &w->k) &&
            (groups[count] = wanted_group(w->batch + i, w)) != 0)
            w->batch[count++] = w->batch[i];
    worker_end_stage(worker, STAGE_CANONICAL, count);

    for (size_t i = 0; i < count; i++) {
        const extension *K = w->batch + i;
        const word_poly poly =
            worker_wants_polys(worker) ? extension_canonical_poly(K, &w->k) : (word_poly){{0}};
        if (!worker_report(worker, disc_of(K, d), r2_of(K->delta, K->norm, d), groups[i], poly.a,
                           w->st))
            return false;
    }
    worker_end_stage(worker, STAGE_POLYS, worker_wants_polys(worker) ? count : 0);
    w->count = 0;
    return cancel_poll(w->st);
}

static bool walk_row(walk *w, int64_t v)
{
    const search_range *range = w->worker->range;
    const int64_t d = w->k.d, least_norm = ceil_div(range->min_disc, d * d);
    const int64_t reach = word_sqrt(size_bound(range, d) + word_min(d, 0) * v * v);
    const bool squares_only = !range_has_group(range, QUARTIC_D4);
    /* u = d v mod 2, and whether delta is a square mod 4 depends on u mod 8. */
    for (int64_t first = -reach + ((reach + d * v) & 1); first < 8 - reach; first += 2) {
        if (quadratic_base_root(&w->k, (quadratic_integer){first, v}) < 0)
            continue;
        for (int64_t u = first; u <= reach; u += 8) {
            const quadratic_integer delta = {u, v};
            const int64_t norm = (u * u - d * v * v) / 4;
            if (word_abs(norm) < least_norm || !range_has_signature(range, r2_of(delta, norm, d)) ||
                (squares_only && !word_is_square(norm) && !word_is_square(norm * d)))
                continue;
            w->batch[w->count++] = (extension){.delta = delta, .norm = norm};
            if (w->count == BATCH && !flush(w))
                return false;
        }
    }
    return cancel_poll(w->st);
}

static bool run_work_unit(const void *opaque, uint64_t work_unit, search_worker *worker, status *st)
{
    const relative_plan *plan = opaque;
    const base_entry *base =
        plan->bases + work_unit_group(&plan->bases->first_work_unit, sizeof *plan->bases,
                                      plan->base_count, work_unit);
    walk w = {.plan = plan, .worker = worker, .st = st};
    quadratic_base_init(&w.k, base->d);
    const int64_t last = word_sqrt(size_bound(worker->range, base->d) / word_abs(base->d));
    const int64_t step = (int64_t)(base[1].first_work_unit - base->first_work_unit);
    for (int64_t v = (int64_t)(work_unit - base->first_work_unit); v <= last; v += step)
        if (!walk_row(&w, v))
            return false;
    return flush(&w);
}

static void describe(const void *opaque, const search_range *range)
{
    const relative_plan *plan = opaque;
    for (size_t i = 0; i < plan->base_count; i++)
        trace_step("quadratic base", "disc=i size=d", plan->bases[i].d,
                   sqrt((double)size_bound(range, plan->bases[i].d)));
}

static void release(void *opaque)
{
    relative_plan *plan = opaque;
    square_table_clear(&plan->squares);
    free(plan->bases);
}

const search_method method_quartic_relative = {
    .name = "imprimitive quartic fields",
    .activity = "walking relative discriminants",
    .stages = {"relative discriminants", "square test", "conductor in range", "canonical radicand",
               "canonical polynomial"},
    .max_disc = INT64_C(1000000000000),
    .plan_size = sizeof(relative_plan),
    .applies = applies,
    .seconds = seconds,
    .fields = fields,
    .prepare = prepare,
    .run_work_unit = run_work_unit,
    .describe = describe,
    .release = release};
