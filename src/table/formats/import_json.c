/* JSON: an object for each row, one after another or in a list, which an answer of the LMFDB wraps
 * in another object. */
#include "base/word.h"
#include "table/formats/importer.h"

typedef struct {
    importer *im;
    value_reader r;
    cell_column keys; /* as the file spells them, by column */
    cell_column fresh;
    text_buffer key, ignored;
} json_reader;

/* The column of the key, or the count of columns. Keys mostly come in one order. */
static size_t column_of(const json_reader *j, text_slice key, size_t likely)
{
    for (size_t step = 0; step < j->keys.count; step++) {
        const size_t k = (likely + step) % j->keys.count;
        if (strcmp(cells_get(&j->keys, k).start, key.start) == 0)
            return k;
    }
    return j->keys.count;
}

static bool read_key(json_reader *j)
{
    j->key.length = 0;
    return value_read_string(&j->key, &j->r) &&
           (value_accept(&j->r, ":") || value_fail_expecting(&j->r, "':'"));
}

/* Adds a column for each new key from here to the object's end, and stays where it is. */
static bool add_new_columns(json_reader *j)
{
    const char *start = j->r.at;
    j->fresh.count = j->fresh.text.length = 0;
    do {
        j->ignored.length = 0;
        if (!read_key(j) || !value_read(&j->ignored, &j->r, KIND_ANY) ||
            (column_of(j, buffer_text(&j->key), 0) == j->keys.count &&
             !cells_append(&j->fresh, buffer_text(&j->key), j->r.st)))
            return import_locate(j->im, j->r.at);
    } while (value_accept(&j->r, ","));
    j->r.at = start;
    return import_add_columns(j->im, &j->fresh, start) &&
           cells_append_all(&j->keys, &j->fresh, j->r.st);
}

static bool read_object(json_reader *j)
{
    importer *im = j->im;
    value_reader *r = &j->r;
    const char *start = r->at;
    if (!value_accept(r, "{"))
        return value_fail_expecting(r, "an object") || import_locate(im, r->at);
    list_step step;
    for (size_t count = 0; (step = value_next_item(r, "}", count)) == LIST_ITEM; count++) {
        const char *pair = r->at;
        if (!read_key(j))
            return import_locate(im, pair);
        const size_t k = column_of(j, buffer_text(&j->key), count);
        if (k == j->keys.count) {
            r->at = pair;
            if (!add_new_columns(j) || !read_key(j))
                return false;
        }
        cell_column *column = im->table->columns + k;
        if (column->count > im->table->row_count)
            return import_fail(im, pair, "the key '%s' comes twice", j->key.bytes);
        if (!value_read(&column->text, r, im->kinds[k]) || !cells_close(column, im->st))
            return import_locate(im, r->at);
    }
    return step == LIST_ENDED ? import_end_row(im, start) : import_locate(im, start);
}

/* Reads the items of a list whose bracket has been passed. */
static bool read_list(json_reader *j)
{
    value_reader *r = &j->r;
    list_step step;
    for (size_t count = 0; (step = value_next_item(r, "]", count)) == LIST_ITEM; count++) {
        value_skip_blanks(r);
        const char *start = r->at;
        if (read_object(j))
            continue;
        r->at = value_past_item(start);
        if (*r->at == '\0' || r->at == start || !import_skip_row(j->im))
            return false;
    }
    return step == LIST_ENDED || import_locate(j->im, r->at);
}

/* If the object that opens here names no field but wraps a list of rows, the place of that list. */
static const char *wrapped_list(json_reader *j, bool *has_more_pages)
{
    static const char *const wrappers[] = {"data", "results", "rows", "fields"};
    const char *start = j->r.at, *list = NULL;
    bool has_field = false, is_first = value_accept(&j->r, "{");
    for (; (is_first || value_accept(&j->r, ",")) && read_key(j); is_first = false) {
        const text_slice key = buffer_text(&j->key);
        const char *own = column_own_name(key, true);
        value_skip_blanks(&j->r);
        const char *value = j->r.at,
                   *inside = value + 1 + strspn(value + (*value != '\0'), " \t\r\n");
        has_field |= own != NULL && (column_kind_of(own) == KIND_FIELD || slice_is(key, "label"));
        for (size_t i = 0; i < ARRAY_LENGTH(wrappers); i++)
            if (slice_is(key, wrappers[i]) && *value == '[' && (*inside == '{' || *inside == ']'))
                list = value;
        *has_more_pages |= slice_is(key, "next") && *value == '"';
        j->r.at = value_past_item(value);
    }
    j->r.at = start;
    return has_field ? NULL : list;
}

static bool read_objects(json_reader *j)
{
    value_reader *r = &j->r;
    bool are_wrapped = true; /* until one is not */
    while (value_skip_blanks(r), *r->at != '\0') {
        const char *start = r->at;
        bool has_more_pages = false;
        const char *list = are_wrapped && *start == '{' ? wrapped_list(j, &has_more_pages) : NULL;
        are_wrapped = list != NULL;
        r->at = are_wrapped ? list : start;
        if (value_accept(r, "[")) {
            if (!read_list(j))
                return false;
            r->at = are_wrapped ? value_past_item(start) : r->at;
        } else if (!read_object(j)) {
            if (!import_skip_row(j->im))
                return false;
            for (r->at = line_after(start); *r->at != '{' && *r->at != '\0';)
                r->at = line_after(r->at);
        }
        if (are_wrapped && has_more_pages)
            import_note(j->im, start, "this is one page of an answer that may have more");
        value_accept(r, ",");
    }
    return true;
}

bool import_json(importer *im, const char *at)
{
    json_reader j = {.im = im, .r = {.at = at, .syntax = SYNTAX_JSON, .st = im->st}};
    im->is_database = true;
    const bool ok = read_objects(&j);
    cells_clear(&j.keys);
    cells_clear(&j.fresh);
    buffer_clear(&j.key);
    buffer_clear(&j.ignored);
    buffer_clear(&j.r.scratch);
    return ok;
}
