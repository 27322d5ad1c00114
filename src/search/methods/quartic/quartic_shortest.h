/* Decides in doubles, with a bound on the error, whether a quartic's root is the canonical
 * generator of its order. */
#ifndef NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_SHORTEST_H
#define NFSH_SEARCH_METHODS_QUARTIC_QUARTIC_SHORTEST_H

#include "search/methods/quartic/quartic_order.h"

/* The centred T2 form on the span of alpha, alpha^2 and alpha^3, in the basis v1, v2, v3 of
 * man/methods/floating-point.md. */
typedef struct {
    double gram[3][3];
    double error; /* relative, on every value of the form; may be infinite */
    double t2;    /* of alpha itself, not centred */
} quartic_norm;

typedef enum { SHORTEST_YES, SHORTEST_NO, SHORTEST_UNDECIDED } shortest_verdict;

/* size is |disc f|. The resolvent of f must not have the root 0. */
void quartic_norm_init(quartic_norm *norm, const word_poly *f, int r2, uint64_t size);

/* Whether the normalised f is the canonical polynomial of O, given that every element outside Z
 * generates it. */
shortest_verdict quartic_is_shortest(const quartic_order *O, const word_poly *f, int r2,
                                     const quartic_norm *norm);

#endif
