/* An order that contains Z[theta], for theta a root of a monic polynomial. Its basis is in Hermite
 * form on the powers of theta: row i over the denominator has degree i, and row 0 is 1. */
#ifndef NFSH_FIELD_ORDER_ORDER_H
#define NFSH_FIELD_ORDER_ORDER_H

#include "base/flint.h"
#include "base/status.h"

/* A multiplication table has n^3 entries. */
enum { ORDER_TABLE_MAX_DEGREE = 256 };

typedef struct {
    slong degree;
    const fmpz_poly_struct *monic; /* borrowed */
    fmpz_mat_t basis;
    fmpz_t denominator;
} ring_order;

/* Starts as Z[theta]. */
void order_init(ring_order *O, const fmpz_poly_t monic);
void order_clear(ring_order *O);

/* Adds the first `count` rows, over the denominator, to the module. The sum must be a ring. */
void order_add(ring_order *O, const fmpz_mat_t rows, slong count, const fmpz_t denominator);

/* [O : Z[theta]] */
void order_index(fmpz_t index, const ring_order *O);

/* The n matrices of multiplication by the basis elements: row j of matrix i holds the
 * coordinates of w_i w_j. NULL on failure. */
fmpz_mat_struct *order_table_create(const ring_order *O, status *st);
void order_table_free(fmpz_mat_struct *table, slong degree);

/* The traces of the w_i w_j, from such a table. */
void order_trace_form(fmpz_mat_t form, const fmpz_mat_struct *table, slong n);

#endif
