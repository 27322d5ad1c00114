#include "search/engine/journal.h"

#include <stdlib.h>

work_unit_span share_work_units(search_share share, uint64_t work_unit_count)
{
    if (share.count < 2)
        return (work_unit_span){0, work_unit_count};
    return (work_unit_span){(uint64_t)((uint128)work_unit_count * (share.index - 1) / share.count),
                            (uint64_t)((uint128)work_unit_count * share.index / share.count)};
}

/* The first span that does not end before the work unit. */
static size_t place_of(const work_unit_set *set, uint64_t work_unit)
{
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (set->spans[middle].end < work_unit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool work_unit_set_has(const work_unit_set *set, work_unit_span span)
{
    const size_t i = place_of(set, span.end);
    return span.first >= span.end || (i < set->count && set->spans[i].first <= span.first);
}

bool work_unit_set_add(work_unit_set *set, work_unit_span span, status *st)
{
    const size_t first = place_of(set, span.first);
    size_t end = first;
    for (; end < set->count && set->spans[end].first <= span.end; end++) {
        span.first = FLINT_MIN(span.first, set->spans[end].first);
        span.end = FLINT_MAX(span.end, set->spans[end].end);
    }
    if (end == first) {
        work_unit_span *spans = realloc(set->spans, (set->count + 1) * sizeof *spans);
        if (spans == NULL)
            return status_out_of_memory(st);
        set->spans = spans;
    }
    memmove(set->spans + first + 1, set->spans + end, (set->count - end) * sizeof span);
    set->spans[first] = span;
    set->count += first + 1 - end;
    return true;
}

bool work_unit_set_add_all(work_unit_set *set, const work_unit_set *other, status *st)
{
    for (size_t i = 0; i < other->count; i++)
        if (!work_unit_set_add(set, other->spans[i], st))
            return false;
    return true;
}
