/* A file without a header: fields on lines or in vectors, as gp and Sage print those; or rows in
 * brackets, each with a field among its cells. */
#include <limits.h>

#include "table/formats/importer.h"
#include "table/literal.h"

typedef enum { LIST_OF_COEFFICIENTS, LIST_OF_FIELDS, LIST_OF_CELLS, LIST_OF_ROWS } list_shape;

typedef struct {
    importer *im;
    value_reader r;
    cell_column cells;
    bool is_in_program; /* a list has been assigned to a name, so code may follow */
    bool has_noted_code;
} list_reader;

static bool is_coefficients(const char *list)
{
    const char *at = list + (*list == '{') + 1;
    const char *stop = at + strspn(at, " \t\r0123456789+-*/^,.\u2212");
    return (*stop == ']' || *stop == ')') && stop > at;
}

/* For a row or a list of rows, leaves the cells of the first in l->cells. */
static bool find_shape(list_reader *l, list_shape *shape, const char *list)
{
    *shape = LIST_OF_COEFFICIENTS;
    if (is_coefficients(list))
        return true;
    if (!script_split(&l->cells, list, l->im->st))
        return false;
    const char *first = l->cells.count > 0 ? cells_get(&l->cells, 0).start : "";
    const bool is_nested =
        (*first == '[' || *first == '<' || value_is_tuple(first)) && !is_coefficients(first);
    *shape = is_nested ? LIST_OF_ROWS : guess_is_row(&l->cells) ? LIST_OF_CELLS : LIST_OF_FIELDS;
    if (!is_nested)
        return true;
    cell_column rows = l->cells;
    l->cells = (cell_column){0};
    const bool ok = script_split(&l->cells, first, l->im->st);
    cells_clear(&rows);
    return ok;
}

/* Without quotes, and the marks that part the items of a list. */
static text_slice bare_line(text_slice line)
{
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

static bool expect_fields(importer *im, const char *place)
{
    if (im->table->names.count > 0)
        return !im->is_guessed ||
               import_fail(im, place, "expected a row in brackets, like the first");
    im->kinds[0] = KIND_FIELD;
    return cell_table_add(im->table, slice_of("poly"), im->st) != NULL;
}

static bool expect_rows(list_reader *l, const char *place)
{
    if (l->im->table->names.count == 0)
        return guess_add_columns(l->im, &l->cells, place);
    return l->im->is_guessed ||
           import_fail(l->im, place, "expected fields alone, as on the lines before");
}

static bool add_field(importer *im, text_slice text, const char *line)
{
    cell_column *column = im->table->columns;
    if (!put_bare_coefficients(&column->text, text))
        literal_put_text(&column->text, text);
    return cells_close(column, im->st) && import_end_row(im, line);
}

/* Cuts the line into l->cells at the marks that stand outside brackets. */
static bool split_line(list_reader *l, text_slice line, const char *marks)
{
    l->cells.count = l->cells.text.length = 0;
    long depth = 0;
    bool ok = true;
    for (const char *start = line.start, *at = start; ok && at <= slice_end(line); at++) {
        depth +=
            (*at == '(' || *at == '[' || *at == '{') - (*at == ')' || *at == ']' || *at == '}');
        if (at < slice_end(line) && (depth != 0 || strchr(marks, *at) == NULL))
            continue;
        const text_slice piece = bare_line(slice_between(start, at));
        ok = piece.length == 0 || cells_append(&l->cells, piece, l->im->st);
        start = at + 1;
    }
    return ok;
}

/* Whether the pieces are several fields. A blank may also be a product, as in x^3+2 x^2+1; the line
 * stays one polynomial if the degrees of its pieces fall, as they do there. */
static bool are_fields(const cell_column *pieces, bool at_blanks)
{
    bool is_falling = at_blanks;
    long before = LONG_MAX;
    for (size_t k = 0; pieces->count > 1 && k < pieces->count; k++) {
        const text_slice piece = cells_get(pieces, k);
        long degree;
        const cell_look look = guess_look(piece, &degree);
        if (look < LOOK_LABEL ||
            (at_blanks && (degree == 0 || *piece.start == '+' || *piece.start == '-')))
            return false;
        is_falling &= look == LOOK_POLYNOMIAL && *piece.start != 'Q' && degree < before;
        before = degree;
    }
    return pieces->count > 1 && !is_falling;
}

/* "49 x^3 - x^2 - 2*x + 1" is a polynomial, but was more likely meant as a row. */
static bool starts_with_disc(text_slice line)
{
    text_buffer digits = {0}, rest = {0};
    const text_slice word = {line.start, strcspn(line.start, " \n")};
    if (word.length >= line.length || !literal_is_integer(word))
        return false;
    buffer_put_slice(&digits, word);
    literal_put_text(&rest, slice_between(slice_end(word), slice_end(line)));
    status ignored;
    number_field *K = import_read_field(buffer_text(&rest), &ignored);
    const bool fits = K != NULL && K->degree > 1 && import_disc_fits(buffer_text(&digits).start, K);
    field_release(K);
    buffer_clear(&digits);
    buffer_clear(&rest);
    return fits;
}

static bool add_fields_of_line(list_reader *l, text_slice line, const char *start)
{
    static const char *const marks[] = {",;\t", " "};
    const bool has_spaced_signs =
        slice_find(line, " + ") != NULL || slice_find(line, " - ") != NULL;
    for (size_t i = 0; i < (has_spaced_signs ? 1 : 2); i++) {
        if (!split_line(l, line, marks[i]))
            return false;
        if (!are_fields(&l->cells, i == 1))
            continue;
        bool ok = true;
        for (size_t k = 0; ok && k < l->cells.count; k++)
            ok = add_field(l->im, cells_get(&l->cells, k), start);
        return ok;
    }
    if (l->im->table->row_count == 0 && starts_with_disc(line))
        import_note(l->im, start,
                    "the first number was read as a coefficient; if it is a discriminant, put a "
                    "comma or a tab after it");
    return add_field(l->im, bare_line(line), start);
}

/* Without a remark at its end. */
static text_slice code_of(const char *start)
{
    text_slice line = line_at(start);
    for (size_t i = 0; i < line.length; i++)
        if (remark_mark(line.start + i) > 0)
            line.length = i;
    return slice_trim(line);
}

/* The LMFDB's lists are followed by functions that use them. */
static bool is_passed_over(list_reader *l, const char *start)
{
    long degree;
    if (!l->is_in_program || guess_look(bare_line(code_of(start)), &degree) >= LOOK_LABEL)
        return false;
    if (!l->has_noted_code)
        import_note(l->im, start, "passed over as code, like any later line without a field");
    return l->has_noted_code = true;
}

static bool read_statement(list_reader *l)
{
    importer *im = l->im;
    const char *start = l->r.at, *list = script_list_start(start),
               *end = script_past_declaration(start);
    list_shape shape = LIST_OF_COEFFICIENTS;
    if (end != NULL || *start == ',' || *start == ';') {
        l->r.at = end != NULL ? end : start + 1;
        return true;
    }
    if (list != NULL && !find_shape(l, &shape, list))
        return false;
    l->r.at = shape == LIST_OF_COEFFICIENTS ? line_after(start) : list;
    if (shape == LIST_OF_COEFFICIENTS)
        return bare_line(code_of(start)).length == 0 || is_passed_over(l, start) ||
               (expect_fields(im, start) && add_fields_of_line(l, code_of(start), start)) ||
               import_skip_row(im);
    const char *assigned = script_assignment(start, NULL);
    l->is_in_program |= assigned != NULL;
    im->has_empty_lists_for_nothing |= assigned != NULL && assigned[-2] == ':';
    if (shape == LIST_OF_FIELDS && l->cells.count == 0)
        return script_read_rows(im, &l->r, false);
    if (shape == LIST_OF_FIELDS && !im->is_guessed)
        return expect_fields(im, start) && script_read_rows(im, &l->r, false);
    return expect_rows(l, start) &&
           (shape == LIST_OF_ROWS ? script_read_rows(im, &l->r, true) : script_read_row(im, &l->r));
}

bool import_list(importer *im, const char *at)
{
    list_reader l = {.im = im, .r = {.at = at, .syntax = SYNTAX_CODE, .st = im->st}};
    bool ok = true;
    while (ok && (value_skip_blanks(&l.r), *l.r.at != '\0'))
        ok = read_statement(&l);
    buffer_clear(&l.r.scratch);
    cells_clear(&l.cells);
    return ok && (im->is_guessed || expect_fields(im, at));
}
