#include "search/engine/method.h"

#include "galois/groups.h"
#include "search/bounds/bounds.h"

double range_rational_base_disc(const search_range *range, const search_options *options)
{
    return options_base_disc(options, range->is_refereed ? refereed_base_disc(range->degree) : 1);
}

double range_weight(const search_range *range, const double *weights)
{
    double sum = 0;
    for (int r2 = 0; 2 * r2 <= range->degree; r2++)
        sum += range_has_signature(range, r2) ? weights[r2] : 0;
    return sum;
}

prime_budget range_budget(const search_range *range, const search_options *options)
{
    prime_budget budget = {.parameter = 1, .budget = INFINITY, .least_disc = 1};
    if (!options->is_loose)
        prime_budget_init(&budget, range->degree, range->degree - 2 * range_most_pairs(range),
                          (double)range->max_disc);
    return budget;
}

uint64_t range_groups(const search_range *range, bool primitive)
{
    const int n = range->degree;
    uint64_t groups = 0;
    for (int number = 1; number <= group_count(n); number++)
        if ((group_get(n, number)->subfield_degrees == (2U | 1U << n)) == primitive)
            groups |= UINT64_C(1) << number;
    return groups & range->groups;
}

size_t work_unit_group(const uint64_t *first_work_units, size_t size, size_t count,
                       uint64_t work_unit)
{
    size_t low = 0;
    for (size_t high = count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        uint64_t first;
        memcpy(&first, (const char *)first_work_units + middle * size, sizeof first);
        *(first <= work_unit ? &low : &high) = middle;
    }
    return low;
}

number_field *range_given_field(const search_range *range)
{
    for (int i = 0; i < range->subfield_count; i++)
        if (range->subfields[i]->degree == range->degree)
            return range->subfields[i];
    return NULL;
}

uint64_t worker_choose(search_worker *worker, uint64_t count)
{
    worker->random = worker->random * UINT64_C(6364136223846793005) + 1442695040888963407;
    worker->weight *= (double)count;
    return (uint64_t)((uint128)worker->random * count >> 64);
}

bool worker_report(search_worker *worker, int64_t size, int r2, int group, const int64_t *poly,
                   status *st)
{
    worker->fields[r2][group]++;
    if (!worker_wants_rows(worker))
        return true;
    field_row *row = rows_extend(&worker->found, st);
    if (row == NULL)
        return false;
    *row = (field_row){.disc = r2 % 2 == 0 ? size : -size,
                       .degree = (uint8_t)worker->range->degree,
                       .r2 = (uint8_t)r2,
                       .group = (uint8_t)group};
    return !worker_wants_polys(worker) || row_set_poly(row, poly, st);
}

bool worker_publish(search_worker *worker, uint64_t work_unit, status *st)
{
    search_journal *journal = worker->options->journal;
    if (journal == NULL)
        return true;
    field_rows *found = &worker->found;
    const field_rows fresh = {.rows = found->count > 0 ? found->rows + worker->published : NULL,
                              .count = found->count - worker->published};
    if (worker->options->sink == NULL)
        found->count = 0;
    worker->published = found->count;
    return journal->record(journal, &fresh, work_unit, st);
}
