#include "table/store/store_read.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/cancel.h"
#include "table/formats/importer.h"
#include "table/formats/text.h"

/* An index that a user added must not change the order. */
#define SELECT_ALL "SELECT * FROM fields NOT INDEXED"

/* The statement's columns from `first` on, and where each goes. */
typedef struct {
    int first, count;
    size_t places[TABLE_MAX_COLUMNS];
    column_kind kinds[TABLE_MAX_COLUMNS];
} column_map;

static bool map_columns(column_map *map, cell_table *cells, sqlite3_stmt *rows, status *st)
{
    map->count = FLINT_MIN(sqlite3_column_count(rows), TABLE_MAX_COLUMNS + 1);
    for (int k = map->first; k < map->count; k++) {
        const char *name = sqlite3_column_name(rows, k);
        if (name == NULL || k == TABLE_MAX_COLUMNS)
            return status_fail(st, STATUS_LIMIT, "a table has at most %d columns",
                               TABLE_MAX_COLUMNS);
        const cell_column *column = cell_table_find(cells, name);
        if (column == NULL && (column = cell_table_add(cells, slice_of(name), st)) == NULL)
            return false;
        map->places[k] = (size_t)(column - cells->columns);
        map->kinds[k] = column_kind_of(name);
    }
    return true;
}

/* Up to a NUL, which only a blob would hold. */
static text_slice column_text(sqlite3_stmt *rows, int k)
{
    const char *text = (const char *)sqlite3_column_text(rows, k);
    return slice_of(text != NULL ? text : "");
}

static bool add_cells(cell_table *cells, const column_map *map, sqlite3_stmt *rows, status *st)
{
    for (int k = map->first; k < map->count; k++) {
        cell_column *column = cells->columns + map->places[k];
        value_read_cell(&column->text, column_text(rows, k), map->kinds[k], false);
        if (!cells_close(column, st))
            return false;
    }
    return cell_table_end_row(cells, st);
}

static bool read_row(field_row *row, sqlite3_stmt *rows)
{
    int64_t poly[ROW_MAX_DEGREE];
    status too_large;
    const text_slice text = column_text(rows, COLUMN_POLY);
    const int degree = word_poly_parse(poly, ROW_MAX_DEGREE, text.start, text.length);
    const char *letter = strchr(column_text(rows, COLUMN_GALOIS).start, 'T');
    const int64_t r2 = sqlite3_column_int64(rows, COLUMN_R2);
    const long group = letter != NULL ? strtol(letter + 1, NULL, 10) : 0;
    *row = (field_row){.disc = sqlite3_column_int64(rows, COLUMN_DISC),
                       .degree = (uint8_t)degree,
                       .r2 = (uint8_t)r2,
                       .group = (uint8_t)group};
    return degree > 0 && degree == sqlite3_column_int64(rows, COLUMN_DEGREE) && 0 <= r2 &&
           r2 <= degree / 2 && degree - 2 * r2 == sqlite3_column_int64(rows, COLUMN_R1) &&
           0 < group && group <= SEARCH_MAX_GROUPS && row->disc != INT64_MIN &&
           row_set_poly(row, poly, &too_large);
}

static bool has_stored_columns(sqlite3_stmt *rows)
{
    for (int k = 0; k < COLUMN_COUNT; k++) {
        const char *name = sqlite3_column_name(rows, k);
        if (name == NULL || strcmp(name, stored_column_names[k]) != 0)
            return false;
    }
    return true;
}

bool store_read_fields(bool *is_intact, const store *s, const search_record *record,
                       row_visitor *visit, void *context, cell_table *cells, status *st)
{
    sqlite3_stmt *rows = store_prepare(s, SELECT_ALL, st);
    column_map map = {.first = COLUMN_COUNT};
    search_record counted = {0};
    bool ok = rows != NULL && (cells == NULL || map_columns(&map, cells, rows, st));
    *is_intact = ok && has_stored_columns(rows);
    for (int step; ok && *is_intact && (step = sqlite3_step(rows)) != SQLITE_DONE;) {
        field_row row;
        ok = step == SQLITE_ROW ? cancel_poll(st) : store_fail(s, st);
        *is_intact = ok && read_row(&row, rows);
        if (*is_intact) {
            record_count_row(&counted, &row);
            ok = visit(context, &row, st) && (cells == NULL || add_cells(cells, &map, rows, st));
        }
    }
    sqlite3_finalize(rows);
    *is_intact &=
        counted.field_count == record->field_count && counted.checksum == record->checksum;
    return ok;
}

#define CHANGED "%s no longer has just the fields that its search saved"

bool store_fail_changed(const store *s, status *st)
{
    return status_fail(st, STATUS_INVALID, CHANGED "; it was edited or damaged", s->path);
}

static bool keep_row(void *rows, const field_row *row, status *st)
{
    return rows_append(rows, row, 1, st);
}

/* Takes over the rows, and sorts them with their cells. */
static bool adopt_rows(loaded_table *table, field_rows *rows, status *st)
{
    table->rows = (field_table){rows->rows, rows->count};
    table->has_rows = true;
    *rows = (field_rows){0};
    size_t *places;
    bool ok = table_sort_distinct(&table->rows, &places, st);
    for (size_t k = 0; ok && k < table->cells.names.count; k++)
        ok = cells_permute(table->cells.columns + k, places, table->rows.count, st);
    table->cells.row_count = table->rows.count;
    free(places);
    return ok;
}

static bool fail_row(void *path, size_t row, status *st)
{
    const status cause = *st;
    return status_fail(st, cause.code, "%s: row %zu: %s", (const char *)path, row + 1,
                       cause.message);
}

static bool load_plain(loaded_table *table, const store *s, int threads, status *st)
{
    sqlite3_stmt *rows = store_prepare(s, SELECT_ALL, st);
    column_map map = {0};
    bool ok = rows != NULL && map_columns(&map, &table->cells, rows, st);
    for (int step; ok && (step = sqlite3_step(rows)) != SQLITE_DONE;)
        ok = step == SQLITE_ROW ? cancel_poll(st) && add_cells(&table->cells, &map, rows, st)
                                : store_fail(s, st);
    sqlite3_finalize(rows);
    char path[STATUS_MESSAGE_SIZE];
    (void)snprintf(path, sizeof path, "%s", s->path);
    ok = ok && import_check_fields(table, (import_options){.threads = threads}, fail_row, path, st);
    return ok;
}

static bool open_with_record(store *s, search_record **record, const char *path, status *st)
{
    *s = (store){.lock = -1};
    if (access(path, R_OK) != 0)
        return status_fail(st, STATUS_SYSTEM, "cannot open %s: %s", path, strerror(errno));
    return store_open(s, path, path, STORE_READ, st) &&
           (!s->is_blank || status_fail(st, STATUS_INVALID, "%s holds no table yet", path)) &&
           store_read_record(record, s, st);
}

/* A search whose rows were edited is still a table, but no longer a theorem. */
bool store_load(loaded_table *table, const char *path, int threads, status *st)
{
    store s;
    field_rows rows = {0};
    bool is_intact = false;
    bool ok = open_with_record(&s, &table->record, path, st);
    if (ok && table->record != NULL) {
        ok = store_read_fields(&is_intact, &s, table->record, keep_row, &rows, &table->cells, st);
        if (ok && !is_intact) {
            loaded_table_clear(table);
            buffer_format(&table->notes, CHANGED ", so it is read as a plain table\n", path);
        }
    }
    ok = ok && (is_intact ? adopt_rows(table, &rows, st) : load_plain(table, &s, threads, st));
    free(rows.rows);
    store_close(&s);
    return ok;
}

/* A complete store needs no other, and may have been written without a plan. */
static bool join_records(search_record **joined, search_record **next, const char *first_path,
                         const char *path, status *st)
{
    if (*joined != NULL && strcmp((*joined)->definition, (*next)->definition) != 0)
        return status_fail(st, STATUS_INVALID, "%s holds the search '%s', but %s holds '%s'", path,
                           (*next)->filters, first_path, (*joined)->filters);
    if (*joined == NULL || ((*next)->is_complete && !(*joined)->is_complete)) {
        record_free(*joined);
        *joined = *next;
        *next = NULL;
        return true;
    }
    if (!(*joined)->is_complete && !record_same_plan(*joined, *next))
        return status_fail(st, STATUS_INVALID,
                           "%s and %s cut the search into different units; were they made by "
                           "different versions of nfsh?",
                           first_path, path);
    return (*joined)->is_complete || record_absorb(*joined, *next, st);
}

static bool merge_file(loaded_table *table, field_rows *rows, int *shard_count,
                       const cell_column *paths, size_t i, status *st)
{
    const char *path = cells_get(paths, i).start;
    store s;
    search_record *record = NULL;
    bool is_intact;
    bool ok = open_with_record(&s, &record, path, st) &&
              (record != NULL ||
               status_fail(st, STATUS_INVALID, "%s holds a table, but no saved search", path)) &&
              store_read_fields(&is_intact, &s, record, keep_row, rows, &table->cells, st) &&
              (is_intact || store_fail_changed(&s, st));
    if (ok) {
        *shard_count = i == 0 || *shard_count == record->share.count ? record->share.count : 1;
        ok = join_records(&table->record, &record, cells_get(paths, 0).start, path, st);
    }
    record_free(record);
    store_close(&s);
    return ok;
}

bool store_merge(loaded_table *table, int *shard_count, const cell_column *paths, status *st)
{
    field_rows rows = {0};
    bool ok = paths->count > 0 || status_fail(st, STATUS_INVALID, "there is no file to merge");
    for (size_t i = 0; ok && i < paths->count; i++)
        ok = merge_file(table, &rows, shard_count, paths, i, st);
    if (ok)
        table->record->share = (search_share){1, 1};
    ok = ok && adopt_rows(table, &rows, st);
    free(rows.rows);
    return ok;
}
