/* The field K = k[y] / (g), as a field over Q. */
#ifndef NFSH_EXTENSION_ADJOIN_H
#define NFSH_EXTENSION_ADJOIN_H

#include "extension/extension.h"
#include "extension/field_poly.h"

/* With a the generator of k and b the class of y, the generator of K is b + shift a. */
typedef struct {
    field_extension extension;
    fmpq_poly_t root; /* b */
    slong shift;
    /* Row t holds the power t of K's generator; the coefficient of a^i b^j is in the column
     * i + j [k : Q]. */
    fmpq_mat_t coordinates;
} adjunction;

/* For a monic irreducible g. The shift is the least from 0 on that gives a generator. This
 * initialises A, unless it fails, which it does only on cancellation. */
bool adjunction_init(adjunction *A, number_field *k, const field_poly *g, status *st);
void adjunction_clear(adjunction *A);

/* Whether the monic g stays irreducible modulo one of the first few primes of degree 1. That is far
 * quicker than factoring it. False proves nothing. */
bool field_poly_is_plainly_irreducible(const field_poly *g, const number_field *k);

#endif
