/* Quartic orders in words, for a root alpha of f that is not divisible modulo Z.
 * The basis is 1, alpha, h[2](alpha) / d[2], h[3](alpha) / d[3], where h[i] is monic of degree i
 * with coefficients in [0, d[i]), and d[2] divides d[3]. */
#ifndef NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_ORDER_H
#define NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_ORDER_H

#include "search/methods/quartic/quartic.h"

/* With |coefficients of f| below 2^18, this keeps all products within a word. */
enum { QUARTIC_MAX_INDEX = 1 << 16 };

typedef struct {
    int64_t d[4], h[4][4];
} quartic_order;

/* What can be said at once of the index at a prime p, where p^(2k) is the largest even power in
 * the discriminant. */
typedef enum {
    INDEX_NONE, /* Z[alpha] is maximal at p */
    INDEX_FULL, /* one double root mod p, for odd p: the index is p^k */
    INDEX_SOME, /* it is at least p */
    INDEX_OPEN
} local_index;

/* size is |disc f|, and p^2 divides it. */
local_index quartic_local_index(const word_poly *f, uint64_t size, int64_t p);

/* Z[alpha] */
void quartic_order_init(quartic_order *O);

static inline int64_t quartic_order_index(const quartic_order *O)
{
    return O->d[2] * O->d[3];
}

/* Makes O maximal at a prime with INDEX_FULL; power is p^k. */
void quartic_order_add_double_root(quartic_order *O, const word_poly *f, int64_t power);

/* Makes O maximal at p by round 2, where the index has at most k factors p. Gives up, returning
 * false, once the index passes max_index <= QUARTIC_MAX_INDEX or alpha proves divisible. */
bool quartic_order_round2(quartic_order *O, const word_poly *f, int64_t p, int k,
                          int64_t max_index);

/* The trace of basis element i. */
int64_t quartic_order_trace(const quartic_order *O, const word_poly *f, int i);

/* The characteristic polynomial of the element with these coordinates, which must be short enough
 * for its coefficients to fit words. */
word_poly quartic_order_charpoly(const quartic_order *O, const word_poly *f, const int64_t z[4]);

#endif
