#include "table/store/saved_search.h"

#include <stdlib.h>

#include "table/replacement.h"
#include "table/store/store_journal.h"
#include "table/store/store_read.h"

typedef struct {
    search_tally *tally;
    bool keeps_all;
    field_rows rows;
} earlier_fields;

static bool visit_earlier(void *context, const field_row *row, status *st)
{
    earlier_fields *earlier = context;
    earlier->tally->fields[row->degree][row->r2][row->group]++;
    return (!earlier->keeps_all && row->degree <= SEARCH_SMALL_DEGREE) ||
           rows_append(&earlier->rows, row, 1, st);
}

static search_record *plan_record(const saved_search *saved, const search_range *ranges,
                                  size_t range_count, const search_options *options, status *st)
{
    search_pass *passes;
    size_t count;
    search_record *record = search_list_passes(&passes, &count, ranges, range_count, options, st)
                                ? record_create(saved->filters, saved->definition, count, st)
                                : NULL;
    for (size_t k = 0; record != NULL && k < count; k++) {
        pass_record *pass = record->passes + k;
        *pass = (pass_record){.degree = passes[k].degree,
                              .min_disc = passes[k].min_disc,
                              .max_disc = passes[k].max_disc};
        (void)snprintf(pass->method, sizeof pass->method, "%s", passes[k].method);
    }
    if (record != NULL) {
        record->share = options->share;
        record->is_complete = count == 0;
    }
    free(passes);
    return record;
}

static bool check_same_search(const store *s, const search_record *held,
                              const search_record *wanted, status *st)
{
    if (held == NULL)
        return status_fail(st, STATUS_INVALID,
                           "%s holds a table that is not this search's; choose another name",
                           s->path);
    if (strcmp(held->definition, wanted->definition) != 0)
        return status_fail(st, STATUS_INVALID, "%s holds another search, '%s'; choose another name",
                           s->path, held->filters);
    if (held->share.index != wanted->share.index || held->share.count != wanted->share.count)
        return status_fail(st, STATUS_INVALID,
                           "%s holds shard %d/%d of this search, not %d/%d; choose another name",
                           s->path, held->share.index, held->share.count, wanted->share.index,
                           wanted->share.count);
    return held->is_complete || record_same_plan(held, wanted) || store_fail_plan(s, st);
}

/* Puts the store's own record in the place of the planned one. */
static bool resume(saved_search *saved, earlier_fields *earlier, const store *s, status *st)
{
    search_record *wanted = saved->record;
    bool is_intact;
    const bool ok =
        store_read_record(&saved->record, s, st) &&
        check_same_search(s, saved->record, wanted, st) &&
        store_read_fields(&is_intact, s, saved->record, visit_earlier, earlier, NULL, st) &&
        (is_intact || store_fail_changed(s, st));
    saved->earlier_count = ok ? saved->record->field_count : 0;
    record_free(wanted);
    return ok;
}

static bool join_earlier(field_table *table, field_rows *earlier, status *st)
{
    if (!rows_append(earlier, table->rows, table->count, st))
        return false;
    table_clear(table);
    *table = (field_table){earlier->rows, earlier->count};
    *earlier = (field_rows){0};
    return table_sort_distinct(table, NULL, st);
}

bool saved_search_run(saved_search *saved, search_tally *tally, const search_range *ranges,
                      size_t range_count, search_options options, status *st)
{
    options.sink = saved->table != NULL ? table_append_window : NULL;
    options.sink_context = saved->table;
    saved->record = plan_record(saved, ranges, range_count, &options, st);
    if (saved->record == NULL || !replacement_check_kind(saved->path, true, st))
        return false;
    store s;
    earlier_fields earlier = {.tally = tally, .keeps_all = saved->table != NULL};
    bool ok = store_open(&s, saved->path, saved->path, STORE_UPDATE, st) &&
              (s.is_blank || resume(saved, &earlier, &s, st)) && store_run(&s, "COMMIT", st);
    if (ok && (s.is_blank || !record_is_finished(saved->record, options.share)))
        ok = store_journal_run(tally, &s, saved->record, earlier.rows, ranges, range_count, options,
                               st);
    store_close(&s);
    if (ok && saved->table != NULL && earlier.rows.count > 0)
        ok = join_earlier(saved->table, &earlier.rows, st);
    free(earlier.rows.rows);
    return ok;
}
