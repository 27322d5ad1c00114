/* Programs for gp, Sage, Magma and Oscar, as we and the LMFDB write them. Only the values of
 * `columns` and of the list of rows are read; the code around them is passed over. */
#include <ctype.h>

#include "base/word.h"
#include "table/formats/importer.h"

/* Our form for gp collects its rows in this list, by a statement for each. */
#define GP_ROWS "data_rows"

enum { MOST_SPLIT_ITEMS = TABLE_MAX_COLUMNS + 1 };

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

const char *script_list_start(const char *line)
{
    const char *assigned = script_assignment(line, NULL),
               *start = assigned != NULL ? assigned : line;
    start += strspn(start, assigned != NULL ? " \t\r\n\\" : " \t");
    const char *inside = start + (*start == '{');
    inside += strspn(inside, " \t\r\n");
    return *inside == '[' || (inside == start && value_is_tuple(start)) ? start : NULL;
}

const char *script_past_declaration(const char *line)
{
    static const char *const openings[] = {"from ", "import ", "using ", "var(", "LoadPackage("};
    static const char *const rings[] = {"var(",
                                        "polygen",
                                        "PolynomialRing",
                                        "polynomial_ring",
                                        "symbols(",
                                        "Indeterminate",
                                        "QQ[",
                                        "ZZ[",
                                        "= 'x",
                                        "='x"};
    const text_slice statement = {line + strspn(line, " \t"),
                                  strcspn(line + strspn(line, " \t"), ";\n")};
    bool declares = false;
    for (size_t i = 0; i < ARRAY_LENGTH(openings); i++)
        declares |= strncmp(statement.start, openings[i], strlen(openings[i])) == 0;
    const char *equals = memchr(statement.start, '=', statement.length);
    const bool may_declare = equals != NULL && script_list_start(line) == NULL &&
                             memchr(statement.start, '^', statement.length) == NULL;
    for (size_t i = 0; may_declare && i < ARRAY_LENGTH(rings); i++)
        declares |= slice_find(slice_between(equals, slice_end(statement)), rings[i]) != NULL;
    return declares ? slice_end(statement) + (*slice_end(statement) == ';') : NULL;
}

bool script_split(cell_column *items, const char *at, status *st)
{
    value_reader r = {.at = at, .syntax = SYNTAX_CODE, .st = st};
    items->count = items->text.length = 0;
    value_accept(&r, "{");
    const char *closing = value_open_list(&r);
    while (closing != NULL && items->count < MOST_SPLIT_ITEMS &&
           value_next_item(&r, closing, items->count) == LIST_ITEM) {
        value_skip_blanks(&r);
        const char *start = r.at;
        r.at = value_past_item(start);
        if (!cells_append(items, slice_trim(slice_between(start, r.at)), st))
            return false;
    }
    return true;
}

static bool read_cell(importer *im, value_reader *r, size_t k)
{
    cell_column *column = im->table->columns + k;
    return (value_read(&column->text, r, im->kinds[k]) && cells_close(column, im->st)) ||
           import_locate(im, r->at);
}

static const char *open_list(importer *im, value_reader *r)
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

/* Reads a row or a field, or skips it by its brackets. */
static bool read_item(importer *im, value_reader *r, bool is_list)
{
    value_skip_blanks(r);
    const char *start = r->at;
    if ((is_list ? read_row(im, r) : read_cell(im, r, 0)) && import_end_row(im, start))
        return true;
    r->at = value_past_item(start);
    return *r->at != '\0' && r->at != start && import_skip_row(im);
}

bool script_read_row(importer *im, value_reader *r)
{
    return read_item(im, r, true);
}

bool script_read_rows(importer *im, value_reader *r, bool rows_are_lists)
{
    const bool in_braces = value_accept(r, "{");
    const char *closing = open_list(im, r);
    list_step step;
    if (closing == NULL)
        return false;
    for (size_t count = 0; (step = value_next_item(r, closing, count)) == LIST_ITEM; count++)
        if (!read_item(im, r, rows_are_lists))
            return false;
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

static bool read_gp_statements(importer *im, value_reader *r)
{
    while (value_accept(r, "listput(" GP_ROWS ","))
        if (!read_item(im, r, true) ||
            !(value_accept(r, ");") || value_fail_expecting(r, "');'") || import_locate(im, r->at)))
            return false;
    return value_accept(r, "data=") || value_fail_expecting(r, "a row, or 'data ='") ||
           import_locate(im, r->at);
}

static bool assigns_data(const char *at)
{
    while (*at != '\0' && script_assignment(at, "data") == NULL)
        at = line_after(at);
    return *at != '\0';
}

/* The rows are the list `data`; or, if there is none, the first other list. */
static bool read_statements(importer *im, value_reader *r, const cell_column *announced)
{
    const char *wanted = assigns_data(r->at) ? "data" : NULL;
    bool has_data = false, ok = true;
    for (; ok && (value_skip_blanks(r), *r->at != '\0'); r->at = line_after(r->at)) {
        const char *line = r->at, *names = script_assignment(line, "columns"),
                   *data = script_assignment(line, wanted);
        data = wanted != NULL || script_list_start(line) != NULL ? data : NULL;
        if (names != NULL && !has_data) {
            im->has_empty_lists_for_nothing = names[-2] == ':';
            r->at = names;
            ok = read_names(im, r);
        } else if (!has_data && value_accept(r, GP_ROWS "=List();")) {
            ok = has_data = read_gp_statements(im, r);
        } else if (data != NULL && has_data && wanted != NULL) {
            ok = import_fail(im, line, "a second list of data; load takes one table from a file");
        } else if (data != NULL && has_data) {
            import_note(im, line, "passed over a second list");
        } else if (data != NULL) {
            r->at = data;
            ok = has_data =
                (im->table->names.count > 0 || import_add_columns(im, announced, data)) &&
                script_read_rows(im, r, true) &&
                (*r->at != ',' || import_fail(im, r->at, "a bracket too many closes the list"));
        }
    }
    return ok && (has_data || import_fail(im, r->at, "expected 'data = [', but the file ends"));
}

bool import_script(importer *im, const char *at, const cell_column *announced)
{
    value_reader r = {.at = at, .syntax = SYNTAX_CODE, .st = im->st};
    const bool ok = read_statements(im, &r, announced);
    buffer_clear(&r.scratch);
    return ok;
}
