/* The last step of every import: the fields are read, and the cells beside them must fit. */
#include <stdatomic.h>
#include <stdlib.h>

#include "arith/poly/poly.h"
#include "base/cancel.h"
#include "base/threads.h"
#include "read/read.h"
#include "table/formats/importer.h"
#include "table/literal.h"
#include "table/formats/text.h"

enum { CHUNK_ROWS = 1024 };

/* The columns that are written anew come first. */
enum {
    POLY,
    GALOIS,
    CLASS_GROUP,
    NARROW_GROUP,
    REWRITTEN,
    DEGREE = REWRITTEN,
    R1,
    R2,
    DISC,
    CHECKED
};

static const char *const names[CHECKED] = {"poly",   "galois", "class_group", "narrow_class_group",
                                           "degree", "r1",     "r2",          "disc"};

typedef struct {
    cell_column columns[REWRITTEN];
    status fault;
} chunk;

typedef struct {
    cell_column *columns[CHECKED]; /* NULL where the table lacks one */
    size_t row_count;
    chunk *chunks;
    atomic_size_t first_fault;
} checker;

static text_slice cell_of(const checker *c, int column, size_t row)
{
    return c->columns[column] != NULL ? cells_get(c->columns[column], row) : slice_of("");
}

static number_field *read_field(text_buffer *out, text_slice literal, status *st)
{
    int64_t a[ROW_MAX_DEGREE];
    const text_slice inside = {literal.start + 1, literal.length < 2 ? 0 : literal.length - 2};
    const int degree = word_poly_parse(a, ROW_MAX_DEGREE, inside.start, inside.length);
    number_field *K = NULL;
    if (degree > 0) {
        fmpq_poly_t f;
        fmpq_poly_init(f);
        word_poly_get_fmpq_poly(f, a, degree);
        K = field_create(f, "x", st);
        fmpq_poly_clear(f);
        literal_put_formula(out, inside);
        return K;
    }
    text_buffer text = {0};
    value_write(&text, literal, FORMAT_TABLE, KIND_FIELD);
    if (literal.length == 0)
        (void)status_fail(st, STATUS_INVALID, "this row has no polynomial");
    else if (buffer_check(&text, st))
        K = field_read(buffer_text(&text).start, st);
    buffer_clear(&text);
    if (K != NULL) {
        const text_slice variable = slice_of(K->variable);
        const bool is_safe =
            literal_variable_length(variable.start, slice_end(variable)) == variable.length;
        char *written = poly_get_text(K->given, is_safe ? K->variable : "x");
        literal_put_formula(out, slice_of(written));
        flint_free(written);
    }
    return K;
}

/* The polynomial's discriminant is the field's times a square. */
static bool disc_fits(const char *digits, const number_field *K)
{
    fmpz_t disc;
    fmpz_init(disc);
    char *end;
    const long long small = strtoll(digits, &end, 10);
    if (end - digits <= 18)
        fmpz_set_si(disc, small);
    else
        fmpz_set_str(disc, digits, 10);
    bool fits = !fmpz_is_zero(disc) && fmpz_divisible(K->poly_disc, disc);
    if (fits) {
        fmpz_divexact(disc, K->poly_disc, disc);
        fits = fmpz_is_square(disc);
    }
    fmpz_clear(disc);
    return fits;
}

static bool check_numbers(const checker *c, size_t row, const number_field *K, status *st)
{
    const slong right[CHECKED] = {[DEGREE] = K->degree, [R1] = K->r1, [R2] = K->r2};
    for (int k = DEGREE; k < CHECKED; k++) {
        const text_slice cell = cell_of(c, k, row);
        if (cell.length > 0 && !literal_is_integer(cell))
            return status_fail(
                st, STATUS_INVALID, "%s must be a whole number, not %.60s%s", names[k], cell.start,
                strchr(cell.start, 'E') != NULL ? "; did a spreadsheet round it?" : "");
        if (cell.length > 0 &&
            !(k == DISC ? disc_fits(cell.start, K) : strtoll(cell.start, NULL, 10) == right[k]))
            return status_fail(st, STATUS_INVALID,
                               "%s = %.60s does not fit the polynomial%s; if the column means "
                               "something else, rename it",
                               names[k], cell.start,
                               k == DISC ? " (it has a sign, and coefficients come constant first)"
                                         : "");
    }
    return true;
}

/* The LMFDB lists a class group from its least factor, and once wrote [-1] for none. */
static void put_class_group(text_buffer *out, text_slice cell)
{
    const char *comma = strchr(cell.start, ','), *last = strrchr(cell.start, ' ');
    const bool is_plain =
        strspn(cell.start + (*cell.start == '['), "0123456789, ") + 2 == cell.length;
    if (!is_plain || comma == NULL || strtod(cell.start + 1, NULL) >= strtod(last, NULL)) {
        buffer_put_slice(out, slice_is(cell, "[-1]") ? slice_of("") : cell);
        return;
    }
    buffer_put_char(out, '[');
    for (const char *end = slice_end(cell) - 1; end > cell.start;) {
        const char *start = end;
        while (start[-1] != ' ' && start[-1] != '[')
            start--;
        buffer_put_slice(out, slice_between(start, end));
        buffer_put(out, start[-1] == '[' ? "]" : ", ");
        end = start[-1] == '[' ? cell.start : start - 2;
    }
}

static bool check_row(const checker *c, size_t row, chunk *part)
{
    number_field *K = read_field(&part->columns[POLY].text, cell_of(c, POLY, row), &part->fault);
    bool ok = K != NULL && check_numbers(c, row, K, &part->fault);
    const text_slice group = cell_of(c, GALOIS, row);
    if (ok && literal_is_integer(group))
        buffer_format(&part->columns[GALOIS].text, "\"%ldT%s\"", (long)K->degree, group.start);
    else
        buffer_put_slice(&part->columns[GALOIS].text, group);
    for (int k = POLY; ok && k < REWRITTEN; k++) {
        if (k >= CLASS_GROUP)
            put_class_group(&part->columns[k].text, cell_of(c, k, row));
        ok = c->columns[k] == NULL || cells_close(part->columns + k, &part->fault);
    }
    field_release(K);
    return ok;
}

/* A chunk goes on while a fault in it could be the first, so that the one reported is. */
static bool check_chunk(void *context, uint64_t item, int worker, status *st)
{
    (void)worker;
    checker *c = context;
    const size_t end = FLINT_MIN((item + 1) * CHUNK_ROWS, c->row_count);
    for (size_t row = item * CHUNK_ROWS, first; row < end && row < (first = c->first_fault);
         row++) {
        if (!cancel_poll(st))
            return false;
        if (!check_row(c, row, c->chunks + item))
            while (row < first && !atomic_compare_exchange_weak(&c->first_fault, &first, row))
                ;
    }
    return true;
}

bool import_check_fields(cell_table *table, size_t *row, int threads, status *st)
{
    checker c = {.row_count = table->row_count, .first_fault = SIZE_MAX};
    for (int k = 0; k < CHECKED; k++)
        c.columns[k] = cell_table_find(table, names[k]);
    if (c.columns[POLY] == NULL)
        return true;
    const size_t count = table->row_count / CHUNK_ROWS + 1;
    c.chunks = calloc(count, sizeof *c.chunks);
    if (c.chunks == NULL)
        return status_out_of_memory(st);
    bool ok = parallel_for(count, threads, check_chunk, &c, st);
    if (ok && c.first_fault != SIZE_MAX) {
        *row = c.first_fault;
        *st = c.chunks[*row / CHUNK_ROWS].fault;
        ok = false;
    }
    for (int k = 0; k < REWRITTEN; k++) {
        if (c.columns[k] != NULL)
            cells_clear(c.columns[k]);
        for (size_t i = 0; i < count; i++) {
            ok = ok && (c.columns[k] == NULL ||
                        cells_append_all(c.columns[k], c.chunks[i].columns + k, st));
            cells_clear(c.chunks[i].columns + k);
        }
    }
    free(c.chunks);
    return ok;
}
