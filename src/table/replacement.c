#include "table/replacement.h"

#include <strings.h>
#include <sys/stat.h>

#include "base/cancel.h"
#include "base/word.h"

#define ADVICE "; choose another name"

bool replacement_check_kind(const char *path, bool writes_store, status *st)
{
    struct stat about;
    if (stat(path, &about) != 0 || !S_ISREG(about.st_mode) || about.st_size == 0 ||
        store_is_database(path) == writes_store)
        return true;
    return status_fail(st, STATUS_INVALID,
                       writes_store ? "%s is not a store of nfsh" ADVICE
                                    : "%s is a store or another database, and this is text" ADVICE,
                       path);
}

static bool keeps_work_units(const search_record *next, const search_record *held)
{
    if (next == NULL || strcmp(next->definition, held->definition) != 0)
        return false;
    if (next->is_complete)
        return true;
    bool keeps_all = record_same_plan(next, held);
    for (size_t k = 0; keeps_all && k < held->pass_count; k++)
        for (size_t i = 0; i < held->passes[k].finished.count; i++)
            keeps_all &=
                work_unit_set_has(&next->passes[k].finished, held->passes[k].finished.spans[i]);
    return keeps_all;
}

/* Lists, between commas, what the query gives and the names lack. */
static bool list_lost(text_buffer *lost, const store *old, const char *query,
                      const cell_column *names, status *st)
{
    sqlite3_stmt *rows = store_prepare(old, query, st);
    const size_t count = names != NULL ? names->count : 0;
    bool ok = rows != NULL;
    for (int step; ok && (step = sqlite3_step(rows)) != SQLITE_DONE;) {
        const char *name = (const char *)sqlite3_column_text(rows, 0);
        if (step != SQLITE_ROW || name == NULL) {
            ok = store_fail(old, st);
            continue;
        }
        size_t k = 0;
        while (k < count && strcasecmp(name, cells_get(names, k).start) != 0)
            k++;
        if (k == count)
            buffer_format(lost, "%s%s", lost->length > 0 ? ", " : "", name);
    }
    sqlite3_finalize(rows);
    return ok && buffer_check(lost, st);
}

/* A hash of the column poly that does not depend on the order of the rows; 0 if there is none. */
static bool hash_fields(uint64_t *sum, const store *s, status *st)
{
    status no_column;
    sqlite3_stmt *rows = store_prepare(s, "SELECT poly FROM fields", &no_column);
    bool ok = true;
    *sum = 0;
    for (int step; ok && rows != NULL && (step = sqlite3_step(rows)) != SQLITE_DONE;) {
        ok = step == SQLITE_ROW ? cancel_poll(st) : store_fail(s, st);
        uint64_t hash = 0;
        for (const unsigned char *c = sqlite3_column_text(rows, 0); c != NULL && *c != '\0'; c++)
            hash = word_hash(hash, *c);
        *sum += hash;
    }
    sqlite3_finalize(rows);
    return ok;
}

/* Only `select` makes a table of fields without the degree, so its user has chosen the columns. */
static bool is_selection(text_slice lost)
{
    return strncmp(lost.start, "degree", strlen("degree")) == 0;
}

static bool check_columns(const store *old, text_buffer *warning, bool holds_search,
                          const replacement *next, status *st)
{
    text_buffer lost = {0};
    uint64_t old_fields = 0, new_fields = 0;
    bool ok =
        list_lost(&lost, old, "SELECT name FROM pragma_table_info('fields')", next->names, st);
    if (ok && lost.length > 0 && !holds_search && next->draft != NULL)
        ok = hash_fields(&old_fields, old, st) && hash_fields(&new_fields, next->draft, st);
    const bool loses =
        ok && lost.length > 0 && (holds_search || (old_fields != 0 && old_fields == new_fields));
    if (loses && !holds_search && is_selection(buffer_text(&lost)))
        buffer_format(warning, "%s had columns that this table lacks (%s)", old->path, lost.bytes);
    else if (loses)
        ok = status_fail(st, STATUS_INVALID, "%s has columns that this table lacks (%.200s)" ADVICE,
                         old->path, buffer_text(&lost).start);
    buffer_clear(&lost);
    return ok;
}

static bool check_own_tables(const store *old, status *st)
{
    static const char others[] =
        "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT LIKE "
        "'sqlite%' AND name NOT IN ('fields', 'search', 'passes', 'units')";
    text_buffer lost = {0};
    const bool ok = list_lost(&lost, old, others, &(cell_column){0}, st) &&
                    (lost.length == 0 ||
                     status_fail(st, STATUS_INVALID, "%s has SQL tables of yours (%.200s)" ADVICE,
                                 old->path, buffer_text(&lost).start));
    buffer_clear(&lost);
    return ok;
}

static bool check_contents(const store *old, text_buffer *warning, const replacement *next,
                           status *st)
{
    search_record *held = NULL;
    bool ok = store_read_record(&held, old, st);
    const bool loses_search = ok && held != NULL && !keeps_work_units(next->record, held);
    if (loses_search && held->pass_count > 0)
        ok = status_fail(st, STATUS_INVALID,
                         "%s holds the search '%s', and this table is not all of that" ADVICE,
                         old->path, held->filters);
    else if (loses_search)
        buffer_format(warning, "%s held the search '%s', which this table has replaced", old->path,
                      held->filters);
    ok = ok && check_columns(old, warning, held != NULL, next, st) && check_own_tables(old, st);
    record_free(held);
    return ok;
}

static bool check_unforced(store *old, text_buffer *warning, const char *path,
                           const replacement *next, status *st)
{
    if (!replacement_check_kind(path, next->names != NULL, st))
        return false;
    if (!store_is_database(path))
        return true;
    return store_open(old, path, path, STORE_UPDATE, st) &&
           (old->is_blank || check_contents(old, warning, next, st)) &&
           store_run(old, "COMMIT", st);
}

bool replacement_check(store *old, text_buffer *warning, const char *path, const replacement *next,
                       status *st)
{
    store_close(old);
    warning->length = 0;
    if (next->is_forced)
        return !store_is_database(path) || store_lock(old, path, st);
    if (check_unforced(old, warning, path, next, st))
        return true;
    if (st->code == STATUS_INVALID) {
        const status cause = *st;
        (void)status_fail(st, cause.code, "%s%s add 'force' to replace it", cause.message,
                          strstr(cause.message, ADVICE) != NULL ? ", or" : ";");
    }
    return false;
}
