/* Quadratic fields: a segmented sieve for fundamental discriminants. A work unit is one segment. */
#include <stdlib.h>

#include "arith/integer/sieve.h"
#include "base/cancel.h"
#include "search/engine/method.h"
#include "search/methods/quadratic/quadratic.h"

enum { STAGE_SIEVE, STAGE_FIELDS };
enum { MIN_SEGMENT = 1 << 19, MAX_SEGMENT = 1 << 26 };

typedef struct {
    prime_table primes;
    int64_t start, segment; /* multiples of 64 */
} quadratic_plan;

uint64_t fundamental_bits(uint64_t square_multiples, int64_t start, int r2, int64_t min_disc,
                          int64_t max_disc)
{
    /* Without odd square factors, d > 0 is fundamental when it is 1, 5, 8, 9, 12 or 13 mod 16, and
     * -d when d is 3, 4, 7, 8, 11 or 15 mod 16. */
    static const uint64_t classes[2] = {UINT64_C(0x3322332233223322), UINT64_C(0x8998899889988998)};
    uint64_t bits = classes[r2] & ~square_multiples;
    const int64_t low = word_max(min_disc, 2) - start, high = max_disc - start;
    if (low > 63 || high < 0)
        return 0;
    if (low > 0)
        bits &= UINT64_MAX << low;
    if (high < 63)
        bits &= UINT64_MAX >> (63 - high);
    return bits;
}

static bool applies(const search_range *range)
{
    return range->degree == 2;
}

static double seconds(const search_range *range)
{
    return 3e-10 * range_width(range);
}

static double fields(const search_range *range)
{
    return range_weight(range, (const double[]){0.3, 0.3, 0}) * range_width(range);
}

static bool prepare(void *opaque, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    (void)options;
    quadratic_plan *plan = opaque;
    const int64_t root = word_sqrt(range->max_disc);
    plan->start = range->min_disc / 64 * 64;
    /* Sieving a segment costs one division for each prime up to the root, so a segment is about
     * that long. */
    plan->segment = word_min(word_max(root, MIN_SEGMENT), MAX_SEGMENT) / 64 * 64;
    *work_unit_count = (range->max_disc - plan->start) / plan->segment + 1;
    return prime_table_init(&plan->primes, root, st);
}

static bool report_each(search_worker *worker, uint64_t bits, int64_t start, int r2, status *st)
{
    for (; bits != 0; bits &= bits - 1) {
        const int64_t size = start + __builtin_ctzll(bits), d = r2 == 0 ? size : -size;
        const word_poly poly = {{-(d & 1), ((d & 1) - d) / 4}};
        if (!worker_report(worker, size, r2, 1, poly.a, st))
            return false;
    }
    return true;
}

static bool run_work_unit(const void *opaque, uint64_t work_unit, search_worker *worker, status *st)
{
    const quadratic_plan *plan = opaque;
    const search_range *range = worker->range;
    const int64_t start = plan->start + (int64_t)work_unit * plan->segment;
    const int64_t length = word_min(plan->segment, range->max_disc - start + 1);
    const size_t words = ceil_div(length, 64);
    uint64_t *sieve = malloc(words * sizeof *sieve), found = 0;
    if (sieve == NULL)
        return status_out_of_memory(st);
    sieve_square_multiples(sieve, words, start, &plan->primes, 3);
    worker_end_stage(worker, STAGE_SIEVE, length - word_max(range->min_disc - start, 0));

    bool ok = true;
    for (int r2 = 0; r2 <= 1; r2++) {
        for (size_t w = 0; ok && w < words && range_has_signature(range, r2); w++) {
            const int64_t first = start + 64 * (int64_t)w;
            const uint64_t bits =
                fundamental_bits(sieve[w], first, r2, range->min_disc, range->max_disc);
            const int count = __builtin_popcountll(bits);
            found += count;
            if (worker_wants_rows(worker))
                ok = report_each(worker, bits, first, r2, st) && cancel_poll(st);
            else
                worker->fields[r2][1] += count;
        }
    }
    worker_end_stage(worker, STAGE_FIELDS, found);
    free(sieve);
    return ok;
}

static void release(void *plan)
{
    prime_table_clear(&((quadratic_plan *)plan)->primes);
}

const search_method method_quadratic = {.name = "quadratic fields",
                                        .activity = "sieving discriminants",
                                        .stages = {"integers sieved", "fields"},
                                        .max_disc = INT64_C(10000000000000000),
                                        .plan_size = sizeof(quadratic_plan),
                                        .applies = applies,
                                        .seconds = seconds,
                                        .fields = fields,
                                        .prepare = prepare,
                                        .run_work_unit = run_work_unit,
                                        .release = release};
