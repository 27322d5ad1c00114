/* A field as an extension of one of its subfields. */
#ifndef NFSH_EXTENSION_EXTENSION_H
#define NFSH_EXTENSION_EXTENSION_H

#include "extension/field_poly.h"

/* An integer that generates K over k, its polynomial over k, and the index of O_k[generator] in
 * O_K. That index is the least among a few thousand short integers. `map` is the root of k in K. */
bool field_relative_generator(field_poly *poly, fmpq_poly_t generator, fmpz_t index,
                              number_field *K, number_field *k, const fmpq_poly_t map, status *st);

#endif
