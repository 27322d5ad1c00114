/* The index of a field: the gcd of [O_K : Z[a]] over all integers a that generate it. */
#ifndef NFSH_FIELD_ORDER_FIELD_INDEX_H
#define NFSH_FIELD_ORDER_FIELD_INDEX_H

#include "field/field.h"

/* Fills an empty list with the primes that divide the index. Sets index to 0 if the exponent of one
 * of them could not be proved within a second or so. */
bool field_index(fmpz_t index, integer_list *inessential, number_field *K, status *st);

#endif
