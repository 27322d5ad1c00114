/* The searches with at most one answer: degree 1, and a required subfield of the full degree. */
#include "search/engine/general.h"
#include "search/engine/method.h"

typedef struct {
    number_field *field;
} given_plan;

static bool applies(const search_range *range)
{
    return range->degree == 1 || range_given_field(range) != NULL;
}

static double next_to_nothing(const search_range *range)
{
    (void)range;
    return 1e-6;
}

static bool prepare(void *opaque, uint64_t *unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    (void)options;
    (void)st;
    given_plan *plan = opaque;
    plan->field = range_given_field(range);
    *unit_count = 1;
    return true;
}

static bool run_unit(const void *opaque, uint64_t unit, search_worker *worker, status *st)
{
    (void)unit;
    const search_range *range = worker->range;
    number_field *K = ((const given_plan *)opaque)->field;
    field_row row = {.disc = 1, .degree = 1, .group = 1}; /* Q, with the polynomial x */
    if (K != NULL) {
        const ring_of_integers *ring = field_ring(K, st);
        if (ring == NULL)
            return false;
        if (fmpz_bits(ring->disc) > 62)
            return true;
        bool has_subfields;
        if (!general_has_subfields(&has_subfields, K, range, st))
            return false;
        if (!has_subfields)
            return true;
        if (!general_row(&row, K, st))
            return false;
    }
    const bool wanted = range_has_disc(range, word_abs(row.disc)) &&
                        range_has_signature(range, row.r2) && range_has_group(range, row.group);
    worker_end_stage(worker, 0, wanted);
    int64_t poly[ROW_MAX_DEGREE];
    row_get_poly(poly, &row);
    return !wanted || worker_report(worker, word_abs(row.disc), row.r2, row.group, poly, st);
}

static void release(void *plan)
{
    (void)plan;
}

const search_method method_given = {.name = "a given field",
                                    .activity = "checking a field",
                                    .stages = {"fields"},
                                    .max_disc = INT64_C(1000000000000000000),
                                    .plan_size = sizeof(given_plan),
                                    .applies = applies,
                                    .seconds = next_to_nothing,
                                    .fields = next_to_nothing,
                                    .prepare = prepare,
                                    .run_unit = run_unit,
                                    .release = release};
