#include "table/store/store_record.h"

#include <stdio.h>

static const char *text_of(sqlite3_stmt *statement, int column)
{
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return text != NULL ? text : "";
}

typedef bool record_part(search_record **record, sqlite3_stmt *row, status *st);

static bool read_search(search_record **record, sqlite3_stmt *row, status *st)
{
    const search_share share = {sqlite3_column_int(row, 3), sqlite3_column_int(row, 4)};
    if (*record != NULL || share.index < 1 || share.index > share.count ||
        share.count > MOST_SHARDS)
        return false;
    search_record *r =
        record_create(text_of(row, 0), text_of(row, 1), sqlite3_column_int64(row, 8), st);
    if (r == NULL)
        return false;
    r->plan_version = sqlite3_column_int64(row, 2);
    r->share = share;
    r->is_complete = sqlite3_column_int64(row, 5) == 1;
    r->field_count = sqlite3_column_int64(row, 6);
    r->checksum = sqlite3_column_int64(row, 7);
    *record = r;
    return true;
}

/* The pass that the row's first column names, or NULL. */
static pass_record *pass_of(const search_record *record, sqlite3_stmt *row)
{
    const uint64_t k = (uint64_t)sqlite3_column_int64(row, 0) - 1;
    return k < record->pass_count ? record->passes + k : NULL;
}

static bool read_pass(search_record **record, sqlite3_stmt *row, status *st)
{
    (void)st;
    pass_record *pass = pass_of(*record, row);
    if (pass == NULL)
        return false;
    pass->degree = sqlite3_column_int(row, 1);
    pass->min_disc = sqlite3_column_int64(row, 2);
    pass->max_disc = sqlite3_column_int64(row, 3);
    (void)snprintf(pass->method, sizeof pass->method, "%s", text_of(row, 4));
    pass->is_begun = sqlite3_column_type(row, 5) != SQLITE_NULL;
    pass->work_unit_count = sqlite3_column_int64(row, 5);
    pass->fingerprint = sqlite3_column_int64(row, 6);
    return true;
}

static bool read_work_units(search_record **record, sqlite3_stmt *row, status *st)
{
    pass_record *pass = pass_of(*record, row);
    const uint64_t first = sqlite3_column_int64(row, 1), last = sqlite3_column_int64(row, 2);
    return pass != NULL && first <= last && last < pass->work_unit_count &&
           work_unit_set_add(&pass->finished, (work_unit_span){first, last + 1}, st);
}

static bool read_each(search_record **record, const store *s, const char *sql,
                      record_part *read_part, status *st)
{
    sqlite3_stmt *row = store_prepare(s, sql, st);
    bool ok = row != NULL;
    for (int step; ok && (step = sqlite3_step(row)) != SQLITE_DONE;) {
        store_fail_damaged(s, "the record of its search makes no sense", st);
        ok = step == SQLITE_ROW ? read_part(record, row, st) : store_fail(s, st);
    }
    sqlite3_finalize(row);
    return ok;
}

bool store_read_record(search_record **record, const store *s, status *st)
{
    *record = NULL;
    if (!read_each(
            record, s,
            "SELECT filters, definition, plan, shard, shards, complete, field_count, checksum,"
            " (SELECT count(*) FROM passes) FROM search",
            read_search, st))
        return false;
    search_record *r = *record;
    if (r == NULL)
        return true;
    if (!read_each(
            record, s,
            "SELECT pass, degree, min_disc, max_disc, method, unit_count, fingerprint FROM passes",
            read_pass, st) ||
        !read_each(record, s, "SELECT pass, first, last FROM units", read_work_units, st))
        return false;
    const bool claim = r->is_complete;
    r->is_complete = false;
    r->is_complete = record_is_finished(r, (search_share){1, 1});
    return claim == r->is_complete ||
           store_fail_damaged(s, "its finished units contradict its column 'complete'", st);
}

static bool run_formatted(const store *s, char *sql, status *st)
{
    const bool ok = sql != NULL ? store_run(s, sql, st) : status_out_of_memory(st);
    sqlite3_free(sql);
    return ok;
}

static bool write_pass(const store *s, const pass_record *pass, long long number, status *st)
{
    bool ok = run_formatted(
        s,
        sqlite3_mprintf(
            "REPLACE INTO passes VALUES (%lld, %d, %lld, %lld, %Q, CASE WHEN %d THEN %lld END,"
            " CASE WHEN %d THEN %lld END); DELETE FROM units WHERE pass = %lld",
            number, pass->degree, (long long)pass->min_disc, (long long)pass->max_disc,
            pass->method, pass->is_begun, (long long)pass->work_unit_count, pass->is_begun,
            (long long)pass->fingerprint, number),
        st);
    for (size_t i = 0; ok && i < pass->finished.count; i++)
        ok = run_formatted(s,
                           sqlite3_mprintf("INSERT INTO units VALUES (%lld, %lld, %lld)", number,
                                           (long long)pass->finished.spans[i].first,
                                           (long long)pass->finished.spans[i].end - 1),
                           st);
    return ok;
}

bool store_write_record(const store *s, const search_record *r, size_t first, size_t end,
                        status *st)
{
    bool ok = run_formatted(
        s,
        sqlite3_mprintf(
            "DELETE FROM search; INSERT INTO search VALUES (%Q, %Q, %lld, %d, %d, %d, %lld, %lld)",
            r->filters, r->definition, (long long)r->plan_version, r->share.index, r->share.count,
            r->is_complete, (long long)r->field_count, (long long)r->checksum),
        st);
    for (size_t k = first; ok && k < end; k++)
        ok = write_pass(s, r->passes + k, (long long)k + 1, st);
    return ok;
}
