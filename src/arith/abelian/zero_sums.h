/* All ways to cut a multiset with the sum 0, in a finite abelian group, into atoms: parts with the
 * sum 0 that have no smaller such part. For the prime ideals of an element and their classes, the
 * atoms are its irreducible divisors. See man/methods/factorisations.md. */
#ifndef NFSH_ARITH_ABELIAN_ZERO_SUMS_H
#define NFSH_ARITH_ABELIAN_ZERO_SUMS_H

#include "arith/integer/integer_list.h"
#include "base/status.h"

enum { ZERO_SUM_MOST_PARTS = 1 << 24, ZERO_SUM_MOST_ATOMS = 100000, ZERO_SUM_MOST_CUTS = 10000 };

/* Member i occurs counts[i] > 0 times. Its coordinates start at classes[i * orders.length]. */
typedef struct {
    integer_list orders, classes, counts;
} group_multiset;

/* An index, and how often what it names is taken. */
typedef struct {
    slong index, count;
} counted_index;

/* Multisets of indices. The k-th is entries[ends[k - 1]] up to before entries[ends[k]], and the
 * first starts at 0. Zero-initialise it. */
typedef struct {
    counted_index *entries;
    slong *ends;
    slong length, entry_room, end_room;
} multiset_list;

void multiset_list_clear(multiset_list *list);

static inline slong multiset_list_start(const multiset_list *list, slong k)
{
    return k == 0 ? 0 : list->ends[k - 1];
}

/* Fills two empty lists: the atoms as multisets of members, and the cuts as multisets of atoms.
 * Fails past the limits above. */
bool zero_sum_cuts(multiset_list *atoms, multiset_list *cuts, const group_multiset *S, status *st);

#endif
