/* Programs for gp, Sage, Magma and Oscar, as we and the LMFDB write them. Only the values of
 * `columns` and `data` are read; the code around them is passed over. */
#include <ctype.h>

#include "table/formats/importer.h"

const char *script_assignment(const char *line, const char *name)
{
    const char *start = line + strspn(line, " \t"), *at = start;
    while (isalnum((unsigned char)*at) || *at == '_')
        at++;
    if (at == start || (name != NULL && !slice_is(slice_between(start, at), name)))
        return NULL;
    at += strspn(at, " \t");
    at += *at == ':';
    return *at == '=' ? at + 1 : NULL;
}

static bool read_cell(importer *im, value_reader *r, size_t k)
{
    cell_column *column = im->table->columns + k;
    return (value_read(&column->text, r, im->kinds[k]) && cells_close(column, im->st)) ||
           import_locate(im, r->at);
}

static const char *open_list(const importer *im, value_reader *r)
{
    const char *closing = value_open_list(r);
    if (closing == NULL && !value_fail_expecting(r, "a list"))
        import_locate(im, r->at);
    return closing;
}

static bool read_row(importer *im, value_reader *r)
{
    const char *start = r->at, *closing = open_list(im, r);
    const size_t wanted = im->table->names.count;
    size_t count = 0;
    list_step step;
    if (closing == NULL)
        return false;
    for (; (step = value_next_item(r, closing, count)) == LIST_ITEM && count < wanted; count++)
        if (!read_cell(im, r, count))
            return false;
    if (step == LIST_FAILED)
        return import_locate(im, r->at);
    return (step == LIST_ENDED && count == wanted) ||
           import_fail(im, start, "this row has %s items than the %zu columns",
                       step == LIST_ITEM ? "more" : "fewer", wanted);
}

bool script_read_rows(importer *im, value_reader *r, bool rows_are_lists)
{
    const bool in_braces = value_accept(r, "{");
    const char *closing = open_list(im, r);
    list_step step;
    if (closing == NULL)
        return false;
    for (size_t count = 0; (step = value_next_item(r, closing, count)) == LIST_ITEM; count++) {
        value_skip_blanks(r);
        const char *start = r->at;
        if (!(rows_are_lists ? read_row(im, r) : read_cell(im, r, 0)) || !import_end_row(im, start))
            return false;
    }
    return (step == LIST_ENDED &&
            (!in_braces || value_accept(r, "}") || value_fail_expecting(r, "'}'"))) ||
           import_locate(im, r->at);
}

static bool read_names(importer *im, value_reader *r)
{
    const char *start = r->at, *closing = open_list(im, r);
    cell_column names = {0};
    list_step step = LIST_FAILED;
    while (closing != NULL && (step = value_next_item(r, closing, names.count)) == LIST_ITEM)
        if (!value_read_string(&names.text, r) || !cells_close(&names, im->st))
            break;
    const bool ok = closing != NULL && (step == LIST_ENDED ? import_add_columns(im, &names, start)
                                                           : import_locate(im, r->at));
    cells_clear(&names);
    return ok;
}

static bool read_statements(importer *im, value_reader *r, const cell_column *announced)
{
    bool has_data = false;
    for (; value_skip_blanks(r), *r->at != '\0'; r->at = line_after(r->at)) {
        const char *names = script_assignment(r->at, "columns"),
                   *data = script_assignment(r->at, "data");
        if (data != NULL && has_data)
            return import_fail(im, r->at,
                               "a second list of data; load takes one table from a file");
        if (names != NULL && !has_data) {
            r->at = names;
            if (!read_names(im, r))
                return false;
        } else if (data != NULL) {
            r->at = data;
            has_data = true;
            if ((im->table->names.count == 0 && !import_add_columns(im, announced, data)) ||
                !script_read_rows(im, r, true))
                return false;
        }
    }
    return has_data || import_fail(im, r->at, "expected 'data = [', but the file ends");
}

bool import_script(importer *im, const char *at, const cell_column *announced)
{
    value_reader r = {.at = at, .syntax = SYNTAX_CODE, .st = im->st};
    const bool ok = read_statements(im, &r, announced);
    buffer_clear(&r.scratch);
    return ok;
}
