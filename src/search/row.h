/* A field as a search reports it and a table keeps it. */
#ifndef NFSH_SEARCH_ROW_H
#define NFSH_SEARCH_ROW_H

#include <string.h>

#include "arith/poly/word_poly.h"
#include "field/field.h"

enum { ROW_MAX_DEGREE = 11, ROW_POLY_BYTES = 45 };

typedef struct {
    int64_t disc;
    /* The canonical polynomial, as the array of a word_poly, packed by row_set_poly. Zero when
     * polynomials were not asked for. */
    uint8_t packed[ROW_POLY_BYTES];
    uint8_t degree, r2, group;
} field_row;

/* Zero-initialise it, and free its rows. */
typedef struct {
    field_row *rows;
    size_t count, capacity;
} field_rows;

/* Room for one more row, or NULL. */
field_row *rows_extend(field_rows *list, status *st);

bool rows_append(field_rows *list, const field_row *rows, size_t count, status *st);

/* Up to this degree each coefficient has a whole word. */
enum { ROW_PLAIN_DEGREE = ROW_POLY_BYTES / 8 };

int64_t row_packed_coefficient(const field_row *row, int i);

static inline int64_t row_coefficient(const field_row *row, int i)
{
    int64_t plain;
    if (row->degree > ROW_PLAIN_DEGREE)
        return row_packed_coefficient(row, i);
    memcpy(&plain, row->packed + sizeof plain * (size_t)i, sizeof plain);
    return plain;
}

static inline void row_get_poly(int64_t *a, const field_row *row)
{
    for (int i = 0; i < row->degree; i++)
        a[i] = row_coefficient(row, i);
}

/* Packs the coefficients into a row whose degree is set. This and the next fail if a coefficient
 * does not fit. */
bool row_set_poly(field_row *row, const int64_t *a, status *st);
bool row_set_fmpq_poly(field_row *row, const fmpq_poly_t f, status *st);

/* Its field, in the variable x. */
number_field *row_field(const field_row *row);

/* For qsort, on rows of one degree: by |disc|, r2, and the coefficients from the leading one. */
static inline int row_compare(const void *left, const void *right)
{
    const field_row *a = left, *b = right;
    int order = COMPARE(word_abs(a->disc), word_abs(b->disc));
    if (order == 0)
        order = COMPARE(a->r2, b->r2);
    for (int i = 0; order == 0 && i < a->degree; i++)
        order = COMPARE(row_coefficient(a, i), row_coefficient(b, i));
    return order;
}

#endif
