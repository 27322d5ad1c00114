#include "table/formats/importer.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/cancel.h"
#include "table/formats/input.h"

/* It counts on from the place of the last call, since many rows may be bad. */
static size_t line_of(importer *im, const char *place)
{
    if (im->counted_place == NULL || place < im->counted_place) {
        im->counted_place = im->text;
        im->counted_line = 1;
    }
    im->counted_line += input_line_of(im->counted_place, place) - 1;
    im->counted_place = place;
    return im->counted_line;
}

bool import_fail(importer *im, const char *place, const char *format, ...)
{
    char message[STATUS_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return status_fail(im->st, STATUS_INVALID, "%s:%zu: %s", im->path, line_of(im, place), message);
}

bool import_locate(importer *im, const char *place)
{
    return (im->st->code == STATUS_INVALID || im->st->code == STATUS_LIMIT) &&
           import_fail(im, place, "%s", im->st->message);
}

void import_note(importer *im, const char *place, const char *note)
{
    buffer_format(im->notes, "%s:%zu: %s\n", im->path, line_of(im, place), note);
}

/* A header that has our name for the polynomial is ours, and then its other names mean just what
 * they say. One in capitals, or with "Poly", has been through a program that changed the case. */
static void judge_header(bool *is_foreign, bool *is_recased, const cell_column *names,
                         bool shows_labels)
{
    bool has_small = false, has_alias = false, has_poly = false;
    *is_recased = false;
    for (size_t k = 0; k < names->count; k++) {
        const text_slice name = cells_get(names, k);
        const char *own = column_own_name(name, true);
        for (size_t i = 0; i < name.length; i++)
            has_small |= islower((unsigned char)name.start[i]) != 0;
        has_poly |= slice_is(name, "poly");
        has_alias |= own != NULL && column_kind_of(own) == KIND_FIELD;
        *is_recased |= slice_is(name, "poly") && *name.start == 'P';
    }
    *is_recased |= has_alias && !has_small;
    *is_foreign = (has_alias || shows_labels) && !has_poly;
}

static bool has_own_name(const cell_column *names, const char *own)
{
    for (size_t k = 0; k < names->count; k++)
        if (column_own_name(cells_get(names, k), false) == own)
            return true;
    return false;
}

bool import_add_columns(importer *im, const cell_column *names, const char *place)
{
    bool is_foreign, is_recased, ok = true;
    judge_header(&is_foreign, &is_recased, names, im->shows_labels);
    im->is_foreign = im->table->names.count == 0 ? is_foreign : im->is_foreign;
    text_buffer name = {0};
    for (size_t k = 0; ok && k < names->count; k++, name.length = 0) {
        const text_slice given = cells_get(names, k);
        const char *own = column_own_name(given, false),
                   *alias = column_own_name(given, im->is_foreign);
        /* Of two names for the group, the second stays. Two for the field are ambiguous. */
        const bool is_taken =
            alias != NULL &&
            (has_own_name(names, alias) ||
             (cell_table_find(im->table, alias) != NULL && column_kind_of(alias) != KIND_FIELD));
        if (alias != NULL && (own != NULL || !is_taken))
            buffer_put(&name, alias);
        else if (given.length == 0)
            buffer_format(&name, "column_%zu", k + 1);
        else
            for (size_t i = 0; i < given.length; i++)
                buffer_put_char(&name, is_recased ? (char)tolower((unsigned char)given.start[i])
                                                  : given.start[i]);
        const text_slice text = buffer_text(&name);
        if (cell_table_find(im->table, text.start) != NULL)
            ok = import_fail(im, place, "two columns mean '%s'; rename one", text.start);
        else if (cell_table_add(im->table, text, im->st) == NULL)
            ok = import_locate(im, place);
        else
            im->kinds[im->table->names.count - 1] = column_kind_of(text.start);
    }
    buffer_clear(&name);
    return ok;
}

bool import_end_row(importer *im, const char *start)
{
    buffer_put_slice(&im->row_starts, (text_slice){(const char *)&start, sizeof start});
    return buffer_check(&im->row_starts, im->st) && cell_table_end_row(im->table, im->st) &&
           cancel_poll(im->st);
}

bool import_skip_row(importer *im)
{
    if (!im->skips_bad_rows || im->st->code != STATUS_INVALID)
        return false;
    cell_table_drop_row(im->table);
    if (im->skipped++ < MOST_NOTED_ROWS)
        buffer_format(im->notes, "skipped %s\n", im->st->message);
    return true;
}
