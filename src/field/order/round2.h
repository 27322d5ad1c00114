/* Enlarging an order at one prime: the Newton polygon, Dedekind's criterion and Zassenhaus's
 * round 2. */
#ifndef NFSH_FIELD_ORDER_ROUND2_H
#define NFSH_FIELD_ORDER_ROUND2_H

#include "field/order/order.h"
#include "field/order/word_round2.h"

/* For O = Z[theta]: multiplies its index by p^m and returns m, which is 0 just when Z[theta] is
 * maximal at p. */
slong order_dedekind(ring_order *O, ulong p);

/* For O = Z[theta]: if all roots have valuation at least s at p, the theta^i / p^floor(i s) span an
 * order. Makes O that order, for the largest such s. */
void order_scale_powers(ring_order *O, const fmpz_t p);

/* Enlarges O as far as round 2 goes at q, and sets divisor to 1. If q is squarefree, O is then
 * maximal at the primes of q. q is a prime, or is at least 2^32 and has no prime factor up to the
 * degree; for such a q the work may stop early, with divisor a proper divisor of it.
 * disc is the discriminant of O on entry. */
bool order_round2(ring_order *O, fmpz_t divisor, const fmpz_t q, const fmpz_t disc, status *st);

/* Adds the rows of `larger`, taken on the basis of `base`. That may be O, or NULL for Z[theta]. */
void order_add_words(ring_order *O, const word_order *larger, const ring_order *base);

/* Makes O maximal at a p that word_round2 takes. p^exponent exactly divides its discriminant. */
bool order_round2_in_words(ring_order *O, uint32_t p, slong exponent, status *st);

#endif
