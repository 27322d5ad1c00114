#include "table/store/store_write.h"

#include <stdlib.h>

#include "base/cancel.h"
#include "base/word.h"
#include "table/literal.h"
#include "table/output.h"

/* Many rows in one statement cost half as much. Every SQLite takes so many values. */
enum { MOST_VALUES = 999, LONGEST_WORD_INTEGER = 18 };

static sqlite3_stmt *prepare_insert(const store *s, const cell_column *names, size_t count,
                                    status *st)
{
    sqlite3_str *sql = sqlite3_str_new(s->db);
    for (size_t k = 0; k < names->count; k++)
        sqlite3_str_appendf(sql, "%s\"%w\"", k == 0 ? "INSERT OR FAIL INTO fields (" : ", ",
                            cells_get(names, k).start);
    for (size_t i = 0; i < count * names->count; i++)
        sqlite3_str_appendall(sql, i == 0                  ? ") VALUES (?"
                                   : i % names->count == 0 ? "), (?"
                                                           : ", ?");
    sqlite3_str_appendall(sql, ")");
    char *text = sqlite3_str_finish(sql);
    sqlite3_stmt *statement =
        text != NULL || status_out_of_memory(st) ? store_prepare(s, text, st) : NULL;
    sqlite3_free(text);
    return statement;
}

/* The text must stay as it is until the statement has run. */
static int bind_cell(sqlite3_stmt *statement, int place, text_buffer *text, const column_view *view,
                     size_t i)
{
    text->length = 0;
    if (view->cells != NULL) {
        const text_slice literal = cells_get(view->cells, i);
        if (literal.length == 0)
            return sqlite3_bind_null(statement, place);
        if (literal.length <= LONGEST_WORD_INTEGER && literal_is_integer(literal))
            return sqlite3_bind_int64(statement, place, strtoll(literal.start, NULL, 10));
        value_write(text, literal, FORMAT_STORE, view->kind);
    } else if (stored_is_number(view->stored)) {
        return sqlite3_bind_int64(statement, place, stored_number(view->rows + i, view->stored));
    } else if (buffer_reserve(text, CELL_SIZE)) {
        text->length = stored_cell_text(text->bytes, view->rows + i, view->stored);
    }
    return text->has_failed ? SQLITE_NOMEM
                            : sqlite3_bind_text64(statement, place, text->bytes, text->length,
                                                  SQLITE_STATIC, SQLITE_UTF8);
}

/* Inserts the rows from *next on, `batch` at a time, while so many are left. */
static bool insert_batches(const store *s, const cell_column *names, const column_view *views,
                           size_t *next, size_t count, size_t batch, status *st)
{
    if (count - *next < batch)
        return true;
    const size_t width = names->count;
    text_buffer texts[TABLE_MAX_COLUMNS] = {0};
    sqlite3_stmt *statement = prepare_insert(s, names, batch, st);
    bool ok = statement != NULL;
    for (; ok && count - *next >= batch; *next += batch) {
        for (size_t i = 0, place = 0; i < batch; i++)
            for (size_t k = 0; ok && k < width; k++, place++)
                ok = bind_cell(statement, (int)place + 1, texts + place, views + k, *next + i) ==
                         SQLITE_OK ||
                     status_out_of_memory(st);
        ok = ok && store_step(s, statement, st) && (s->is_patient || cancel_poll(st));
    }
    sqlite3_finalize(statement);
    for (size_t place = 0; place < batch * width; place++)
        buffer_clear(texts + place);
    return ok;
}

bool store_insert(const store *s, const cell_column *names, const column_view *views, size_t count,
                  status *st)
{
    size_t next = 0;
    const size_t batch = FLINT_MAX(MOST_VALUES / 4 / names->count, 1);
    return insert_batches(s, names, views, &next, count, batch, st) &&
           insert_batches(s, names, views, &next, count, 1, st);
}

struct store_draft {
    char *path;
    store fresh;
    output_file *file;
    cell_column names;
    replacement content;
    search_record counted;
};

static bool open_draft(store_draft *draft, status *st)
{
    const char *path = draft->path;
    draft->content.names = &draft->names;
    draft->file = output_open(path, -1, &draft->content, st);
    if (draft->file == NULL)
        return false;
    if (output_draft_path(draft->file) == NULL)
        return status_fail(st, STATUS_INVALID, "%s is no plain file, as a store must be", path);
    return store_open(&draft->fresh, path, output_draft_path(draft->file), STORE_DRAFT, st) &&
           store_create_tables(&draft->fresh, &draft->names, st);
}

store_draft *store_draft_open(const char *path, const replacement *content, status *st)
{
    store_draft *draft = malloc(sizeof *draft);
    if (draft != NULL)
        *draft = (store_draft){.path = strdup(path), .fresh.lock = -1, .content = *content};
    if (draft == NULL || draft->path == NULL)
        status_out_of_memory(st);
    else if (cells_append_all(&draft->names, content->names, st) && open_draft(draft, st))
        return draft;
    store_draft_close(draft);
    return NULL;
}

bool store_draft_add(store_draft *draft, const column_view *views, size_t count, status *st)
{
    for (size_t i = 0; views->cells == NULL && i < count; i++)
        record_count_row(&draft->counted, views->rows + i);
    return store_insert(&draft->fresh, &draft->names, views, count, st);
}

bool store_draft_commit(store_draft *draft, text_buffer *warning, status *st)
{
    if (draft->content.record != NULL) {
        search_record record = *draft->content.record;
        record.field_count = draft->counted.field_count;
        record.checksum = draft->counted.checksum;
        if (!store_write_record(&draft->fresh, &record, 0, record.pass_count, st))
            return false;
    }
    draft->content.draft = &draft->fresh;
    return store_run(&draft->fresh, "COMMIT", st) &&
           output_commit(draft->file, warning, &draft->content, st);
}

void store_draft_close(store_draft *draft)
{
    if (draft == NULL)
        return;
    store_close(&draft->fresh);
    output_close(draft->file);
    cells_clear(&draft->names);
    free(draft->path);
    free(draft);
}
