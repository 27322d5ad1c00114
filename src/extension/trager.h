/* Factoring polynomials over a number field. No integer is factored. */
#ifndef NFSH_EXTENSION_TRAGER_H
#define NFSH_EXTENSION_TRAGER_H

#include "extension/field_poly.h"

/* The largest degree of a norm that is factored: that of the polynomial times that of the field. */
enum { TRAGER_MAX_NORM_DEGREE = 2000 };

typedef struct {
    field_poly poly; /* monic and irreducible */
    slong exponent;
} field_factor;

/* Zero-initialise it. */
typedef struct {
    field_factor *items;
    slong length;
} field_factor_list;

void field_factor_list_clear(field_factor_list *list);

/* By degree, and then simplest first. */
void field_factor_list_sort(field_factor_list *list);

/* Fills an empty list with the factors of f, by degree and then simplest first. Fails on 0. */
bool field_poly_factor(field_factor_list *list, const field_poly *f, const number_field *K,
                       status *st);

/* The same for the linear factors alone, which is much quicker if f is rational. */
bool field_poly_linear_factors(field_factor_list *list, const field_poly *f, const number_field *K,
                               status *st);

#endif
