/* CSV and its kin: RFC 4180, with any separator, and blanks around a cell ignored. */
#include "base/word.h"
#include "table/formats/importer.h"
#include "table/literal.h"

static const char *past_blanks(const char *at, char separator)
{
    while ((*at == ' ' || *at == '\t' || *at == '\r') && (*at != separator || *at == ALIGNED))
        at++;
    return at;
}

static bool ends_cell(const char *at, char separator)
{
    return *at == '\n' || *at == '\0' ||
           (*at == separator && (separator != ALIGNED || at[1] == ' '));
}

/* People leave a list such as [1,0,1] without quotes. Returns the place itself for anything else.
 */
static const char *past_bare_list(const char *start)
{
    size_t depth = 0;
    for (const char *at = start; *start == '[' && *at != '\0' && strchr("\n\t\"", *at) == NULL;
         at++) {
        depth += (*at == '[') - (*at == ']');
        if (depth == 0)
            return at;
    }
    return start;
}

static bool read_quoted(text_buffer *out, const char **at, char separator, status *st)
{
    const char *next = *at;
    do {
        const char *quote = strchr(++next, '"');
        if (quote == NULL)
            return status_fail(st, STATUS_INVALID, "a quote is never closed");
        buffer_put_slice(out, slice_between(next, quote + (quote[1] == '"')));
        next = quote + 1;
    } while (*next == '"');
    *at = past_blanks(next, separator);
    return ends_cell(*at, separator) ||
           status_fail(st, STATUS_INVALID,
                       "text follows a closing quote; inside quotes a quote is written twice");
}

bool delimited_split(cell_column *cells, const char **at, char separator, status *st)
{
    cells->count = cells->text.length = 0;
    for (const char *next = *at;; next++) {
        const char *start = next = past_blanks(next, separator);
        if (*start == '"' && separator != ALIGNED) {
            if (!read_quoted(&cells->text, &next, separator, st))
                return false;
        } else {
            for (next = past_bare_list(start); !ends_cell(next, separator);)
                next++;
            buffer_put_slice(&cells->text, slice_trim(slice_between(start, next)));
        }
        if (!cells_close(cells, st))
            return false;
        if (*next != separator) {
            *at = next + (*next == '\n');
            return true;
        }
    }
}

size_t delimited_filled_count(const cell_column *cells)
{
    size_t count = cells->count;
    while (count > 0 && cells_get(cells, count - 1).length == 0)
        count--;
    return count;
}

/* As where two files were joined. */
static bool repeats_header(const cell_column *cells, const cell_column *header)
{
    return header->count > 1 && cells->text.length == header->text.length &&
           memcmp(cells->text.bytes, header->text.bytes, header->text.length) == 0;
}

/* Where a spreadsheet parts cells by semicolons, it writes 1,5 for 1.5. But 1,234 could be either,
 * and stays text. */
static bool put_decimal_comma(importer *im, text_buffer *out, text_slice cell, const char *line)
{
    const char *comma = strchr(cell.start, ',');
    if (comma == NULL || (strlen(comma) == 4 && comma - cell.start <= 3 && *cell.start != '0') ||
        !literal_put_decimal(out, cell, true))
        return false;
    if (!im->has_decimal_commas)
        import_note(im, line, "from here on, a comma between digits is read as a decimal point");
    im->has_decimal_commas = true;
    return true;
}

bool delimited_is_type_line(const char *line)
{
    static const char *const types[] = {"text",    "smallint", "integer", "bigint",
                                        "numeric", "boolean",  "real",    "double precision",
                                        "jsonb",   "json",     "bytea"};
    for (const char *at = line;; at++) {
        const text_slice type = {at, strcspn(at, "[|\r\n")};
        size_t i = 0;
        while (i < ARRAY_LENGTH(types) && !slice_is(type, types[i]))
            i++;
        at = slice_end(type) + strspn(slice_end(type), "[]");
        if (i == ARRAY_LENGTH(types) || *at != '|')
            return i < ARRAY_LENGTH(types);
    }
}

/* Respells a row of PostgreSQL's raw text, which has \N for nothing, t and f, and {1,2}. */
static bool respell_raw(cell_column *cells, const cell_column *types, status *st)
{
    cell_column raw = *cells;
    *cells = (cell_column){0};
    bool ok = true;
    for (size_t k = 0; ok && k < raw.count; k++) {
        const text_slice cell = cells_get(&raw, k),
                         type = k < types->count ? cells_get(types, k) : slice_of("");
        const bool is_array = strchr(type.start, '[') != NULL, is_truth = slice_is(type, "boolean");
        if (is_truth && cell.length == 1)
            buffer_put(&cells->text, *cell.start == 't' ? "true" : "false");
        else
            for (const char *at = cell.start; !slice_is(cell, "\\N") && *at != '\0'; at++)
                buffer_put_char(&cells->text, is_array && *at == '{'   ? '['
                                              : is_array && *at == '}' ? ']'
                                                                       : *at);
        ok = cells_close(cells, st);
    }
    cells_clear(&raw);
    return ok;
}

static bool add_row(importer *im, const cell_column *cells, const char *start, char separator)
{
    const size_t wanted = im->table->names.count;
    if (cells->count < wanted || delimited_filled_count(cells) > wanted)
        return import_fail(im, start, "this row has %zu cell%s, but the %s has %zu%s", cells->count,
                           cells->count == 1 ? "" : "s", im->is_guessed ? "first" : "header",
                           wanted, cells->count > wanted ? "; does a cell need quotes?" : "");
    for (size_t k = 0; k < wanted; k++) {
        const text_slice cell = cells_get(cells, k);
        cell_column *column = im->table->columns + k;
        if (!(separator == ';' && im->kinds[k] == KIND_ANY &&
              put_decimal_comma(im, &column->text, cell, start)) &&
            !(separator == ALIGNED && slice_is(cell, "-")))
            value_read_cell(&column->text, cell, im->kinds[k], true);
        if (!cells_close(column, im->st))
            return false;
    }
    return import_end_row(im, start);
}

bool import_delimited(importer *im, const char *at, char separator, const cell_column *header)
{
    cell_column cells = {0}, types = {0};
    im->is_database = separator == '|' && delimited_is_type_line(at);
    bool ok = !im->is_database || delimited_split(&types, &at, separator, im->st);
    while (ok && *at != '\0') {
        const char *start = at;
        ok = delimited_split(&cells, &at, separator, im->st) &&
             (!im->is_database || respell_raw(&cells, &types, im->st));
        /* A line with a cell for each column is a row, even if it starts like a remark. */
        if (*start == '#' && (!ok || cells.count != header->count || cells.count == 1)) {
            at = line_after(start);
            ok = true;
        } else if (!ok) {
            ok = import_locate(im, start) || import_skip_row(im);
            at = line_after(start);
        } else if (delimited_filled_count(&cells) > 0 && !repeats_header(&cells, header)) {
            ok = add_row(im, &cells, start, separator) || import_skip_row(im);
        }
    }
    cells_clear(&cells);
    cells_clear(&types);
    return ok;
}
