/* The conjugates of an algebraic integer T(theta) of a field, in an order that a search changes. */
#ifndef NFSH_GALOIS_POINTS_H
#define NFSH_GALOIS_POINTS_H

#include "field/field.h"
#include "galois/groups.h"

/* Zero-initialise it and set the field; the points are found on first use. */
typedef struct {
    const number_field *field;
    permutation order; /* point i belongs to the embedding order(i) of field/places.h */
    acb_ptr values;
    slong precision;
    fmpz_poly_struct transform; /* T, where 0 stands for x */
    int changes;
} galois_points;

void points_clear(galois_points *P);

/* The values, from roots with at least this precision. Valid until the next call. */
acb_srcptr points_get(galois_points *P, slong precision);

/* The new point i is the old point p(i). */
void points_permute(galois_points *P, const permutation *p);

/* Takes another T (a Tschirnhaus transformation). The coefficients of the T that are tried grow
 * without bound, so no coincidence between two values of an invariant holds for all of them. Call
 * it after points_get. */
void points_change(galois_points *P);

#endif
