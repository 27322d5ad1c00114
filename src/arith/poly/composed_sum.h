/* The polynomial whose roots are all a + k b, for the roots a of f and b of g. */
#ifndef NFSH_ARITH_POLY_COMPOSED_SUM_H
#define NFSH_ARITH_POLY_COMPOSED_SUM_H

#include "base/flint.h"

/* For squarefree f and g: the monic sum for the least k > 0 that makes it squarefree. Returns k.
 * Stops early on cancellation. */
slong composed_sum_squarefree(fmpq_poly_t sum, const fmpq_poly_t f, const fmpq_poly_t g);

/* The polynomial h with h(a + k b) = a sum'(a + k b) at every root of the sum. */
void composed_sum_first_part(fmpq_poly_t h, const fmpq_poly_t sum, const fmpq_poly_t f,
                             const fmpq_poly_t g, slong k);

#endif
