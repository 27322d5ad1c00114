/* Cubic fields are the reduced binary cubic forms that are maximal at every prime (Davenport and
 * Heilbronn; Belabas, A fast algorithm to compute cubic fields, 1997). A work unit is one (a, b) of
 * one signature. Along d the discriminant is a quadratic, and a sieved table of the window says
 * whether it has a square factor. man/methods/cubic.md derives the bounds. */
#include <stdlib.h>

#include "arith/integer/sieve.h"
#include "base/assert.h"
#include "base/cancel.h"
#include "base/threads.h"
#include "galois/groups.h"
#include "search/methods/cubic/cubic_form.h"
#include "search/engine/method.h"

enum { STAGE_FORMS, STAGE_LOCAL, STAGE_FIELDS };
enum { SIEVE_CHUNK_WORDS = 1 << 14, BATCH = 1024, PERIOD = 36 /* 2^2 3^2 */ };

/* Each end of a range is moved outward by this. Up to the method's max_disc the terms of an end
 * stay below 4.2e8, and its rounding error below 3e-7. */
#define END_MARGIN 1e-6

typedef struct {
    prime_table primes;
    int64_t start; /* of the table */
    size_t words;
    uint64_t *square_multiples; /* of primes from 5 on */
    /* Bit d, for d < PERIOD: the form (a, b, c, d) is maximal at 2, or at 3. */
    uint64_t maximal_at_2[4][4][4], maximal_at_3[9][9][9];
    int64_t a_count, b_count;
} cubic_plan;

typedef struct {
    int32_t c, d;
    int64_t size;
} candidate;

typedef struct {
    const cubic_plan *plan;
    search_worker *worker;
    status *st;
    int r2;
    int64_t a, b;
    uint64_t forms;
    size_t count;
    candidate batch[BATCH];
} walk;

typedef struct {
    int64_t low, high;
} interval;

static bool applies(const search_range *range)
{
    return range->degree == 3;
}

static double fields(const search_range *range)
{
    if (!range_has_group(range, CUBIC_S3))
        return 0;
    return range_weight(range, (const double[]){0.06, 0.19, 0}) * range_width(range);
}

static double seconds(const search_range *range)
{
    return range_weight(range, (const double[]){1e-9, 3e-9, 0}) * range_width(range);
}

static bool sieve_chunk(void *context, uint64_t chunk, int worker, status *st)
{
    (void)worker;
    (void)st;
    const cubic_plan *plan = context;
    const size_t first = chunk * SIEVE_CHUNK_WORDS;
    sieve_square_multiples(plan->square_multiples + first,
                           FLINT_MIN(SIEVE_CHUNK_WORDS, plan->words - first),
                           plan->start + 64 * (int64_t)first, &plan->primes, 5);
    return true;
}

static uint64_t maximal_mask(int64_t a, int64_t b, int64_t c, int64_t p)
{
    uint64_t mask = 0;
    for (int64_t d = 0; d < p * p; d++)
        if (cubic_form_is_maximal_at(&(cubic_form){a, b, c, d}, p))
            for (int64_t k = d; k < PERIOD; k += p * p)
                mask |= UINT64_C(1) << k;
    return mask;
}

static int64_t max_a(const search_range *range, int r2)
{
    const double root = sqrt((double)range->max_disc);
    return floor_to_word(sqrt(r2 == 0 ? 4 * root / 27 : 4 * root / sqrt(27)) + END_MARGIN);
}

static int64_t max_b(const search_range *range, int r2, double a)
{
    const double root = sqrt((double)range->max_disc);
    const double square = r2 == 0 ? root - 6.75 * a * a : root / sqrt(3) - 0.75 * a * a;
    return floor_to_word(1.5 * a + sqrt(fmax(square, 0) + END_MARGIN) + END_MARGIN);
}

static bool prepare(void *opaque, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    cubic_plan *plan = opaque;
    for (int i = 0; i < 4 * 4 * 4; i++)
        plan->maximal_at_2[i / 16][i / 4 % 4][i % 4] = maximal_mask(i / 16, i / 4 % 4, i % 4, 2);
    for (int i = 0; i < 9 * 9 * 9; i++)
        plan->maximal_at_3[i / 81][i / 9 % 9][i % 9] = maximal_mask(i / 81, i / 9 % 9, i % 9, 3);
    plan->a_count = max_a(range, 1);
    plan->b_count = 2 * plan->a_count + max_b(range, 0, 0) + 1;
    *work_unit_count = 2 * plan->a_count * plan->b_count;

    plan->start = range->min_disc;
    plan->words = (range->max_disc - plan->start) / 64 + 1;
    plan->square_multiples = malloc(plan->words * sizeof(uint64_t));
    if (plan->square_multiples == NULL)
        return status_out_of_memory(st);
    return prime_table_init(&plan->primes, word_sqrt(range->max_disc), st) &&
           parallel_for(ceil_div((int64_t)plan->words, SIEVE_CHUNK_WORDS), options->threads,
                        sieve_chunk, plan, st);
}

/* Whether n has no square factor of a prime from 5 on. */
static bool is_squarefree_past_3(int64_t n, const cubic_plan *plan)
{
    const uint64_t offset = (uint64_t)(n - plan->start);
    if (offset < 64 * plan->words)
        return ((plan->square_multiples[offset >> 6] >> (offset & 63)) & 1) == 0;
    while (n % 2 == 0)
        n /= 2;
    while (n % 3 == 0)
        n /= 3;
    /* Once p passes the cube root of what is left of n, that has at most two prime factors, and is
     * squarefree unless it is a square. */
    for (size_t k = 2; k < plan->primes.count; k++) {
        const int64_t p = plan->primes.primes[k];
        if (p * p * p > n)
            break;
        if (n % p == 0 && (n /= p) % p == 0)
            return false;
    }
    return n == 1 || !word_is_square(n);
}

static uint64_t without_2_and_3(uint64_t n)
{
    n >>= __builtin_ctzll(n);
    while (n % 3 == 0)
        n /= 3;
    return n;
}

/* For p >= 5 with p^2 | disc, the ring is maximal just when p divides the Hessian, that is, p is
 * totally ramified, and p^3 does not divide disc. */
static bool squares_are_ramification(const cubic_form *F, int64_t size, const cubic_plan *plan)
{
    const hessian H = cubic_form_hessian(F);
    uint64_t content = n_gcd(word_abs(H.p), word_abs(H.q));
    if (content != 0 && (content = without_2_and_3(content)) == 1)
        return false;
    content = without_2_and_3(n_gcd(content, word_abs(H.r)));
    if (content == 1)
        return false;
    /* The discriminant is divided by the Hessian's content once, not twice. A prime of the content
     * then still leaves a square just when its cube divides the discriminant. */
    return is_squarefree_past_3(size / (int64_t)content, plan);
}

/* If the Hessian is on the edge of the reduced domain, several equivalent forms have a reduced
 * Hessian. Whether F is the one that Belabas's rules choose. */
static bool is_first_on_boundary(const cubic_form *F, const hessian *H)
{
    if (H->q == 0 && F->d >= 0)
        return false;
    if (H->p == H->q && F->b >= word_abs(3 * F->a - F->b))
        return false;
    const int64_t d_size = word_abs(F->d);
    return H->p != H->r || F->a < d_size || (F->a == d_size && F->b < word_abs(F->c));
}

static bool flush(walk *w)
{
    const cubic_plan *plan = w->plan;
    search_worker *worker = w->worker;
    worker_end_stage(worker, STAGE_FORMS, w->forms);

    /* Branch-free, so that the table's cache misses overlap. */
    candidate doubtful[BATCH];
    size_t kept = 0, doubtful_count = 0;
    for (size_t i = 0; i < w->count; i++) {
        const candidate form = w->batch[i];
        const int64_t offset = form.size - plan->start;
        const size_t has_square = (plan->square_multiples[offset >> 6] >> (offset & 63)) & 1;
        w->batch[kept] = doubtful[doubtful_count] = form;
        kept += 1 - has_square;
        doubtful_count += has_square;
    }
    for (size_t i = 0; i < doubtful_count; i++)
        if (squares_are_ramification(&(cubic_form){w->a, w->b, doubtful[i].c, doubtful[i].d},
                                     doubtful[i].size, plan))
            w->batch[kept++] = doubtful[i];
    worker_end_stage(worker, STAGE_LOCAL, kept);

    uint64_t found = 0;
    if (w->r2 == 1 && !worker_wants_rows(worker)) {
        worker->fields[1][CUBIC_S3] += found = kept;
        kept = 0;
    }
    for (size_t i = 0; i < kept; i++) {
        const cubic_form F = {w->a, w->b, w->batch[i].c, w->batch[i].d};
        const hessian H = cubic_form_hessian(&F);
        if (w->r2 == 0 && !is_first_on_boundary(&F, &H))
            continue;
        /* An automorphism of order 3 makes the Hessian's lattice hexagonal, and conversely. */
        const int group = w->r2 == 0 && H.p == H.r && word_abs(H.q) == H.p ? CUBIC_C3 : CUBIC_S3;
        if (!range_has_group(worker->range, group))
            continue;
        word_poly poly;
        found++;
        if ((worker_wants_polys(worker) && !cubic_form_canonical_poly(&poly, &F, w->r2, w->st)) ||
            !worker_report(worker, w->batch[i].size, w->r2, group, poly.a, w->st))
            return false;
    }
    worker_end_stage(worker, STAGE_FIELDS, found);
    w->forms = w->count = 0;
    return cancel_poll(w->st);
}

/* Queues the forms with d in the interval that lie in the window and are maximal at 2 and 3. */
static bool walk_d(walk *w, int64_t c, interval ds)
{
    if (ds.low > ds.high)
        return true;
    const int64_t a = w->a, b = w->b, sign = w->r2 == 0 ? 1 : -1;
    const uint64_t maximal = w->plan->maximal_at_2[a % 4][b % 4][c & 3] &
                             w->plan->maximal_at_3[a % 9][b % 9][floor_mod(c, 9)];
    const int64_t k2 = -27 * a * a, k1 = 18 * a * b * c - 4 * b * b * b,
                  k0 = c * c * (b * b - 4 * a * c);
    const int64_t min_disc = w->worker->range->min_disc;
    const uint64_t span = w->worker->range->max_disc - min_disc;
    int64_t d = ds.low, phase = floor_mod(d, PERIOD);
    int64_t size = sign * ((k2 * d + k1) * d + k0), step = sign * (k2 * (2 * d + 1) + k1);
    ASSERT(word_max(word_abs(c), word_max(-ds.low, ds.high)) < 420000000);
    while (d <= ds.high) {
        const int64_t end = word_min(ds.high + 1, d + BATCH - (int64_t)w->count);
        size_t count = w->count;
        w->forms += end - d;
        for (; d < end; d++) {
            w->batch[count] = (candidate){(int32_t)c, (int32_t)d, size};
            count += (maximal >> phase) & ((uint64_t)(size - min_disc) <= span);
            size += step;
            step += 2 * sign * k2;
            phase = phase + 1 == PERIOD ? 0 : phase + 1;
        }
        w->count = count;
        if (count == BATCH && !flush(w))
            return false;
    }
    return true;
}

/* Walks the reduced forms among those with d in the interval. */
static bool walk_reduced(walk *w, int64_t c, interval ds)
{
    const int64_t a = w->a, b = w->b, square = b * b - 4 * a * (c - a);
    if (w->r2 == 0 || square < 0 || ds.low > ds.high)
        return walk_d(w, c, ds);
    /* C > 1 means d^2 - b d + a c - a^2 > 0, that is, |2 d - b| > sqrt(square). */
    const int64_t root = word_sqrt(square);
    return walk_d(w, c, (interval){ds.low, word_min(ds.high, ceil_div(b - root, 2) - 1)}) &&
           walk_d(w, c, (interval){word_max(ds.low, floor_div(b + root, 2) + 1), ds.high});
}

/* The values of d that meet those conditions of reduction which are linear in d. */
static interval reduced_interval(const walk *w, int64_t c)
{
    const int64_t a = w->a, b = w->b, p = b * b - 3 * a * c;
    if (w->r2 == 1) { /* |B| < 1 */
        const interval ds = {floor_div(b * c - a * c - (a - b) * (a - b), a) + 1,
                             ceil_div(b * c + a * c + (a + b) * (a + b), a) - 1};
        return b == 0 ? (interval){word_max(ds.low, 1), ds.high} : ds;
    }
    /* |Q| <= P <= R */
    const interval ds = {ceil_div(b * c - p, 9 * a), floor_div(b * c + p, 9 * a)};
    const int64_t last = b > 0 ? floor_div(c * c - p, 3 * b) : c * c >= p ? -1 : ds.low - 1;
    return (interval){ds.low, word_min(ds.high, last)};
}

/* With U = 27 a^2 d + 2 b^3 - 9 a b c, the syzygy U^2 = 4 P^3 - 27 a^2 disc turns the window into
 * two intervals of d. They are rounded outward; walk_d tests the window exactly. */
static bool walk_c(walk *w, int64_t c)
{
    const search_range *range = w->worker->range;
    const double p = (double)(w->b * w->b - 3 * w->a * c), weight = (double)(27 * w->a * w->a);
    const double cube = 4 * p * p * p;
    const double least = weight * (double)range->min_disc, most = weight * (double)range->max_disc;
    const double slack = 1e-14 * (fabs(cube) + most);
    const double outer_square = (w->r2 == 0 ? cube - least : cube + most) + slack;
    const double inner_square = (w->r2 == 0 ? cube - most : cube + least) - slack;
    if (outer_square < 0)
        return true;
    const double centre = (double)(w->b * (9 * w->a * c - 2 * w->b * w->b)) / weight;
    const double outer = sqrt(outer_square) / weight + END_MARGIN;
    interval ds = {ceil_to_word(centre - outer), floor_to_word(centre + outer)}, gap = {1, 0};
    if (inner_square > 0) {
        const double inner = sqrt(inner_square) / weight - END_MARGIN;
        gap = (interval){floor_to_word(centre - inner) + 1, ceil_to_word(centre + inner) - 1};
        if (gap.low <= ds.low && ds.high <= gap.high)
            return true;
    }
    const interval reduced = reduced_interval(w, c);
    ds = (interval){word_max(ds.low, reduced.low), word_min(ds.high, reduced.high)};
    if (gap.low > gap.high)
        return walk_reduced(w, c, ds);
    return walk_reduced(w, c, (interval){ds.low, word_min(ds.high, gap.low - 1)}) &&
           walk_reduced(w, c, (interval){word_max(ds.low, gap.high + 1), ds.high});
}

static interval c_interval(const walk *w)
{
    const double a = (double)w->a, b = (double)w->b, X = (double)w->worker->range->max_disc;
    if (w->r2 == 1) {
        const double rest = 3 * a >= 2 * b ? b * b / (3 * a) : b - 0.75 * a;
        return (interval){1 - w->b, floor_to_word(cbrt(X / (4 * a)) + rest + END_MARGIN)};
    }
    const double excess = fmax(b - 1.5 * a, 0), least_p = 6.75 * a * a + excess * excess;
    return (interval){ceil_to_word((b * b - sqrt(X)) / (3 * a) - END_MARGIN),
                      floor_to_word((b * b - least_p) / (3 * a) + END_MARGIN)};
}

static bool run_work_unit(const void *opaque, uint64_t work_unit, search_worker *worker, status *st)
{
    const cubic_plan *plan = opaque;
    walk w;
    w.r2 = (int)(work_unit % 2);
    w.b = (int64_t)work_unit / 2 % plan->b_count;
    w.a = (int64_t)work_unit / 2 / plan->b_count + 1;
    if (!range_has_signature(worker->range, w.r2) || w.a > max_a(worker->range, w.r2) ||
        w.b > max_b(worker->range, w.r2, (double)w.a))
        return true;
    w.plan = plan;
    w.worker = worker;
    w.st = st;
    w.forms = w.count = 0;
    const interval cs = c_interval(&w);
    for (int64_t c = cs.low; c <= cs.high; c++)
        if (!walk_c(&w, c))
            return false;
    return flush(&w);
}

static uint64_t fingerprint(const void *opaque)
{
    return ((const cubic_plan *)opaque)->b_count;
}

static void describe(const void *opaque, const search_range *range)
{
    (void)opaque;
    for (int r2 = 0; r2 <= 1; r2++)
        if (range_has_signature(range, r2))
            trace_step("forms", "r2=i a=i b=i", (slong)r2, max_a(range, r2), max_b(range, r2, 1));
}

static void release(void *opaque)
{
    cubic_plan *plan = opaque;
    prime_table_clear(&plan->primes);
    free(plan->square_multiples);
}

const search_method method_cubic = {.name = "cubic fields",
                                    .activity = "walking cubic forms",
                                    .stages = {"reduced forms", "maximal rings", "fields"},
                                    .max_disc = INT64_C(10000000000000),
                                    .max_window = INT64_C(1) << 30,
                                    .plan_size = sizeof(cubic_plan),
                                    .applies = applies,
                                    .seconds = seconds,
                                    .fields = fields,
                                    .prepare = prepare,
                                    .run_work_unit = run_work_unit,
                                    .fingerprint = fingerprint,
                                    .describe = describe,
                                    .release = release};
