/* Names the columns of a file that has no header, by what their cells are. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

#include "read/read.h"
#include "table/formats/importer.h"
#include "table/literal.h"

/* A discriminant is computed only where the polynomial's is small enough to factor at once. */
enum { SAMPLE_ROWS = 64, MOST_FACTORED_BITS = 100 };

static text_slice without_quotes(text_slice cell)
{
    const bool is_quoted = cell.length >= 2 && (*cell.start == '"' || *cell.start == '\'') &&
                           slice_end(cell)[-1] == *cell.start;
    return is_quoted ? (text_slice){cell.start + 1, cell.length - 2} : cell;
}

static long degree_of(text_slice text)
{
    text_buffer copy = {0};
    status ignored;
    buffer_put_slice(&copy, text);
    number_field *K = field_read(buffer_text(&copy).start, &ignored);
    const long degree = K != NULL ? K->degree : 0;
    field_release(K);
    buffer_clear(&copy);
    return degree;
}

/* A name such as S4 reads as a linear polynomial, and a class group such as [2, 2] as a list of
 * coefficients; so a field of degree 1 counts only in its usual spellings. A power of a letter
 * marks a polynomial even if it defines no field, so that the error is about that. */
cell_look guess_look(text_slice cell, long *degree)
{
    cell = without_quotes(slice_trim(cell));
    *degree = lmfdb_label_degree(cell);
    if (*degree > 0)
        return LOOK_LABEL;
    if (cell.length == 0 || literal_is_number(cell))
        return cell.length == 0 ? LOOK_OTHER : LOOK_NUMBER;
    *degree = degree_of(cell);
    if (*cell.start == '[')
        return *degree > 1 || slice_is(cell, "[0, 1]") || slice_is(cell, "[0,1]")
                   ? LOOK_COEFFICIENTS
                   : LOOK_OTHER;
    const char *power = memchr(cell.start, '^', cell.length);
    const bool is_rational = *degree == 1 && (*cell.start == 'x' || *cell.start == 'Q');
    return *degree > 1 || is_rational ||
                   (power != NULL && power > cell.start && islower((unsigned char)power[-1]))
               ? LOOK_POLYNOMIAL
               : LOOK_OTHER;
}

bool guess_is_row(const cell_column *cells)
{
    size_t fields = 0, labels = 0, others = 0;
    long first_degree = 0;
    bool is_one_degree = true;
    for (size_t k = 0; k < cells->count; k++) {
        long degree;
        const cell_look look = guess_look(cells_get(cells, k), &degree);
        first_degree = k == 0 ? degree : first_degree;
        is_one_degree &= degree == first_degree;
        labels += look == LOOK_LABEL;
        fields += look > LOOK_LABEL;
        /* Two fields and a linear polynomial are still a list of fields. */
        others +=
            look == LOOK_NUMBER || (look == LOOK_OTHER && (degree == 0 || fields + labels < 2));
    }
    return fields + labels > 0 && (others > 0 || (fields == 1 && labels == 1 && is_one_degree));
}

/* The field is the first polynomial of the label's degree, or else of the highest; a list of
 * coefficients is the second choice. */
bool guess_add_columns(importer *im, const cell_column *cells, const char *place)
{
    size_t label = 0, field = SIZE_MAX;
    while (label < cells->count && lmfdb_label_degree(cells_get(cells, label)) == 0)
        label++;
    const long wanted = label < cells->count ? lmfdb_label_degree(cells_get(cells, label)) : 0;
    cell_look best_look = LOOK_LABEL;
    long best_degree = LONG_MAX;
    for (size_t k = 0; k < cells->count; k++) {
        long degree;
        const cell_look look = guess_look(cells_get(cells, k), &degree);
        if ((wanted == 0 || degree == wanted || degree == 0) &&
            (look > best_look || (look == best_look && degree > best_degree))) {
            field = k;
            best_look = look;
            best_degree = degree;
        }
    }
    if (field == SIZE_MAX && wanted == 0)
        return import_fail(im, place,
                           "no header names the columns, and no cell of this row is a "
                           "polynomial, a list of coefficients or a label");
    cell_column names = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < cells->count; k++)
        ok = cells_append(&names,
                          slice_of(k == field   ? "poly"
                                   : k == label ? "label"
                                                : ""),
                          im->st);
    ok = ok && import_add_columns(im, &names, place);
    im->is_guessed = im->is_foreign = true;
    cells_clear(&names);
    return ok;
}

/* K is NULL in a table of labels. */
static bool is_disc(text_slice cell, number_field *K, text_slice label)
{
    if (!literal_is_integer(cell))
        return false;
    if (K == NULL) {
        char *rest;
        const long degree = strtol(label.start + 1, &rest, 10), r1 = strtol(rest + 1, &rest, 10);
        const bool is_negative = *cell.start == '-';
        return is_negative == ((degree - r1) % 4 == 2) &&
               strncmp(rest + 1, cell.start + is_negative, cell.length - is_negative) == 0 &&
               rest[1 + cell.length - is_negative] == '.';
    }
    if (!import_disc_fits(cell.start, K) || fmpz_bits(K->poly_disc) > MOST_FACTORED_BITS)
        return import_disc_fits(cell.start, K);
    status ignored;
    const ring_of_integers *ring = field_ring(K, &ignored);
    fmpz_t claimed;
    fmpz_init(claimed);
    const bool is_equal = ring != NULL && fmpz_set_str(claimed, cell.start, 10) == 0 &&
                          fmpz_equal(claimed, ring->disc);
    fmpz_clear(claimed);
    return is_equal;
}

static bool is_group(text_slice cell, long degree)
{
    char *rest;
    return *cell.start == '"' && strtol(cell.start + 1, &rest, 10) == degree && *rest == 'T' &&
           strtol(rest + 1, &rest, 10) > 0 && *rest == '"';
}

typedef enum { ROLE_DISC = 1, ROLE_GROUP = 2 } column_role;

/* Clears the roles that the cells of the row contradict. False if the row has no field. */
static bool narrow_roles(unsigned char *roles, const cell_table *table, size_t row)
{
    const cell_column *polys = cell_table_find(table, "poly"),
                      *labels = cell_table_find(table, "label");
    const text_slice label = labels != NULL ? cells_get(labels, row) : slice_of("");
    status ignored;
    number_field *K = polys != NULL ? import_read_field(cells_get(polys, row), &ignored) : NULL;
    const long degree = K != NULL ? K->degree : lmfdb_label_degree(label);
    for (size_t k = 0; degree > 0 && k < table->names.count; k++) {
        const text_slice cell = cells_get(table->columns + k, row);
        if ((roles[k] & ROLE_DISC) != 0 && !is_disc(cell, K, label))
            roles[k] &= ROLE_GROUP;
        if (!is_group(cell, degree))
            roles[k] &= ROLE_DISC;
    }
    field_release(K);
    return degree > 0;
}

static bool is_named(const cell_table *table, size_t k, const char *name)
{
    return slice_is(cells_get(&table->names, k), name);
}

/* The LMFDB's default columns: label, polynomial, discriminant, group and class group. */
static bool has_default_columns(const cell_table *table)
{
    return table->names.count == 5 && is_named(table, 0, "label") && is_named(table, 1, "poly") &&
           is_named(table, 2, "disc") && *cells_get(table->columns + 4, 0).start == '[' &&
           (is_named(table, 3, "galois") || literal_is_integer(cells_get(table->columns + 3, 0)));
}

bool guess_name_columns(importer *im)
{
    cell_table *table = im->table;
    unsigned char roles[TABLE_MAX_COLUMNS];
    memset(roles, ROLE_DISC | ROLE_GROUP, sizeof roles);
    bool has_sample = false, ok = true;
    for (size_t row = 0; row < table->row_count && row < SAMPLE_ROWS; row++)
        has_sample |= narrow_roles(roles, table, row);
    for (size_t k = 0; ok && has_sample && k < table->names.count; k++) {
        const char *name = roles[k] == ROLE_DISC    ? "disc"
                           : roles[k] == ROLE_GROUP ? "galois"
                                                    : NULL;
        if (name != NULL && cell_table_find(table, name) == NULL)
            ok = cell_table_rename(table, k, name, im->st);
    }
    if (ok && has_sample && has_default_columns(table))
        ok = cell_table_rename(table, 3, "galois", im->st) &&
             cell_table_rename(table, 4, "class_group", im->st);
    buffer_format(im->notes, "%s: there is no header, so the columns were named ", im->path);
    for (size_t k = 0; k < table->names.count; k++)
        buffer_format(im->notes, "%s%s", cells_get(&table->names, k).start,
                      k + 1 < table->names.count ? ", " : "\n");
    return ok;
}
