/* What the cycle types at a few primes say about a field's subfields. The answer false is proved;
 * true is not. */
#ifndef NFSH_FIELD_MAPS_BLOCK_TYPES_H
#define NFSH_FIELD_MAPS_BLOCK_TYPES_H

#include "field/field.h"

/* Whether a subfield may lie strictly between Q and K. */
bool field_may_be_imprimitive(const number_field *K);

bool field_may_be_normal(const number_field *K);

#endif
