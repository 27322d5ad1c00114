/* Structured Gaussian elimination over Z. A sparse matrix of relations loses one row and one column
 * for each pivot of 1 or -1, and leaves a small dense part with the same quotient and kernel. */
#ifndef NFSH_ARITH_ABELIAN_ELIMINATION_H
#define NFSH_ARITH_ABELIAN_ELIMINATION_H

#include <stdint.h>

#include "base/flint.h"
#include "base/status.h"

/* row -= multiple * pivot row */
typedef struct {
    int32_t row, pivot;
    int64_t multiple;
} row_operation;

typedef struct {
    slong rows, columns;
    int64_t *entries; /* a pivot's row stays as it was when it was used */
    slong pivot_count, operation_count;
    slong *row_order, *column_order; /* the pivots in their order, and then the rest, ascending */
    row_operation *operations;
    double growth; /* at least the sum of the sizes of any row's coefficients on the first rows */
} elimination;

/* A zero matrix, for the caller to fill. */
void elimination_init(elimination *E, slong rows, slong columns);
void elimination_clear(elimination *E);

static inline int64_t *elimination_row(const elimination *E, slong i)
{
    return E->entries + i * E->columns;
}

/* Fails only on cancellation. */
bool elimination_run(elimination *E, status *st);

/* Initialises the dense part. */
void elimination_rest_init(fmpz_mat_t rest, const elimination *E);

/* Does the same operations on the rows of A. */
void elimination_apply(fmpz_mat_t A, const elimination *E);

/* Clears the pivots' columns in v. Unless it is NULL, `used` gains the multiples of their rows that
 * this takes. */
void elimination_reduce(fmpz *v, fmpz *used, const elimination *E);

/* Turns coefficients on the present rows into coefficients on the first. */
void elimination_undo(fmpz *coefficients, const elimination *E);

#endif
