/* Linear algebra over Z and Z/qZ. Vectors are rows. */
#ifndef NFSH_ARITH_LATTICE_LINEAR_H
#define NFSH_ARITH_LATTICE_LINEAR_H

#include <stdbool.h>

#include "base/flint.h"

/* Sets the first rows of the square matrix kernel to a basis of {v : v A = 0 mod q} and returns
 * their number. q need not be prime: if elimination meets a zero divisor, the result is -1 and
 * divisor is a proper divisor of q. A q below 2^32 must be prime. */
slong linear_kernel_mod(fmpz_mat_t kernel, fmpz_t divisor, const fmpz_mat_t A, const fmpz_t q);

/* Solves x L = v in place for lower triangular L. False if x is not integral. */
bool linear_solve_triangular(fmpz *v, const fmpz_mat_t L);

/* result = v A. The two vectors must differ. */
void linear_apply(fmpz *result, const fmpz *v, const fmpz_mat_t A);

/* The integer nearest to a / b, the larger at a tie. It may alias a. */
void nearest_quotient(fmpz_t quotient, const fmpz_t a, const fmpz_t b);

/* Makes an initialised matrix the zero matrix of another size. */
static inline void matrix_resize(fmpz_mat_t A, slong rows, slong columns)
{
    fmpz_mat_clear(A);
    fmpz_mat_init(A, rows, columns);
}

/* A matrix without columns has no storage to point into. */
static inline fmpz *matrix_row(const fmpz_mat_t A, slong i)
{
    return fmpz_mat_ncols(A) == 0 ? NULL : fmpz_mat_entry(A, i, 0);
}

#endif
