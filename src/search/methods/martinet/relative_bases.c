/* The subfields over which imprimitive fields are sought. */
#include <stdlib.h>

#include "galois/groups.h"
#include "search/methods/martinet/relative_plan.h"

enum { SAMPLED_BASES = 50 };

/* An estimate spends about this long on listing the bases. */
#define SAMPLED_BASE_SECONDS 0.05

/* The degrees of the bases that are needed, as bit d for degree d. Every field must be reached from
 * a maximal subfield, and a subfield is surely maximal if its index is prime or the group has no
 * subfield of larger degree. If one degree serves every wanted group, it is enough. */
static uint32_t base_degrees(const search_range *range)
{
    const int n = range->degree;
    uint32_t common = UINT32_MAX, largest = 0;
    for (int number = 1; number <= group_count(n); number++) {
        uint32_t maximal = 0;
        for (int d = n / 2; d > 1 && range_has_group(range, number); d--) {
            if ((group_get(n, number)->subfield_degrees >> d) & 1) {
                largest |= (uint32_t)(maximal == 0) << d;
                maximal |= (uint32_t)(maximal == 0 || n_is_prime(n / d)) << d;
            }
        }
        common &= maximal != 0 ? maximal : UINT32_MAX;
    }
    return common != 0 ? common & -common : largest;
}

static bool append_rows(void *context, const field_rows *parts, int part_count, int64_t min_disc,
                        int64_t max_disc, status *st)
{
    (void)min_disc;
    (void)max_disc;
    for (int k = 0; k < part_count; k++)
        if (!rows_append(context, parts[k].rows, parts[k].count, st))
            return false;
    return true;
}

/* The range of the bases of degree d. The power n / d of a base's discriminant divides the field's.
 * A required subfield lies in some maximal subfield, so only the bases that contain the first
 * required one are needed. */
static search_range base_range(const search_range *range, int d)
{
    /* Over a complex place of the base lie m complex places of the field, and over a real one up to
     * m / 2. */
    const int m = range->degree / d;
    uint32_t signatures = 0;
    for (int r2 = 0; 2 * r2 <= d; r2++)
        for (int pairs = 0; pairs <= (d - 2 * r2) * (m / 2); pairs++)
            signatures |= (uint32_t)range_has_signature(range, m * r2 + pairs) << r2;
    return (search_range){.degree = d,
                          .max_disc = (int64_t)n_root(range->max_disc, range->degree / d),
                          .signatures = signatures,
                          .groups = UINT64_MAX,
                          .subfields = {range->subfields[0]},
                          .subfield_count = range->subfield_count > 0};
}

bool relative_list_bases(relative_plan *plan, double *left_out, const search_range *range,
                         const search_options *options, status *st)
{
    const uint32_t degrees = range->subfield_count > 0 ? UINT32_MAX : base_degrees(range);
    const search_options nested = {.threads = options->threads,
                                   .kernel = options->kernel,
                                   .sink = append_rows,
                                   .sink_context = &plan->rows,
                                   .with_polys = true,
                                   .is_nested = true};
    search_tally *tally = calloc(1, sizeof *tally);
    bool ok = tally != NULL || status_out_of_memory(st);
    for (int d = 2; ok && d <= range->degree / 2; d++) {
        if (range->degree % d != 0 || !((degrees >> d) & 1))
            continue;
        search_range below = base_range(range, d);
        if (left_out != NULL && search_rough_seconds(&below, 1) > SAMPLED_BASE_SECONDS)
            *left_out += search_rough_seconds(&below, 1);
        while (left_out != NULL && search_rough_seconds(&below, 1) > SAMPLED_BASE_SECONDS)
            below.max_disc /= 2;
        const size_t first = plan->rows.count;
        ok = search_run(tally, &below, 1, &nested, st);
        if (plan->rows.count > first)
            qsort(plan->rows.rows + first, plan->rows.count - first, sizeof(field_row),
                  row_compare);
    }
    free(tally);
    return ok;
}

bool relative_choose_bases(relative_plan *plan, bool is_sample, status *st)
{
    const field_rows *list = &plan->rows;
    const size_t stride = is_sample ? list->count / SAMPLED_BASES + 1 : 1;
    plan->bases = calloc(list->count / stride + (size_t)BASE_MAX_DEGREE * SAMPLED_BASES,
                         sizeof(relative_base));
    if (plan->bases == NULL)
        return status_out_of_memory(st);
    for (size_t i = 0, first = 0; i < list->count; i++) {
        first = list->rows[i].degree == list->rows[first].degree ? first : i;
        const size_t weight = i - first < SAMPLED_BASES ? 1 : stride;
        if (i % weight == 0) {
            plan->bases[plan->base_count].row = list->rows[i];
            plan->bases[plan->base_count++].weight = (double)weight;
        }
    }
    return true;
}
