/* The composita of two fields: the factors of their tensor product. */
#ifndef NFSH_EXTENSION_COMPOSITUM_H
#define NFSH_EXTENSION_COMPOSITUM_H

#include "field/field.h"

/* A field, and the roots in it of the two given polynomials, which together generate it. */
typedef struct {
    number_field *field;
    fmpq_poly_t first, second;
} compositum;

/* Zero-initialise it. */
typedef struct {
    compositum *items;
    slong length;
} compositum_list;

void compositum_list_clear(compositum_list *list);

/* Fills an empty list, by degree, in the variable of F. Each root is verified exactly. */
bool field_composita(compositum_list *list, const number_field *F, const number_field *K,
                     status *st);

#endif
