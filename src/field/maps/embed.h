#ifndef NFSH_FIELD_MAPS_EMBED_H
#define NFSH_FIELD_MAPS_EMBED_H

#include "arith/poly/poly.h"
#include "field/field.h"

/* All roots in K of the polynomial of F, that is, all embeddings of F in K; simplest first.
 * Each is verified exactly. No integer is factored. */
bool field_embeddings(poly_list *roots, const number_field *F, const number_field *K, status *st);

#endif
