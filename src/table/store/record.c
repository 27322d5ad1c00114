#include "table/store/record.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_GAPS_NAMED = 12 };

search_record *record_create(const char *filters, const char *definition, size_t pass_count,
                             status *st)
{
    search_record *record = malloc(sizeof *record);
    if (record != NULL)
        *record = (search_record){.filters = strdup(filters),
                                  .definition = strdup(definition),
                                  .plan_version = SEARCH_PLAN_VERSION,
                                  .share = {1, 1},
                                  .passes = calloc(pass_count + 1, sizeof(pass_record))};
    if (record == NULL || record->filters == NULL || record->definition == NULL ||
        record->passes == NULL) {
        record_free(record);
        status_out_of_memory(st);
        return NULL;
    }
    record->pass_count = pass_count;
    return record;
}

void record_free(search_record *record)
{
    if (record == NULL)
        return;
    for (size_t k = 0; k < record->pass_count; k++)
        free(record->passes[k].finished.spans);
    free(record->passes);
    free(record->filters);
    free(record->definition);
    free(record);
}

/* A sum, since the order of the rows is chance. */
void record_count_row(search_record *record, const field_row *row)
{
    int64_t values[ROW_MAX_DEGREE + 3] = {row->disc, row->r2, row->group};
    row_get_poly(values + 3, row);
    record->checksum += word_hash_all(0, values, row->degree + 3);
    record->field_count++;
}

bool pass_is_finished(const pass_record *pass, search_share share)
{
    return pass->is_begun &&
           work_unit_set_has(&pass->finished, share_work_units(share, pass->work_unit_count));
}

bool record_is_finished(const search_record *record, search_share share)
{
    for (size_t k = 0; !record->is_complete && k < record->pass_count; k++)
        if (!pass_is_finished(record->passes + k, share))
            return false;
    return true;
}

bool record_same_plan(const search_record *a, const search_record *b)
{
    bool same = a->plan_version == b->plan_version && a->pass_count == b->pass_count;
    for (size_t k = 0; same && k < a->pass_count; k++) {
        const pass_record *p = a->passes + k, *q = b->passes + k;
        same = p->degree == q->degree && p->min_disc == q->min_disc && p->max_disc == q->max_disc &&
               strcmp(p->method, q->method) == 0 &&
               (!p->is_begun || !q->is_begun ||
                (p->work_unit_count == q->work_unit_count && p->fingerprint == q->fingerprint));
    }
    return same;
}

bool record_absorb(search_record *record, const search_record *other, status *st)
{
    for (size_t k = 0; k < record->pass_count; k++) {
        pass_record *pass = record->passes + k;
        const work_unit_set finished = pass->finished;
        if (other->passes[k].is_begun) {
            *pass = other->passes[k];
            pass->finished = finished;
        }
        if (!work_unit_set_add_all(&pass->finished, &other->passes[k].finished, st))
            return false;
    }
    record->is_complete = record_is_finished(record, (search_share){1, 1});
    return true;
}

static void describe_pass(text_buffer *out, size_t *named, const pass_record *pass, size_t number)
{
    buffer_format(out, "\n  pass %zu (%s, degree %d): ", number, pass->method, pass->degree);
    buffer_put(out, pass->is_begun ? "units" : "all units");
    const work_unit_set *set = &pass->finished;
    for (size_t i = 0, count = 0; pass->is_begun && i <= set->count; i++) {
        const uint64_t first = i == 0 ? 0 : set->spans[i - 1].end;
        const uint64_t end = i == set->count ? pass->work_unit_count : set->spans[i].first;
        if (first < end && count == MOST_GAPS_NAMED) {
            buffer_put(out, ", ...");
            break;
        }
        if (first < end)
            buffer_format(out, "%s %" PRIu64, count++ > 0 ? "," : "", first);
        if (first + 1 < end)
            buffer_format(out, "-%" PRIu64, end - 1);
    }
    if (pass->is_begun)
        buffer_format(out, " of %" PRIu64, pass->work_unit_count);
    ++*named;
}

void record_describe_missing(text_buffer *out, const search_record *record, int shard_count)
{
    size_t named = 0;
    for (size_t k = 0; k < record->pass_count && named <= MOST_GAPS_NAMED; k++) {
        if (pass_is_finished(record->passes + k, (search_share){1, 1}))
            continue;
        if (named < MOST_GAPS_NAMED)
            describe_pass(out, &named, record->passes + k, k + 1);
        else
            buffer_put(out, named++ > 0 ? "\n  and later passes" : "");
    }
    const char *before = "\n  unfinished shards:";
    for (int index = 1; shard_count > 1 && index <= shard_count; index++) {
        int last = index;
        if (record_is_finished(record, (search_share){index, shard_count}))
            continue;
        while (last < shard_count &&
               !record_is_finished(record, (search_share){last + 1, shard_count}))
            last++;
        buffer_format(out, "%s %d/%d", before, index, shard_count);
        if (last > index)
            buffer_format(out, "%s %d/%d", last > index + 1 ? " to" : ",", last, shard_count);
        before = ",";
        index = last;
    }
}
