/* Fields alone: one on each line, or vectors of them as gp and Sage print those. */
#include "table/formats/importer.h"
#include "table/literal.h"

/* Where a vector of fields opens on this line; NULL if none does. */
static const char *vector_start(const char *line)
{
    const char *assigned = script_assignment(line, NULL),
               *start = assigned != NULL ? assigned : line;
    start += strspn(start, " \t");
    const char *at = start + (*start == '{');
    if (*at++ != '[')
        return NULL;
    const char *stop = at + strspn(at, " \t\r0123456789+-*/^,.\u2212");
    return *stop == ']' && stop > at ? NULL : start;
}

/* Without a remark, the marks that part the items of a list, and quotes. */
static text_slice bare_line(text_slice line)
{
    for (size_t i = 0; i < line.length; i++)
        if (remark_mark(line.start + i) > 0)
            line.length = i;
    for (line = slice_trim(line); line.length > 0 && strchr(",;\\", slice_end(line)[-1]) != NULL;)
        line = slice_trim((text_slice){line.start, line.length - 1});
    if (line.length >= 2 && strchr("\"'", *line.start) != NULL &&
        slice_end(line)[-1] == *line.start)
        line = slice_trim((text_slice){line.start + 1, line.length - 2});
    return line;
}

/* Integers between commas, semicolons or blanks get the brackets of a list of coefficients. */
static bool put_bare_coefficients(text_buffer *out, text_slice line)
{
    const size_t start = out->length;
    size_t count = 0;
    for (const char *at = line.start; at < slice_end(line); count++) {
        const text_slice word = {at, strcspn(at, ",; \t\r\n\"'")};
        buffer_put(out, count == 0 ? "[" : ", ");
        buffer_put_slice(out, word);
        at = slice_end(word) + strspn(slice_end(word), " \t");
        at += *at == ',' || *at == ';';
        at += strspn(at, " \t");
        if (!literal_is_integer(word)) {
            count = 0;
            break;
        }
    }
    buffer_put_char(out, ']');
    out->length = count > 1 ? out->length : start;
    return count > 1;
}

static bool read_lines(importer *im, value_reader *r)
{
    cell_column *column = im->table->columns;
    while (value_skip_blanks(r), *r->at != '\0') {
        const char *start = r->at, *vector = vector_start(start);
        const text_slice line = bare_line(line_at(start));
        r->at = vector != NULL ? vector : line_after(start);
        if (vector != NULL) {
            if (!script_read_rows(im, r, false))
                return false;
        } else if (line.length > 0) {
            if (!put_bare_coefficients(&column->text, line))
                literal_put_text(&column->text, line);
            if (!cells_close(column, im->st) || !import_end_row(im, start))
                return false;
        }
    }
    return true;
}

bool import_list(importer *im, const char *at)
{
    value_reader r = {.at = at, .syntax = SYNTAX_CODE, .st = im->st};
    im->kinds[0] = KIND_FIELD;
    const bool ok =
        cell_table_add(im->table, slice_of("poly"), im->st) != NULL && read_lines(im, &r);
    buffer_clear(&r.scratch);
    return ok;
}
