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
    bool has_labels;
} chunk;

typedef struct {
    cell_column *columns[CHECKED]; /* NULL where the table lacks one */
    size_t row_count;
    chunk *chunks;
    bool *is_bad; /* by row */
    bool goes_on; /* past a bad row */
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

number_field *import_read_field(text_slice literal, status *st)
{
    text_buffer ignored = {0};
    number_field *K = read_field(&ignored, literal, st);
    buffer_clear(&ignored);
    return K;
}

/* The polynomial's discriminant is the field's times a square. */
bool import_disc_fits(const char *digits, const number_field *K)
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
        if (cell.length > 0 && !(k == DISC ? import_disc_fits(cell.start, K)
                                           : strtoll(cell.start, NULL, 10) == right[k]))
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

/* A label stays as it is, and only its degree is known here. */
static bool check_row(const checker *c, size_t row, chunk *part)
{
    const text_slice poly = cell_of(c, POLY, row), group = cell_of(c, GALOIS, row);
    long degree = lmfdb_label_degree(poly);
    bool ok = true;
    if (degree > 0) {
        buffer_put_slice(&part->columns[POLY].text, poly);
        part->has_labels = true;
    } else {
        number_field *K = read_field(&part->columns[POLY].text, poly, &part->fault);
        ok = K != NULL && check_numbers(c, row, K, &part->fault);
        degree = ok ? K->degree : 0;
        field_release(K);
    }
    if (literal_is_integer(group))
        buffer_format(&part->columns[GALOIS].text, "\"%ldT%s\"", degree, group.start);
    else
        buffer_put_slice(&part->columns[GALOIS].text, group);
    for (int k = CLASS_GROUP; k < REWRITTEN; k++)
        put_class_group(&part->columns[k].text, cell_of(c, k, row));
    return ok;
}

/* A chunk goes on while a fault in it could be the first, so that the one reported is. */
static bool check_chunk(void *context, uint64_t item, int worker, status *st)
{
    (void)worker;
    checker *c = context;
    chunk *part = c->chunks + item;
    const size_t end = FLINT_MIN((item + 1) * CHUNK_ROWS, c->row_count);
    for (size_t row = item * CHUNK_ROWS; row < end && (c->goes_on || row < c->first_fault); row++) {
        c->is_bad[row] = !check_row(c, row, part);
        if (!cancel_poll(st))
            return false;
        for (size_t first = c->first_fault; c->is_bad[row] && row < first;)
            atomic_compare_exchange_weak(&c->first_fault, &first, row);
        for (int k = 0; k < REWRITTEN; k++)
            if (c->columns[k] != NULL && !cells_close(part->columns + k, st))
                return false;
    }
    return true;
}

static void chunk_clear(chunk *part)
{
    for (int k = 0; k < REWRITTEN; k++)
        cells_clear(part->columns + k);
}

/* The threads keep no messages, so the first bad rows are checked once more for theirs. */
static bool report_faults(const checker *c, row_fault_handler *on_fault, void *context, status *st)
{
    bool ok = true;
    for (size_t row = c->first_fault, count = 0; ok && row < c->row_count; row++) {
        if (!c->is_bad[row])
            continue;
        chunk again = {.fault.code = STATUS_INVALID};
        if (count++ < MOST_NOTED_ROWS)
            check_row(c, row, &again);
        *st = again.fault;
        chunk_clear(&again);
        ok = on_fault(context, row, st);
    }
    return ok;
}

static bool drop_bad_rows(cell_table *table, const bool *is_bad, status *st)
{
    size_t *kept = malloc((table->row_count + 1) * sizeof *kept), count = 0;
    bool ok = kept != NULL;
    for (size_t row = 0; ok && row < table->row_count; row++)
        if (!is_bad[row])
            kept[count++] = row;
    ok = ok || status_out_of_memory(st);
    for (size_t k = 0; ok && k < table->names.count; k++)
        ok = cells_permute(table->columns + k, kept, count, st);
    table->row_count = count;
    free(kept);
    return ok;
}

bool import_check_fields(loaded_table *table, import_options options, row_fault_handler *on_fault,
                         void *context, status *st)
{
    checker c = {.row_count = table->cells.row_count,
                 .goes_on = options.skips_bad_rows,
                 .first_fault = SIZE_MAX};
    for (int k = 0; k < CHECKED; k++)
        c.columns[k] = cell_table_find(&table->cells, names[k]);
    if (c.columns[POLY] == NULL)
        return true;
    const size_t count = c.row_count / CHUNK_ROWS + 1;
    c.chunks = calloc(count, sizeof *c.chunks);
    c.is_bad = calloc(c.row_count + 1, sizeof *c.is_bad);
    if (c.chunks == NULL || c.is_bad == NULL) {
        free(c.chunks);
        free(c.is_bad);
        return status_out_of_memory(st);
    }
    bool ok = parallel_for(count, options.threads, check_chunk, &c, st) &&
              report_faults(&c, on_fault, context, st);
    for (int k = 0; ok && k < REWRITTEN; k++)
        if (c.columns[k] != NULL)
            cells_clear(c.columns[k]);
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; ok && k < REWRITTEN; k++)
            ok =
                c.columns[k] == NULL || cells_append_all(c.columns[k], c.chunks[i].columns + k, st);
        table->has_labels |= c.chunks[i].has_labels;
        chunk_clear(c.chunks + i);
    }
    ok = ok && (c.first_fault == SIZE_MAX || drop_bad_rows(&table->cells, c.is_bad, st));
    free(c.chunks);
    free(c.is_bad);
    return ok;
}
