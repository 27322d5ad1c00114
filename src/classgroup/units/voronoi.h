/* Buchmann's generalisation of Voronoi's algorithm, for a unit rank up to 2, as Buchmann, Pohst and
 * v. Schmettow state it. In a real quadratic field it is the continued fraction. */
#ifndef NFSH_CLASSGROUP_UNITS_VORONOI_H
#define NFSH_CLASSGROUP_UNITS_VORONOI_H

#include "classgroup/embedded_ring.h"

enum { VORONOI_MOST_RANK = 2, VORONOI_MOST_STEPS = 500000 };

/* Reduced ideals, each the neighbour of the one before. Zero-initialise it. */
typedef struct {
    embedded_ring *embedded;
    slong length, capacity, cycle_start;
    ideal *ideals;
    /* For each ideal of the chain, and for the one that closes it: the logarithms of the product of
     * the minima that led to it. */
    arb_ptr positions;
    slong *slots; /* a hash table of indices plus 1 */
} voronoi_chain;

void voronoi_chain_clear(voronoi_chain *chain);

/* Walks the principal chain, and sets the logarithms of fundamental units. */
bool voronoi_units(arb_mat_t logs, voronoi_chain *principal, embedded_ring *F, status *st);

/* Whether the integral ideal is principal. */
bool voronoi_is_principal(bool *answer, const voronoi_chain *principal, const ideal *A, status *st);

#endif
