/* The canonical polynomial of a field, as PARI's polredabs and the LMFDB define it. */
#ifndef NFSH_FIELD_REDUCE_H
#define NFSH_FIELD_REDUCE_H

#include "field/field.h"

/* Among the polynomials of the integral generators of least T2, the one of least |discriminant|,
 * and then first in the order of poly_compare_canonical. root is a root of it in K. */
bool field_reduce(fmpq_poly_t poly, fmpq_poly_t root, number_field *K, status *st);

/* Norms are compared after rounding to so many binary places, and so many more for each bit of
 * twice the least norm. Whatever these are, isomorphic fields get the same polynomial. */
typedef struct {
    slong places, places_per_bit;
} norm_rounding;

/* field_reduce with another rounding. A coarse one makes near ties common, for tests. */
bool field_reduce_rounded(fmpq_poly_t poly, fmpq_poly_t root, number_field *K,
                          norm_rounding rounding, status *st);

#endif
