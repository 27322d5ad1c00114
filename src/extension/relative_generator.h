/* A small generator of a field over a subfield. */
#ifndef NFSH_EXTENSION_RELATIVE_GENERATOR_H
#define NFSH_EXTENSION_RELATIVE_GENERATOR_H

#include "extension/extension.h"
#include "extension/field_poly.h"

/* An integer that generates K over k, its polynomial over k, and the index of O_k[generator] in
 * O_K. That index is the least among a few thousand short integers. The polynomial must start
 * empty. Fails if K = k. */
bool extension_generator(field_poly *poly, fmpq_poly_t generator, fmpz_t index,
                         const field_extension *E, status *st);

#endif
