/* What the splitting of p says about the power of p in the index of every generator. */
#ifndef NFSH_FIELD_ORDER_INDEX_BOUND_H
#define NFSH_FIELD_ORDER_INDEX_BOUND_H

#include "field/ideal/primes.h"

/* A lower bound on the exponent, from all the primes above one p of a word's size. It is 0 just
 * when the exponent is. *attained says that it is known to be the exponent. */
slong index_lower_bound(bool *attained, const prime_list *primes);

#endif
