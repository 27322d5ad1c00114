/* The searches that only check some fields: Q in degree 1, a required subfield of the full degree,
 * or the range's candidates. */
#include "search/engine/general.h"
#include "search/engine/method.h"

static bool applies(const search_range *range)
{
    return range->degree == 1 || range->has_candidates || range_given_field(range) != NULL;
}

static double next_to_nothing(const search_range *range)
{
    (void)range;
    return 1e-6;
}

static bool prepare(void *plan, uint64_t *work_unit_count, const search_range *range,
                    const search_options *options, status *st)
{
    (void)plan;
    (void)range;
    (void)options;
    (void)st;
    *work_unit_count = 1;
    return true;
}

/* NULL stands for Q. */
static bool check_field(number_field *K, search_worker *worker, status *st)
{
    const search_range *range = worker->range;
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

static bool run_work_unit(const void *plan, uint64_t work_unit, search_worker *worker, status *st)
{
    (void)plan;
    (void)work_unit;
    const search_range *range = worker->range;
    if (!range->has_candidates)
        return check_field(range_given_field(range), worker, st);
    for (int i = 0; i < range->candidate_count; i++)
        if (!check_field(range->candidates[i], worker, st))
            return false;
    return true;
}

static void release(void *plan)
{
    (void)plan;
}

const search_method method_given = {.name = "a given field",
                                    .activity = "checking a field",
                                    .stages = {"fields"},
                                    .max_disc = INT64_C(1) << 62,
                                    .plan_size = 1, /* unused */
                                    .applies = applies,
                                    .seconds = next_to_nothing,
                                    .fields = next_to_nothing,
                                    .prepare = prepare,
                                    .run_work_unit = run_work_unit,
                                    .release = release};
