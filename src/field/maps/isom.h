/* Deciding whether two fields are isomorphic, with a map or a reason. */
#ifndef NFSH_FIELD_MAPS_ISOM_H
#define NFSH_FIELD_MAPS_ISOM_H

#include "field/field.h"

typedef enum {
    ISOM_YES,
    ISOM_DEGREE,
    ISOM_SIGNATURE,
    ISOM_DISC,         /* the fields' discriminants differ; both rings are then computed */
    ISOM_SQUARE_CLASS, /* the ratio of the polynomials' discriminants is not a square */
    ISOM_PRIME,        /* an unramified prime has different residue degrees */
    ISOM_NO_ROOT       /* only the search for a root tells them apart */
} isom_verdict;

typedef struct {
    isom_verdict verdict;
    ulong prime; /* for ISOM_PRIME */
} isom_result;

/* For ISOM_YES, map is a root of F's polynomial as an element of K, verified exactly. */
bool field_isomorphism(isom_result *result, fmpq_poly_t map, number_field *F, number_field *K,
                       status *st);

/* Sets counts[d], for d up to the degree, to the number of primes of residue degree d above p.
 * False if p divides the leading coefficient or the discriminant of the polynomial. */
bool field_residue_degrees(slong *counts, const number_field *K, ulong p);

#endif
