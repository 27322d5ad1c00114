/* The composita of two fields: the factors of their tensor product. */
#ifndef NFSH_EXTENSION_COMPOSITUM_H
#define NFSH_EXTENSION_COMPOSITUM_H

#include "extension/extension.h"

/* One field over each of the two, whose images together generate it. */
typedef struct {
    field_extension first, second;
} compositum;

/* Zero-initialise it. */
typedef struct {
    compositum *items;
    slong length;
} compositum_list;

void compositum_list_clear(compositum_list *list);

/* Fills an empty list, by degree, in the variable of F. Each map is verified exactly. */
bool field_composita(compositum_list *list, number_field *F, number_field *K, status *st);

#endif
