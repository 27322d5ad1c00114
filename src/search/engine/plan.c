#include "search/engine/plan.h"

#include <stdlib.h>

#include "base/memory_limit.h"
#include "galois/groups.h"
#include "search/bounds/bounds.h"

const search_method *const plan_methods[SEARCH_METHOD_COUNT] = {&method_given,
                                                                &method_quadratic,
                                                                &method_cubic,
                                                                &method_quartic_primitive,
                                                                &method_quartic_relative,
                                                                &method_primitive,
                                                                &method_relative};

search_range plan_narrow(const search_range *range)
{
    search_range result = *range;
    uint32_t needed_degrees = 0, possible_signatures = 0;
    result.subfield_count = 0;
    for (int i = 0; i < range->subfield_count; i++) {
        number_field *k = range->subfields[i];
        if (k->degree > range->degree || range->degree % k->degree != 0) {
            result.signatures = 0;
        } else if (k->degree > 1) {
            needed_degrees |= 1U << k->degree;
            result.signatures &= ~0U << (k->r2 * (range->degree / k->degree));
            result.subfields[result.subfield_count++] = k;
        }
    }
    result.groups = 0;
    const transitive_group *group;
    for (int number = 1; (group = group_get(range->degree, number)) != NULL; number++) {
        if (range_has_group(range, number) && (group->signatures & result.signatures) != 0 &&
            (needed_degrees & ~group->subfield_degrees) == 0) {
            result.groups |= UINT64_C(1) << number;
            possible_signatures |= group->signatures;
        }
    }
    result.signatures &= possible_signatures;
    result.min_disc = word_max(result.min_disc, 1);
    return result;
}

bool plan_uses(const search_method *method, const search_range *range)
{
    return range->groups != 0 && range->min_disc <= range->max_disc && method->applies(range) &&
           (method == &method_given || !method_given.applies(range));
}

int64_t plan_window_width(const search_range *range)
{
    int64_t width = INT64_MAX;
    for (int m = 0; m < SEARCH_METHOD_COUNT; m++)
        if (plan_uses(plan_methods[m], range) && plan_methods[m]->max_window > 0)
            width = word_min(width, plan_methods[m]->max_window);
    return width;
}

bool plan_next_window(search_range *window, const search_range *range)
{
    const int64_t done = word_max(window->max_disc, range->min_disc - 1);
    window->min_disc = done + 1;
    window->max_disc = done + word_min(plan_window_width(range), range->max_disc - done);
    return done < range->max_disc;
}

int64_t search_disc_limit(const search_range *range)
{
    const search_range narrow = plan_narrow(range);
    int64_t limit = INT64_MAX;
    for (int m = 0; m < SEARCH_METHOD_COUNT; m++)
        if (plan_uses(plan_methods[m], &narrow))
            limit = word_min(limit, plan_methods[m]->max_disc);
    return limit;
}

bool search_uses_preprint(const search_range *range)
{
    const search_range narrow = plan_narrow(range);
    return range->degree == PREPRINT_DEGREE && !range->is_refereed &&
           plan_uses(&method_primitive, &narrow) &&
           range_budget(&narrow, &(search_options){0}).budget >= 0;
}

static double rough_sum(const search_range *ranges, size_t range_count, bool of_fields)
{
    double sum = 0;
    for (size_t i = 0; i < range_count; i++) {
        const search_range range = plan_narrow(ranges + i);
        for (int m = 0; m < SEARCH_METHOD_COUNT; m++)
            if (plan_uses(plan_methods[m], &range))
                sum += (of_fields ? plan_methods[m]->fields : plan_methods[m]->seconds)(&range);
    }
    return sum;
}

double search_rough_seconds(const search_range *ranges, size_t range_count)
{
    return rough_sum(ranges, range_count, false);
}

double search_rough_fields(const search_range *ranges, size_t range_count)
{
    return rough_sum(ranges, range_count, true);
}

static bool check_method(const search_method *method, const search_range *range, status *st)
{
    return range->max_disc <= method->max_disc ||
           status_fail(st, STATUS_LIMIT, "the bound is past the limit of 1e%.0f on |disc| for %s",
                       log10((double)method->max_disc), method->name);
}

bool plan_check(const search_range *ranges, size_t range_count, const search_options *options,
                status *st)
{
    for (size_t i = 0; i < range_count; i++) {
        if (ranges[i].degree < 1 || ranges[i].degree > SEARCH_MAX_DEGREE)
            return status_fail(st, STATUS_LIMIT,
                               "degree %d is out of range: searches cover degrees 1 to %d",
                               ranges[i].degree, SEARCH_MAX_DEGREE);
        const search_range range = plan_narrow(ranges + i);
        for (int m = 0; m < SEARCH_METHOD_COUNT; m++)
            if (plan_uses(plan_methods[m], &range) && !check_method(plan_methods[m], &range, st))
                return false;
    }
    const double rows =
        search_rough_fields(ranges, range_count) / FLINT_MAX(options->share.count, 1);
    /* Rows are held twice while they are sorted. */
    if (options->sink != NULL && 2 * rows * sizeof(field_row) > memory_limit_bytes())
        return status_fail(st, STATUS_LIMIT,
                           "some %.1e fields would not fit in memory; add '| count' or '| head N', "
                           "or take a narrower window of discriminants",
                           rows);
    return true;
}

bool search_list_passes(search_pass **passes, size_t *count, const search_range *ranges,
                        size_t range_count, const search_options *options, status *st)
{
    *passes = NULL;
    *count = 0;
    if (!plan_check(ranges, range_count, options, st))
        return false;
    for (size_t i = 0; i < range_count; i++) {
        const search_range range = plan_narrow(ranges + i);
        search_range window = range;
        for (window.max_disc = 0; plan_next_window(&window, &range);) {
            search_pass *longer = realloc(*passes, (*count + SEARCH_METHOD_COUNT) * sizeof *longer);
            if (longer == NULL)
                return status_out_of_memory(st);
            *passes = longer;
            for (int m = 0; m < SEARCH_METHOD_COUNT; m++)
                if (plan_uses(plan_methods[m], &range))
                    longer[(*count)++] = (search_pass){range.degree, window.min_disc,
                                                       window.max_disc, plan_methods[m]->name};
        }
    }
    return true;
}

uint64_t plan_stride(uint64_t work_unit_count)
{
    uint64_t stride = (uint64_t)(0.6180339887 * (double)work_unit_count) + 1;
    while (n_gcd(work_unit_count, stride) > 1)
        stride++;
    return stride;
}

bool plan_equip(search_worker *worker, const search_method *method, status *st)
{
    enum { ALIGNMENT = 64 };
    const size_t size = (method->scratch_size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size == 0)
        return true;
    worker->scratch = aligned_alloc(ALIGNMENT, size);
    if (worker->scratch == NULL)
        return status_out_of_memory(st);
    memset(worker->scratch, 0, size);
    return true;
}
