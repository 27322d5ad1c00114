/* Subfields as block systems: a subfield L partitions the n embeddings of K by their restriction to
 * L. The intersection of two subfields has the finest system that both of theirs refine. */
#ifndef NFSH_FIELD_MAPS_BLOCKS_H
#define NFSH_FIELD_MAPS_BLOCKS_H

#include "arith/poly/poly.h"
#include "field/field.h"

/* An integral generator of each subfield strictly between Q and K, and its minimal polynomial. */
bool field_subfield_generators(poly_list *generators, poly_list *minpolys, number_field *K,
                               status *st);

#endif
